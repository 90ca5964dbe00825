#!/usr/bin/env bats
load common

SCHEMES=(nro odro osro sbpp dedicated none)

setup_file() {
    use_fast_tools
    mrp-topo -q nsfnet | candidates >"$BATS_FILE_TMPDIR/nsfnet.mrp"
    printf 'link A B 100\npath p A,B\npath q B,A\n' >"$BATS_FILE_TMPDIR/link.mrp"
    printf 'link A B 2400\nlink B C 2400\nlink C A 2400\n' | candidates >"$BATS_FILE_TMPDIR/ring.mrp"
}

nsfnet() { mrp-dynsim -q "$BATS_FILE_TMPDIR/nsfnet.mrp" "$@"; }
one_link() { mrp-dynsim -q "$BATS_FILE_TMPDIR/link.mrp" --scheme none "$@"; }
ring() { mrp-dynsim "$BATS_FILE_TMPDIR/ring.mrp" --requests 300 "$@"; }

# erlang_b ERLANGS SERVERS
erlang_b() {
    LC_ALL=C awk -v a="$1" -v n="$2" \
        'BEGIN { b = 1; for (k = 1; k <= n; k++) b = a * b / (k + a * b); printf "%.9f", b }'
}

# count_runs CONDITION: how many runs on standard input meet an awk condition on r[KEY].
count_runs() {
    LC_ALL=C awk '
        function near(x, y, tolerance) { return x - y <= tolerance && y - x <= tolerance }
        $1 == "result" && $2 ~ /^scheme=/ {
            split("", r)
            for (i = 2; i <= NF; i++) { split($i, pair, "="); r[pair[1]] = pair[2] + 0 }
            count += ('"${1//$'\n'/ }"')
            print >"/dev/stderr"
        }
        END { print count + 0 }'
}

# holds CONDITION: the one run on standard input meets it.
holds() { [[ $(count_runs "$1") == 1 ]]; }

@test "one link matches Erlang B, and carries what it does not block" {
    use_fast_tools
    for size in "1 1" "5 3" "10 12" "40 35" "64 60" "65 60" "200 195"; do
        read -r waves each_way <<<"$size"
        b=$(erlang_b "$each_way" "$waves")
        one_link -W "$waves" --load $((2 * each_way)) --requests 2e6 | holds "
            near(r[\"blocking\"], $b, 2 * r[\"ci95\"]) && r[\"ci95\"] < 0.05 * $b &&
            near(r[\"mean_wavelengths_working\"] / $each_way, 1 - $b, 0.005)"
    done
}

@test "the interval holds the true blocking for about 95% of 200 seeds" {
    use_fast_tools
    for seed in $(seq 200); do one_link -W 10 --load 16 --requests 20000 --seed "$seed"; done >runs
    covered=$(count_runs "near(r[\"blocking\"], $(erlang_b 8 10), r[\"ci95\"])" <runs 2>/dev/null)
    echo "$covered of 200"
    # A true 95% falls outside these bounds about once in 300 such tests.
    ((covered >= 181 && covered <= 198))
}

@test "first fit on nsfnet22 blocks as Flex Net Sim does" {
    use_fast_tools
    cat "$ROOT/share/networks/nsfnet22.mrp" "$ROOT/share/examples/nsfnet22-routes.mrp" |
        mrp-qot -q --model reach --set km=1000000 |
        mrp-dynsim -q --scheme none --pool 0,0 --load 250 --requests 4000000 |
        holds 'near(r["blocking"], 0.0106, 0.0004) && r["blocked_wavelengths"] == r["blocked"]'
}

@test "a regenerator is added just to change wavelength" {
    printf 'link A B 100\nlink B C 100\nlink C D 100\n' | mrp-paths -q >line.mrp
    mrp-dynsim -q line.mrp --scheme none -W 8 --load 20 --requests 50000 --pool 0,0 >without
    mrp-dynsim -q line.mrp --scheme none -W 8 --load 20 --requests 50000 >with
    holds 'r["mean_energy_working"] == 0' <without
    holds "r[\"mean_energy_working\"] > 0 && r[\"blocked\"] < $(field blocked <without)" <with
}

@test "every scheme's snapshot is valid, and its blocks add up" {
    for scheme in nro odro osro sbpp dedicated; do
        nsfnet --scheme "$scheme" --load 40 -W 10 --budget 3000 --requests 250 --warmup 100 \
            --snapshot | mrp-verify -q >"$scheme.mrp"
        grep -qx 'limit wavelengths=10 pool2r=8 pool3r=4' "$scheme.mrp"
        holds 'r["blocked"] > 0 && r["blocked"] == r["blocked_working"] + r["blocked_backup"] &&
            r["blocked"] == r["blocked_wavelengths"] + r["blocked_regenerators"]' <"$scheme.mrp"
    done
    holds 'r["mean_reconfigurations"] == 2 && !("reopt_tried" in r)' <nro.mrp
    holds 'r["mean_reconfigurations"] > 2' <sbpp.mrp
    holds 'r["reopt_tried"] >= r["blocked"] && r["reopt_adopted"] > 0' <odro.mrp
    holds 'r["reopt_energy_after"] < r["reopt_energy_before"] && r["interval"] == 1' <osro.mrp
}

@test "snapshots are valid on random networks under every model" {
    use_fast_tools
    models=(mixed reach gn)
    for seed in $(seq 12); do
        random_network "$seed" | candidates --model "${models[seed % 3]}" >network
        for scheme in nro odro osro sbpp dedicated; do
            mrp-dynsim -q network --scheme "$scheme" --weighted --load 20 -W $((6 + seed)) \
                --pool $((seed % 5)),$((2 + seed % 4)) --requests 200 --seed "$seed" --snapshot |
                mrp-verify -q | holds 'r["blocked_unservable"] == 0'
        done
    done
}

@test "more than 64 wavelengths work under protection" {
    for scheme in nro osro sbpp dedicated; do
        ring -q --scheme "$scheme" -W 130 --load 500 --warmup 2000 --snapshot | mrp-verify -q >design
        [[ $(field highest_wavelength <design) == 130 ]]
    done
}

@test "with room for all, no scheme blocks, and the result is an upper bound" {
    use_fast_tools
    for scheme in "${SCHEMES[@]}"; do
        nsfnet --scheme "$scheme" --load 30 -W 200 --requests 3000 | holds '
            r["blocking"] == 0 && near(r["ci95"], 3 / 3000, 1e-5) &&
            r["blocking_upper"] == r["ci95"] && near(r["mean_lightpaths"], 30, 3)'
    done
    run --separate-stderr ring --load 1
    [[ ${stderr?} == *"none of 300 requests blocked, so blocking is below 0.0099"* ]]
}

@test "reoptimising lowers blocking, and sharing lowers it more" {
    use_fast_tools
    last=1
    for scheme in nro osro odro sbpp; do
        blocking=$(nsfnet --scheme "$scheme" --load 170 --budget 15000 --requests 10000 |
            field blocking)
        echo "$scheme $blocking"
        LC_ALL=C awk -v a="$blocking" -v b="$last" 'BEGIN { exit !(a < b) }'
        last=$blocking
    done
}

@test "osro reoptimises once an interval" {
    ring -q --scheme osro --load 10 --requests 1000 --interval 2 | holds 'near(r["reopt_tried"], 50, 6)'
    ring -q --scheme osro --load 10 --interval 1e-300 | holds 'near(r["reopt_tried"], 600, 30)'
    ring -q --scheme osro --load 1e-320 | holds 'r["blocked"] == 0'
}

@test "--weighted draws pairs by the demands" {
    printf 'demand A B 3\ndemand B A 1\n' >demands
    expected="0.75 * $(erlang_b 6 5) + 0.25 * $(erlang_b 2 5)"
    one_link demands --weighted -W 5 --load 8 --requests 300000 |
        holds "near(r[\"blocking\"], $expected, 0.005)"
}

@test "a transit node starts and ends no requests" {
    printf 'node A\nnode B transit=yes\nnode C\nlink A B 10\nlink B C 10\n' | mrp-paths -q |
        mrp-dynsim -q --scheme none --load 20 --requests 300 --snapshot | mrp-verify -q >design
    [[ $(grep '^demand' design | cut -d' ' -f2,3 | paste -sd,) == 'A C,C A' ]]
}

@test "a pair whose preferred route leaves no backup is still served" {
    printf 'link %s\n' 'A B 100' 'B C 100' 'C D 100' 'A C 300' 'B D 300' >trap.mrp
    echo 'demand A D 1' | cat trap.mrp - | mrp-paths -q |
        mrp-dynsim --scheme sbpp --weighted --load 5 --requests 300 --snapshot 2>err |
        mrp-verify -q | holds 'r["blocked"] == 0'
    grep -q 'leaves no backup' err
}

@test "a backup avoids a span that no signal can cross, if there is a way round" {
    printf '%s\n' 'link A B 500' 'link A C 100' 'link C B 2000 spans=2000' 'demand A B 1' \
        'path p A,B' >problem.mrp
    printf '%s\n' 'link C D 1500' 'link D B 1500' >way-round.mrp
    for scheme in sbpp dedicated; do
        options=(-q --scheme "$scheme" --weighted --load 2 --requests 50)
        mrp-dynsim "${options[@]}" problem.mrp | holds 'r["blocked_unservable"] == 50'
        mrp-dynsim "${options[@]}" problem.mrp way-round.mrp | holds 'r["blocked"] == 0'
    done
}

@test "a budget is spread evenly, and flags override only their own limits" {
    nsfnet --scheme none --load 1 --requests 9 --budget 15000 >first
    grep -qx 'limit wavelengths=40 pool2r=42 pool3r=20' first
    mrp-dynsim -q first --scheme none --load 1 --requests 9 -W 7 >second
    grep -qx 'limit wavelengths=7 pool2r=42 pool3r=20' second
    mrp-qot -q --model reach second | mrp-dynsim -q --load 1 --requests 9 --budget 15000 |
        grep -x 'limit wavelengths=7 pool2r=0 pool3r=25'
}

@test "a second run replaces the first one's design and results" {
    ring -q --scheme osro --load 10 --budget 900 --snapshot | mrp-dynsim -q --scheme none --load 2 >out
    [[ $(grep -c '^result.* scheme=' out) == 1 ]]
    run ! grep -E '^(lightpath|pcycle|protect) |^result.*(reopt_|interval=|budget=|reconfig)' out
}

@test "a seed gives the same bytes, whatever the order of the records" {
    options=(--scheme odro --load 30 -W 8 --requests 200 --warmup 0 --snapshot)
    nsfnet "${options[@]}" >first
    nsfnet "${options[@]}" | cmp - first
    { grep -Ev '^(mrp|end|cycle)' first; grep '^cycle' first | sort -r; } |
        mrp-dynsim -q "${options[@]}" >shuffled
    diff <(grep -E '^(lightpath|pcycle|protect|result scheme)' first) \
        <(grep -E '^(lightpath|pcycle|protect|result scheme)' shuffled)
    [[ $(nsfnet "${options[@]}" --seed 2 | field mean_lightpaths) != $(field mean_lightpaths <first) ]]
}

@test "memory does not grow with the length of a run" {
    use_fast_tools
    [[ -n ${MRP_FAST_BIN-} || -z ${MRP_BIN-} ]] || skip "needs the tools without sanitizers"
    ulimit -v 50000
    nsfnet --scheme none --load 300 --requests 5e6 | grep -x end
    nsfnet --scheme nro --load 100 --budget 6000 --requests 150000 | grep -x end
}

@test "bad options get a cause and a cure" {
    refuses 2 '--load is missing' ring
    refuses 2 "--load cannot be '0'.*above 0" ring --load 0
    refuses 2 "--load cannot be '-5'" ring --load -5
    refuses 2 'give one of them' ring --load 1 --budget 100 --pool 1,1
    for pool in 3 1,2,3 -1,2 1.5,2 '1,' 1,99999999999; do
        refuses 2 '--pool cannot be' ring --load 1 --pool "$pool"
    done
    refuses 2 'up to 4096' ring --load 1 -W 5000
    refuses 2 'takes up to 4096' ring --load 1 - <<<'limit wavelengths=5000'
    mrp-qot -q --set e2r=0 "$BATS_FILE_TMPDIR/ring.mrp" >free.mrp
    refuses 2 'take no energy.*use --pool' mrp-dynsim free.mrp --load 1 --budget 100
}

@test "a budget too small for any request blocks them all, and says why" {
    for scheme in "${SCHEMES[@]}"; do
        ring --scheme "$scheme" --load 5 --budget 1 --snapshot 2>err |
            holds 'r["blocking"] == 1 && r["blocked_regenerators"] == 300'
        grep -q 'leaves each of the 12 sites no regenerator' err
        grep -q 'every request was blocked' err
        grep -q 'there is no snapshot' err
    done
}

@test "a span beyond all reach, and a run too short for an interval, are warned of" {
    echo 'model reach km=50' | one_link - --load 1 --requests 50 2>err |
        holds 'r["blocked_unservable"] == 50'
    grep -q 'could not meet the BER threshold' err
    one_link --load 100 --requests 1 2>err | holds 'near(r["ci95"], 0.95, 1e-9)'
    grep -q 'ci95 is not to be trusted' err
}

@test "a missing stage is named" {
    mrp-topo -q nsfnet >network
    refuses 2 'run mrp-paths' mrp-dynsim network --load 1
    mrp-paths -q network >paths
    refuses 2 'run mrp-cycles' mrp-dynsim paths --load 1
    refuses 2 'run mrp-traffic' mrp-dynsim paths --load 1 --weighted
    mrp-cycles -q paths >cycles
    refuses 2 'cycles:[0-9]+: .*run mrp-qot' mrp-dynsim cycles --load 1
    echo 'demand 1 2 1' | mrp-paths -q network - >one-pair
    refuses 2 '1 to 3 has no candidate path.*--weighted' mrp-dynsim one-pair --load 1 --scheme none
}

@test "what cannot be protected is refused" {
    printf 'link A B 9\nlink B C 9\nlink C A 9\nlink C D 9\n' | candidates >spur.mrp
    for scheme in nro sbpp; do
        refuses 1 'link C,D.*bridge.*--core' mrp-dynsim spur.mrp --load 1 --scheme "$scheme"
    done
    mrp-topo -q nsfnet | mrp-paths -q | mrp-cycles -q --max-hops 4 | mrp-qot -q >few.mrp
    refuses 1 'no candidate cycle can protect' mrp-dynsim few.mrp --load 1
    printf 'link A B 9\nlink C D 9\n' | mrp-paths -q >apart.mrp
    refuses 1 'no route joins A to C' mrp-dynsim apart.mrp --load 1 --scheme none
}

@test "an unprotected snapshot says so, and fails only for cover" {
    ring --scheme none --load 10 --snapshot 2>err >design
    grep -q 'has no protection' err
    refuses 1 cover mrp-verify design
    run ! grep -E 'clash|continuity|quality|limit' refused.err
}

@test "an interrupted run writes no end and no file" {
    run timeout -s TERM 0.5 mrp-dynsim "$BATS_FILE_TMPDIR/link.mrp" --scheme none --load 9 \
        --requests 1e15
    [[ $status == 124 && -z $output ]]
    run timeout -s TERM 0.5 mrp-dynsim "$BATS_FILE_TMPDIR/link.mrp" --scheme none --load 9 \
        --requests 1e15 -o result.mrp
    [[ $status == 124 && -z $(ls -A) ]]
}

@test "a terminal gets a progress bar" {
    script -qec "timeout --foreground 1.5 mrp-dynsim '$BATS_FILE_TMPDIR/link.mrp' --scheme none \
        --load 9 --requests 1e15" /dev/null </dev/null >shown || true
    grep -q 'mrp-dynsim: simulating \[' shown
}
