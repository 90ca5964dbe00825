# Writes the joint ILP as the paper states it (equations 1, 4 and 8), in CPLEX LP format: a binary
# for each lightpath and route, and an integer for each cycle. Reads a stream from mrp-qot.
function energy(    i) {
    for (i = 4; i <= NF; i++) if ($i ~ /^energy=/) return substr($i, 8)
}
$1 == "link" { fibre[$2, $3] = ++fibres; fibre[$3, $2] = ++fibres }
$1 == "demand" { source[++demands] = $2; target[demands] = $3; wanted[demands] = $4 }
$1 == "path" {
    n = split($3, node, ",")
    k = ++routes[node[1], node[n]]
    route[node[1], node[n], k] = $3
    route_energy[node[1], node[n], k] = energy()
}
$1 == "cycle" { cycle[++cycles] = $3; cycle_energy[cycles] = energy() }

function add_cycle(c,    name, n, node, i, j) {
    name = "w" c
    print " + " cycle_energy[c] " " name
    n = split(cycle[c], node, ",")
    for (i = 1; i <= n; i++)
        for (j = 1; j <= n; j++)
            if (j != i % n + 1 && (node[i], node[j]) in fibre)
                cover[fibre[node[i], node[j]]] = cover[fibre[node[i], node[j]]] " + " name "\n"
}

function add_lightpath(s, d,    k, name, n, node, i) {
    lightpaths++
    for (k = 1; k <= routes[s, d]; k++) {
        name = binary[++binaries] = "psi" lightpaths "_" k
        print " + " route_energy[s, d, k] " " name
        one_route[lightpaths] = one_route[lightpaths] " + " name
        n = split(route[s, d, k], node, ",")
        for (i = 1; i < n; i++)
            cover[fibre[node[i], node[i + 1]]] = cover[fibre[node[i], node[i + 1]]] " - " name "\n"
    }
}

END {
    print "Minimize\n energy:"
    for (c = 1; c <= cycles; c++) add_cycle(c)
    for (d = 1; d <= demands; d++)
        for (r = 1; r <= wanted[d]; r++) add_lightpath(source[d], target[d])
    print "Subject To"
    for (l = 1; l <= lightpaths; l++) print " route" l ":" one_route[l] " = 1"
    for (f = 1; f <= fibres; f++) if (f in cover) print " cover" f ":" cover[f] " >= 0"
    print "General"
    for (c = 1; c <= cycles; c++) print " w" c
    print "Binary"
    for (b = 1; b <= binaries; b++) print " " binary[b]
    print "End"
}
