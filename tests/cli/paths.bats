#!/usr/bin/env bats
load common

routes() {
    awk '$1 == "path" { print $3 }' | paste -sd ' '
}

@test "routes come shortest first, for the pairs with demands" {
    printf '%s\n' 'link A B 100' 'link B C 100' 'link A C 500' 'link A D 150' 'link D C 150' \
        'demand A C 1' >net
    [ "$(mrp-paths -q net | routes)" = 'A,B,C A,D,C A,C' ]
    [ "$(mrp-paths -q -k 9 net | routes)" = 'A,B,C A,D,C A,C' ]
    mrp-paths -q -k 1 net >out
    grep -qx 'path p1 A,B,C km=200' out
    grep -qx 'result k=1' out
}

@test "with no demands, every connected pair but transit nodes gets routes" {
    printf '%s\n' 'node '{A,C,X,Y} 'node B transit=yes' 'link A B 1' 'link B C 1' 'link X Y 1' >net
    [ "$(mrp-paths -q net | routes)" = 'A,B,C C,B,A X,Y Y,X' ]
}

@test "ties fall the same way whatever the order and direction of the records" {
    grid_network 4 >net
    mrp-paths -q -k 2 net | grep '^path' >first
    sort -r net | awk '{ print $1, $3, $2, $4 }' | mrp-paths -q -k 2 | grep '^path' | cmp - first
    [ "$(wc -l <first)" = 480 ]
}

@test "a second run replaces the routes" {
    mrp-topo -q nsfnet | mrp-paths -q | mrp-paths -q -k 1 >out
    [ "$(grep -c '^path' out)" = 182 ]
    [ "$(grep -c '^result' out)" = 1 ]
}

@test "bad input is refused with its cause" {
    printf '%s\n' 'link A B 1' 'link X Y 1' 'demand A Y 1' >apart
    refuses 1 'apart:3: .*A.*Y' mrp-paths apart
    printf '%s\n' 'link A B 1' 'demand A Z 1' >unknown
    refuses 2 'unknown:2: .*Z' mrp-paths unknown
    refuses 2 'from 1' mrp-paths -k 0 apart
    grid_network 6 >grid
    refuses 2 'smaller -k' mrp-paths -k 10000 grid
}
