#!/usr/bin/env bats
# mrp-ilp: its optimum against other solvers, its limits, new cycles, and what it refuses.

load common

setup_file() {
    use_fast_tools
    mrp-topo -q nsfnet | mrp-traffic -q --matrix nsfnet | candidates >"$BATS_FILE_TMPDIR/table.mrp"
    mrp-topo -q nsfnet | mrp-traffic -q --each 2 | candidates >"$BATS_FILE_TMPDIR/each.mrp"
}

# result KEY FILE
result() {
    grep '^result' "$2" | grep -o " $1=[^ ]*" | tail -n 1 | cut -d= -f2
}

# A ring of four, and the records given. Each 1800 km link needs one 2R.
ring() {
    printf '%s\n' 'link A B 1800' 'link B C 600' 'link C D 600' 'link D A 600' "$@"
}

@test "the paper's traffic gets a verified design, with the optimum that cbc and glpsol find" {
    mrp-ilp --write-lp model.lp "$BATS_FILE_TMPDIR/table.mrp" | mrp-verify >glpk.mrp
    [[ $(field lightpaths <glpk.mrp) == 999 && $(result ilp_status glpk.mrp) == optimal ]]
    local optimum
    optimum=$(result ilp_objective glpk.mrp)
    [[ $(result ilp_bound glpk.mrp) == "$optimum" && $(result ilp_bound_cycles glpk.mrp) == all ]]
    mkdir scratch
    TMPDIR=$PWD/scratch mrp-ilp --solver cbc "$BATS_FILE_TMPDIR/table.mrp" | mrp-verify >cbc.mrp
    [[ $(result ilp_objective cbc.mrp) == "$optimum" && $(result ilp_status cbc.mrp) == optimal ]]
    rmdir scratch
    glpsol --lp model.lp --pcost --gomory -o answer
    grep "cost = $optimum (MINimum)" answer
}

@test "a design is planned again to the same bytes, whatever it held" {
    mrp-ilp "$BATS_FILE_TMPDIR/each.mrp" >first.mrp
    mrp-ilp --objective capacity first.mrp | mrp-ilp >again.mrp
    diff <(grep -v '^run' first.mrp) <(grep -v '^run' again.mrp)
}

@test "seeded random networks get verified designs under both models" {
    use_fast_tools
    for seed in $(seq 1 30); do
        for model in mixed reach; do
            random_network "$seed" | candidates --model "$model" | mrp-ilp -q | mrp-verify -q >/dev/null
        done
    done
}

@test "each objective takes what is cheapest for it" {
    printf '%s\n' 'link A B 100' 'link A C 1200' 'link C B 1200' 'link A D 100' 'link D E 100' \
        'link E B 100' 'demand A B 1' | mrp-paths -q -k 1 | mrp-cycles -q | mrp-qot -q --margin 0 >in.mrp
    mrp-ilp in.mrp >energy.mrp
    [[ $(result ilp_objective energy.mrp) == 0 ]]
    mrp-ilp --objective capacity in.mrp | mrp-verify >capacity.mrp
    [[ $(result ilp_objective capacity.mrp) == 4 && $(result ilp_goal capacity.mrp) == capacity ]]
}

@test "only the candidates that are left or typed are used" {
    awk '$1 != "cycle" || split($3, nodes, ",") <= 6' "$BATS_FILE_TMPDIR/each.mrp" | mrp-ilp |
        mrp-verify >short.mrp
    awk '$1 == "pcycle" && split($3, nodes, ",") > 6 { exit 1 }' short.mrp
    [[ $(result ilp_bound_cycles short.mrp) == candidates ]]
    ring 'demand A B 2' 'path mine A,D,C,B regen=..2.' 'cycle round A,B,C,D regen=3.2.3.' | mrp-ilp |
        mrp-verify >typed.mrp
    [[ $(grep -c '^lightpath .* A,D,C,B ' typed.mrp) == 2 && $(result ilp_objective typed.mrp) == 68 ]]
}

@test "-W overrides its own key of the limit record, and too few is a no" {
    echo 'limit wavelengths=1 pool3r=500' | mrp-ilp -W 38 "$BATS_FILE_TMPDIR/each.mrp" - |
        mrp-verify >design.mrp
    grep -x 'limit wavelengths=38 pool3r=500' design.mrp
    refuses 1 'too few wavelengths.*raise -W' mrp-ilp -W 30 design.mrp
    refuses 1 'too few wavelengths' mrp-ilp -W 30 --solver cbc "$BATS_FILE_TMPDIR/each.mrp"
}

@test "pools are rows, are left to the fit if no candidate meets them, and may be a no" {
    mrp-ilp "$BATS_FILE_TMPDIR/each.mrp" >free.mrp
    echo 'limit pool3r=16' | mrp-ilp "$BATS_FILE_TMPDIR/each.mrp" - | mrp-verify >pooled.mrp
    (($(result ilp_objective pooled.mrp) > $(result ilp_objective free.mrp)))
    ring 'demand A B 1' 'limit pool2r=0' | candidates | mrp-ilp | mrp-verify >lifted.mrp
    [[ $(result ilp_pools lifted.mrp) == lifted ]]
    ring 'demand A B 1' 'limit pool2r=0 pool3r=0' | candidates >none.mrp
    refuses 1 'pools are too small.*raise pool2r=' mrp-ilp none.mrp
}

@test "lifting the pools does not take free cycles without end" {
    use_fast_tools
    [[ -n ${MRP_FAST_BIN-} || -z ${MRP_BIN-} ]] || skip "needs the tools without sanitizers"
    { random_network 50 && echo 'limit pool2r=0'; } | candidates --set e2r=0 >in.mrp
    (ulimit -v 500000 && mrp-ilp in.mrp) | mrp-verify >design.mrp
    [[ $(result ilp_pools design.mrp) == lifted ]]
}

@test "once the pools are lifted, wavelengths that will do are not called too few" {
    use_fast_tools
    for seed in 10 29 34; do
        { random_network "$seed" && echo 'limit pool2r=0'; } | candidates | mrp-ilp -W 18 |
            mrp-verify >design.mrp
        [[ $(result ilp_pools design.mrp) == lifted ]]
    done
}

@test "where wavelengths do not line up it writes a valid design or gives up cleanly" {
    use_fast_tools
    local status
    for trial in 2:5 5:19 9:7 10:11 11:12 17:6 22:13; do
        { random_network "${trial%:*}" && echo 'limit pool3r=0'; } |
            candidates --model reach --set km=1e6 >in.mrp
        status=0
        mrp-ilp -W "${trial#*:}" in.mrp >out.mrp || status=$?
        if ((status == 0)); then
            mrp-verify out.mrp >/dev/null
        else
            [[ $status == 3 && ! -s out.mrp ]]
        fi
    done
}

@test "at a time limit it writes its best design and an honest bound" {
    mrp-ilp "$BATS_FILE_TMPDIR/table.mrp" >full.mrp
    mrp-ilp --time-limit 1e-6 "$BATS_FILE_TMPDIR/table.mrp" | mrp-verify >cut.mrp
    [[ $(result ilp_status cut.mrp) == feasible && $(result ilp_time_limit cut.mrp) == hit ]]
    (($(result ilp_bound cut.mrp) <= $(result ilp_objective full.mrp)))
    (($(result ilp_objective cut.mrp) >= $(result ilp_objective full.mrp)))
    refuses 3 'time limit.*--time-limit' mrp-ilp --time-limit 1e-6 -W 36 "$BATS_FILE_TMPDIR/each.mrp"
}

@test "--generate gets from no cycles to the optimum over all, and writes what it used" {
    mrp-ilp "$BATS_FILE_TMPDIR/each.mrp" >all.mrp
    grep -v '^cycle' all.mrp | mrp-ilp --generate | mrp-verify >generated.mrp
    (($(result ilp_objective generated.mrp) * 1000 <= $(result ilp_objective all.mrp) * 1005))
    [[ $(result ilp_generated generated.mrp) == $(grep -c '^cycle' generated.mrp) ]]
    [[ $(result cycles generated.mrp) == selected ]]
    [[ $(result ilp_bound_cycles generated.mrp) == candidates ]]
    mrp-ilp generated.mrp >again.mrp
    [[ $(result ilp_objective again.mrp) == $(result ilp_objective generated.mrp) ]]
}

@test "--generate keeps the user's cycles, and adds none where none is missing" {
    ring 'link A C 600' 'demand A B 1' 'demand B A 1' | mrp-paths -q | mrp-cycles -q --max-hops 3 |
        mrp-qot -q | awk '$1 != "cycle" || $3 !~ /B/' >few.mrp
    refuses 1 'no candidate cycle can protect the link (A|C),B.*--generate' mrp-ilp few.mrp
    mrp-ilp --generate few.mrp | mrp-verify >more.mrp
    [[ $(grep -cFxf <(grep '^cycle' few.mrp) more.mrp) == 2 && -z $(result max_hops more.mrp) ]]
    candidates <more.mrp | mrp-ilp --generate >all.mrp
    [[ $(result ilp_generated all.mrp) == 0 && $(result cycles all.mrp) == all ]]
}

@test "--generate goes round a span that no signal can cross" {
    printf 'link %s\n' 'A B 1500' 'B C 1500' 'C D 1500' 'D A 1500' 'A C 2000 spans=2000' >in.mrp
    printf '%s\n' 'demand A B 1' 'path p A,B' | mrp-qot -q in.mrp - | mrp-ilp --generate |
        mrp-verify | grep '^pcycle P1 .,.,.,. '
}

@test "a bridge is named, and --partial protects the rest" {
    ring 'link D Spur 100' 'demand A Spur 3' | candidates >spur.mrp
    refuses 1 '3 lightpaths must cross the link D,Spur.*bridge.*--partial' mrp-ilp spur.mrp
    [[ $(mrp-ilp --partial spur.mrp | mrp-verify | field exposed) == 3 ]]
    ring 'link D Spur 100' 'demand A C 1' | candidates | mrp-ilp | mrp-verify >/dev/null
    printf 'link A B 100\ndemand A B 1\n' | candidates | mrp-ilp --partial | mrp-verify >/dev/null
}

@test "a missing stage is named" {
    ring | candidates >in.mrp
    refuses 2 'no demands.*mrp-traffic' mrp-ilp in.mrp
    ring 'demand A B 1' >in.mrp
    refuses 2 'no path records.*mrp-paths' mrp-ilp in.mrp
    ring 'demand A B 1' | mrp-paths | mrp-qot >in.mrp
    refuses 2 'no cycle records.*mrp-cycles' mrp-ilp in.mrp
    ring 'demand A B 1' | mrp-paths | mrp-cycles >in.mrp
    refuses 2 'in.mrp:[0-9]+: path p1 has no regen=.*mrp-qot' mrp-ilp in.mrp
    ring 'demand A B 1' | mrp-paths | mrp-qot | mrp-cycles >in.mrp
    refuses 2 'has no regen=.*mrp-qot' mrp-ilp in.mrp
}

@test "demands that the candidates cannot serve are refused" {
    ring 'demand A B 1' 'demand C D 1' 'path p A,B regen=.2..' >in.mrp
    refuses 2 'in.mrp:6: the demand from C to D has no candidate path' mrp-ilp in.mrp
    ring 'demand A B 1' 'path p A,B regen=....' 'cycle c A,D,C,B regen=333333' >in.mrp
    refuses 2 'in.mrp:6: path p has a BER of 0.000266.*mrp-qot' mrp-ilp in.mrp
    ring 'link X Y 1' 'demand A X 1' >in.mrp
    refuses 1 'unreachable' mrp-ilp in.mrp
}

@test "a missing or failing cbc and a full disk leave nothing half-made" {
    ring 'demand A B 1' | candidates >in.mrp
    local ilp
    ilp=$(command -v mrp-ilp)
    refuses 2 'cannot run cbc.*coinor-cbc' env PATH="$PWD" "$ilp" --solver cbc -o out.mrp in.mrp
    printf '#!/bin/sh\necho chatter\n' >cbc
    chmod +x cbc
    refuses 2 'cbc left no answer' env PATH="$PWD" "$ilp" --solver cbc in.mrp
    [[ ! -s refused.out ]]
    refuses 2 'No space left' mrp-ilp --write-lp /dev/full -o out.mrp in.mrp
    refuses 2 'where the stream goes' mrp-ilp --write-lp out.mrp -o out.mrp in.mrp
    [[ ! -e out.mrp ]]
}

@test "names that an LP file forbids stay in its comments" {
    printf '%s\n' 'link End 1e3:x 900' 'link 1e3:x Köln\+ 900' 'link Köln\+ End 900' \
        'demand End Köln\+ 2' | candidates >in.mrp
    mrp-ilp --solver cbc --write-lp model.lp in.mrp | mrp-verify >/dev/null
    glpsol --lp model.lp --check
    grep -Fx '\ demand1 End,Köln\+' model.lp
}
