# The benchmark's sections, each a function that prints Markdown tables.
# shellcheck source=tests/bench/common.bash
source "$BENCH/common.bash"

# stage NAME INPUT COMMAND...: a row for a stage at both sizes. Its streams are NAME.1 and NAME.10.
stage() {
    local name=$1 input=$2 times=5 size cells=() seconds=()
    shift 2
    [[ $name != refine ]] || times=1
    for size in 1 10; do
        timed $times "$input.$size" "$name.$size" "${@/TOTAL/$((999 * size))}"
        cells+=("$(calc %.1f "1000 * $cpu")" "$(calc %.0f "$mb")")
        seconds+=("$cpu")
    done
    row "\`${*/TOTAL/N}\`" "${cells[@]}" "$(calc %.1f "${seconds[1]} / ${seconds[0]}")"
}

# least_probe ARGUMENT...: the least of five.
least_probe() {
    for _ in 1 2 3 4 5; do probe "$@"; done | sort -g | sed -n 1p
}

# The seconds that a line's stages spend on streams. Each is charged for reading, as well as
# writing, all that it writes, and mrp-stats for writing what it only reads.
stream_seconds() {
    local stream
    for stream in topo traffic paths cycles qot ilp verify verify; do
        least_probe stream "$stream.$1"
    done | awk '{ sum += $1 } END { print sum }'
}

bench_stages() {
    table 'Each stage on nsfnet, with Table I scaled to N lightpaths' \
        stage 'ms, N = 999' MB 'ms, N = 9,990' MB ratio
    touch none.1 none.10
    stage topo none mrp-topo -q nsfnet
    stage traffic topo mrp-traffic -q --matrix nsfnet --total TOTAL
    stage paths traffic mrp-paths -q
    stage cycles paths mrp-cycles -q
    stage qot cycles mrp-qot -q
    stage ilp qot mrp-ilp -q
    stage refine ilp mrp-refine -q
    stage verify ilp mrp-verify -q
    stage stats verify mrp-stats -q

    table 'The whole line, from mrp-topo to mrp-stats, without mrp-refine' \
        lightpaths 'clock s' 'CPU s' MB 'ILP solve, ms' 'streams, % of CPU'
    local size
    for size in 1 10; do
        piped summary 'mrp-topo -q nsfnet' "mrp-traffic -q --matrix nsfnet --total $((999 * size))" \
            'mrp-paths -q' 'mrp-cycles -q' 'mrp-qot -q' 'mrp-ilp -q' 'mrp-verify -q' 'mrp-stats -q'
        row $((999 * size)) "$(calc %.2f "$wall")" "$(calc %.2f "$cpu")" "$(calc %.0f "$mb")" \
            "$(calc %.1f "1000 * $(least_probe solve "qot.$size")")" \
            "$(calc %.0f "100 * $(stream_seconds "$size") / $cpu")"
    done
}

bench_heuristics() {
    local count scheme cells first
    for count in 1000 3000 10000; do
        candidates nsfnet --uniform $count >"uniform.$count"
    done
    table 'mrp-heur on nsfnet, with uniform traffic' \
        scheme 'ms, 1,000' 'ms, 3,000' 'ms, 10,000' ratio MB
    for scheme in pcycle pcycle-seq sbpp dedicated ptrail; do
        cells=() first=''
        for count in 1000 3000 10000; do
            timed 3 "uniform.$count" design mrp-heur -q --scheme $scheme
            cells+=("$(calc %.0f "1000 * $cpu")")
            first=${first:-$cpu}
        done
        mrp-verify -q design >/dev/null
        row "\`$scheme\`" "${cells[@]}" "$(calc %.1f "$cpu / $first")" "$(calc %.0f "$mb")"
    done
}

# solver_row NAME OPTIMUM OWN-SECONDS
solver_row() {
    row "$1" "$(calc %.0f "$2")" "$(calc %.3f "$cpu")" "$(calc %.0f "$mb")" "$(calc %.1f "$cpu / $3")"
}

bench_solvers() {
    candidates nsfnet --uniform 1600 >uniform
    awk -f "$BENCH/paper-lp.awk" uniform >paper.lp
    table 'The joint ILP for 1,600 uniform lightpaths on nsfnet' \
        solver optimum 'CPU s' MB 'times as long'
    timed 3 uniform design mrp-ilp -q
    local own=$cpu optimum
    optimum=$(field ilp_objective design)
    solver_row "\`mrp-ilp\`, with the fit" "$optimum" "$own"
    timed 1 /dev/null log glpsol --lp paper.lp --tmlim 60 -o answer
    if grep -q 'INTEGER OPTIMAL' answer; then
        solver_row "\`glpsol\`, the paper's form" "$(awk '/^Objective/ { print $4 }' answer)" "$own"
    else
        row "\`glpsol\`, the paper's form" 'not proved' 'over 60' "$(calc %.0f "$mb")" ''
    fi
    timed 3 /dev/null log cbc paper.lp solve solution answer
    local theirs
    theirs=$(awk 'NR == 1 && $1 == "Optimal" { print $NF }' answer)
    solver_row "\`cbc\`, the paper's form" "$theirs" "$own"
}

# selection_row NAME CYCLES-OPTIONS ILP-OPTIONS: compares with $over_all, or else sets it.
selection_row() {
    piped design 'mrp-topo -q usnet' 'mrp-traffic -q --each 1' 'mrp-paths -q' "mrp-cycles -q $2" \
        'mrp-qot -q' "mrp-ilp -q $3"
    local objective
    objective=$(field ilp_objective design)
    over_all=${over_all:-$(field ilp_bound design)}
    row "$1" "$(grep -c '^cycle ' design)" "$objective" "$(field ilp_status design)" \
        "$(calc %.2f "100 * ($objective / $over_all - 1)")" "$(calc %.1f "$wall")" "$(calc %.0f "$mb")"
}

bench_selection() {
    local over_all=''
    table 'Selected cycles on usnet, with one lightpath a pair' candidates cycles ilp_objective \
        ilp_status '% over the bound on all' 'clock s' MB
    selection_row "\`mrp-cycles --limit 0\`" '--limit 0' ''
    selection_row 'the default' '' ''
    selection_row "\`mrp-ilp --generate\`" '' --generate
}

# simulate INPUT REQUESTS DYNSIM-OPTION...
simulate() {
    timed 1 "$1" run mrp-dynsim -q --requests "$2" "${@:3}"
}

# speed_row SCHEME INPUT REQUESTS DYNSIM-OPTION...: compares with the baseline's $rate.
speed_row() {
    # shellcheck disable=SC2086 # the scheme may bring flags
    simulate "${@:2}" --scheme $1
    row "\`$1\`" "$3" "$(calc %.4f "$(field blocking run)")" "$(calc %.0f "$3 / $cpu")" \
        "1/$(calc %.1f "$rate * $cpu / $3")" "$(calc %.0f "$mb")"
}

# run_row NETWORK SCHEME LOAD REQUESTS
run_row() {
    simulate "$1.mrp" "$4" --scheme "$2" --load "$3" --budget 15000
    row "$1" "\`$2\`" "$3" "$4" "$(calc %.4f "$(field blocking run)")" "$(calc %.2f "$cpu")" \
        "$(calc %.0f "$mb")"
}

bench_simulator() {
    local routes=$BENCH/../../share/examples/nsfnet22-routes.mrp rate scheme
    mrp-topo -q nsfnet22 | cat - "$routes" | mrp-cycles -q >routed
    mrp-qot -q --model reach --set km=1000000 routed >transparent
    mrp-qot -q routed >translucent
    table 'The simulator on nsfnet22, against the baseline' \
        scheme requests blocking 'requests a CPU s' 'of the baseline' MB
    timed 3 "$routes" log baseline 250 4000000
    rate=$(calc %.0f "4000000 / $cpu")
    row baseline 4000000 "$(awk '{ printf "%.4f", $2 }' log)" "$rate" 1 "$(calc %.0f "$mb")"
    speed_row none transparent 4000000 --pool 0,0 --load 250
    mrp-paths -q -k 5 routed | mrp-qot -q --model reach --set km=1000000 >five
    speed_row 'none -k 5' five 4000000 --pool 0,0 --load 250
    speed_row nro translucent 2000000 --budget 15000 --load 150
    speed_row sbpp translucent 2000000 --budget 15000 --load 150

    table 'The simulator at a budget of 15,000' network scheme Erlangs requests blocking 'CPU s' MB
    candidates nsfnet --each 1 >nsfnet.mrp
    run_row nsfnet odro 210 10000
    run_row nsfnet nro 150 200000
    run_row nsfnet nro 150 2000000
    public_network germany50.xml || return 0
    candidates germany50.xml --each 1 >germany50.mrp
    for scheme in none dedicated sbpp nro osro odro; do
        run_row germany50 $scheme 300 5000
    done
}

# The stages from a network's file to its placed candidates.
# to_candidates FILE TOPO-OPTIONS TRAFFIC-OPTIONS
to_candidates() {
    front=("mrp-topo -q $2 $1" "mrp-traffic -q $3" 'mrp-paths -q' 'mrp-cycles -q' 'mrp-qot -q')
}

# large_row FILE TOPO-OPTIONS TRAFFIC-OPTIONS
large_row() {
    public_network "$1" || return 0
    to_candidates "$@"
    piped design "${front[@]}" 'mrp-ilp -q' 'mrp-refine -q' 'mrp-verify -q'
    row "${1%.*}" "$(grep -c '^node ' design)" "$(field lightpaths design)" "$(calc %.0f "$wall")" \
        "$(calc %.0f "$mb")" "$(field energy design)" "$(field lower_bound design)"
    awk -v name="${1%.*}" '{ printf "%s| %.1f s, %.0f MB ", NR == 1 ? "| " name " " : "", $2, $3 }
        END { print "|" }' stage.* >>by-stage
}

bench_large() {
    table 'Large networks, from the file to a refined and verified design' network nodes lightpaths \
        'clock s' MB energy 'lower bound'
    : >by-stage
    large_row germany50.xml '' '--each 1'
    large_row CORONET_CONUS_Topology.json '' '--each 1'
    large_row Cogentco.gml '--core --link-km 500' '--uniform 5000'
    table 'The CPU time and memory of their stages' \
        network topo traffic paths cycles qot ilp refine verify
    cat by-stage
}

# to_trails FILE TRAFFIC-OPTIONS: leaves a refined design of trails in `design`.
to_trails() {
    piped design "mrp-topo -q $1" "mrp-traffic -q $2" 'mrp-paths -q' 'mrp-qot -q' \
        'mrp-heur -q --scheme ptrail' 'mrp-refine -q' 'mrp-verify -q'
}

trails_row() {
    to_trails "$@"
    row "${1%.*}" "$(field lightpaths design)" "$(calc %.1f "$wall")" "$(calc %.1f "$cpu")" \
        "$(calc %.0f "$mb")"
}

bench_trails() {
    table 'Trails, from the file to a refined and verified design' network lightpaths 'clock s' 'CPU s' MB
    trails_row nsfnet '--matrix nsfnet'
    if public_network CORONET_CONUS_Topology.json; then
        trails_row CORONET_CONUS_Topology.json '--each 1'
    fi
}

bench_failures() {
    public_network CORONET_CONUS_Topology.json || return 0
    mrp-topo -q CORONET_CONUS_Topology.json | mrp-traffic -q --each 1 | mrp-paths -q | mrp-qot -q >placed
    table 'Replaying failures on CONUS, for 5,550 lightpaths that survive nodes' \
        scheme "\`mrp-verify\`, s" "\`--per failure\`, s" "\`--per lightpath\`, s" MB
    local scheme command cells
    for scheme in ptrail sbpp dedicated; do
        mrp-heur -q --scheme $scheme --survive nodes --partial placed >design
        cells=()
        for command in mrp-verify 'mrp-stats --per failure' 'mrp-stats --per lightpath'; do
            # shellcheck disable=SC2086 # a command and its flags
            timed 1 design out $command -q 2>/dev/null
            cells+=("$(calc %.2f "$cpu")")
        done
        row "\`$scheme\`" "${cells[@]}" "$(calc %.0f "$mb")"
    done
}

# against_row NETWORK TRAFFIC-OPTIONS
against_row() {
    [[ $1 != *.* ]] || public_network "$1" || return 0
    to_candidates "$1" '' "$2"
    PATH=$AGAINST:$PATH piped theirs "${front[@]}" 'mrp-ilp -q' 'mrp-refine -q'
    local their_wall=$wall
    piped ours "${front[@]}" 'mrp-ilp -q' 'mrp-refine -q'
    mrp-verify -q ours >/dev/null
    row "${1%.*}, \`$2\`" "$(calc %.1f "$their_wall")" "$(calc %.1f "$wall")" \
        "$(calc %.2f "$wall / $their_wall")" "$(field energy theirs)" "$(field energy ours)"
}

bench_against() {
    table 'The line from mrp-topo to mrp-refine, beside the tools in AGAINST' network \
        'theirs, clock s' 'ours, clock s' ratio 'their energy' 'our energy'
    against_row nsfnet '--each 2'
    against_row nsfnet '--matrix nsfnet'
    local file
    for file in janos-us.txt nobel-eu.xml cost266.xml germany50.xml CORONET_CONUS_Topology.json; do
        against_row $file '--each 1'
    done
}
