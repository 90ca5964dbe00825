#!/usr/bin/env bats
load common

# titles CLASS: the tooltips of one kind of thing on the map on standard input.
titles() {
    sed -n "s|^<g class=\"$1\"><title>\(.*\)</title>|\1|p"
}

# Prints each two texts of the map itself that overlap, taking 0.6 em for a character.
collisions() {
    LC_ALL=C awk -F '"' '/text-anchor/ && !legend {
        text = $0; sub(/<\/text>/, "", text); sub(/.*>/, "", text)
        lean = /anchor="start"/ - /anchor="end"/
        n++; x[n] = $2 + lean * 0.3 * $6 * length(text)
        y[n] = $4; size[n] = $6; half[n] = 0.3 * $6 * length(text); said[n] = text
        for (i = 1; i < n; i++)
            if ((x[i] - x[n]) ^ 2 < (half[i] + half[n]) ^ 2 && (y[i] - y[n]) ^ 2 < size[n] ^ 2)
                print said[i], text
    }
    /class="legend"/ { legend = 1 }
    END { if (n < 10) print "too few texts" }'
}

@test "on the built-in networks every label finds room, and none collide" {
    use_fast_tools
    for network in nsfnet nsfnet22 cost239 usnet; do
        mrp-topo -q "$network" >bare
        mrp-traffic -q --each 1 bare | mrp-paths -q | mrp-qot -q | mrp-heur -q --scheme sbpp >design
        for view in bare design '--cut 1,2 design'; do
            # shellcheck disable=SC2086 # a view is several words
            mrp-draw $view 2>err >map.svg
            [ ! -s err ]
            [ -z "$(collisions <map.svg)" ]
        done
    done
}

@test "a cut shows the way round a cycle" {
    mrp-verify -q "$ROOT/share/examples/pcycle.mrp" | mrp-draw --cut 4,2 >map.svg
    grep 'Link 4,2 is cut: 1 lightpath rerouted, none lost' map.svg
    [ "$(titles detour <map.svg | cut -d : -f 1 | paste -sd ' ')" = '2,3 3,5 5,4' ]
    titles link <map.svg | grep -x 'link 2,3: 400 km, 0 working, 2 spare'
}

@test "a cut shows the backup, and shared regenerators count once" {
    mrp-verify -q "$ROOT/share/examples/sbpp.mrp" | mrp-draw --cut 2,4 >map.svg
    [ "$(titles detour <map.svg | cut -d : -f 1 | paste -sd ' ')" = '1,3 3,5 5,6 6,7' ]
    titles node <map.svg | grep -x '5: 0 2R, 1 3R'
    grep 'energy 19 ' map.svg
}

@test "a cut bridge loses its lightpaths" {
    link=$(awk '$1 == "exposed" { print $3; exit }' "$ROOT/tests/cases/bridge-good.mrp")
    mrp-draw --cut "$link" "$ROOT/tests/cases/bridge-good.mrp" | grep '0 lightpaths rerouted, 1 lost'
}

@test "an unfinished or faulty design is drawn too" {
    sed 's/ regen=.*//' "$ROOT/share/examples/pcycle.mrp" | mrp-draw --cut 2,4 | grep 'energy 0 '
    mrp-draw "$ROOT/tests/cases/route-not-simple.mrp" 2>err | grep '</svg>'
    grep 'warning: .*faulty record' err
}

@test "a layout by igraph does not depend on the order of the records" {
    random_network 5 >net
    mrp-draw net >first.svg
    sort -r net | mrp-draw | cmp - first.svg
}

@test "a cut that names no link is refused, and leaves no file" {
    mrp-topo -q nsfnet >net
    refuses 2 'no link joins.*such as 1,2' mrp-draw --cut 1,14 -o map.svg net
    refuses 2 'node.*99' mrp-draw --cut 1,99 net
    refuses 2 'no node or group.*two nodes' mrp-draw --cut Paris net
    refuses 2 'no link joins' mrp-draw --cut 1,4 net # which is not the node 14
    [ ! -e map.svg ]
}

@test "a cut may be named by the labels that the map shows" {
    printf '%s;100\n' 'New York;Montréal' 'Montréal;Washington, DC' 'Washington, DC;New York' | mrp-topo >net
    mrp-draw --cut 'new york, Montréal' net | grep 'Link New_York,Montreal is cut'
    mrp-draw --cut 'Washington, DC,New York' net | grep 'Link Washington_DC,New_York is cut'
    mrp-draw --cut 'washington, DC' net | grep 'Node Washington_DC fails'
}

@test "a name for another kind of picture is refused" {
    refuses 2 'always SVG.*rsvg-convert' mrp-draw -o map.PNG "$ROOT/share/examples/pcycle.mrp"
    [ ! -e map.PNG ]
}

@test "the legend's counts are given as a scale" {
    mrp-draw --cut 2,4 "$ROOT/share/examples/pcycle.mrp" >map.svg
    grep -F '>lightpaths hit (this width = 1)<' map.svg
    grep -F '>rerouted (this width = 1)<' map.svg
}

@test "underscores in a name show as spaces" {
    echo 'link New_York Salt_Lake_City 3000' | mrp-draw >map.svg
    grep -F '>New York</text>' map.svg
    grep -F '>Salt Lake City</text>' map.svg
}

@test "in a crowd of nodes every label finds room, and east and north stay so" {
    awk 'BEGIN {
        print "node Far_West x=0 y=0"; print "node Far_North x=90 y=60"
        print "link Far_West Town_0 900"; print "link Far_North Town_24 900"
        for (i = 0; i < 25; i++) {
            print "node Town_" i, "x=" 100 + i % 5, "y=" int(i / 5)
            if (i % 5 < 4) print "link Town_" i, "Town_" i + 1, 100
            if (i < 20) print "link Town_" i, "Town_" i + 5, 100
        }
    }' | mrp-draw 2>err >map.svg
    [ ! -s err ]
    [ -z "$(collisions <map.svg)" ]
    awk -F '"' '/class="node"><title>Town/ { town = $3; gsub(/[^0-9]/, "", town); getline; x[town] = $2; y[town] = $4 }
        END { for (i = 0; i < 25; i++) if (i % 5 < 4 && x[i + 1] <= x[i] || i < 20 && y[i + 5] >= y[i]) exit 1 }' map.svg
}

@test "every link, node and group gives the counts of mrp-stats" {
    use_fast_tools
    for file in "$ROOT"/tests/cases/{trail-good,cycle-end-to-end,segments-good,node-exposed,srlg-exposed,unprotected-mixed}.mrp; do
        mrp-stats -q --tsv --per failure --fields failure,restored,lost,ended "$file" | tail -n +2 >rows
        [ -s rows ]
        while read -r failure restored lost ended; do
            echo "$file: $failure"
            mrp-draw --cut "$failure" "$file" >map.svg
            ((ended > 0)) && ended=", $ended ended" || ended=
            grep -qE ": $restored lightpaths? rerouted, ${lost/#0/none} lost$ended<" map.svg
        done <rows
    done
}

@test "cuts that are given together happen together" {
    mrp-draw --cut 2,4 --cut 4,2 "$ROOT/share/examples/pcycle.mrp" | grep 'Link 2,4 is cut: 1 lightpath rerouted'
    mrp-draw --cut 2,4 --cut 3 "$ROOT/share/examples/pcycle.mrp" >map.svg
    grep 'Link 2,4 and node 3 fail: 0 lightpaths rerouted, 1 lost' map.svg
    [ -z "$(titles detour <map.svg)" ]
    [ "$(titles link <map.svg | sed -n 's/^link \(.*\):.* 1 lost$/\1/p' | paste -sd ' ')" = '1,2 2,4 4,6' ]
}

@test "a trail leads a whole route round a group" {
    printf '%s\n' 'link A B 100 srlg=duct' 'link B C 100 srlg=duct' 'link A D 100' 'link D C 100' \
        'lightpath L1 A,B,C' 'ptrail T1 A,D,C' 'protect L1 A,C T1' | mrp-draw --cut duct >map.svg
    grep 'Group duct fails: 1 lightpath rerouted, none lost' map.svg
    grep '1 lightpath, 1 trail' map.svg
    [ "$(titles detour <map.svg | cut -d : -f 1 | paste -sd ' ')" = 'A,D D,C' ]
}
