#!/usr/bin/env bats
# tests/inputs has files that are easy to misread, with their right values in expected.tsv.
load common

INPUTS=$ROOT/tests/inputs

# read_input FILE network|traffic [FLAG...]: prints what the column `right` should hold.
read_input() {
    local file=$INPUTS/$1 kind=$2
    shift 2
    if [[ $kind == network ]]; then
        mrp-topo "$@" "$file" | awk '{ count[$1]++ } $1 == "link" { km += $4 }
            END { print count["node"], count["link"], sprintf("%.1f", km) + 0 }'
    else
        mrp-topo -q "$INPUTS/network.csv" | mrp-traffic "$@" --matrix "$file" |
            awk '$1 == "demand" { sum += $4 } END { print sum }'
    fi
}

@test "each input gives its right value, with any warning, or is refused where it may be" {
    rows=0
    while IFS='|' read -r file kind flags right how _; do
        echo "$file"
        rows=$((rows + 1))
        # shellcheck disable=SC2086 # the flags are several words
        if got=$(read_input "$file" "$kind" $flags 2>said); then
            [ "$got" = "$right" ]
            [[ $how != *warning* ]] || grep warning: said
        else
            [[ $how == *refuse ]]
        fi
    done < <(tail -n +2 "$INPUTS/expected.tsv" | tr '\t' '|')
    [ "$rows" -ge 34 ]
}

@test "a refusal names the true cause" {
    refuses 2 "'Span loss \(dB\)' is headed as something else.*--column" mrp-topo "$INPUTS/loss-column.csv"
    refuses 2 "'LinkID' is headed as something else" mrp-topo "$INPUTS/link-id-column.csv"
    refuses 2 'Graphviz DOT' mrp-topo "$INPUTS/graphviz.dot"
    refuses 2 "'Request ID' names something else" read_input id-column.csv traffic
}

@test "yEd's labels are the names" {
    [ "$(mrp-topo "$INPUTS/yed.graphml" | awk '$1 == "node" { print $2 }' | xargs)" = 'Oslo Bergen Bodo' ]
}

@test "a matrix whose columns are out of order, or have notes, is refused as a matrix" {
    printf '%s\n' ,B,A,C A,100,0,300 B,0,100,200 C,200,300,0 >order.csv
    printf '%s\n' from,A,B,C,notes A,0,100,300,x B,100,0,200,y C,300,200,0,z >notes.csv
    refuses 2 'order.csv:1: .*matrix whose columns do not match' mrp-topo order.csv
    refuses 2 'notes.csv:1: .*matrix whose columns do not match' mrp-topo notes.csv
}

# last_km LINE...: the length of the link B C in a file of those lines. Warnings go to `said`.
last_km() {
    printf '%s\n' "$@" >links.txt
    mrp-topo links.txt 2>said | awk '$1 == "link" && $2 $3 == "BC" { print int($4) }'
}

@test "a note or a column about something else leaves the lengths alone" {
    for note in 'last mile' 'mileage unchecked' M 'via Eight Mile' 'depth in feet' MI; do
        [ "$(last_km From,To,km,Notes A,B,100, "B,C,200,$note")" = 200 ]
        [ "$(last_km From,To,Length,Notes A,B,100, "B,C,200,$note")" = 200 ]
    done
    [ "$(last_km From,To,km,Owner A,B,100,FT B,C,200,FT)" = 200 ]
    [ "$(last_km From,To,Length,State A,B,100,MI B,C,200,MI)" = 200 ]
    [ "$(last_km '# from to km owner' 'A B 100 FT' 'B C 200 FT')" = 200 ]
    [ "$(last_km From,To,Length,Notes A,B,100, 'B,C,200,length in miles')" = 321 ]
    grep "took this row's unit" said
}

@test "a comment gives the unit only if it stands alone or is tied to the lengths" {
    for comment in 'site elevation in feet' 'lengths by OTDR, accuracy in metres' 'not in miles' \
        'lengths exclude the last mile' 'link lengths in Ft Worth' 'Link lengths, Miles City' \
        'duct lengths are in metres, see campus.txt' 'Texas (miles)'; do
        [ "$(last_km "# $comment" 'A B 100' 'B C 200')" = 200 ]
    done
    grep 'did not take the unit' said
    for comment in miles 'Acme routes (miles)' 'lengths in miles, elevation in feet'; do
        [ "$(last_km "# $comment" 'A B 100' 'B C 200')" = 321 ]
    done
}

@test "units that conflict are refused, for lengths and for traffic" {
    printf '%s\n' 'A B 100' 'B C 200' 'C A 300' | mrp-topo -q >net
    while read -r usual other command; do
        printf '%s\n' "from,to,$usual,note" A,B,1, "B,C,2,in $other" >note.csv
        printf '%s\n' "# $usual" 'A B 1' "# $other" 'B C 2' >two.txt
        printf '%s\n' 'A B 1' "# the links below are in $other" 'B C 2' >among.txt
        read -ra tool <<<"$command"
        refuses 2 'note.csv:3: .*contradicts the unit' "${tool[@]}" note.csv <net
        refuses 2 'two.txt:3: .*two conflicting units' "${tool[@]}" two.txt <net
        refuses 2 'among.txt:2: .*changes the unit' "${tool[@]}" among.txt <net
    done <<<$'km miles mrp-topo\nGb/s Mb/s mrp-traffic --matrix'
}
