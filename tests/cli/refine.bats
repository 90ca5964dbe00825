#!/usr/bin/env bats
# mrp-refine: completing a design, never making it dearer, and the same bytes on any thread count.

load common

CASES=$ROOT/tests/cases

table_one() {
    mrp-topo -q nsfnet | mrp-traffic -q --matrix nsfnet "$@" | candidates
}

# A broken design is mended, unless a rule stands in the way: then the message names that.
verified_or_refused() {
    local status=0
    mrp-refine --effort 0.005 --partial -o design "$1" 2>why || status=$?
    cat why
    if ((status == 0)); then
        mrp-verify design >/dev/null
    else
        ((status <= 3))
        grep -Eq 'wavelengths|pool|max_km|max_detour_km|symmetric|survive|fixed' why
        (($(grep -Ec '^(limit|site|survive) | fixed=yes' "$1") > 0))
    fi
}

@test "a planner of a few lines of awk stands in for mrp-ilp" {
    random_network 7 | candidates | awk -f "$ROOT/share/examples/planner.awk" >routes
    refuses 2 'mrp-refine' mrp-verify routes
    mrp-refine --effort 0.02 routes | mrp-verify >design
    [ "$(field scheme <design)" = awk ]
    [ "$(field refined <design)" = yes ]
}

@test "routes alone are enough, with no candidate in the stream" {
    grep -Ev '^(pcycle|protect)' "$CASES/pcycle-good.mrp" | sed 's/ regen=.*//' >routes
    mrp-refine --effort 0 routes | mrp-verify >design
    grep -q '^lightpath L1 1,2,4,6 regen=' design
}

@test "a valid design never comes out dearer, and a broken one is mended or refused by its rule" {
    while IFS=$'\t' read -r file verdict fault energy _; do
        echo "$file"
        if [[ $fault == shape || $fault == demand ]]; then
            refuses 1 "$fault" mrp-refine "$CASES/$file"
        elif [[ $verdict == fails ]]; then
            verified_or_refused "$CASES/$file"
        else
            mrp-refine --effort 0.005 "$CASES/$file" | mrp-verify >design
            (($(field energy <design) <= energy))
        fi
    done < <(tail -n +2 "$CASES/expected.tsv" | sed 's/\t\t/\t-\t/')
}

@test "the output is the same on any number of threads" {
    use_fast_tools
    table_one --total 200 | mrp-ilp -q >planned
    mrp-refine --effort 0.05 --threads 1 planned >one
    mrp-refine --effort 0.05 --threads 3 planned | cmp - one
}

@test "the paper's traffic comes within 5% of the manual's energy, and stays above the bound" {
    use_fast_tools
    table_one | mrp-ilp -q >planned
    mrp-refine --effort 0.2 planned | mrp-verify >refined
    (($(field energy <refined) * 100 <= 13117 * 105))
    (($(field energy <refined) >= $(field lower_bound <refined)))
}

@test "a large design is refined, the same on any number of threads" {
    random_network 3 | mrp-traffic -q --each 40 | candidates | mrp-heur -q >planned
    (($(grep -c ^protect planned) > 5000))
    mrp-refine --effort 0.01 --threads 2 planned | mrp-verify >refined
    (($(field energy <refined) < $(field energy <planned)))
    mrp-refine --effort 0.01 --threads 1 planned | mrp-verify | cmp - refined
}

@test "it keeps to the limits in its input" {
    use_fast_tools
    table_one --total 150 | mrp-ilp -q --objective capacity >planned
    limit=$(field highest_wavelength <planned)
    echo "limit wavelengths=$limit" | cat planned - | mrp-refine --effort 0.1 | mrp-verify >refined
    (($(field highest_wavelength <refined) <= limit))
    (($(field energy <refined) <= $(field energy <planned)))
    refuses 3 'ran out of wavelengths' mrp-refine -W 2 planned
}

@test "-W takes the place of the input's limit" {
    echo "limit wavelengths=1 pool3r=9" | mrp-refine -W 5 "$CASES/pcycle-good.mrp" - | mrp-verify >design
    [ "$(grep ^limit design | grep -o '[a-z0-9]*=[0-9]*' | sort | xargs)" = "pool3r=9 wavelengths=5" ]
}

@test "with no 2R to be had, the fit takes 3Rs" {
    use_fast_tools
    { random_network 13 && echo 'limit pool2r=0'; } | candidates | mrp-heur | mrp-verify >design
    [ "$(field regen2r <design)" = 0 ]
}

@test "chains of 2Rs too long to sum up are still followed" {
    { printf 'link %s 6000\n' 'A B' 'B C' 'C A' && printf 'demand %s 2\n' 'A B' 'B C'; } |
        candidates --set convert=0 --set jitter2r=0 --set jitter=0.005 --set e3r=100 |
        mrp-ilp -q | mrp-refine --effort 0.5 | mrp-verify >design
    [ "$(field regen3r <design)" = 0 ]
    grep -Eq '^pcycle .* regen=(\.*2){7}' design
}

@test "IDs and keys of the user's own stay with their lightpaths" {
    sed '/^lightpath L2/s/$/ owner=ops/' "$CASES/pcycle-good.mrp" | mrp-refine >design
    (($(field energy <design) < 55))
    grep -q '^lightpath L2 5,.*2 .* owner=ops$' design
}

@test "a bridge needs --partial, unless the design says that it is exposed" {
    mrp-refine "$CASES/bridge-good.mrp" | mrp-verify | grep -x 'exposed L1 6,7'
    grep -v ^exposed "$CASES/bridge-good.mrp" >routes
    refuses 1 '6,7.*--partial' mrp-refine routes
    mrp-refine --partial routes | mrp-verify | grep -x 'exposed L1 6,7'
}

@test "a stream with no design names the missing stage" {
    random_network 1 | candidates >problem
    refuses 2 'mrp-ilp' mrp-refine problem
}
