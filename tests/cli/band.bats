#!/usr/bin/env bats
# Planning in a tight band: the search for wavelengths, the account of the fit, and the advice on
# limits that cannot be met.

load common

# Five lightpaths round a ring, each of which overlaps the next. A fibre carries only two, but with
# no converter they need three wavelengths.
odd_ring() {
    local i
    for i in 0 1 2 3 4; do
        echo "link $i $(((i + 1) % 5)) 100"
        echo "demand $i $(((i + 2) % 5)) 1 protect=no"
    done | mrp-paths -q -k "$1" | mrp-qot -q
}

# advised KEY: the value that the advice in refused.err gives for it.
advised() {
    sed -n "s/.*a design was found with.*$1\([0-9]*\).*/\1/p" refused.err
}

@test "planted demands fit in their band with no converter" {
    use_fast_tools
    for seed in 1 2 3; do
        grid_network 5 | sed 's/100$/1/' | mrp-traffic -q --each 1 | mrp-paths -q -k 6 >all.mrp
        {
            grep '^link' all.mrp
            awk -v seed=$seed -v wavelengths=12 -v tries=300 \
                -f "$ROOT/tests/cli/planted-wavelengths.awk" all.mrp
            echo 'limit pool2r=0 pool3r=0'
        } | mrp-paths -q -k 6 | mrp-qot -q | mrp-ilp -q -W 12 | mrp-verify -q >/dev/null
    done
}

@test "a lightpath takes another route before a converter is bought, and the fit says what it added" {
    odd_ring 2 | mrp-ilp -W 2 | mrp-verify >moved.mrp
    [[ $(field energy <moved.mrp) == 0 && $(field fit_energy <moved.mrp) == 0 ]]
    odd_ring 1 | mrp-ilp -W 2 2>log | mrp-verify >converted.mrp
    [[ $(field ilp_objective <converted.mrp) == 0 && $(field energy <converted.mrp) == 2 ]]
    [[ $(field fit_energy <converted.mrp) == 2 && $(field fit_converter_energy <converted.mrp) == 2 ]]
    grep 'the fit added energy: 2 for converters, to get within 2 wavelengths' log
    [[ $(odd_ring 1 | mrp-ilp | field highest_wavelength) == 3 ]]
}

@test "the ILP's objective and the fit's energy add up to the design's" {
    random_network 3 | candidates | mrp-ilp >design.mrp
    (($(field energy <design.mrp) == $(field ilp_objective <design.mrp) + $(field fit_energy <design.mrp)))
}

@test "too few wavelengths names a fibre, its proved need, and a limit that gives a design" {
    # Twelve lightpaths leave A by two fibres, and by one when the other is cut.
    printf '%s\n' 'link A B 100' 'link B C 100' 'link C D 100' 'link D A 100' 'demand A B 4' \
        'demand A C 4' 'demand A D 4' | candidates >in.mrp
    refuses 1 'the fibre A,B or A,D provably needs 12' mrp-ilp -W 11 in.mrp
    mrp-ilp -W "$(advised '-W ')" in.mrp | mrp-verify >/dev/null
    for scheme in pcycle sbpp dedicated; do
        refuses 3 'the fibre A,B or A,D provably needs 12' mrp-heur --scheme $scheme -W 11 in.mrp
        mrp-heur --scheme $scheme -W "$(advised '-W ')" in.mrp | mrp-verify >/dev/null
    done
}

@test "on seeded networks the advised limit gives a design, and is no less than the proved need" {
    use_fast_tools
    local need
    for seed in $(seq 1 12); do
        random_network "$seed" | candidates >in.mrp
        refuses 1 'provably needs' mrp-ilp -W 1 in.mrp
        need=$(sed -n 's/.*provably needs \([0-9]*\).*/\1/p' refused.err)
        (($(advised '-W ') >= need))
        mrp-ilp -q -W "$(advised '-W ')" in.mrp | mrp-verify -q >/dev/null
    done
}

@test "a pool that is too small names the site, its proved need, and a pool that gives a design" {
    printf '%s\n' 'model reach km=1000 span=1000' 'link A B 900' 'link B C 900' \
        'demand A C 5 protect=no' | mrp-paths -q | mrp-qot -q >in.mrp
    echo 'site B pool3r=3' >site.mrp
    refuses 1 'the site B is short of 3Rs: its pool has 3.*provably need 5' mrp-ilp in.mrp site.mrp
    [[ $(advised pool3r=) == 5 ]]
}
