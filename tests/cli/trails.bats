#!/usr/bin/env bats
# mrp-heur --scheme ptrail, and mrp-refine on designs with trails.

load common

MODELS=(mixed reach gn coherent)

# plan [OPTION...]: from the problem on standard input to the verified design.mrp.
plan() {
    mrp-paths -q | mrp-qot -q | mrp-heur -q --scheme ptrail "$@" | mrp-verify -q >design.mrp
}

# refine [OPTION...]: from the design on standard input to the verified refined.mrp. It must give no
# warning of having fallen back on its input.
refine() {
    mrp-refine -q "$@" 2>refine.err | mrp-verify -q >refined.mrp
    cat refine.err
    ! grep -q 'input is written' refine.err
}

# at_most A B
at_most() {
    awk -v a="$1" -v b="$2" 'BEGIN { exit !(a <= b) }'
}

# Three routes from A to B, by X, Y and Z. Each needs one 3R, in its middle.
theta() {
    printf 'link %s 900\n' 'A X' 'X B' 'A Y' 'Y B' 'A Z' 'Z B'
    echo 'model reach km=1000 span=1000'
}

# Two rings that meet at C.
bow_tie() {
    printf 'link %s 400\n' 'A B' 'B C' 'C G' 'G A' 'C H' 'H F' 'F C'
}

nsfnet() {
    mrp-topo -q nsfnet | mrp-traffic -q --each 1 | mrp-paths -q | mrp-qot -q
}

# effort_for SEED: one seed in five gets enough for column generation.
effort_for() {
    if (($1 % 5 == 0)); then echo 0.3; else echo 0.01; fi
}

# random_problem SEED RULES
random_problem() {
    random_network "$1" | LC_ALL=C awk -v seed="$1" -v rules="$2" -f "$ROOT/tests/cli/random-rules.awk" |
        mrp-paths -q | mrp-qot -q --model "${MODELS[$1 % 4]}"
}

@test "two lightpaths on different routes share one trail, and only their ends act" {
    { theta && echo 'demand A B 2'; } | plan
    refine <design.mrp
    [[ $(mrp-stats --tsv --fields energy,ptrails,reconfigurations,access_conversions refined.mrp |
        tail -n 1) == $'45\t1\t2\t0' ]]
}

@test "on a ring, a trail that closes is a pcycle, and its design stays one of trails" {
    {
        printf 'link %s 100\n' 'A B' 'B C' 'C A'
        printf '%s\n' 'demand A B 1' 'demand B C 1' 'demand C A 1' 'limit wavelengths=1'
    } | plan
    [[ $(grep -c '^pcycle' design.mrp) == 1 && $(grep -c '^ptrail' design.mrp) == 0 ]]
    refine <design.mrp
    [[ $(field scheme <refined.mrp) == ptrail ]]
    run ! grep -q lower_bound refined.mrp
}

@test "a design is known for one of trails without its result record" {
    nsfnet | mrp-heur -q --scheme ptrail | grep -v '^result' | refine --effort 0.01
    [[ $(field reconfigurations <refined.mrp) == 2 ]]
    run ! grep -qE 'lower_bound|^backup' refined.mrp
}

@test "refining is never dearer, and gives the same bytes on any number of threads" {
    nsfnet | mrp-heur -q --scheme ptrail >design.mrp
    refine --effort 0.05 --threads 1 <design.mrp
    at_most "$(field energy <refined.mrp)" "$(field energy <design.mrp)"
    mrp-refine -q --effort 0.05 --threads 3 <design.mrp | mrp-verify -q | cmp - refined.mrp
}

@test "bare routes are completed with trails if the result record names the scheme" {
    {
        theta
        printf '%s\n' 'demand A B 2' 'lightpath one A,X,B note=mine' 'lightpath two A,Y,B' \
            'result scheme=ptrail'
    } | refine --effort 0
    grep -E '^lightpath one A,X,B .*note=mine' refined.mrp
    grep -E '^protect two A,B T' refined.mrp
}

@test "a user's trail keeps its name, gets regenerators, and loses a lightpath that it cannot serve" {
    {
        theta
        printf '%s\n' 'demand A B 3' 'lightpath L1 A,X,B' 'lightpath L2 A,Y,B' 'lightpath L3 A,Y,B' \
            'ptrail spare A,Z,B owner=me' 'protect L1 A,B spare' 'protect L2 A,B spare' \
            'protect L3 A,B spare'
    } | refine --effort 0
    grep -E '^ptrail spare A,Z,B regen=.3. .*owner=me' refined.mrp
    [[ $(grep -c '^protect L[12] A,B spare' refined.mrp) == 2 ]]
    run ! grep -q '^protect L3 A,B spare' refined.mrp
}

@test "shorter stretches are kept, placed and completed" {
    {
        bow_tie
        printf '%s\n' 'demand A H 1' 'lightpath L1 A,B,C,H' 'ptrail west A,G,C' 'protect L1 A,C west'
    } | refine --effort 0
    grep -x 'protect L1 A,C west' refined.mrp
    grep -E '^protect L1 C,H ' refined.mrp
    mv refined.mrp completed.mrp
    refine <completed.mrp
    at_most "$(field energy <refined.mrp)" "$(field energy <completed.mrp)"
}

@test "a node that no route avoids is refused by name, and exposed under --partial" {
    { bow_tie && printf '%s\n' 'demand A H 1' 'demand A C 1' 'survive nodes'; } |
        mrp-paths -q | mrp-qot -q >problem.mrp
    refuses 1 'A to H.*node C' mrp-heur --scheme ptrail problem.mrp
    plan --partial <problem.mrp
    refine <design.mrp
    [[ $(grep '^exposed' refined.mrp | cut -d ' ' -f 3) == C ]]
}

@test "a bridge is exposed under --partial, and the trail crosses it too" {
    { theta && printf '%s\n' 'link B S 50' 'demand A S 1' 'demand B S 1'; } | plan --partial
    refine <design.mrp
    [[ $(grep -c '^exposed .* B,S$' refined.mrp) == 2 && $(field ptrails <refined.mrp) == 1 ]]
}

@test "a new lightpath uses the spare room of a trail in service, which does not change" {
    {
        theta
        printf '%s\n' 'demand A B 2' 'lightpath L1 A,X,B regen=.3. waves=4,5 fixed=yes' \
            'ptrail T1 A,Z,B regen=.3. waves=6,7 fixed=yes' 'protect L1 A,B T1'
    } >problem.mrp
    plan <problem.mrp
    refine <design.mrp
    [[ $(field energy <refined.mrp) == 45 ]]
    [[ $(tail -n 3 problem.mrp | grep -cFxf - refined.mrp) == 3 ]]
}

@test "lightpaths in service that lack protection get it, and keep all that they state" {
    {
        theta
        printf '%s\n' 'demand A B 2' 'lightpath L1 A,X,B waves=4,5 fixed=yes' \
            'lightpath L2 A,Y,B regen=.3. fixed=yes' 'result scheme=ptrail'
    } | refine
    [[ $(field energy <refined.mrp) == 45 ]]
    grep -E '^lightpath L1 A,X,B .*waves=4,5' refined.mrp
}

@test "trails grow round a design of any scheme that is in service" {
    use_fast_tools
    for scheme in pcycle sbpp dedicated ptrail; do
        mrp-topo -q nsfnet | mrp-traffic -q --each 1 | mrp-paths -q | mrp-cycles -q --max-hops 8 |
            mrp-qot -q | mrp-heur -q --scheme $scheme | mrp-traffic -q --add --each 1 >grown.mrp
        plan <grown.mrp
        refine --effort 0.02 <design.mrp
        [[ $(field scheme <refined.mrp) == ptrail ]]
        grep -E '^(lightpath|pcycle|ptrail|protect|backup) ' grown.mrp >stated
        run ! grep -vFxf refined.mrp stated
    done
}

@test "it keeps to wavelengths and pools, and names the limit that it cannot meet" {
    { theta && printf '%s\n' 'demand A B 4' 'limit pool3r=2'; } | plan -W 2
    [[ $(field energy <design.mrp) == 90 ]]
    refuses 3 'wavelengths.*-W' mrp-heur --scheme ptrail -W 1 design.mrp
    echo 'site X pool3r=1' >site.mrp
    refuses 3 'pool3r' mrp-heur --scheme ptrail -W 3 design.mrp site.mrp
}

@test "200 seeded networks verify under every model, before and after refining" {
    use_fast_tools
    for seed in {1..200}; do
        echo "seed $seed"
        random_network "$seed" | mrp-paths -q | mrp-qot -q --model "${MODELS[seed % 4]}" |
            mrp-heur -q --scheme ptrail | mrp-verify -q >design.mrp
        refine --effort "$(effort_for "$seed")" <design.mrp
    done
}

# Dedicated backups need the same two routes as a trail, so they show that a refusal was needless.
@test "under random rules and failures, a design verifies or the rule is named" {
    use_fast_tools
    local designs=0
    for seed in {1..200}; do
        echo "seed $seed"
        random_problem "$seed" sites,lengths,symmetric,unprotected,nodes,srlgs >problem.mrp
        if mrp-heur -q --scheme ptrail --partial problem.mrp -o planned.mrp 2>error; then
            mrp-verify -q planned.mrp | refine --effort "$(effort_for "$seed")"
            designs=$((designs + 1))
        else
            [[ $? == [13] ]]
            grep -E 'max_km|max_detour_km|pool[23]r|symmetric' error
            run ! mrp-heur -q --scheme dedicated --partial problem.mrp
        fi
    done
    ((designs > 100))
}
