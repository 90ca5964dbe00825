#!/usr/bin/env bats
load common

NSFNET=$ROOT/share/networks/nsfnet.mrp

# The lightpaths and the ordered pairs of the demands on standard input.
totals() {
    awk '$1 == "demand" { sum += $4; pairs++ } END { print sum, pairs }'
}

@test "the built-in matrix is used as printed" {
    mrp-traffic --matrix nsfnet "$NSFNET" >out
    [ "$(totals <out)" = "999 181" ]
    awk 'NR > 1 { for (i = 2; i <= NF; i++) if ($i > 0) print "demand", $1, i - 1, $i }' \
        "$ROOT/share/traffic/nsfnet.tsv" | cmp - <(grep '^demand ' out)
    grep -qx 'result traffic=matrix' out
}

@test "--each and --uniform leave out transit nodes" {
    printf 'node A\nnode B\nnode T transit=yes\nlink A T 5\nlink T B 5\n' >net
    [ "$(mrp-traffic --each 3 net | grep '^demand')" = $'demand A B 3\ndemand B A 3' ]
    [ "$(mrp-traffic --uniform 50 net | totals)" = "50 2" ]
}

@test "--uniform repeats with its seed, which it records" {
    mrp-traffic --uniform 300 --seed 7 "$NSFNET" >first
    mrp-traffic --uniform 300 --seed 7 "$NSFNET" | cmp - first
    grep -qx 'result traffic=uniform traffic_seed=7' first
    mrp-traffic --uniform 300 --seed 8 "$NSFNET" | grep '^demand' >other
    run ! cmp -s other <(grep '^demand' first)
}

@test "--uniform gives each pair the same chance" {
    # Chi-squared with 181 degrees of freedom lies between these in all but 1 case in 10,000.
    mrp-traffic --uniform 182000 "$NSFNET" | awk '
        $1 == "demand" { chi += ($4 - 1000) ^ 2 / 1000; pairs++ }
        END { exit !(pairs == 182 && chi > 115 && chi < 266) }'
}

@test "traffic records are scaled, and mirrored on request" {
    net=$ROOT/tests/networks/ring.mrp
    [ "$(mrp-traffic "$net" | totals)" = "16 2" ]
    [ "$(mrp-traffic --per-lightpath 10 --both-ways "$net" | totals)" = "6 4" ]
    [ "$(mrp-traffic --total 31 "$net" | grep '^demand' | cut -d ' ' -f 4 | xargs)" = "25 6" ]
    [ "$(mrp-traffic --uniform 40 --both-ways "$net" | totals | cut -d ' ' -f 1)" = 40 ]
}

@test "a matrix and a list of pairs give the same demands, however they are saved" {
    mrp-topo "$ROOT/tests/networks/ring.csv" >net
    mrp-traffic --matrix "$ROOT/tests/matrices/pairs.csv" net | grep '^demand' >wanted
    [ "$(totals <wanted)" = "1231 7" ]
    tr ',.' ';,' <"$ROOT/tests/matrices/square.csv" | iconv -f UTF-8 -t UTF-16 | gzip >saved
    for matrix in "$ROOT"/tests/matrices/{square.csv,bare.txt} saved; do
        mrp-traffic --matrix "$matrix" net | grep '^demand' | cmp - wanted
    done
}

@test "a second run replaces the demands and drops the design" {
    mrp-traffic --uniform 9 "$ROOT/tests/cases/pcycle-good.mrp" | mrp-traffic --each 1 >out
    [ "$(grep '^result' out)" = "result traffic=each" ]
    run ! grep -E '^(lightpath|pcycle|protect) |^demand .* [^1]$' out
}

@test "what cannot be met is refused, with the flag that would help" {
    refuses 2 'no traffic records.*--each' mrp-traffic "$NSFNET"
    refuses 2 'use only one' mrp-traffic --each 1 --uniform 5 "$NSFNET"
    refuses 2 'use only one' mrp-traffic --each 1 --total 5 --per-lightpath 2 "$NSFNET"
    refuses 2 'even number' mrp-traffic --each 1 --total 5 --both-ways "$NSFNET"
    refuses 2 'limit is 1000000' mrp-traffic --each 6000 "$NSFNET"
    refuses 2 "nsfnet:[0-9]+: unknown node '12'" \
        mrp-traffic --matrix nsfnet "$ROOT/share/networks/cost239.mrp"
    refuses 1 'unreachable.*--core' mrp-traffic --each 1 <<<$'link A B 5\nlink C D 5'
}

@test "traffic of nodes that --core dropped is left out, and a slip is still refused" {
    printf '%s,100\n' B,C C,D D,B 'D,Ann Arbor' | mrp-topo --core >net
    printf '%s\n' 'ann arbor,B,5' B,C,2 >list
    printf '%s\n' ',Ann Arbor,B,C' 'Ann Arbor,0,5,0' B,0,0,2 C,0,0,0 >square
    for sheet in list square; do
        [ "$(mrp-traffic --matrix $sheet net 2>said | grep ^demand)" = 'demand B C 2' ]
        grep 'warning: .*--core dropped, such as Ann_Arbor: 5 of 7' said
    done
    echo 'Ann Arbr,B,5' >>list
    refuses 2 "unknown node 'Ann Arbr'" mrp-traffic --matrix list net
    [[ $(mrp-stats --tsv net) != *Ann* ]]
}

@test "a dropped node is known by its label, or by its place in a matrix with no names" {
    printf '%s\n' 'node 1 label=Spur' 'node '{2,3,4} 'link '{'1 2','2 3','3 4','4 2'}' 100' |
        mrp-topo --core >net
    printf '%s\n' 'Spur 2 5' '2 3 7' >labels
    printf '%s\n' '0 5 0 0' '0 0 7 0' '0 0 0 0' '0 0 0 0' >whole
    printf '%s\n' '0 7 0' '0 0 0' '0 0 0' >core
    for sheet in labels whole core; do
        [ "$(mrp-traffic --matrix $sheet net | grep ^demand)" = 'demand 2 3 7' ]
    done
    printf '%s 100\n' 'A B' 'B C' 'C A' 'C D' | mrp-topo --core >named
    refuses 2 'put the names in a row' mrp-traffic --matrix whole named
}

@test "a sheet in the wrong place is told its own" {
    printf '%s\n' From,To,km 1,2,100 >links.csv
    refuses 2 "links.csv:1: no column is headed as traffic, and 'km' is a length" \
        mrp-traffic --matrix links.csv "$NSFNET"
    cp "$ROOT/tests/matrices/square.csv" tm.csv
    refuses 2 'name it with --matrix tm.csv' mrp-traffic tm.csv <"$NSFNET"
}

@test "--add keeps the demands and the design, which it marks as fixed" {
    design=$ROOT/tests/cases/pcycle-good.mrp
    mrp-topo "$design" >before
    mrp-traffic --add --uniform 7 --unprotected before >after
    grep '^demand ' after | grep -v protect=no | cmp - <(grep '^demand ' before)
    [ "$(grep protect=no after | totals | cut -d ' ' -f 1)" = 7 ]
    grep -E '^(lightpath|pcycle|protect) ' after >design
    sed -En '/^protect /p; /^(lightpath|pcycle) /s/$/ fixed=yes/p' before | cmp - design
    mrp-traffic --add --each 1 after | grep -E '^(lightpath|pcycle|protect) ' | cmp - design
}

@test "--add gives a design with no demands those that it meets" {
    printf '%s\n' 'link '{'A B','B C'}' 9' 'lightpath 1 A,B,C' 'lightpath 2 C,B protect=no' >net
    [ "$(mrp-traffic --add --matrix <(echo A B 2) net | grep ^demand | xargs)" = \
        'demand A C 1 demand C B 1 protect=no demand A B 2' ]
    refuses 2 'limit is 1000000' mrp-traffic --add --uniform 999999 net
}

@test "new demands in the place of the old warn that fixed lightpaths stay" {
    mrp-traffic --add --each 1 "$ROOT/tests/cases/pcycle-good.mrp" | mrp-traffic --each 9 >out 2>said
    grep 'warning: .*fixed=yes stay' said
    grep '^lightpath .* fixed=yes' out
}
