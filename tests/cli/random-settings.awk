# Prints a `model` record and a `limit` record for a seed, with values from the whole of each range.
#   awk -v seed=N -f random-settings.awk RANGES
# A line of RANGES is MODEL KEY DEFAULT LEAST MOST, or MODEL KEY DEFAULT and the words that it takes.
function uniform() { state = state * 48271 % 2147483647; return state / 2147483647 }
function below(n) { return int(uniform() * n) }
function log_uniform(low, high) { return low * exp(uniform() * log(high / low)) }

# An end of the range, anywhere in it, or near the default, where designs exist to be searched for.
function draw(usual, low, high,    kind, value) {
    kind = below(6)
    if (kind < 2) return kind ? low : high
    if (kind < 4) value = low < 0 ? low + uniform() * (high - low) : log_uniform(low ? low : high / 1e7, high)
    else value = usual * log_uniform(0.3, 3)
    return value < low ? low : value > high ? high : value
}

function limit(key, most) {
    if (below(3) == 0) limits = limits " " key "=" int(log_uniform(1, below(3) ? 40 : most) - (key ~ /pool/))
}

!($1 in number) { name[number[$1] = model_count++] = $1 }
{ rows[NR] = $0 }

END {
    state = seed * 104729 + 7
    for (i = 0; i < 5; i++) uniform()
    model = name[seed % 2 ? 0 : seed / 2 % model_count] # the default has the most to go wrong
    for (r = 1; r <= NR; r++) key_count += rows[r] ~ "^" model " "
    share = (1 + below(4)) / key_count
    printf "model %s", model
    for (r = 1; r <= NR; r++) {
        count = split(rows[r], row)
        if (row[1] != model) continue
        if (row[2] == "span") value = below(8) ? log_uniform(3, 1500) : draw(row[3], row[4], row[5])
        else if (uniform() > share) continue
        else if (count == 4) value = words[1 + below(split(row[4], words, "|"))]
        else value = draw(row[3], row[4], row[5])
        printf " %s=%s", row[2], row[2] ~ /^channel/ ? int(value) : value
    }
    limit("wavelengths", 1e7)
    limit("pool2r", 1e9)
    limit("pool3r", 1e9)
    if (below(6) == 0) limits = limits " max_km=" log_uniform(500, 50000)
    if (below(6) == 0) limits = limits " max_detour_km=" log_uniform(100, 20000)
    printf "\n%s", limits ? "limit" limits "\n" : ""
    if (below(5) == 0) print "survive nodes"
}
