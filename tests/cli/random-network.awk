# Prints a random two-connected network of 4 to 12 nodes, 500 to 6,000 km across, with demands.
#   awk -v seed=N [-v nodes=N] -f random-network.awk
# It has its own generator, so that a seed means the same network under every awk.
function uniform() { state = state * 48271 % 2147483647; return state / 2147483647 }
function below(n) { return int(uniform() * n) }
function link(a, b) {
    if (a == b || (a, b) in linked) return
    linked[a, b] = linked[b, a] = 1
    printf "link n%d n%d %d\n", a, b, 1 + sqrt((x[a] - x[b]) ^ 2 + (y[a] - y[b]) ^ 2)
}
BEGIN {
    state = seed * 7919 + 1
    for (i = 0; i < 5; i++) uniform()
    n = nodes ? nodes : 4 + below(9)
    radius = (500 + below(5501)) / 2
    for (i = 0; i < n; i++) {
        angle = 6.2832 * (i + uniform()) / n
        r = radius * (0.4 + 0.6 * uniform())
        x[i] = r * cos(angle); y[i] = r * sin(angle)
    }
    # A ring, then ears: each later node joins two earlier ones, so not every network is Hamiltonian.
    ring = n - below(n / 3)
    for (i = 0; i < ring; i++) link(i, (i + 1) % ring)
    for (i = ring; i < n; i++) { a = below(i); link(i, a); link(i, (a + 1 + below(i - 1)) % i) }
    for (i = below(n / 2 + 1); i > 0; i--) link(below(n), below(n))
    for (i = n + below(2 * n); i > 0; i--) {
        a = below(n)
        printf "demand n%d n%d %d\n", a, (a + 1 + below(n - 1)) % n, 1 + below(3)
    }
}
