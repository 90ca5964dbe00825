# Reads a stream that lists every simple route of each demand as a `path`, and prints for each demand
# its source, its destination, and the fewest nodes and groups that hit both of two routes with no
# link in common. It tries all the pairs.
function list_failures(route, failures,    node, n, i, group, g) {
    n = split(route, node, ",")
    for (i = 1; i < n; i++) {
        failures["link " (node[i] < node[i + 1] ? node[i] " " node[i + 1] : node[i + 1] " " node[i])]
        if (i > 1 && survive ~ /nodes/) failures["node " node[i]]
        for (g = split(groups[node[i], node[i + 1]], group, ","); g > 0; g--) failures["group " group[g]]
    }
}
function exposures(a, b,    of_a, of_b, failure, count) {
    list_failures(a, of_a)
    list_failures(b, of_b)
    for (failure in of_a)
        if (failure in of_b) count += failure ~ /^link/ ? 1000 : 1
    return count + 0
}
$1 == "survive" { survive = $2 }
$1 == "link" && match($0, /srlg=[^ ]*/) { groups[$2, $3] = groups[$3, $2] = substr($0, RSTART + 5, RLENGTH - 5) }
$1 == "path" {
    n = split($3, node, ",")
    pair = node[1] " " node[n]
    route[pair, ++routes[pair]] = $3
}
END {
    for (pair in routes) {
        fewest = 1000
        for (a = 2; a <= routes[pair] && fewest > 0; a++)
            for (b = 1; b < a; b++)
                if ((count = exposures(route[pair, a], route[pair, b])) < fewest) fewest = count
        print pair, fewest
    }
}
