#!/usr/bin/env bats
# mrp-heur, against examples small enough to work on paper.

load common

SCHEMES=(pcycle pcycle-seq sbpp dedicated)

# routes TYPE FILE: the routes of those records, on one line.
routes() {
    awk -v type="$1" '$1 == type { print $3 }' "$2" | xargs
}

# A square with a diagonal, too small to need regenerators.
square() {
    printf 'link %s 100\n' 'A B' 'B C' 'C D' 'D A' 'A C'
    printf 'demand %s\n' 'A B 1' 'A C 2' 'B C 1' 'C A 1' 'C D 1'
    printf 'cycle %s\n' 'c1 A,B,C,D' 'c2 A,D,C,B' 'c3 A,D,C' 'c4 A,C,D' 'c5 A,B,C' 'c6 A,C,B'
}

# The paper's Fig. 7, with lengths that give its routes. Each backup needs 3Rs at 3 and 5, and the
# lightpath from 1 to 7 one at 4.
fig7() {
    printf 'link %s\n' '1 2 300' '2 4 700' '4 7 700' '2 6 1000' '1 3 600' '2 3 600' '3 5 600' \
        '5 6 550' '6 7 450'
    printf '%s\n' 'demand 1 7 1' 'demand 2 6 1' 'model reach km=1050 span=1000'
}

# plan SCHEME [OPTION...]: from the problem on standard input to the verified design.mrp.
plan() {
    mrp-paths -q | mrp-qot -q | mrp-heur -q --scheme "$@" | mrp-verify -q >design.mrp
}

nsfnet() {
    mrp-topo -q nsfnet | mrp-traffic -q --each 1 | mrp-paths -q | mrp-cycles -q --max-hops 8 |
        mrp-qot -q
}

# The square A,D,C,B protects five of the six hops with four links. For the one from A to C that is
# left, a triangle's 1/3 beats a square's 1/4.
@test "Algorithm 1 takes cycles by PE over all that is unprotected" {
    square | plan pcycle
    [[ $(routes lightpath design.mrp) == 'A,B A,C A,C B,C C,A C,D' ]]
    [[ $(routes pcycle design.mrp) == 'A,D,C,B A,D,C' ]]
    [[ $(field pe <design.mrp) == 0.79166* ]] # (5/4 + 1/3) / 2
    [[ $(field scheme <design.mrp) == pcycle ]]
}

# A lone hop always takes a triangle. The last three lightpaths find room on the first three's.
@test "pcycle-seq protects a lightpath at a time, from free room first" {
    square | plan pcycle-seq
    [[ $(routes pcycle design.mrp) == 'A,C,B A,D,C A,D,C' ]]
    [[ $(field pe <design.mrp) == 0.66666* ]] # (3/3 + 2/3 + 1/3) / 3
}

@test "Fig. 7: two backups share the 3Rs at 3 and 5, and the links from 3 to 6" {
    fig7 | plan sbpp
    [[ $(routes lightpath design.mrp) == '1,2,4,7 2,6' ]]
    grep -x 'backup L1 1,3,5,6,7 regen=.33.. waves=1,1,1,1' design.mrp
    grep -x 'backup L2 2,3,5,6 regen=.33. waves=1,1,1' design.mrp
    [[ $(field energy <design.mrp) == 45 ]]
}

@test "backups that one cut calls on together share nothing, nor do dedicated ones" {
    { fig7 && echo 'demand 1 7 1'; } | plan sbpp
    [[ $(field energy_backup <design.mrp) == 60 ]]
    fig7 | plan dedicated
    [[ $(grep -c '^backup .* shared=no' design.mrp) == 2 ]]
    [[ $(field energy <design.mrp) == 75 ]]
}

# Alone, the backup from 2 would need only one 3R, at 5.
@test "a backup takes regenerators that are there in place of fewer new ones" {
    printf '%s\n' 'link 2 3 100' 'link 1 a 900' 'link 2 a 500' 'link a 5 300' \
        'link 5 b 300' 'link b 3 500' 'link b 4 900' 'link 1 4 100' 'demand 1 4 1' 'demand 2 3 1' \
        'model reach km=900 span=900' 'path p 1,4' 'path q 2,3' >problem.mrp
    mrp-qot -q problem.mrp | mrp-heur -q --scheme sbpp | mrp-verify -q >design.mrp
    grep '^backup L2 2,a,5,b,3 regen=.3.3. ' design.mrp
    [[ $(field energy <design.mrp) == 30 ]]
}

@test "where the shortest route is a trap, the disjoint pair takes its place" {
    for scheme in sbpp dedicated; do
        printf '%s\n' 'link S A 100' 'link A B 100' 'link B T 100' 'link S B 300' 'link A T 300' \
            'demand S T 1' | plan $scheme
        [[ $(awk '/^(lightpath|backup)/ { print $3 }' design.mrp | sort | xargs) == 'S,A,T S,B,T' ]]
    done
}

@test "a backup avoids a span that no signal can cross" {
    printf '%s\n' 'link A B 500' 'link A C 100' 'link C B 2000 spans=2000' 'demand A B 1' \
        'path p A,B' | mrp-qot -q >problem.mrp
    refuses 1 'no two disjoint routes from A to B' mrp-heur --scheme sbpp problem.mrp
    printf '%s\n' 'link C D 1500' 'link D B 1500' | cat problem.mrp - | mrp-heur -q --scheme sbpp |
        mrp-verify -q >design.mrp
    [[ $(routes backup design.mrp) == A,C,D,B ]]
}

@test "a bridge is refused by name, and --partial protects all the rest" {
    printf '%s\n' 'link A B 700' 'link B C 700' 'link C A 700' 'link C D 700' 'demand A D 2' \
        'demand C D 1' | candidates >problem.mrp
    for scheme in "${SCHEMES[@]}"; do
        refuses 1 'link C,D.*bridge.*--partial' mrp-heur --scheme "$scheme" problem.mrp
        [[ $(mrp-heur -q --scheme "$scheme" --partial problem.mrp | mrp-verify | field exposed) == 3 ]]
    done
}

# The limits here and in the next test are known to have designs.
@test "a tight -W is met by other routes, and too few wavelengths are exit code 3" {
    use_fast_tools
    nsfnet >problem.mrp
    for scheme_limit in pcycle:37 pcycle-seq:36 sbpp:22 dedicated:35; do
        mrp-heur -q --scheme "${scheme_limit%:*}" -W "${scheme_limit#*:}" problem.mrp |
            mrp-verify -q | grep -x "limit wavelengths=${scheme_limit#*:}"
    done
    fig7 | candidates >problem.mrp
    echo 'demand 1 7 4' >>problem.mrp
    for scheme in "${SCHEMES[@]}"; do
        refuses 3 'wavelengths.*-W' mrp-heur --scheme "$scheme" -W 2 problem.mrp
    done
}

@test "pools are kept to, and -W overrides only its own key" {
    use_fast_tools
    nsfnet >problem.mrp
    for scheme_pool in pcycle:30 pcycle-seq:33 sbpp:12 dedicated:18; do
        echo "limit wavelengths=1 pool3r=${scheme_pool#*:}" | cat problem.mrp - |
            mrp-heur -q --scheme "${scheme_pool%:*}" -W 500 | mrp-verify -q |
            grep -x "limit wavelengths=500 pool3r=${scheme_pool#*:}"
    done
    { fig7 && echo 'limit pool3r=0'; } | candidates >problem.mrp
    refuses 3 'ran out of regenerators.*pool3r' mrp-heur --scheme sbpp problem.mrp
}

@test "it names the stage that is missing; backups need no cycles" {
    fig7 | grep -v demand >network.mrp
    fig7 >demands.mrp
    mrp-paths -q demands.mrp >paths.mrp
    mrp-qot -q paths.mrp >placed.mrp
    refuses 2 mrp-traffic mrp-heur --scheme sbpp network.mrp
    refuses 2 mrp-paths mrp-heur --scheme sbpp demands.mrp
    refuses 2 mrp-qot mrp-heur --scheme sbpp paths.mrp
    refuses 2 mrp-cycles mrp-heur placed.mrp
    refuses 2 sbpp mrp-heur --scheme spbb placed.mrp
}

@test "run on a finished design, it replaces it" {
    fig7 | candidates >problem.mrp
    mrp-heur -q problem.mrp | mrp-heur -q --scheme sbpp | grep -v '^run' >again.mrp
    mrp-heur -q --scheme sbpp problem.mrp | grep -v '^run' | cmp - again.mrp
}
