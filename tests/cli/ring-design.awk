# Prints a valid design on a ring of 200 nodes: 5,000 lightpaths of 40 hops, each on a wavelength of
# its own. Odd ones have a backup the other way round, and even ones a cycle.
function circuit(type, id, from, step, hops, sites,    i, nodes, regen, waves) {
    nodes = from; regen = "."; waves = wave
    for (i = 1; i < sites; i++) {
        nodes = nodes "," (from + step * i + N) % N
        regen = regen (i % 10 == 0 && i < hops ? "3" : ".")
    }
    for (i = 1; i < hops; i++) waves = waves "," wave
    print type, id, nodes, "regen=" regen, "waves=" waves
}
BEGIN {
    N = 200; HOPS = 40
    print "model reach km=3000"
    for (n = 0; n < N; n++) print "link", n, (n + 1) % N, 100
    for (l = 1; l <= 5000; l++) {
        source = l % N; wave = 1999 * l
        print "demand", source, (source + HOPS) % N, 1
        circuit("lightpath", "L" l, source, 1, HOPS, HOPS + 1)
        if (l % 2) {
            circuit("backup", "L" l, source, -1, N - HOPS, N - HOPS + 1)
            continue
        }
        circuit("pcycle", "P" l, source, -1, N, N)
        for (h = 0; h < HOPS; h++) print "protect L" l, (source + h) % N "," (source + h + 1) % N, "P" l
    }
}
