# Usage: awk -v form=.tsv|.md -f claims.awk uniform.tsv matrix.tsv dynamic.tsv
# Sets the paper's statements beside our runs. The tables come from mrp-stats --by, and their first
# three columns are the series, the traffic or the budget, and x.

BEGIN {
    FS = "\t"
    NEAR = 0.2  # a figure holds if ours is within this share of it
    SMALL = 10  # per cent: a smaller difference is "close" or "flat"
    ANY = 1e300
    NONE = "no data"
    HEURISTIC["pcycle"] = "Algorithm 1"
    HEURISTIC["pcycle-seq"] = "one by one"
    split("pcycle pcycle-seq", READING, " ")
    TRAFFIC["uniform"] = "uniform traffic"
    TRAFFIC["matrix"] = "the matrix"
}

FNR == 1 {
    study = ++files == 1 ? "uniform" : files == 2 ? "matrix" : "dynamic"
    split($0, heading)
    next
}

{
    if (!((study, $2, $3) in point_of)) {
        point_of[study, $2, $3] = ++points[study]
        setting[study, points[study]] = $2
        x[study, points[study]] = $3 + 0
    }
    for (i = 4; i <= NF; i++)
        if ($i != "")
            cell[study, point_of[study, $2, $3], $1, heading[i]] = $i + 0
}

function abs(value) { return value < 0 ? -value : value }
function has(study, p, series, key) { return (study, p, series, key) in cell }
function at(study, p, series, key) { return has(study, p, series, key) ? cell[study, p, series, key] : 0 }
function show(format, value) { return value == NONE ? NONE : sprintf(format, value) }

function claim(statement, paper, ours, holds) {
    if (form == ".md")
        print "| " statement " | " paper " | " ours " | " holds " |"
    else
        print statement "\t" paper "\t" ours "\t" holds
}

function verdict(value, holds) { return value == NONE ? "untested" : holds ? "yes" : "no" }
function near(value, paper) { return abs(value - paper) <= NEAR * paper }

# Over the points of a study that have the key.
function mean(study, series, key,    p, sum, count) {
    for (p = 1; p <= points[study]; p++) {
        sum += at(study, p, series, key)
        count += has(study, p, series, key)
    }
    return count ? sum / count : NONE
}

# By how many per cent one figure is above another, on average over the points up to x_max.
function excess(study, series, key, base_series, base_key, x_max,    p, sum, count) {
    for (p = 1; p <= points[study]; p++) {
        if (x[study, p] <= x_max && has(study, p, series, key) && at(study, p, base_series, base_key)) {
            sum += at(study, p, series, key) / at(study, p, base_series, base_key) - 1
            count++
        }
    }
    return count ? 100 * sum / count : NONE
}

function claim_excess(statement, paper, ours) {
    claim(statement, "+" paper "%", show("%+.1f%%", ours),
          ours != NONE && ours > 0 && !near(ours, paper) ? "in sign only" : verdict(ours, near(ours, paper)))
}

function claim_figure(statement, paper, ours) {
    claim(statement, sprintf("%.2f", paper), show("%.2f", ours), verdict(ours, near(ours, paper)))
}

function claim_pe_trend(statement, series, rises,    first, last, growth) {
    first = at("uniform", 1, series, "pe")
    last = at("uniform", points["uniform"], series, "pe")
    growth = points["uniform"] > 1 && first ? 100 * (last / first - 1) : NONE
    claim(statement, rises ? "rises" : "flat", sprintf("%.2f to %.2f", first, last),
          verdict(growth, rises ? growth >= SMALL : abs(growth) < SMALL))
}

function claims_of_cost(    r, heuristic, name, ours) {
    for (r = 1; r <= 2; r++) {
        heuristic = READING[r]
        name = "The heuristic (" HEURISTIC[heuristic] ")"
        claim_excess(name " needs more energy than the ILP", 16.6,
                     excess("uniform", heuristic, "energy", "ilp", "energy", ANY))
        claim_excess(name " needs more wavelengths than the ILP", 21.1,
                     excess("uniform", heuristic, "wavelengths_per_link", "ilp", "wavelengths_per_link", ANY))
        ours = excess("uniform", heuristic, "energy", "ilp", "energy", 16)
        claim(name " is close to the ILP's energy up to 16 Tb/s", "close", show("%+.1f%%", ours),
              verdict(ours, abs(ours) < SMALL))
    }
    claim_excess("The ILP needs more energy than SBPP", 21.87,
                 excess("uniform", "ilp", "energy", "sbpp", "energy", ANY))
    claim_excess("The same, once refined", 21.87,
                 excess("uniform", "refined", "energy", "sbpp", "energy", ANY))
    claim_excess("The same, before the fit, when the design is not yet valid", 21.87,
                 excess("uniform", "ilp", "ilp_objective", "sbpp", "energy", ANY))
    ours = excess("uniform", "ilp", "wavelengths_per_link", "sbpp", "wavelengths_per_link", ANY)
    claim("The ILP uses about as many wavelengths as SBPP", "similar", show("%+.1f%%", ours),
          verdict(ours, abs(ours) < SMALL))
}

function claims_of_pe(study, of_ilp, of_heuristic,    r) {
    claim_figure("PE of the ILP, on " TRAFFIC[study], of_ilp, mean(study, "ilp", "pe"))
    for (r = 1; r <= 2; r++)
        claim_figure("PE of the heuristic (" HEURISTIC[READING[r]] "), on " TRAFFIC[study],
                     of_heuristic, mean(study, READING[r], "pe"))
}

# Compares two schemes at the points up to x_max, of the first budget or of both, where either blocks.
function claim_blocks_less(statement, better, worse, x_min, x_max, one_budget,    p, a, b, wins, count) {
    for (p = 1; p <= points["dynamic"]; p++) {
        a = at("dynamic", p, better, "blocking")
        b = at("dynamic", p, worse, "blocking")
        if (x["dynamic", p] > x_min && x["dynamic", p] <= x_max && a + b > 0 &&
            (!one_budget || setting["dynamic", p] == setting["dynamic", 1])) {
            wins += a < b
            count++
        }
    }
    claim(statement, "less", count ? "less at " (wins + 0) " of " count " points" : "neither blocks",
          !count ? "untested" : wins == count ? "yes" : wins ? "in part" : "no")
}

function claim_saving(statement, figure,    ours) {
    ours = excess("dynamic", "osro", "reopt_" figure "_after", "osro", "reopt_" figure "_before", ANY)
    claim(statement, "by much", show("%+.1f%%", ours), verdict(ours, ours <= -SMALL))
}

# The share of a scheme's blocks, at all loads and budgets, that were on the working route.
function working_percent(series,    blocked) {
    blocked = mean("dynamic", series, "blocked")
    return blocked == NONE || !blocked ? NONE : 100 * mean("dynamic", series, "blocked_working") / blocked
}

function claim_backup_blocks(name, series,    ours, of_sbpp) {
    of_sbpp = working_percent("sbpp")
    ours = of_sbpp == NONE ? NONE : working_percent(series)
    claim("More of " name "'s blocks than of SBPP's are for want of protection", "more",
          ours == NONE ? NONE : sprintf("%.1f%% against %.1f%%", 100 - ours, 100 - of_sbpp),
          verdict(ours, ours < of_sbpp))
}

function claims_of_simulation(    ours) {
    claim_blocks_less("SBPP blocks less than oDRO above 40 Erlangs", "sbpp", "odro", 40, ANY)
    claim_blocks_less("oDRO blocks less than oSRO", "odro", "osro", 0, ANY)
    claim_blocks_less("oSRO blocks less than NRO", "osro", "nro", 0, ANY)
    claim_blocks_less("oDRO blocks less than SBPP up to 40 Erlangs, on the smaller budget",
                      "odro", "sbpp", 0, 40, 1)
    claim_saving("Reoptimising cuts backup energy", "energy")
    claim_saving("Reoptimising cuts backup wavelengths", "wavelengths")
    claim_figure("Nodes that SBPP reconfigures in a restoration", 3.75,
                 mean("dynamic", "sbpp", "mean_reconfigurations"))
    ours = working_percent("sbpp")
    claim("SBPP's blocks are on the working route", "over 90%", show("%.1f%%", ours), verdict(ours, ours > 90))
    claim_backup_blocks("NRO", "nro")
    claim_backup_blocks("oSRO", "osro")
    claim_backup_blocks("oDRO", "odro")
}

END {
    claim("statement", "paper", "ours", "holds")
    if (form == ".md")
        claim("---", "---", "---", "---")
    claims_of_cost()
    claims_of_pe("uniform", 1.33, 0.75)
    claims_of_pe("matrix", 0.90, 0.60)
    claim_pe_trend("The ILP's PE rises with uniform volume", "ilp", 1)
    for (r = 1; r <= 2; r++)
        claim_pe_trend("The heuristic's PE (" HEURISTIC[READING[r]] ") stays flat", READING[r], 0)
    claims_of_simulation()
}
