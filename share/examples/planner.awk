# A planner that stands in for mrp-ilp. It names routes and cycles, and leaves the rest to mrp-refine:
#   ... | mrp-paths | mrp-cycles | mrp-qot | awk -f planner.awk | mrp-refine | mrp-verify
# Each lightpath takes its pair's preferred route. There is one p-cycle for every ten lightpaths, on
# the candidate of most nodes.
$1 == "demand" { source[++demands] = $2; destination[demands] = $3; count[demands] = $4 }
$1 == "path" { n = split($3, node, ","); if (!((node[1], node[n]) in route)) route[node[1], node[n]] = $3 }
$1 == "cycle" && split($3, node, ",") > most { most = split($3, node, ","); cycle = $3 }
$1 == "end" {
    for (d = 1; d <= demands; d++)
        for (i = 0; i < count[d]; i++) print "lightpath L" ++lightpaths, route[source[d], destination[d]]
    for (i = 1; i <= lightpaths / 10; i++) print "pcycle P" i, cycle
    print "result scheme=awk"
}
{ print }
