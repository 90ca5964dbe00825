# Reads a network with its candidate paths, and prints demands that fit in a band with no converter:
# each wavelength is packed with candidates that share no fibre.
#   awk -v seed=N -v wavelengths=N -v tries=N -f planted-wavelengths.awk
function uniform() { state = state * 48271 % 2147483647; return state / 2147483647 }
$1 == "path" { path[count++] = $3 }
END {
    state = seed * 7919 + 1
    for (wave = 0; wave < wavelengths; wave++) {
        for (try = 0; try < tries; try++) {
            n = split(path[int(uniform() * count)], node, ",")
            for (i = 1; i < n && !((wave, node[i], node[i + 1]) in taken); i++) continue
            if (i < n) continue
            for (i = 1; i < n; i++) taken[wave, node[i], node[i + 1]] = 1
            print "demand", node[1], node[n], 1, "protect=no"
        }
    }
}
