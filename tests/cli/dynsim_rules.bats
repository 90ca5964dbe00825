#!/usr/bin/env bats
# The simulator with several routes, both directions, given carriers and an operator's rules.
load common

# A square of 100 km sides, with its requests on standard input.
square() {
    printf 'link %s 100\n' 'A B' 'B C' 'C D' 'D A' | candidates >square.mrp
    mrp-dynsim -q square.mrp - "$@"
}

# requests 'S D'...: each arrives after the last, and none leaves.
requests() { printf '%s\n' "$@" | awk '{ print "request", NR, $1, $2, NR, 99, $3 }'; }
outcomes() { grep '^request' | grep -o 'outcome=.' | cut -c9 | paste -sd ''; }
within() { LC_ALL=C awk -v x="$1" -v mean="$2" -v half="$3" 'BEGIN { exit !(x >= mean - half && x <= mean + half) }'; }

@test "five routes and first fit on nsfnet22 block as XLRON publishes" {
    use_fast_tools
    mrp-topo -q nsfnet22 | mrp-paths -q -k 5 | mrp-qot -q --model reach --set km=1000000 >routes.mrp
    for point in '180 0.0091 0.0028' '210 0.0198 0.0034' '240 0.0381 0.0071'; do
        read -r load mean half <<<"$point"
        blocking=$(mrp-dynsim -q routes.mrp --scheme none --pool 0,0 -k 5 --bidirectional -W 40 \
            --load "$load" --requests 500000 | field blocking)
        within "$blocking" "$mean" "$half"
    done
}

@test "-k tries routes in turn, and the result says how many there were" {
    requests 'A B' 'A B' 'A B' >list
    square --scheme none -W 1 --trace <list >one
    [[ $(outcomes <one) == abb && $(field k <one) == 1 ]]
    square --scheme none -W 1 --trace -k 5 <list >two 2>err
    [[ $(outcomes <two) == aab && $(field k <two) == 2 ]]
    grep -q 'no pair has more than 2' err
    [[ $(mrp-traffic -q --each 1 two | field k) == 3 ]]
}

@test "a bidirectional request has regenerators that serve each way" {
    # Uneven spans, on which the best placement one way need not do for the other.
    printf 'link %s\n' 'A B 2300 spans=150,900,300,950' 'B C 1900 spans=800,200,900' \
        'C A 2600 spans=950,850,100,700' | candidates >uneven.mrp
    for scheme in nro sbpp dedicated; do
        mrp-dynsim -q uneven.mrp --scheme $scheme --bidirectional -k 2 --load 12 -W 8 --pool 9,9 \
            --requests 400 --snapshot - <<<'limit symmetric=yes' | mrp-verify -q >design
        # Each lightpath's route, regenerators and wavelengths are another's read backwards.
        grep '^lightpath' design | cut -d' ' -f3- | sed 's/[a-z]*=//g' >forward
        while read -r route regen waves; do echo "$(rev <<<"$route") $(rev <<<"$regen") $(rev <<<"$waves")"; done \
            <forward >backward
        diff <(sort forward) <(sort backward)
    done
}

@test "given carriers protect a route whole if they can, or else link by link" {
    printf '%s\n' 'ptrail T A,D,C regen=... waves=9,9' 'pcycle P A,D,C,B regen=.... waves=8,8,8,8' >carriers
    requests 'A B' 'A B' 'B C' 'B A' | square carriers --scheme given --trace --snapshot 2>err | mrp-verify -q >out
    # P runs over B,A itself, and leads only one signal round each other link.
    [[ $(outcomes <out) == abab ]]
    grep -q 'request 2 .*reason=wavelengths part=backup' out
    grep -q 'request 4 .*reason=unservable part=backup' out
    grep -q 'even on idle carriers' err

    printf 'link %s\n' 'A B 100' 'B C 100' 'A D 200' 'D C 200' 'A E 150' 'E B 150' 'B F 150' 'F C 150' |
        mrp-paths -q >theta.mrp
    printf 'ptrail %s regen=... waves=9,9\n' 'T A,D,C' 'U A,E,B' 'V B,F,C' >trails
    requests 'A C' 'A C' 'A C' >list
    mrp-dynsim -q theta.mrp trails list --scheme given --snapshot --trace | mrp-verify -q >out
    [[ $(grep '^protect' out | xargs) == 'protect L1 A,C T protect L2 A,B U protect L2 B,C V' ]]
    [[ $(outcomes <out) == aab ]]
    # U and V meet at B, so they cannot lead round it; and each of the three adds 200 km.
    [[ $(mrp-dynsim -q theta.mrp trails list --scheme given --survive nodes --trace | outcomes) == abb ]]
    [[ $(mrp-dynsim -q theta.mrp trails list - --scheme given --trace <<<'limit max_detour_km=199' | outcomes) == bbb ]]
}

@test "given refuses carriers that are missing, incomplete or over a limit" {
    refuses 2 'has none.*plan some first' square --scheme given --load 1 <<<'x-none'
    refuses 2 'stdin:1: .*no waves=' square --scheme given --load 1 <<<'ptrail T A,D,C regen=...'
    refuses 1 'give more with -W.*limit' square --scheme given --load 1 -W 8 <<<'ptrail T A,D,C regen=... waves=9,9'
    square --scheme given --load 1 --requests 99 <<<'ptrail T A,D,C regen=... waves=77,77' >out
    grep -x 'ptrail T A,D,C regen=... waves=77,77' out
    [[ $(field wavelengths <out) == 77 ]]
}

@test "circuits in service stay, and hold their wavelengths and their room on carriers" {
    printf '%s\n' 'lightpath old A,B regen=.. waves=1 fixed=yes' 'protect old A,B P' \
        'pcycle P A,D,C,B regen=.... waves=2,2,2,2 fixed=yes' >service
    requests 'A B' 'A B' 'B C' >list
    for case in 'none 2 aba' 'given 3 bba' 'nro 2 aba' 'dedicated 2 abb'; do
        read -r scheme waves expected <<<"$case"
        square service --scheme "$scheme" -W "$waves" --trace --snapshot <list >out
        [[ $(outcomes <out) == "$expected" && $(grep -cxFf service out) == 3 ]]
        [[ $scheme == none ]] || mrp-verify -q out >/dev/null
    done
    refuses 1 'stand throughout.*cover' square --load 1 <<<'lightpath old A,B regen=.. waves=1 fixed=yes'
}

@test "a design in service, of any scheme, is grown round under any other" {
    use_fast_tools
    for seed in 1 2 3 4; do
        for planned in pcycle ptrail sbpp; do
            random_network "$seed" | candidates | mrp-heur -q --scheme $planned |
                mrp-traffic -q --add --each 1 | candidates >grown
            for scheme in osro sbpp given; do
                [[ $planned$scheme != sbppgiven ]] || continue
                mrp-dynsim -q grown --scheme $scheme -k 2 --load 30 --requests 200 --snapshot |
                    mrp-verify -q >out
                diff <(grep fixed=yes grown) <(grep fixed=yes out)
            done
        done
    done
}

@test "an unprotected request needs no backup, and may cross a bridge" {
    printf 'link %s 100\n' 'A B' 'B C' 'C A' 'C D' | candidates >spur.mrp
    printf '%s\n' 'demand A B 1' 'demand A D 1 protect=no' >demands
    for scheme in osro sbpp; do
        mrp-dynsim -q spur.mrp demands --weighted --scheme $scheme --load 20 --requests 200 --snapshot --trace |
            mrp-verify -q >out
        grep -q '^lightpath .* A,C,D .*protect=no' out
        grep -q '^request .* A D .*protect=no' out
        run ! grep -E '^(lightpath|request) .* A[, ]B .*protect=no' out
    done
}

@test "a rule that cannot be kept is named" {
    for scheme in nro odro osro none; do
        refuses 2 "$scheme cannot keep to .survive.*sbpp" square --scheme $scheme --load 1 <<<'survive nodes'
    done
    refuses 2 'symmetric=yes.*--bidirectional' square --load 1 <<<'limit symmetric=yes'
    refuses 1 'A to C is within max_km=150' square --scheme none --load 1 <<<'limit max_km=150'
    for scheme in nro dedicated; do
        refuses 1 'within max_km=250' square --scheme $scheme --load 1 <<<'limit max_km=250'
    done
    printf 'link %s 100\n' 'A B' 'B C' 'C A' 'C D' 'D E' 'E C' | mrp-paths -q >bow-tie.mrp
    refuses 1 'A to D cannot keep to .survive.*failure of C' \
        mrp-dynsim bow-tie.mrp --scheme sbpp --survive nodes --load 1
}

@test "under random rules and flags, a snapshot verifies or the rule is named" {
    use_fast_tools
    models=(mixed reach gn) verified=0
    for seed in $(seq "${SEEDS:-24}"); do
        random_network "$seed" |
            awk -v seed="$seed" -v rules=sites,lengths,symmetric,unprotected"$( ((seed % 2)) || echo ,nodes,srlgs)" \
                -f "$ROOT/tests/cli/random-rules.awk" | candidates --model "${models[seed % 3]}" >network
        options=(-q --weighted --load 15 --requests 150 --seed "$seed" -k $((1 + seed % 3)) --snapshot)
        ! grep -q symmetric=yes network && ((seed % 5)) || options+=(--bidirectional)
        for scheme in nro odro osro sbpp dedicated ptrail pcycle; do
            run=(network --scheme "$scheme" -W $((6 + seed % 9)) --pool "$((seed % 7)),$((3 + seed % 4))")
            ((seed % 4 != 1)) || run+=(--objective blocking)
            if [[ $scheme == p* ]]; then
                mrp-heur -q --scheme "$scheme" network >planned 2>/dev/null || continue
                run=(planned --scheme given)
            fi
            echo "seed $seed, $scheme"
            if ! mrp-dynsim "${options[@]}" "${run[@]}" >out 2>err; then
                grep -E 'cannot keep to .survive|within max_(detour_)?km=' err
            elif ! grep -q 'there is no snapshot' err; then
                mrp-verify -q out >/dev/null
                verified=$((verified + 1))
            fi
        done
    done
    ((verified >= 60))
}

@test "reoptimising for blocking never adds wavelengths, and for energy never adds energy" {
    use_fast_tools
    mrp-topo -q nsfnet | candidates >nsfnet.mrp
    for goal in 'blocking wavelengths' 'energy energy'; do
        read -r objective figure <<<"$goal"
        mrp-dynsim -q nsfnet.mrp --scheme osro --objective "$objective" --load 100 --requests 3000 |
            mrp-stats --tsv --fields "objective,reopt_${figure}_before,reopt_${figure}_after" |
            LC_ALL=C awk -v objective="$objective" 'END { exit !($1 == objective && $3 < $2) }'
    done
}
