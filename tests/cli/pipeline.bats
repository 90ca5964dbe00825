#!/usr/bin/env bats
# The tools together: what holds for any stage of the pipeline.

load common

STAGES=(mrp-topo "mrp-traffic --each 1" mrp-paths mrp-cycles mrp-qot mrp-ilp
    "mrp-refine --effort 0.005" mrp-verify)
OTHER_PLANNERS=("mrp-heur --scheme "{pcycle,pcycle-seq,sbpp,dedicated}
    "mrp-dynsim --scheme nro --load 5 --requests 200 --snapshot")

network() {
    printf 'link %s\n' "A B 900" "B C 1300" "C D 700" "D E 1100" "E A 800" "A C 1500" "B E 1200"
}

# from_stage N: passes standard input through the stages from the Nth on, counting from 0.
from_stage() {
    if (($1 == ${#STAGES[@]})); then cat; else ${STAGES[$1]} -q | from_stage $(($1 + 1)); fi
}

# The records but for provenance, in a fixed order.
records() {
    grep -v '^run ' "$@" | sort
}

setup_file() {
    export DESIGN=$BATS_FILE_TMPDIR/design.mrp
    network | from_stage 0 >"$DESIGN"
}

@test "the main line gives a verified design for the paper's traffic" {
    mrp-topo nsfnet | mrp-traffic --matrix nsfnet | mrp-paths -k 3 | mrp-cycles | mrp-qot |
        mrp-ilp | mrp-refine --effort 0.01 | mrp-verify >design.mrp
    [[ $(field lightpaths <design.mrp) == 999 ]]
    [[ $(field exposed <design.mrp) == 0 ]]
    (($(field energy <design.mrp) >= $(field lower_bound <design.mrp)))
}

@test "the same input gives the same bytes" {
    network | from_stage 0 | cmp - "$DESIGN"
    for tool in "${OTHER_PLANNERS[@]}" mrp-stats mrp-draw; do
        echo "$tool"
        $tool -q <"$DESIGN" >first
        $tool -q <"$DESIGN" | cmp - first
    done
}

@test "the pipeline, run again from any stage up to the planner, gives the same design" {
    use_fast_tools
    records "$DESIGN" >expected
    for stage in 0 1 2 3 4 5; do
        echo "from ${STAGES[stage]}"
        from_stage "$stage" <"$DESIGN" | records | diff - expected
    done
}

@test "a stage that is run again drops the design that depended on it" {
    for tool in "${STAGES[@]:1:4}"; do
        echo "$tool"
        $tool -q "$DESIGN" >again.mrp
        run -1 grep -E '^(lightpath|pcycle|protect) |^result .*(scheme|refined|ilp_)' again.mrp
    done
}

@test "any planner takes over any other's design, and leaves nothing of it" {
    use_fast_tools
    for second in mrp-ilp "${OTHER_PLANNERS[@]:0:4}"; do
        $second -q "$DESIGN" | mrp-verify -q | records >alone
        for first in "${OTHER_PLANNERS[@]:0:4}"; do
            echo "$first | $second"
            $first -q "$DESIGN" | mrp-refine -q --effort 0.001 | $second -q | records | diff - alone
        done
    done
}

@test "x- records and unknown keys pass through every stage" {
    {
        network | sed '1s/$/ owner=Acme/'
        printf '%s\n' "x-note kept as=typed" "result study=spring" "limit wavelengths=80 band=C"
    } | from_stage 0 >design.mrp
    for tool in cat "${OTHER_PLANNERS[@]}"; do
        echo "$tool"
        $tool design.mrp >out.mrp
        grep -x 'x-note kept as=typed' out.mrp
        grep -x 'link A B 900 owner=Acme' out.mrp
        grep '^result .*study=spring' out.mrp
        grep '^limit .*band=C' out.mrp
    done
}

@test "users' keys on candidates and on a design outlive the stages that keep those records" {
    sed -E '/^(demand|path|cycle) /s/$/ mark=1/' "$DESIGN" | mrp-qot | mrp-ilp |
        sed -E '/^lightpath /s/$/ mark=1/' | mrp-refine --effort 0.005 | mrp-verify >out.mrp
    grep -E '^(demand|path|cycle|lightpath) ' out.mrp >kept
    run -1 grep -v ' mark=1' kept
}

@test "the order of the network's records changes nothing" {
    network | tac | from_stage 0 | records | diff - <(records "$DESIGN")
}

@test "a shuffled design holds, has the same figures, and can be planned and refined again" {
    grep -vxE 'mrp 1|end' "$DESIGN" | shuf --random-source="$ROOT/LICENSE" >shuffled.mrp
    figures=lightpaths,pcycles,energy,regen2r,regen3r,wavelengths_per_link,pe,worst_ber
    [[ $(mrp-verify shuffled.mrp | field "$figures") == $(field "$figures" <"$DESIGN") ]]
    [[ $(mrp-ilp shuffled.mrp | mrp-verify | field ilp_objective) == $(field ilp_objective <"$DESIGN") ]]
    (($(mrp-refine --effort 0.005 shuffled.mrp | mrp-verify | field energy) <= $(field energy <"$DESIGN")))
}

@test "every tool reads and writes gzip" {
    use_fast_tools
    gzip <"$DESIGN" >design.mrp.gz
    for tool in "${STAGES[@]}" "${OTHER_PLANNERS[@]}" mrp-stats mrp-draw; do
        echo "$tool"
        $tool -q -o out.gz <design.mrp.gz
        $tool -q <"$DESIGN" | cmp - <(gunzip <out.gz)
    done
}

@test "with -q a tool that succeeds says nothing" {
    use_fast_tools
    for tool in "${STAGES[@]}" "${OTHER_PLANNERS[@]}" mrp-stats mrp-draw; do
        $tool -q "$DESIGN" 2>>said >/dev/null
    done
    diff /dev/null said
}

@test "a design uses only the cycles that awk let through" {
    awk '$1 != "cycle" || split($3, nodes, ",") <= 4' "$DESIGN" | mrp-ilp | mrp-refine --effort 0.005 |
        mrp-verify >short.mrp
    grep -qE '^cycle \S+ (\w,){4}' "$DESIGN"
    grep -q '^pcycle' short.mrp
    run -1 grep -E '^pcycle \S+ (\w,){4}' short.mrp
}

@test "a design uses only the paths that were typed" {
    { network && printf '%s\n' "demand A B 2" "path detour A,E,D,C,B"; } | mrp-cycles | mrp-qot |
        mrp-ilp | mrp-refine --effort 0.005 | mrp-verify >typed.mrp
    [[ $(awk '$1 == "lightpath" { print $3 }' typed.mrp) == $'A,E,D,C,B\nA,E,D,C,B' ]]
}
