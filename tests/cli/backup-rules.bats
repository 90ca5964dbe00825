#!/usr/bin/env bats
# The schemes sbpp and dedicated, and the refiner on them, under an operator's rules.

load common

SCHEMES=(sbpp dedicated)

placed() {
    mrp-paths -q "$@" | mrp-qot -q
}

# plan SCHEME [OPTION...]: from problem.mrp to design.mrp and refined.mrp, which both verify.
plan() {
    mrp-heur -q --scheme "$@" problem.mrp | mrp-verify -q >design.mrp
    mrp-refine -q --effort 0.02 design.mrp | mrp-verify -q >refined.mrp
}

# routes TYPES FILE: the routes of the records whose type matches, sorted, on one line.
routes() {
    awk -v types="$1" '$1 ~ "^(" types ")$" { print $3 }' "$2" | sort | xargs
}

# Three ways from S to T, of 200, 600 and 1,400 km.
three_ways() {
    printf 'link %s\n' 'S A 100' 'A T 100' 'S B 300' 'B T 300' 'S C 700' 'C T 700'
    printf '%s\n' "$@"
}

@test "under survive nodes, it leaves the shortest routes for a pair with no node in common" {
    printf '%s\n' 'link S A 100' 'link A H 100' 'link H B 100' 'link B T 100' 'link S H 250' \
        'link H T 250' 'link A T 900' 'demand S T 2' 'survive nodes' | placed -k 1 >problem.mrp
    for scheme in "${SCHEMES[@]}"; do
        plan "$scheme"
        [[ $(grep -cE '^(lightpath|backup) .* S,A,T ' design.mrp) == 2 ]]
    done
}

@test "a node that cuts a demand off is named, and exposed only under --partial" {
    printf '%s\n' 'link S A 100' 'link A H 100' 'link S H 100' 'link H B 100' 'link B T 100' \
        'link H T 100' 'demand S T 1' 'demand S H 1' 'survive nodes' | placed >problem.mrp
    for scheme in "${SCHEMES[@]}"; do
        refuses 1 'from S to T is cut off by the failure of node H.*--partial' \
            mrp-heur --scheme "$scheme" problem.mrp
        plan "$scheme" --partial
        [[ $(routes exposed design.mrp) == H && $(routes exposed refined.mrp) == H ]]
    done
    grep -v '^exposed' design.mrp >unsaid.mrp
    refuses 1 'node H' mrp-refine unsaid.mrp
}

@test "groups that only together leave no pair cost one exposure" {
    printf '%s\n' 'link S A 100 srlg=ab,ac' 'link S B 100 srlg=ab,bc' 'link S C 100 srlg=ac,bc' \
        'link A T 100' 'link B T 100' 'link C T 100' 'demand S T 1' 'survive srlgs' | placed >problem.mrp
    refuses 1 'from S to T has no two routes.*group [abc]{2}' mrp-heur --scheme sbpp problem.mrp
    plan sbpp --partial
    [[ $(grep -c '^exposed' refined.mrp) == 1 ]]
}

@test "lengths are kept to the kilometre, or named with a value that will do" {
    three_ways 'demand S T 1' 'limit max_km=600' | placed -k 1 >problem.mrp
    plan sbpp
    [[ $(routes 'lightpath|backup' refined.mrp) == 'S,A,T S,B,T' ]]
    three_ways 'demand S T 1' 'limit max_km=599' | placed >problem.mrp
    refuses 1 'demand.*S to T within max_km=599.*max_km to 600' mrp-heur --scheme sbpp problem.mrp
    three_ways 'demand S T 1' 'limit max_detour_km=399' | placed -k 1 >problem.mrp
    plan dedicated
    [[ $(routes backup design.mrp) == S,A,T ]]
    three_ways 'demand S T 1' 'limit max_detour_km=399' 'lightpath live S,A,T fixed=yes' | placed >problem.mrp
    refuses 1 'fixed lightpath live.*max_detour_km=399' mrp-heur --scheme sbpp problem.mrp
}

@test "routes avoid a site that may hold no regenerator, or the refusal names it" {
    printf '%s\n' 'link S T 900' 'link S A 800' 'link A T 800' 'link S B 900' 'link B T 900' \
        'model reach km=1000 span=1000' 'demand S T 1' 'site A pool3r=0' | placed -k 1 >problem.mrp
    for scheme in "${SCHEMES[@]}"; do
        plan "$scheme"
        [[ $(routes 'lightpath|backup' refined.mrp) == 'S,B,T S,T' ]]
    done
    echo 'site B pool3r=0' >>problem.mrp
    refuses 3 'demand.*S to T.*site A' mrp-heur --scheme sbpp problem.mrp
}

@test "an unprotected lightpath gets no backup, and may cross a bridge" {
    three_ways 'link T U 100' 'demand S T 1' 'demand S T 2 protect=no' 'demand S U 1 protect=no' |
        placed >problem.mrp
    for scheme in "${SCHEMES[@]}"; do
        plan "$scheme"
        [[ $(grep -c '^backup' refined.mrp) == 1 && -z $(routes exposed refined.mrp) ]]
    done
}

@test "under symmetric=yes, a new lightpath takes the route of a fixed one" {
    three_ways 'demand S T 1' 'demand T S 1' 'limit symmetric=yes' 'lightpath live S,C,T fixed=yes' |
        placed -k 1 >problem.mrp
    plan sbpp
    [[ $(routes lightpath refined.mrp) == 'S,C,T T,C,S' && $(grep -c '^backup' refined.mrp) == 2 ]]
}

@test "a new backup shares the wavelength and the 3R of a fixed one" {
    printf '%s\n' 'link A B 100' 'link C D 100' 'link A X 50' 'link C X 50' 'link X H 800' \
        'link H Y 800' 'link Y B 50' 'link Y D 50' 'model reach km=1000 span=1000' 'demand A B 1' \
        'demand C D 1' 'limit wavelengths=1 max_km=1700' \
        'lightpath live A,B regen=.. waves=1 fixed=yes' \
        'backup live A,X,H,Y,B regen=..3.. waves=1,1,1,1 fixed=yes' >network.mrp
    echo 'survive nodes' | cat network.mrp - | placed >problem.mrp
    plan sbpp
    [[ $(field energy <design.mrp) == 15 ]]
    grep -x 'backup live A,X,H,Y,B regen=..3.. waves=1,1,1,1 fixed=yes' refined.mrp
}

@test "a fixed lightpath gets a regenerator where its stated wavelength changes" {
    three_ways 'demand S T 1' 'lightpath live S,A,T waves=4,7 fixed=yes' | placed >problem.mrp
    plan dedicated
    grep -E '^lightpath live S,A,T .*regen=\.[23]\.' refined.mrp | grep -F waves=4,7
}

@test "growth on a network of any scheme changes nothing in service" {
    use_fast_tools
    for first in pcycle sbpp dedicated; do
        for scheme in "${SCHEMES[@]}"; do
            random_network 13 | candidates | mrp-heur -q --scheme "$first" |
                mrp-traffic -q --add --each 1 | placed >problem.mrp
            plan "$scheme"
            grep -E '^(lightpath|backup|pcycle|protect) ' problem.mrp | sort >before
            [[ -s before && -z $(sort refined.mrp | comm -23 before -) ]]
        done
    done
}

@test "fixed p-cycles that leave out their regenerators get them" {
    three_ways 'demand S T 1' 'demand A B 1' 'lightpath live S,A,T fixed=yes' \
        'pcycle ring S,B,T,A fixed=yes' 'protect live S,A ring' 'protect live A,T ring' | placed >problem.mrp
    plan sbpp
    grep '^pcycle ring S,B,T,A .*regen=' refined.mrp
    [[ $(grep -c '^backup' refined.mrp) == 1 ]]
}

# Twelve lightpaths and their twelve backups leave S on four fibres.
@test "at equal energy, the load is spread evenly" {
    for via in A B C D; do printf 'link %s\n' "S $via 100" "$via T 100"; done >network.mrp
    echo 'demand S T 12' | cat network.mrp - | placed -k 1 >problem.mrp
    plan dedicated
    [[ $(field highest_wavelength <design.mrp) == 6 ]]
    plan dedicated -W 6
    [[ $(field energy <refined.mrp) == 0 ]]
    refuses 3 'fibre .*provably needs 6' mrp-heur --scheme dedicated -W 5 problem.mrp
}

@test "a design that several workers refine is the same on any threads" {
    use_fast_tools
    mrp-topo -q nsfnet | mrp-traffic -q --each 9 | placed >problem.mrp
    echo 'limit symmetric=yes' | cat problem.mrp - | mrp-heur -q --scheme sbpp >design.mrp
    mrp-refine -q --effort 0.05 --threads 1 design.mrp | mrp-verify -q >one.mrp
    mrp-refine -q --effort 0.05 --threads 3 design.mrp | mrp-verify -q | cmp - one.mrp
}

# The cap on CPU seconds is far above the need. It only stops a search that has lost its bound.
@test "short spans under tight limits get an answer" {
    use_fast_tools
    placed -k 1 <"$ROOT/tests/stress/short-spans-tight.mrp" >ring.mrp
    mrp-topo -q cost239 | mrp-traffic -q --each 1 | mrp-paths -q | mrp-qot -q --set span=60 >mesh.mrp
    ulimit -t 40
    run mrp-heur -q --scheme dedicated ring.mrp
    [[ $status == [13] && $output =~ wavelengths ]]
    run mrp-heur -q --scheme sbpp -W 5 -o design.mrp mesh.mrp
    [[ $status == 3 ]] || mrp-verify -q design.mrp >/dev/null
}

# ruled_network SEED RULES
ruled_network() {
    random_network "$1" | LC_ALL=C awk -v seed="$1" -v rules="$2" -f "$ROOT/tests/cli/random-rules.awk"
}

@test "on random networks, each lightpath has the fewest exposures of any pair of routes" {
    use_fast_tools
    for ((seed = 1; seed <= ${SEEDS:-30}; seed++)); do
        ruled_network "$seed" srlgs | sed "$((seed % 2 ? 1 : 9999)),\$s/^survive .*/&,nodes/" >network.mrp
        mrp-paths -q -k 500 network.mrp | awk -f "$ROOT/tests/cli/fewest-exposures.awk" | sort >fewest
        placed -k 1 <network.mrp | mrp-heur -q --scheme "${SCHEMES[seed / 2 % 2]}" --partial |
            mrp-verify -q | awk '
                $1 == "lightpath" { n = split($3, node, ","); pair[$2] = node[1] " " node[n] }
                $1 == "exposed" { count[$2]++ }
                END { for (id in pair) print pair[id], count[id] + 0 }' | sort -u | diff - fewest
    done
}

@test "on random networks and rules, a design verifies before and after refining, or a rule is named" {
    use_fast_tools
    for ((seed = 1; seed <= ${SEEDS:-60}; seed++)); do
        echo "seed $seed"
        ruled_network "$seed" sites,lengths,symmetric,unprotected,nodes,srlgs | placed >problem.mrp
        scheme=${SCHEMES[seed % 2]}
        run mrp-heur -q --scheme "$scheme" --partial -o design.mrp problem.mrp
        if ((status == 0)); then
            mrp-verify -q design.mrp | mrp-refine -q --effort 0.005 | mrp-verify -q >/dev/null
        else
            [[ $status == [13] && $output =~ max_km|max_detour_km|pool[23]r ]]
        fi
    done
}
