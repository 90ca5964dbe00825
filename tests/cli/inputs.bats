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
