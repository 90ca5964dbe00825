# The benchmark of mrp-report's page. It needs node and Chromium.
# shellcheck source=tests/bench/common.bash
source "$BENCH/common.bash"

bench_page() {
    public_network CORONET_CONUS_Topology.json || return 0
    local scheme opening median slowest
    candidates CORONET_CONUS_Topology.json --each 1 >page.candidates
    table 'The page of CONUS, with 5,550 lightpaths' \
        scheme 'written in, s' 'size, MB' 'opens in, ms' 'median click, ms' 'slowest click, ms'
    for scheme in pcycle ptrail sbpp dedicated; do
        mrp-heur -q --scheme "$scheme" page.candidates >page.design
        timed 1 page.design page.html mrp-report -q
        read -r opening median slowest < <(node "$BENCH/../browser/stopwatch.js" page.html)
        row "$scheme" "$(calc %.1f "$wall")" "$(calc %.1f "$(wc -c <page.html) / 1e6")" \
            "$opening" "$median" "$slowest"
    done
}
