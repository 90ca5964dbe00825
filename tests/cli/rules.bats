#!/usr/bin/env bats
# The records and keys of an operator's rules: how they are read, verified and passed on.
load common

CASES=$ROOT/tests/cases

# with CASE RECORD...: writes design.mrp.
with() {
    { cat "$CASES/$1.mrp" && printf '%s\n' "${@:2}"; } >design.mrp
}

# warns PATTERN COMMAND...
warns() {
    "${@:2}" 2>said >out.mrp
    cat said
    [[ $(<said) =~ warning:.*$1 ]]
}

@test "a fault names the failure, the carrier and the rule's own key" {
    refuses 1 'L1 and its backup are both lost when node B fails' mrp-verify "$CASES/node-in-backup.mrp"
    refuses 1 'L1 on pcycle P1 and pcycle P2, when group duct fails' mrp-verify "$CASES/srlg-detours-together.mrp"
    refuses 1 'ptrail T1 must carry both lightpath L1 and lightpath L2 when B,C is cut' \
        mrp-verify "$CASES/trail-two-signals.mrp"
    refuses 1 'goes 1600 km in place of 800.*max_detour_km=799' mrp-verify "$CASES/km-detour-too-long.mrp"
    refuses 1 'site G,A,2 needs 1 2R' mrp-verify "$CASES/site-bypass-closed.mrp"
    refuses 1 'symmetric=yes' mrp-verify "$CASES/symmetric-no-twin.mrp"
}

@test "max_km bounds a lightpath that nothing restores, and max_detour_km a backup" {
    with symmetric-good 'limit max_km=799'
    refuses 1 'fails: limit .*L1 goes 800 km.*max_km=799' mrp-verify design.mrp
    with node-not-asked 'limit max_detour_km=799'
    refuses 1 'fails: limit .*the backup of L1' mrp-verify design.mrp
}

@test "a bridge may be exposed within a stretch, and nothing else may" {
    printf '%s\n' 'link S A 100' 'link A B 100' 'link A C 100' 'link C B 100' 'demand S B 1' \
        'lightpath L S,A,B regen=... waves=1,1' 'ptrail T S,A,C,B regen=.... waves=2,2,2' 'protect L S,B T' >base
    refuses 1 'fails: cover .*when S,A is cut' mrp-verify base
    echo 'exposed L S,A' | mrp-verify base - >/dev/null
    printf 'exposed L %s\n' S,A A,B | refuses 1 'fails: cover' mrp-verify base -
    printf 'exposed L %s\n' S,A C | refuses 1 'not hit by a failure of C' mrp-verify base -
    printf '%s\n' 'exposed L S,A' 'survive nodes' | refuses 1 'when node A fails' mrp-verify base -
}

@test "a known key on the wrong record warns, typed or piped" {
    with trail-good 'node '{A,B,C,D,F} 'node E pool2r=0'
    warns 'design.mrp:[0-9]+: pool2r= has no effect on this node.*site NAME pool2r' mrp-verify -q design.mrp
    (($(grep -c warning said) == 1))
    mv out.mrp piped.mrp && warns 'pool2r= has no effect' mrp-verify -q piped.mrp
    for edit in 's/^link A B 400/& wavelengths=8/' 's/^demand A C 1/& max_km=900/' \
        's/^demand A C 1/& fixed=yes/' 's/^link A B 400/& protect=no/' 's/^ptrail .*/& srlg=duct/'; do
        mrp-topo -q "$CASES/trail-good.mrp" | sed "$edit" >design.mrp
        warns 'has no effect on this' mrp-verify -q design.mrp
    done
}

@test "groups that nobody asked to survive warn, in the verifier and the planners" {
    warns 'duct.*survive srlgs' mrp-verify -q "$CASES/srlg-not-asked.mrp"
    candidates <"$CASES/srlg-not-asked.mrp" >problem.mrp
    warns 'survive srlgs' mrp-heur -q --scheme sbpp problem.mrp
    with trail-good 'survive srlgs'
    warns 'has no group' mrp-verify -q design.mrp
}

@test "a stored stream that gave these keys another meaning still opens" {
    sed 's/^link 1 2 [0-9]*/& srlg=3 mttf=rarely/; s/^lightpath L1 .*/& fixed=2019 protect=gold/
         s/^demand 5 2 1/& protect=1+1/; s/^end/limit max_km=far symmetric=mostly\nend/' \
        "$CASES/pcycle-good.mrp" >design.mrp
    warns 'max_km=far has no effect' mrp-verify -q design.mrp
    for word in fixed=2019 protect=1+1 symmetric=mostly "'3' cannot be a group"; do
        grep -F "$word" said
    done
    [[ $(field energy <design.mrp) == 55 ]]
    mrp-refine --effort 0.01 design.mrp | mrp-verify | grep '^lightpath L1 .* fixed=2019 protect=gold'
    echo 'survive srlgs' | refuses 2 "'3' cannot be a group's name.*rename" mrp-verify design.mrp -
}

@test "a site, a kind of failure or an ID that cannot be meant is refused with its line" {
    with site-bypass-other 'site A,G,1 pool2r=0'
    refuses 2 'design.mrp:6: there is no site A,G,1.*called G,A,1' mrp-verify design.mrp
    with site-bypass-other 'site G,A,3 pool2r=0'
    refuses 2 'link G,A has 2 by-pass sites' mrp-verify design.mrp
    with site-bypass-closed 'site G,A,02 pool2r=5'
    refuses 2 'there is no site G,A,02' mrp-verify design.mrp
    with site-closed 'site E pool2r=1'
    refuses 2 'site E was given differently' mrp-verify design.mrp
    with trail-good 'survive node'
    refuses 2 "did you mean 'nodes'" mrp-verify design.mrp
    with trail-good 'pcycle T1 D,E,F regen=... waves=5,5,5'
    refuses 2 'both called T1' mrp-verify design.mrp
}

@test "every stage passes the circuits in service on, and drops the others" {
    sed 's/^lightpath L1 A,B,C/& fixed=yes owner=me/' "$CASES/trail-good.mrp" >design.mrp
    grep -E '^(lightpath L1|ptrail|protect L1)' design.mrp >kept
    for stage in mrp-paths mrp-cycles mrp-qot; do
        $stage design.mrp | grep -E '^(lightpath|ptrail|protect)' | diff kept -
    done
}

@test "circuits in service that break a rule themselves are named before any planning" {
    sed -E 's/^(lightpath|ptrail) .*/& fixed=yes/' "$CASES/site-closed.mrp" | candidates >problem.mrp
    for tool in mrp-ilp "mrp-heur --scheme sbpp" mrp-refine; do
        # shellcheck disable=SC2086 # a command and its flags
        refuses 1 'design in service fails: limit.*site E needs 1 2R' $tool problem.mrp
    done
}

@test "a lightpath in service is exposed on a bridge only under --partial" {
    printf '%s\n' 'link '{'A B','B C','C A','B D'}' 100' 'demand A D 1' \
        'lightpath L A,B,D regen=... waves=1,1 fixed=yes' 'backup L A,C,B,D regen=.... waves=2,2,2 fixed=yes' |
        candidates >problem.mrp
    refuses 1 'B,D.*--partial' mrp-heur --scheme sbpp problem.mrp
    mrp-heur --scheme sbpp --partial problem.mrp | mrp-verify | grep -x 'exposed L B,D'
}

# in_service RECORD...: a problem round a lightpath X that states only its route.
in_service() {
    printf '%s\n' 'link '{'A B 400','B C 900','C D 700','D E 500','E A 1100','B E 600','A C 1500'} \
        'demand A D 1' 'lightpath X A,B,E,D fixed=yes' "$@" | candidates >problem.mrp
}

@test "every planner completes a trail in service, or says that it cannot be" {
    local planners=(mrp-ilp "mrp-heur --scheme "{pcycle,pcycle-seq,sbpp,dedicated,ptrail})
    in_service 'ptrail T A,C,B fixed=yes' 'protect X A,B T'
    for planner in "${planners[@]}"; do
        $planner problem.mrp | mrp-verify | grep -x 'protect X A,B T'
    done
    in_service 'ptrail T A,C,D regen=...... fixed=yes' 'protect X A,D T'
    for planner in "${planners[@]}"; do
        # shellcheck disable=SC2086 # a command and its flags
        refuses 1 'quality: lightpath X on ptrail T' $planner problem.mrp
    done
}

@test "a route in service that leaves no backup is named as the cause" {
    printf '%s\n' 'link '{'S A','A B','B T'}' 100' 'link '{'S C','C B','A D','D T'}' 200' 'demand S T 1' \
        'lightpath X S,A,B,T fixed=yes' | candidates >problem.mrp
    refuses 1 'shares a link with the one that it must keep' mrp-heur --scheme sbpp problem.mrp
}
