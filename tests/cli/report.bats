#!/usr/bin/env bats
# mrp-report. The tests that use the page run in headless Chromium, and fail if it logs anything or
# makes a request.

load common

# design SCHEME: a design with a group, a by-pass site, and a bridge that loses lightpaths.
design() {
    printf '%s\n' 'node Albany x=3 y=3' 'node Boston x=6 y=3' 'node Buffalo x=0 y=3' \
        'node New_York x=4 y=0' 'node Scranton x=1 y=0' 'node Portland x=8 y=5' \
        'link Albany Boston 400' 'link Albany Buffalo 900' 'link Albany New_York 300 srlg=hudson' \
        'link Boston New_York 500' 'link Buffalo Scranton 550' 'link Boston Portland 200' \
        'link New_York Scranton 350 srlg=hudson' 'link Albany Scranton 450' |
        mrp-traffic -q --each 1 | candidates | mrp-heur -q --partial --scheme "$1" 2>/dev/null
}

# tabulate DESIGN FOLDER
tabulate() {
    mkdir -p "$2"
    for kind in failure site link lightpath; do
        mrp-stats -q --tsv --per $kind "$1" >"$2/$kind.tsv"
    done
}

in_browser() {
    node "$ROOT/tests/browser/scenarios.js" "$@"
}

# words PAGE: its text without scripts, on one line.
words() {
    sed -n '/<body>/,/<\/main>/p' "$1" | grep -v '^<script' | sed 's/<[^>]*>/ /g' | tr -s ' \n' '  '
}

@test "in a browser: failures by click, address and keyboard, the tables, a phone, print, no scripts" {
    design sbpp >design.mrp
    tabulate design.mrp .
    mrp-report design.mrp -o page.html
    in_browser failures keyboard tables media
}

@test "in a browser: a lightpath shows its route, regenerators and way round" {
    mrp-verify -q "$ROOT/share/examples/pcycle.mrp" >design.mrp
    tabulate design.mrp .
    mrp-report <design.mrp >page.html
    in_browser lightpath
}

@test "in a browser: a failure stays chosen from design to design, and differences are marked" {
    design pcycle >first.mrp
    design dedicated | gzip >other.mrp.gz
    tabulate first.mrp .
    tabulate other.mrp.gz other
    mrp-report first.mrp other.mrp.gz -o page.html
    in_browser comparison
}

@test "in a browser: any name stays text in the page, the address and the CSV" {
    printf 'link %s %s 100\n' '</script><img/src>' '@SUM(1)' '@SUM(1)' "A\"T&T'%41" \
        "A\"T&T'%41" '<!--<u>Köln' '<!--<u>Köln' constructor constructor '</script><img/src>' |
        mrp-traffic -q --each 1 | candidates | mrp-heur -q >$'<u>\xff.mrp'
    tabulate ./*.mrp .
    mrp-report --title '</title><u>&amp;%s' ./*.mrp -o page.html
    iconv -f UTF-8 -t UTF-8 page.html >/dev/null
    in_browser names
}

@test "the page opens with the figures of mrp-stats and the rules, and names nothing to load" {
    { design dedicated | grep -vx end; printf '%s\n' 'limit max_km=9000' 'site New_York pool3r=99' end; } >plan.mrp
    mrp-report plan.mrp -o page.html
    words page.html >said
    grep -E '^ plan .* The design holds.* Survives Link cuts, in part a cut loses up to 10 lightpaths' said
    grep -F "Energy $(field energy <plan.mrp) " said
    grep -F "Wavelengths needed $(field highest_wavelength <plan.mrp) " said
    tr -d , <said | grep -F "Worst detour +$(field worst_detour_km <plan.mrp) km"
    grep -F 'at most 99 × 3R at New York, at most 9,000 km for any signal' said
    run -1 grep -E '://|url\(|@import|<link| src=| href=' page.html
    mrp-report plan.mrp | cmp - page.html
}

@test "the verdict is the verifier's on every case, and faults come before the figures" {
    use_fast_tools
    for file in "$ROOT"/tests/cases/*.mrp; do
        echo "$file"
        mrp-report -q "$file" -o page.html 2>err
        if mrp-verify -q "$file" >/dev/null 2>&1; then
            grep -q 'class="verdict holds"' page.html
        else
            words page.html | grep -qE 'does not hold.*the design fails: .*Survives Not proved'
            grep -q 'warning: .* does not hold' err
            run -1 grep -F "$ROOT" page.html
        fi
    done
}

@test "a comparison marks what differs from the first design, and a faulty one comes first" {
    cp "$ROOT"/tests/cases/{sbpp-good,sbpp-two-regenerators,weak-backup}.mrp .
    mrp-report sbpp-good.mrp sbpp-good.mrp -o same.html
    words same.html | grep -F 'Design sbpp-good 1 sbpp-good 2'
    run -1 grep -F '<td class="marked"' same.html
    mrp-report sbpp-good.mrp sbpp-two-regenerators.mrp weak-backup.mrp -o page.html
    words page.html | grep -E '^ 3 designs compared ✕ weak-backup does not hold'
    more=$(awk "BEGIN { printf \"%.0f\", 100 * ($(field energy <sbpp-two-regenerators.mrp) / $(field energy <sbpp-good.mrp) - 1) }")
    words page.html | grep -F "▲ $more% more"
}

@test "simulations give blocking against load, with Student's interval or a run's own" {
    printf 'mrp 1\nresult scheme=%s load=%s seed=%s warmup=%s blocking=%s ci95=%s blocking_upper=%s\nend\n' \
        nro 10 1 100 0.1 0.01 0.11 nro 10 2 100 0.2 0.01 0.21 nro 10 3 100 0.3 0.01 0.31 \
        nro 20 1 200 0.4 0.05 0.45 sbpp 10 1 100 0 0 0.003 | mrp-report >page.html
    # Student's t for two degrees of freedom is 4.303, and 4.303 * 0.1 / sqrt(3) is 0.248.
    words page.html | grep -F 'nro 10 3 0.2 0 to 0.448 nro 20 1 0.4 0.35 to 0.45 sbpp 10 1 0 0 to 0.003'
    run -1 grep -iwE 'nan|inf' <(sed -n '/<body>/,$p' page.html)
}

@test "a snapshot is shown beside its simulation, but not those of a sweep" {
    mrp-topo -q nsfnet | mrp-paths -q | mrp-qot -q >net
    for load in 5 9; do
        mrp-dynsim -q --scheme sbpp --load $load --requests 50 --snapshot net >$load.mrp
    done
    mrp-report 5.mrp 2>&1 >/dev/null | grep '1 design and 1 simulation'
    mrp-report 5.mrp 9.mrp 2>&1 >/dev/null | grep '0 designs and 2 simulations'
}

@test "what is no finished design is refused, and leaves no file" {
    mrp-topo -q nsfnet >net
    refuses 2 'net: this holds no design.*mrp-draw' mrp-report net -o page.html
    sed 's/ regen=.*//' "$ROOT/share/examples/pcycle.mrp" >unplaced
    refuses 2 'mrp-refine' mrp-report unplaced -o page.html
    awk 'BEGIN {
        for (i = 0; i < 500; i++) { print "link", i, i + 1, 1; route = route i ","; dots = dots "."; waves = waves ",1" }
        for (i = 0; i <= 1000; i++) print "lightpath L" i, route 500, "regen=." dots, "waves=" substr(waves, 2)
    }' >huge
    (use_fast_tools && refuses 2 '500500 hops.*mrp-stats' mrp-report huge -o page.html)
    refuses 2 'always HTML' mrp-report "$ROOT/share/examples/pcycle.mrp" -o page.pdf
    [[ ! -e page.html && ! -e page.pdf ]]
}
