#!/usr/bin/env bats
load common

@test "the built-in networks have their known numbers of cycles" {
    for known in nsfnet:278 nsfnet22:518 cost239:7062 usnet:52832; do
        [ "$(mrp-cycles --count "$ROOT/share/networks/${known%:*}.mrp")" = "${known#*:}" ]
    done
}

# Twice the terms of OEIS A140517, and the sum over k of C(9,k) (k-1)!.
@test "counts are exact beyond what could be listed, or held in 64 bits" {
    use_fast_tools
    [ "$(grid_network 7 | mrp-cycles --count)" = 974300742 ]
    [ "$(grid_network 10 | mrp-cycles --count)" = 54718528135833612202 ]
    awk 'BEGIN { for (a = 1; a < 9; a++) for (b = 0; b < a; b++) print "link", a, b, 1 }' >full
    [ "$(mrp-cycles --count full)" = 125628 ]
    [ "$(mrp-cycles --count --max-km 9 full)" = 125628 ]
}

@test "a bound on hops counts the same as the equal bound on km" {
    use_fast_tools
    grid_network 6 >net
    count=$(mrp-cycles --count --max-hops 20 net)
    [ "$count" -gt 100000 ]
    [ "$(mrp-cycles --count --max-km 2000 net)" = "$count" ]
}

@test "cycles are directed, and the result gives the bounds" {
    printf '%s\n' 'link A B 1' 'link B C 2' 'link C A 3' 'link C D 9' 'link D A 9' >net
    run --separate-stderr mrp-cycles -q --max-hops 3 --max-km 6 net
    [[ $output == *$'cycle c1 A,B,C km=6\ncycle c2 A,C,B km=6\nresult cycles=all max_hops=3 max_km=6\nend' ]]
    # shellcheck disable=SC2154 # run sets it
    [[ $stderr == *'2 links, such as D,A, can be protected by none'*--max-hops* ]]
}

@test "up to the limit all are listed, and past it a selection protects every link" {
    mrp-topo -q nsfnet | mrp-traffic -q --each 1 | mrp-paths -q >net
    mrp-cycles -q --limit 278 net | grep -x 'result cycles=all'
    mrp-cycles --limit 12 net >out 2>err
    grep -x 'result cycles=selected' out
    grep 'selected 12 cycles' err
    [ "$(grep -c '^cycle' out)" = 12 ]
    mrp-qot -q out | mrp-ilp -q | mrp-verify -q >/dev/null
}

@test "a limit too small to protect every link is passed, and the summary says so" {
    mrp-topo -q nsfnet | mrp-cycles --limit 1 2>err >out
    grep 'more than --limit' err
    run ! grep warning err
}

@test "by default cost239 is listed in full and usnet is selected, whatever the record order" {
    use_fast_tools
    [ "$(mrp-topo -q cost239 | mrp-cycles -q | grep -c '^cycle')" = 7062 ]
    mrp-cycles -q "$ROOT/share/networks/usnet.mrp" | grep -E '^(cycle|result)' >first
    grep -x 'result cycles=selected' first
    grep '^link' "$ROOT/share/networks/usnet.mrp" | sort -r |
        mrp-cycles -q | grep -E '^(cycle|result)' | cmp - first
}

@test "a selection from nsfnet22 comes within 2% of the optimum over all its cycles" {
    use_fast_tools
    mrp-topo -q nsfnet22 | mrp-traffic -q --each 1 | mrp-paths -q >net
    all=$(mrp-cycles -q net | mrp-qot -q | mrp-ilp -q | field ilp_objective)
    some=$(mrp-cycles -q --limit 400 net | mrp-qot -q | mrp-ilp -q | field ilp_objective)
    [ $((100 * some)) -le $((102 * all)) ]
}

@test "--limit 0 lists the same cycles, in steady memory, until the pipe closes" {
    mrp-topo -q nsfnet >net
    mrp-cycles -q net | grep -v '^run' | sort >listed
    mrp-cycles -q --limit 0 net | grep -v '^run' | sort | cmp - listed
    use_fast_tools
    grid_network 8 >grid
    (ulimit -v 40000 && mrp-cycles --limit 0 grid 2>err || true) | head -n 400000 | tail -n 1 >last
    grep '^cycle' last
    [ ! -s err ]
    refuses 2 'No space' mrp-cycles --limit 0 -o /dev/full grid
}

@test "a tree has no cycles, which is not an error" {
    echo 'link A B 1' >tree
    [ "$(mrp-cycles --count tree)" = 0 ]
    mrp-cycles -q tree | grep -x 'result cycles=all'
}
