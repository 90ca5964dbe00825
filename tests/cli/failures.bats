#!/usr/bin/env bats
# However a run fails, and in whichever tool: the right exit code, the cause and the cure, and
# nothing that could pass for a result.

load common

PLANNERS=(mrp-ilp "mrp-heur --scheme "{pcycle,pcycle-seq,sbpp,dedicated})
SIMULATOR="mrp-dynsim --scheme nro --load 2 --requests 100"
TOOLS=(mrp-topo "mrp-traffic --each 1" mrp-paths mrp-cycles mrp-qot mrp-ilp "mrp-heur --scheme sbpp"
    "mrp-refine --effort 0.001" "$SIMULATOR" mrp-verify mrp-stats mrp-draw)

triangle() {
    printf 'link %s\n' "A B 900" "B C 1300" "C A 700"
}

setup_file() {
    export DESIGN=$BATS_FILE_TMPDIR/design.mrp
    triangle | mrp-traffic -q --each 3 | candidates | mrp-ilp -q -o "$DESIGN"
}

# fails CODE PATTERN FILE TOOL...: each tool refuses the file, in a line of cause and at least one
# of cure, and leaves the file that it was to replace as it was, with nothing beside it.
fails() {
    local code=$1 pattern=$2 file=$3 tool command
    mkdir -p out
    for tool in "${@:4}"; do
        read -ra command <<<"$tool"
        echo "$tool <$file"
        echo before >out/result
        refuses "$code" "$pattern" "${command[@]}" -q -o out/result <"$file"
        (($(grep -c "^${command[0]}: " refused.err) >= 2))
        [[ ! -s refused.out && $(ls -A out) == result && $(<out/result) == before ]]
    done
}

@test "empty input" {
    fails 2 empty /dev/null "${TOOLS[@]}"
}

@test "a stream or a gzip cut short" {
    head -n -1 "$DESIGN" >short.mrp
    fails 2 "cut short" short.mrp "${TOOLS[@]}"
    use_fast_tools
    gzip <"$DESIGN" | head -c -6 >short.gz
    fails 2 "cut short" short.gz "${TOOLS[@]}"
}

@test "a later format version" {
    use_fast_tools
    sed '1s/1/2/' "$DESIGN" >later.mrp
    fails 2 ":1: .*(format|version) 2" later.mrp "${TOOLS[@]}"
}

@test "a mistyped record" {
    use_fast_tools
    sed '2i demnad A B 1' "$DESIGN" >typo.mrp
    fails 2 ":2: .*demnad.*did you mean 'demand'" typo.mrp "${TOOLS[@]}"
}

@test "a length that is nan, 1e309 or negative" {
    for km in nan 1e309 -900; do
        sed "s/^link A B 900/link A B $km/" "$DESIGN" >length.mrp
        fails 2 ":[0-9]+: .*$km" length.mrp "${TOOLS[@]}"
        use_fast_tools
    done
}

@test "a missing stage is named" {
    triangle >network.mrp
    mrp-traffic --each 1 network.mrp >demands.mrp
    fails 2 mrp-paths demands.mrp "${PLANNERS[@]}" "$SIMULATOR"
    mrp-paths demands.mrp >paths.mrp
    mrp-qot paths.mrp >placed-paths.mrp
    fails 2 mrp-cycles placed-paths.mrp "${PLANNERS[@]:0:3}" "$SIMULATOR"
    mrp-cycles paths.mrp >cycles.mrp
    fails 2 mrp-qot cycles.mrp "${PLANNERS[@]:0:3}"
    mrp-qot cycles.mrp >candidates.mrp
    fails 2 mrp-ilp candidates.mrp mrp-refine mrp-verify
}

@test "no demands at all" {
    triangle | candidates >idle.mrp
    fails 2 mrp-traffic idle.mrp "${PLANNERS[@]}"
}

@test "a demand to an unknown node" {
    sed '2i demand A Z 1' "$DESIGN" >unknown.mrp
    fails 2 ":2: unknown node 'Z'" unknown.mrp mrp-paths "${TOOLS[@]:4}"
}

@test "a demand to an unreachable node" {
    { triangle && printf '%s\n' "link Y Z 100" "demand A Z 1"; } >apart.mrp
    fails 1 unreachable apart.mrp mrp-paths
    sed -e '2i link Y Z 100' -e '2i demand A Z 1' -e '/^node /d' "$DESIGN" >apart.mrp
    fails 1 unreachable apart.mrp "${PLANNERS[@]}"
}

@test "a span beyond any reach" {
    printf '%s\n' "link A B 5000 spans=5000" "link B C 5000 spans=5000" "link C A 500" \
        "demand A B 1" | mrp-paths | mrp-cycles >far.mrp
    fails 1 "span.*5000 km|5000 km.*span" far.mrp mrp-qot
}

@test "too few wavelengths: the ILP proves it, and a heuristic gives up" {
    fails 1 wavelength "$DESIGN" "mrp-ilp -W 1"
    fails 3 wavelength "$DESIGN" "mrp-heur -W 1 --scheme "{pcycle,pcycle-seq,sbpp,dedicated}
}

@test "a missing cbc" {
    mkdir bin
    ln -s "$(command -v mrp-ilp)" bin
    refuses 2 "cbc.*install" env PATH="$PWD/bin" mrp-ilp --solver cbc "$DESIGN"
}

@test "a bridge under a demand is named, and --partial protects all the rest" {
    { triangle && printf '%s\n' "link C Spur 400" "demand A Spur 2"; } | candidates >spur.mrp
    fails 1 "C,Spur.*bridge.*--partial" spur.mrp "${PLANNERS[@]}"
    for planner in "${PLANNERS[@]}"; do
        echo "$planner"
        $planner --partial spur.mrp | mrp-refine --partial --effort 0.001 | mrp-verify >partial.mrp
        [[ $(awk '$1 == "exposed" { print $3 }' partial.mrp) == $'C,Spur\nC,Spur' ]]
    done
}

@test "a full disk" {
    for tool in "${TOOLS[@]}"; do
        echo "$tool"
        refuses 2 "No space left" bash -c "exec $tool -q >/dev/full" <"$DESIGN"
    done
}

@test "a file that cannot be finished is not left behind" {
    use_fast_tools
    mkdir out
    for tool in "${TOOLS[@]}"; do
        run -2 bash -c "ulimit -f 0; exec $tool -q -o out/result" <"$DESIGN"
        [[ $output == *out/result* && -z $(ls -A out) ]]
    done
}

@test "a closed pipe ends a tool quietly" {
    use_fast_tools
    mkfifo pipe
    for tool in "${TOOLS[@]}"; do
        # The pipe's only reader is closed before the tool starts.
        run -141 bash -c "exec 5<>pipe >pipe 5<&-; exec $tool -q" <"$DESIGN"
        [[ -z $output ]]
    done
}
