# Works out what failures do to a design by going through every state of a tiny network, from the
# rules in the manual and with none of the tools' code. Each link must be one span, every way round
# must be strong enough, and every link must have mttf= and mttr=.
#   awk -v per=failure|lightpath -f outages.awk DESIGN
# By failure it prints: name, hit, restored, lost, ended. By lightpath: its ID, its availability over
# the states of at most two failures, and that over all states.
function key(name,    i) {
    for (i = 2; i <= NF; i++) if (index($i, name "=") == 1) return substr($i, length(name) + 2)
}
function edge(a, b) { return a < b ? a SUBSEP b : b SUBSEP a }
function add_part(name) {
    if (!(name in number)) { number[name] = ++parts; called[parts] = name }
    if (key("mttf")) chance[number[name]] = key("mttr") / (key("mttf") + key("mttr"))
    return number[name]
}
function join_groups(member,    names, i, n) {
    for (n = split(key("srlg"), names, ","); n > 0; n--) {
        if (!(names[n] in number)) { number[names[n]] = ++parts; called[parts] = names[n] }
        takes[number[names[n]], member] = 1
    }
}
function node_down(a,    p) { for (p in failed) if ((p, a) in takes) return 1 }
function link_down(a, b,    p) {
    for (p in failed) if ((p, edge(a, b)) in takes) return 1
    return node_down(a) || node_down(b)
}
function is_cut(route, from, to,    n, i) {
    split(route, n, ",")
    for (i = from; i < to; i++) if (link_down(n[i], n[i + 1])) return 1
}
function place(route, name,    n, i) { for (i = split(route, n, ","); i > 0; i--) if (n[i] == name) return i }
function size(route,    n) { return split(route, n, ",") }
function claim(    what) {
    for (what in want) if (used[what] + want[what] > (what in pool ? pool[what] : 1)) return 0
    for (what in want) used[what] += want[what]
    return 1
}
function want_backup(l,    n, w, i, count) {
    count = split(backup[l], n, ",")
    split(waves[l], w, ",")
    for (i = 1; i < count && shared[l]; i++) {
        want[n[i], n[i + 1], w[i]]++
        if (substr(regen[l], i, 1) != ".") want[n[i], substr(regen[l], i, 1) "R"]++
    }
}
function want_arc(c, a, b,    n, i, count, after) {
    count = split(carrier[c], n, ",")
    for (i = place(carrier[c], a); n[i] != b; i = after) {
        after = i % count + 1
        if (link_down(n[i], n[after])) return 0
        want[c, i]++
    }
    return 1
}
function fate(l,    n, last, p, s, ends) {
    last = split(route[l], n, ",")
    if (node_down(n[1]) || node_down(n[last])) return "ended"
    if (!is_cut(route[l], 1, last)) return "up"
    if (bare[l]) return "lost"
    for (p in failed) if ((l, called[p]) in exposed) return "lost"
    split("", want)
    if (l in backup) {
        if (is_cut(backup[l], 1, size(backup[l]))) return "lost"
        want_backup(l)
    }
    for (s = 1; s <= stretches[l]; s++) {
        split(stretch[l, s], ends, ",")
        if (is_cut(route[l], place(route[l], ends[1]), place(route[l], ends[2])) &&
            !want_arc(on[l, s], ends[1], ends[2])) return "lost"
    }
    return sizing || claim() ? "restored" : "lost"
}
# A site has as many shared regenerators as any one failure to be survived calls on.
function size_pools(    p, i, what, calls) {
    sizing = 1
    for (p = 1; p <= parts; p++) {
        if (called[p] !~ /,/ && !index(survive, called[p] in is_node ? "nodes" : "srlgs")) continue
        split("", failed); split("", calls); failed[p]
        for (i = 1; i <= lightpaths; i++)
            if (fate(id[i]) == "restored") for (what in want) if (what ~ /R$/) calls[what]++
        for (what in calls) if (calls[what] > pool[what]) pool[what] = calls[what]
    }
    sizing = 0
}
function each_state(p, weight, count,    i, now) {
    if (p > parts) {
        split("", used)
        for (i = 1; i <= lightpaths; i++) {
            now = fate(id[i])
            if (now == "up" || now == "restored") { all[i] += weight; if (count <= 2) few[i] += weight }
        }
        return
    }
    each_state(p + 1, weight * (1 - chance[p]), count)
    if (!chance[p]) return
    failed[p]
    each_state(p + 1, weight * chance[p], count + 1)
    delete failed[p]
}
$1 == "node" { takes[add_part($2), $2] = is_node[$2] = 1; join_groups($2) }
$1 == "link" { takes[add_part($2 "," $3), edge($2, $3)] = 1; join_groups(edge($2, $3)) }
$1 == "srlg" { add_part($2) }
$1 == "survive" { survive = $2 }
$1 == "lightpath" { id[++lightpaths] = $2; route[$2] = $3; bare[$2] = key("protect") == "no" }
$1 == "pcycle" || $1 == "ptrail" { carrier[$2] = $3 }
$1 == "protect" { stretch[$2, ++stretches[$2]] = $3; on[$2, stretches[$2]] = $4 }
$1 == "backup" { backup[$2] = $3; regen[$2] = key("regen"); waves[$2] = key("waves"); shared[$2] = key("shared") != "no" }
$1 == "exposed" { exposed[$2, $3] }
END {
    size_pools()
    split("", failed)
    if (per == "lightpath") each_state(1, 1, 0)
    for (i = 1; per == "lightpath" && i <= lightpaths; i++) printf "%s %.14f %.14f\n", id[i], few[i], all[i]
    for (p = 1; per == "failure" && p <= parts; p++) {
        split("", failed); split("", used); split("", tally); failed[p]
        for (i = 1; i <= lightpaths; i++) tally[fate(id[i])]++
        print called[p], tally["restored"] + tally["lost"], tally["restored"] + 0, tally["lost"] + 0, tally["ended"] + 0
    }
}
