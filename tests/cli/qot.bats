#!/usr/bin/env bats
load common

path_energy() {
    awk '$1 == "path" { sub(/.*energy=/, ""); sum += $0 } END { print sum }'
}

@test "the shortest paths of nsfnet cost 1,068, and 3,240 with 3R alone" {
    mrp-topo -q nsfnet | mrp-paths -q -k 1 >paths
    [ "$(mrp-qot -q paths | path_energy)" = 1068 ]
    [ "$(mrp-qot -q --set use2r=no paths | path_energy)" = 3240 ]
}

@test "a path of 100 short spans is placed in good time" {
    use_fast_tools
    printf 'link A B 8000\npath p A,B\n' | timeout 60 mrp-qot -q --set span=80 >out
    [ "$(path_energy <out)" -le 53 ]
}

@test "typed candidates keep their IDs, their order and their own keys" {
    printf '%s\n' 'link A B 2400' 'link B C 100' 'link C A 100' \
        'path long A,B owner=me regen=3 energy=99' 'path short A,C,B' 'cycle ring A,B,C tag=x' >net
    mrp-qot -q --model reach net >out
    [ "$(grep '^path' out)" = 'path long A,B km=2400 regen=..3.. energy=15 owner=me
path short A,C,B km=200 regen=... energy=0' ]
    grep -E '^cycle ring A,B,C km=2600 regen=[.3]{6} energy=[0-9]+ tag=x$' out
    grep -x 'result margin=600' out
}

@test "a second run keeps the model's keys, and drops the design" {
    random_network 1 | candidates --model reach --set km=2000 | mrp-ilp -q |
        mrp-qot -q --margin 0 --set e3r=9 >out
    grep -E '^model reach .*e3r=9 km=2000$' out
    [ "$(grep '^result.*margin' out)" = 'result margin=0' ]
    run ! grep -E '^(lightpath|pcycle|protect)|scheme=' out
}

@test "any number of threads gives the same bytes" {
    random_network 3 | mrp-paths -q | mrp-cycles -q >net
    mrp-qot -q --threads 1 net >one
    mrp-qot -q --threads 5 net | cmp - one
}

@test "a cycle that cannot meet the margin is placed for none" {
    printf '%s\n' 'link A B 600' 'link B C 600' 'link C A 600' 'cycle c A,B,C' >net
    mrp-qot --margin 5000 net 2>err | grep '^cycle' >wide
    grep '1 cycle cannot meet a margin of 5000 km' err
    mrp-qot -q --margin 0 net | grep '^cycle' | cmp - wide
}

@test "candidates over a span beyond reach are dropped, with a warning" {
    printf '%s\n' 'link A B 3000 spans=3000' 'link B C 100' 'link C A 100' 'demand A B 1' |
        mrp-paths -q | mrp-cycles -q | mrp-qot -q >out 2>err
    [ "$(grep -E '^(path|cycle)' out)" = 'path p1 A,C,B km=200 regen=... energy=0' ]
    grep 'warning: .*dropped 1 of 2 paths.*3000 km on link A,B is beyond reach' err
    grep 'warning: .*dropped 2 of 2 cycles' err
}

@test "a demand that must cross a span beyond reach is refused, with the link and the cure" {
    printf '%s\n' 'link A B 3000 spans=3000' 'link B C 100' 'demand A C 1' | mrp-paths -q >listed
    refuses 1 'from A to C.*3000 km on link A,B is beyond reach.*spans=' mrp-qot listed
    echo 'link A B 3000' | mrp-paths -q >laid
    refuses 1 '600 km on link A,B is beyond reach.*--set span=KM' \
        mrp-qot --model reach --set km=500 laid
}

@test "bad models and keys are refused" {
    echo 'link A B 1' | mrp-paths -q >net
    refuses 2 "unknown model 'mixd'.*mixed" mrp-qot --model mixd net
    refuses 2 "jiter.*jitter" mrp-qot --set jiter=1 net
    refuses 2 nan mrp-qot --set ber=nan net
    refuses 2 margin mrp-qot --margin -1 net
    refuses 2 'overlap.*raise grid' mrp-qot --model gn --set baud=64 net
    refuses 2 'channel=97' mrp-qot --model gn --set channel=97 net
    refuses 2 'stdin:2: .*overlap' mrp-draw <<<$'link A B 1\nmodel gn baud=64'
}

@test "every planner and the simulator run on gn" {
    use_fast_tools
    mrp-topo -q nsfnet | mrp-traffic -q --uniform 30 | candidates --model gn >net
    for planner in mrp-ilp 'mrp-heur --scheme '{pcycle,pcycle-seq,sbpp,dedicated}; do
        $planner -q net | mrp-refine -q --effort 0.05 | mrp-verify -q >design
        [ "$(field regen3r <design)" -gt 0 ]
        [ "$(field regen2r <design)" = 0 ]
    done
    mrp-topo -q nsfnet | candidates --model gn >net
    for scheme in nro odro osro sbpp dedicated; do
        mrp-dynsim -q --scheme "$scheme" --load 20 --requests 300 --snapshot net |
            mrp-verify -q | grep -c '^lightpath'
    done
}

@test "a ring of 200 nodes is placed within a cap on CPU time" {
    use_fast_tools
    mrp-paths -q "$ROOT/tests/stress/ring-200.mrp" | mrp-cycles -q >net
    (ulimit -t 6 && mrp-qot -q net >out)
    [ "$(grep -cE '^(path|cycle) .* regen=' out)" = 402 ]
}

@test "a large network gives the same bytes on any number of threads" {
    use_fast_tools
    grid_network 5 | sed 's/100$/400/' | mrp-cycles -q --limit 60 >net
    mrp-qot -q --threads 1 net >one
    mrp-qot -q --threads 3 net | cmp - one
}

@test "a planner says that the cycles were dropped, even after a second run" {
    candidates <"$ROOT/tests/stress/no-cycle-in-reach.mrp" | mrp-qot -q >net
    grep -x 'result dropped_cycles=2' net
    refuses 2 'mrp-qot has dropped all the cycles.*span' mrp-ilp net
    mrp-cycles -q net >again
    run ! grep dropped_cycles again
}

@test "a network with too many spans is refused before routes and cycles are sought" {
    { grid_network 9 && echo 'model mixed span=0.01'; } >net
    refuses 2 '10000 spans, and the limits' mrp-paths net
    refuses 2 '10000 spans, and the limits' mrp-cycles --limit 0 net
}

@test "circuits in service pass through, unless a new model would break them" {
    printf '%s\n' 'link A B 1200' 'demand A B 1 protect=no' \
        'lightpath L A,B regen=... waves=1,1 protect=no fixed=yes' >net
    candidates --set ber=1e-3 <net >out
    grep -Fx "$(tail -n 1 net)" out
    refuses 1 'fixed=yes do not hold under the new model.*quality' mrp-qot --set ber=1e-9 net
    refuses 2 'fixed=yes do not hold under the new model.*regen' mrp-qot --set span=300 net
}

@test "survive, and demands that need no protection, leave the candidates as they are" {
    random_network 2 >plain
    { sed '/^demand/s/$/ protect=no/' plain && echo 'survive nodes'; } | candidates >out
    grep -x 'survive nodes' out
    cmp <(grep -E '^(path|cycle)' out) <(candidates <plain | grep -E '^(path|cycle)')
}
