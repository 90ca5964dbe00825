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
        lightpaths 'clock s' 'CPU s' MB 'under 2 s and 100 MB' 'ILP solve, ms' 'streams, % of CPU'
    local size
    for size in 1 10; do
        piped summary 'mrp-topo -q nsfnet' "mrp-traffic -q --matrix nsfnet --total $((999 * size))" \
            'mrp-paths -q' 'mrp-cycles -q' 'mrp-qot -q' 'mrp-ilp -q' 'mrp-verify -q' 'mrp-stats -q'
        row $((999 * size)) "$(calc %.2f "$wall")" "$(calc %.2f "$cpu")" "$(calc %.0f "$mb")" \
            "$(verdict "$wall < 2 && $mb < 100")" \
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
        scheme 'ms, 1,000' 'ms, 3,000' 'ms, 10,000' ratio MB 'under 2 s and 200 MB'
    for scheme in pcycle pcycle-seq sbpp dedicated; do
        cells=() first=''
        for count in 1000 3000 10000; do
            timed 3 "uniform.$count" design mrp-heur -q --scheme $scheme
            cells+=("$(calc %.0f "1000 * $cpu")")
            first=${first:-$cpu}
        done
        mrp-verify -q design >/dev/null
        row "\`$scheme\`" "${cells[@]}" "$(calc %.1f "$cpu / $first")" "$(calc %.0f "$mb")" \
            "$(verdict "$wall < 2 && $mb < 200")"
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
    printf '\nAt least 5 times as fast as cbc, with the same optimum: %s.\n' \
        "$(verdict "$cpu >= 5 * $own && $theirs == $optimum")"
}

# selection_row NAME PERCENT CYCLES-OPTIONS ILP-OPTIONS: compares with $over_all, or else sets it.
selection_row() {
    piped design 'mrp-topo -q usnet' 'mrp-traffic -q --each 1' 'mrp-paths -q' "mrp-cycles -q $3" \
        'mrp-qot -q' "mrp-ilp -q $4"
    local objective
    objective=$(field ilp_objective design)
    over_all=${over_all:-$(field ilp_bound design)}
    row "$1" "$(grep -c '^cycle ' design)" "$objective" "$(field ilp_status design)" \
        "$(calc %.2f "100 * ($objective / $over_all - 1)")" "$(calc %.1f "$wall")" \
        "$(calc %.0f "$mb")" "${2:+$2%: $(verdict "$objective <= (1 + $2 / 100) * $over_all")}"
}

bench_selection() {
    local over_all=''
    table 'Selected cycles on usnet, with one lightpath a pair' candidates cycles ilp_objective \
        ilp_status '% over the bound on all' 'clock s' MB target
    selection_row "\`mrp-cycles --limit 0\`" '' '--limit 0' ''
    selection_row 'the default' 2 '' ''
    selection_row "\`mrp-ilp --generate\`" 0.5 '' --generate
}

# simulate INPUT REQUESTS DYNSIM-OPTION...
simulate() {
    timed 1 "$1" run mrp-dynsim -q --requests "$2" "${@:3}"
}

# speed_row SCHEME SHARE INPUT REQUESTS DYNSIM-OPTION...: compares with the baseline's $rate.
speed_row() {
    simulate "${@:3}" --scheme "$1"
    row "\`$1\`" "$4" "$(calc %.4f "$(field blocking run)")" "$(calc %.0f "$4 / $cpu")" \
        "1/$(calc %.1f "$rate * $cpu / $4")" "$(calc %.0f "$mb")" \
        "1/$2: $(verdict "$rate * $cpu / $4 <= $2")"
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
        scheme requests blocking 'requests a CPU s' 'of the baseline' MB target
    timed 3 "$routes" log baseline 250 4000000
    rate=$(calc %.0f "4000000 / $cpu")
    row baseline 4000000 "$(awk '{ printf "%.4f", $2 }' log)" "$rate" 1 "$(calc %.0f "$mb")" ''
    speed_row none 3 transparent 4000000 --pool 0,0 --load 250
    speed_row nro 30 translucent 2000000 --budget 15000 --load 150
    speed_row sbpp 30 translucent 2000000 --budget 15000 --load 150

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

# large_row FILE TOPO-OPTIONS TRAFFIC-OPTIONS SECONDS MB
large_row() {
    public_network "$1" || return 0
    piped design "mrp-topo -q $2 $1" "mrp-traffic -q $3" 'mrp-paths -q' 'mrp-cycles -q' 'mrp-qot -q' \
        'mrp-ilp -q' 'mrp-refine -q' 'mrp-verify -q'
    local energy heuristic
    energy=$(field energy design)
    mrp-heur -q --scheme pcycle design >heuristic
    heuristic=$(field energy heuristic)
    row "${1%.*}" "$(grep -c '^node ' design)" "$(field lightpaths design)" "$(calc %.0f "$wall")" \
        "$(calc %.0f "$mb")" "$4 s, $5 MB: $(verdict "$wall <= $4 && $mb <= $5")" "$energy" \
        "$(field lower_bound design)" "$heuristic" \
        "$(calc %.1f "$heuristic ? 100 * (1 - $energy / ($heuristic + !$heuristic)) : 0")"
    awk -v name="${1%.*}" '{ printf "%s| %.1f s, %.0f MB ", NR == 1 ? "| " name " " : "", $2, $3 }
        END { print "|" }' stage.* >>by-stage
}

bench_large() {
    table 'Large networks, from the file to a refined and verified design' network nodes lightpaths \
        'clock s' MB target energy 'lower bound' 'mrp-heur' '% below it'
    : >by-stage
    large_row germany50.xml '' '--each 1' 30 500
    large_row CORONET_CONUS_Topology.json '' '--each 1' 60 1000
    large_row Cogentco.gml '--core --link-km 500' '--uniform 5000' 300 2000
    table 'The CPU time and memory of their stages' \
        network topo traffic paths cycles qot ilp refine verify
    cat by-stage
}
