#!/usr/bin/env bats
# mrp-ilp under an operator's rules.

load common

# A square with one diagonal, and the records given.
square() {
    printf '%s\n' 'link A B 500' 'link B C 500' 'link C D 700' 'link D A 700' 'link A C 800' "$@"
}

@test "random mixes of the rules give a valid design, or name a rule" {
    use_fast_tools
    local status planned=0
    for seed in $(seq 1 40); do
        random_network "$seed" | awk -v seed="$seed" -f "$ROOT/tests/cli/random-rules.awk" |
            candidates >in.mrp
        status=0
        mrp-ilp -q in.mrp >out.mrp 2>log || status=$?
        if ((status == 0)); then
            mrp-verify -q out.mrp >/dev/null
            planned=$((planned + 1))
        else
            [[ $status == [13] ]]
            grep -E 'max_km|max_detour_km|pool|symmetric' log
        fi
    done
    ((planned > 0))
}

@test "unprotected demands need no cycles, and a pair may have both kinds" {
    square 'demand A C 2 protect=no' | mrp-paths | mrp-qot | mrp-ilp | mrp-verify >none.mrp
    [[ $(field pcycles <none.mrp) == 0 ]]
    square 'demand A C 2 protect=no' 'demand A C 1' | candidates | mrp-ilp | mrp-verify >both.mrp
    [[ $(grep -c '^lightpath .*protect=no' both.mrp) == 2 && $(field pcycles <both.mrp) == 1 ]]
}

@test "a limit on length chooses the cycle, and one that none meets is named" {
    square 'demand A C 1' 'limit max_km=1000' | candidates | mrp-ilp | mrp-verify >near.mrp
    grep -E '^pcycle P1 A,B,C' near.mrp
    square 'demand A C 1' 'limit max_km=999' | candidates >in.mrp
    refuses 1 'from A to C.*max_km=999' mrp-ilp in.mrp
    square 'demand A C 1' 'limit max_detour_km=199' | candidates >in.mrp
    refuses 1 'from A to C.*max_detour_km=199' mrp-ilp in.mrp
}

@test "--generate finds the short cycles that a limit on length needs" {
    square 'demand A C 1' 'limit max_km=1000' 'cycle far A,D,C' | mrp-paths | mrp-qot |
        mrp-ilp --generate | mrp-verify >/dev/null
}

@test "symmetric=yes takes a route both ways, though each way has other candidates" {
    square 'demand A C 1' 'demand C A 1' 'limit symmetric=yes' 'path p A,B,C' 'path q C,D,A' |
        mrp-cycles | mrp-qot | mrp-ilp --write-lp model.lp | mrp-verify >/dev/null
    grep '^ symmetric1: .* = 0' model.lp
    glpsol --lp model.lp --check
}

@test "regenerators go to the sites that have room" {
    printf '%s\n' 'link A B 900' 'link B C 900' 'link C D 900' 'link D A 900' 'demand A C 2' \
        'model reach km=1900 span=900' 'limit pool3r=0' 'site B pool3r=9' 'site D pool3r=9' |
        candidates | mrp-ilp | mrp-verify >/dev/null
}

@test "a new lightpath uses the spare room of a fixed p-cycle, which stays as it is" {
    square 'demand A B 1' 'demand B C 1' 'lightpath L1 A,B regen=.. waves=7 fixed=yes' \
        'pcycle P1 A,C,B regen=..3. waves=5,5,5,5 fixed=yes' 'protect L1 A,B P1' >live.mrp
    candidates <live.mrp | mrp-ilp | mrp-verify >grown.mrp
    [[ $(field pcycles <grown.mrp) == 1 && $(field ilp_objective <grown.mrp) == 0 ]]
    [[ $(grep -cFxf <(grep -E '^(lightpath|pcycle|protect)' live.mrp) grown.mrp) == 3 ]]
}

@test "growth on a design of any scheme keeps every record, within the band" {
    use_fast_tools
    for scheme in pcycle sbpp dedicated; do
        for seed in 1 2 3 4; do
            random_network "$seed" | candidates | mrp-heur -q --scheme $scheme |
                mrp-traffic -q --add --each 1 >live.mrp
            candidates <live.mrp | mrp-ilp -q -W 90 | mrp-verify -q >grown.mrp
            grep -E '^(lightpath|pcycle|backup|protect) ' live.mrp >records
            [[ $(grep -cFxf records grown.mrp) == $(wc -l <records) ]]
        done
    done
}

@test "survive is refused by name, with the schemes that keep it" {
    square 'demand A C 1' | candidates >in.mrp
    refuses 2 'survive.*mrp-heur --scheme ptrail, sbpp or dedicated' mrp-ilp --survive nodes in.mrp
}
