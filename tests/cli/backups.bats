#!/usr/bin/env bats
# mrp-refine on designs with backups: completing them, and lowering their energy.

load common

CASES=$ROOT/tests/cases

# The least energy of 1+1 protection, over every two of the paths on standard input that are disjoint.
least_dedicated_energy() {
    awk '
        function disjoint(a, b,    n, node, i) {
            n = split(a, node, ",")
            for (i = 1; i < n; i++)
                if (index("," b ",", "," node[i] "," node[i + 1] ",") ||
                    index("," b ",", "," node[i + 1] "," node[i] ",")) return 0
            return 1
        }
        $1 == "demand" { wanted[$2, $3] += $4 }
        $1 == "path" {
            n = split($3, node, ",")
            pair = node[1] SUBSEP node[n]
            route[pair, ++count[pair]] = $3
            energy[pair, count[pair]] = substr($NF, 8)
        }
        END {
            for (pair in wanted) {
                least = -1
                for (a = 1; a <= count[pair]; a++)
                    for (b = 1; b < a; b++) {
                        sum = energy[pair, a] + energy[pair, b]
                        if ((least < 0 || sum < least) && disjoint(route[pair, a], route[pair, b]))
                            least = sum
                    }
                total += wanted[pair] * least
            }
            print total
        }'
}

# complete [OPTION...]
complete() {
    mrp-refine -q --effort 0 "$@" | mrp-verify -q
}

nsfnet_sbpp() {
    mrp-topo -q nsfnet | mrp-traffic -q --each 1 | mrp-paths -q | mrp-qot -q |
        mrp-heur -q --scheme sbpp "$@"
}

@test "it fills in regenerators and wavelengths, on the routes that it is given" {
    sed -E 's/ (regen|waves)=[^ ]*//g' "$CASES/sbpp-good.mrp" | complete >design.mrp
    grep '^backup L1 1,3,5,4 ' design.mrp
    grep '^backup L2 2,3,5,4,6 ' design.mrp
    (($(field energy <design.mrp) <= 8))
}

@test "it repairs a weak backup, one that is not disjoint, and a clash" {
    for name in weak-backup sbpp-not-disjoint sbpp-shares-a-risk dedicated-shares; do
        complete "$CASES/$name.mrp" >design.mrp
        [[ $(grep -c '^backup' design.mrp) == 2 ]]
    done
}

@test "a lightpath with no backup gets one like the others'" {
    grep -v '^backup L2' "$CASES/sbpp-good.mrp" | complete | grep '^backup L2 .*waves=[0-9,]*$'
    grep -v '^backup L2' "$CASES/dedicated-good.mrp" | complete | grep '^backup L2 .*shared=no'
}

@test "it brings a design within new limits" {
    use_fast_tools
    nsfnet_sbpp >design.mrp
    echo 'limit wavelengths=23 pool2r=22 pool3r=6' >>design.mrp
    refuses 1 limit mrp-verify design.mrp
    complete design.mrp >/dev/null
}

@test "backups and p-cycles may stand in one design" {
    { cat "$CASES/sbpp-good.mrp" && printf '%s\n' 'demand 4 6 1' 'lightpath L3 4,6' \
        'pcycle P1 4,5,6' 'protect L3 4,6 P1'; } | mrp-refine -q --effort 0.01 | mrp-verify -q >design.mrp
    [[ $(grep -c '^backup L[12] ' design.mrp) == 2 ]]
    grep '^protect L3 ' design.mrp
}

@test "dedicated designs reach the optimum over all disjoint pairs of routes" {
    use_fast_tools
    for seed in {1..20}; do
        random_network "$seed" >network.mrp
        mrp-paths -q -k 1 network.mrp | mrp-qot -q | mrp-heur -q --scheme dedicated >design.mrp
        least=$(mrp-paths -q -k 500 network.mrp | mrp-qot -q | least_dedicated_energy)
        refined=$(mrp-refine -q --effort 5 design.mrp | mrp-verify -q | field energy)
        [[ $refined == "$least" ]] || { echo "seed $seed: $refined, not $least" && false; }
    done
}

# The lightpaths need no regenerator and any backup needs one. The shortest backups have no node in
# common, and only longer ones meet at H.
@test "it reroutes backups so that they share" {
    printf 'link %s\n' 'A B 100' 'C D 100' 'A X 600' 'X B 600' 'C Y 600' 'Y D 600' 'A H 900' \
        'H B 900' 'C H 900' 'H D 900' >problem.mrp
    printf '%s\n' 'demand A B 1' 'demand C D 1' 'model reach km=1000 span=1000' >>problem.mrp
    mrp-paths -q -k 1 problem.mrp | mrp-qot -q | mrp-heur -q --scheme sbpp >design.mrp
    [[ $(mrp-refine -q design.mrp | mrp-verify -q | field energy) == 15 ]]
}

@test "a seed gives the same bytes on any threads, and limits hold as the energy falls" {
    nsfnet_sbpp -W 24 >design.mrp
    mrp-refine -q --effort 0.02 --threads 1 design.mrp | mrp-verify -q >one.mrp
    mrp-refine -q --effort 0.02 --threads 2 design.mrp | mrp-verify -q | cmp - one.mrp
    (($(field energy <one.mrp) < $(field energy <design.mrp)))
}
