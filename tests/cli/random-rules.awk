# Adds a random mix of an operator's rules to a network and its demands from random-network.awk.
#   awk -v seed=N [-v rules=LIST] -f random-rules.awk
# LIST names those to draw from. The default is sites,lengths,symmetric,unprotected, and nodes and
# srlgs may be added. Each is drawn with an even chance, but a list of one always is.
function uniform() { state = state * 48271 % 2147483647; return state / 2147483647 }
function below(n) { return int(uniform() * n) }
function drawn(rule) { return index("," rules ",", "," rule ",") && (uniform() < 0.5 || rules == rule) }
BEGIN {
    state = seed * 104729 + 7
    for (i = 0; i < 5; i++) uniform()
    if (!rules) rules = "sites,lengths,symmetric,unprotected"
    sites = drawn("sites"); lengths = drawn("lengths"); symmetric = drawn("symmetric")
    unprotected = drawn("unprotected"); nodes = drawn("nodes"); srlgs = drawn("srlgs")
    groups = 1 + below(4)
}
$1 == "link" {
    km += $4
    for (i = 2; i <= 3; i++) if (!seen[$i]++) name[count++] = $i
    if (srlgs && (uniform() < 0.3 || !grouped++)) $0 = $0 " srlg=g" below(groups)
}
$1 == "demand" {
    class = unprotected && uniform() < 0.3 ? " protect=no" : ""
    if (symmetric) print "demand", $3, $2, $4 class
    $0 = $0 class
}
{ print }
END {
    if (nodes || srlgs) print "survive", nodes && srlgs ? "nodes,srlgs" : nodes ? "nodes" : "srlgs"
    if (symmetric) print "limit symmetric=yes"
    if (lengths && uniform() < 0.6) printf "limit max_km=%d\n", km * (0.55 + 0.6 * uniform())
    else if (lengths) printf "limit max_detour_km=%d\n", km * (0.45 + 0.5 * uniform())
    for (i = 0; sites && i < count; i++)
        if (uniform() < 0.35) printf "site %s pool2r=%d pool3r=%d\n", name[i], below(3) * below(4), below(3) * below(3)
}
