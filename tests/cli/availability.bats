#!/usr/bin/env bats
# mrp-stats --per failure and --per lightpath, against closed forms and against every state.
load common

CASES=$ROOT/tests/cases

# near ACTUAL EXPRESSION
near() {
    awk -v actual="$1" "BEGIN { want = $2; print actual, want; exit (actual - want) ^ 2 > 1e-22 }"
}

availability() {
    mrp-stats --tsv --per lightpath --fields availability "$@" | tail -n 1
}

@test "an unprotected lightpath is up while all its links are, at the default figures" {
    printf '%s\n' 'link A B 500' 'link B C 250' 'demand A C 1 protect=no' \
        'lightpath L A,B,C regen=... waves=1,1 protect=no' >design.mrp
    # 500 km is cut once in 8,760 hours, and takes 12 to mend.
    near "$(availability design.mrp)" '8760 / 8772 * 17520 / 17532'
    near "$(field availability_left_out <design.mrp)" 0
}

@test "1+1 is down only while both routes are" {
    printf '%s\n' 'link A B 100 mttf=90 mttr=10' 'link A C 100 mttf=80 mttr=20' \
        'link C B 100 mttf=70 mttr=30' 'demand A B 1' 'lightpath L A,B regen=.. waves=1' \
        'backup L A,C,B regen=... waves=1,1 shared=no' >design.mrp
    near "$(availability design.mrp)" '1 - 0.1 * (1 - 0.8 * 0.7)'
    near "$(field worst_availability <design.mrp)" '1 - 0.1 * (1 - 0.8 * 0.7)'
    near "$(field availability_left_out <design.mrp)" '0.1 * 0.2 * 0.3'
}

@test "a node or a group fails only if it is given figures" {
    printf '%s\n' 'node A' 'node B' 'link A B 100 mttf=99 mttr=1 srlg=duct' 'demand A B 1 protect=no' \
        'lightpath L A,B regen=.. waves=1 protect=no' >design.mrp
    near "$(availability design.mrp)" 0.99
    near "$(sed 's/^node A/& mttf=95 mttr=5/' design.mrp | availability)" '0.99 * 0.95'
    near "$(echo 'srlg duct mttf=108' | cat design.mrp - | availability)" '0.99 * 0.9'
    sed 's/mttf=99/mttf=often/' design.mrp | mrp-stats 2>said >/dev/null
    grep 'warning: .*:3: mttf=often has no effect' said
}

# tiny SEED REACH-KM: five nodes whose links are one span each, with a group, and high chances.
tiny() {
    LC_ALL=C awk -v seed="$1" -v nodes=5 -f "$ROOT/tests/cli/random-network.awk" | awk -v reach="$2" '
        BEGIN { for (n = 0; n < 5; n++) print "node n" n, n == 2 ? "mttf=50 mttr=3" : "" }
        $1 == "link" { $4 = 500 + 50 * NR; $5 = "mttf=" 40 + 7 * NR " mttr=" 2 + NR % 3 (NR % 3 == 1 ? " srlg=duct" : "") }
        $1 == "demand" { $4 = 1 }
        { print }
        END { print "srlg duct mttf=60 mttr=4\nmodel reach span=2000 km=" reach }'
}

agrees_with_every_state() {
    local oracle=(env LC_ALL=C awk -f "$ROOT/tests/cli/outages.awk")
    diff <("${oracle[@]}" per=failure design.mrp | sort) \
        <(mrp-stats --tsv --per failure design.mrp | tail -n +2 | tr '\t' ' ' | sort)
    paste <("${oracle[@]}" per=lightpath design.mrp) \
        <(mrp-stats --tsv --per lightpath --fields lightpath,availability design.mrp | tail -n +2) |
        awk -v left="$(field availability_left_out <design.mrp)" '
            $1 != $4 || ($2 - $5) ^ 2 > 1e-22 || $3 < $5 - 1e-11 || $3 > $5 + left + 1e-11 { print; wrong = 1 }
            END { exit wrong || !NR }'
}

@test "the shared schemes agree with an enumeration of all states" {
    for seed in 1 2 3 4; do
        for plan in "pcycle 1000000" "sbpp 1500" "ptrail 1500" "sbpp 1500 --survive nodes,srlgs --partial"; do
            read -r scheme reach flags <<<"$plan"
            echo "seed $seed: $plan"
            # shellcheck disable=SC2086 # none, or several words
            tiny $seed "$reach" | candidates | mrp-heur -q --scheme "$scheme" $flags -o design.mrp
            agrees_with_every_state
        done
        use_fast_tools
    done
}

@test "a design for link cuts alone shows what a node or a group would lose" {
    mrp-stats --tsv --per failure "$CASES/node-not-asked.mrp" >table
    [[ $(head -n 1 table) == $'failure\thit\trestored\tlost\tended' ]]
    grep -x $'A,B\t1\t1\t0\t0' table
    grep -x $'B\t1\t0\t1\t0' table
    grep -x $'A\t0\t0\t0\t1' table
    # Both backups want the one 2R at E, and the first lightpath gets it.
    mrp-stats --tsv --per failure "$CASES/srlg-not-asked.mrp" | grep -x $'duct\t2\t1\t1\t0'
    mrp-stats --tsv --per failure "$CASES/srlg-two-regenerators.mrp" | grep -x $'duct\t2\t2\t0\t0'
    # Each detour passes alone, and the two together are too weak.
    mrp-stats --tsv --per failure "$CASES/srlg-detours-alone.mrp" | grep -x $'duct\t1\t0\t1\t0'
}

@test "lengths, and the converters that stretches need" {
    mrp-stats --tsv --per lightpath "$CASES/km-at-the-limits.mrp" >table
    [[ $(head -n 1 table | tr '\t' ' ') == 'lightpath source destination km ber worst_km worst_ber availability' ]]
    [[ $(tail -n 1 table | cut -f 1-4,6) == $'L1\tA\tC\t800\t1600' ]]
    keys=ptrails,pcycles,worst_km,worst_detour_km,reconfigurations,access_conversions,energy_access
    [[ $(field $keys <"$CASES/km-at-the-limits.mrp") == $'1\t0\t1600\t800\t2\t0\t0' ]]
    # Without its 2R at C, the lightpath must be converted there to reach either trail's wavelength.
    sed 's/regen=..2. /regen=.... /' "$CASES/segments-good.mrp" >design.mrp
    [[ $(field access_conversions,energy_access <design.mrp) == $'1\t2' ]]
    [[ $(echo 'model mixed use2r=no' | cat design.mrp - | field energy_access) == 15 ]]
}
