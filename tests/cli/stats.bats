#!/usr/bin/env bats
# mrp-stats: figures that were worked out on paper, the forms of output, and groups of runs.
# shellcheck disable=SC2154 # run sets $stderr
load common

CASES=$ROOT/tests/cases

# row FIELDS [ARGUMENT...]: the rows without their header, split by spaces.
row() {
    mrp-stats --tsv --fields "$@" | tail -n +2 | tr '\t' ' '
}

# results LINE...: a run of one `result` record for each.
results() {
    printf 'mrp 1\nresult %s\nend\n' "$@"
}

@test "every valid case has its energies" {
    awk -v cases="$CASES" '$2 == "holds" { print cases "/" $1 >"files"; print $3, $4 }' \
        "$CASES/expected.tsv" >expected
    mapfile -t files <files
    row energy,energy_working "${files[@]}" | diff expected -
}

@test "the figures of a small p-cycle design" {
    # Its cycles protect 1 of 3, 2 of 4 and 1 of 3 links. Its circuits take 14 fibres of 18.
    [[ $(row lightpaths,pcycles,energy_backup,regen2r,regen3r,reconfigurations,exposed \
        "$CASES/pcycle-good.mrp") == "2 3 38 5 3 2 0" ]]
    [[ $(row pe,wavelengths_per_link,highest_wavelength "$CASES/pcycle-good.mrp") == \
        "0.388888888889 0.777777777778 3" ]]
    [[ $(row exposed "$CASES/bridge-good.mrp") == 1 ]]
}

@test "the worst BER is that of the weakest signal, working, backup or restored" {
    [[ $(row worst_ber "$CASES/weak-working.mrp") == 0.00026600* ]]
    [[ $(row worst_ber "$CASES/weak-backup.mrp") == 0.00026600* ]]
    awk -v ber="$(row worst_ber "$CASES/loop-counts.mrp")" 'BEGIN { exit !(ber ~ /^0\.000[1-9]/) }'
}

@test "backups that share a channel reconfigure where they join and part" {
    # Both join at 3. At 4 one ends and the other goes on: 3 and 4 nodes, for two cuts each.
    # The four circuits have 11 hops, two of them shared, on 18 fibres.
    [[ $(row reconfigurations,wavelengths_per_link "$CASES/sbpp-good.mrp") == "3.5 0.5" ]]
    [[ $(row reconfigurations "$CASES/dedicated-good.mrp") == 2 ]]
}

@test "a node needs the most access conversions that one cut calls for" {
    printf '%s\n' 'link A B 100' 'link B C 100' 'link C D 100' 'link D A 100' \
        'lightpath L A,B,C,D regen=.... waves=1,1,1' 'pcycle P A,D,C,B regen=.... waves=2,2,2,2' \
        'protect L A,B P' 'protect L B,C P' 'protect L C,D P' >ring.mrp
    [[ $(row site,access_conversions --per site ring.mrp | xargs) == "A 0 B 1 C 1 D 0" ]]
    [[ $(sed 's/2,2,2,2/1,1,1,1/' ring.mrp | row access_conversions) == 0 ]]
    [[ $(sed '/^lightpath/s/regen=..../regen=.2../' ring.mrp | row access_conversions) == 1 ]]
    # The cycle's regenerator at B serves a signal that leaves there, but not one that enters.
    [[ $(sed '/^pcycle/s/regen=..../regen=...2/' ring.mrp | row access_conversions) == 2 ]]
    [[ $(sed '/^pcycle/s/regen=..../regen=...2/; /B,C P/d' ring.mrp | row access_conversions) == 1 ]]
}

@test "a figure is the same when it is asked for alone" {
    printf '%s\n' 'link A B 100' 'link B C 100' 'link C D 100' 'link D A 100' \
        'lightpath L A,B,C,D regen=.... waves=1,1,1' 'pcycle P A,D,C,B regen=.... waves=2,2,2,2' \
        'protect L A,B P' 'protect L B,C P' 'protect L C,D P' >ring.mrp
    mrp-stats --tsv ring.mrp >all.tsv
    column=0
    for key in $(head -n 1 all.tsv); do
        column=$((column + 1))
        mrp-stats --tsv --fields "$key" ring.mrp | cmp - <(cut -f "$column" all.tsv)
    done
    ((column > 15))
}

@test "rows for sites and links add up to the whole" {
    design=$CASES/nsfnet-364-good.mrp
    [[ $(row energy --per site "$design" | awk '{ sum += $1 } END { print sum }') == 6822 ]]
    row link,wavelengths --per link "$design" >links
    (($(wc -l <links) == 42))
    LC_ALL=C awk -v mean="$(row wavelengths_per_link "$design")" \
        '{ sum += $2 } END { exit (sum / NR - mean) ^ 2 > 1e-12 }' links
    [[ $(row link,km,spans,lightpaths,pcycles --per link "$CASES/pcycle-good.mrp") == *"5,2 900 2 1 0"* ]]
}

@test "the summary shows the distance to the lower bound" {
    { cat "$CASES/pcycle-good.mrp"; echo 'result lower_bound=40 lower_bound=44'; } | mrp-stats >summary
    grep -E '^energy +55 ' summary
    grep -E '^above_bound_percent +25 ' summary
}

@test "JSON keeps names as strings, and is an object for one run" {
    results 'label="a\b" load=1e2 share=0.25 tag=007' | mrp-stats --json | tr -d ' \n' >one
    [[ $(<one) == '{"label":"\"a\\b\"","load":100,"share":0.25,"tag":"007"}' ]]
    [[ $(results a=1 b=2 | mrp-stats --json | tr -d ' \n') == '[{"a":1,"b":null},{"a":null,"b":2}]' ]]
    mrp-stats --json --per site "$CASES/pcycle-good.mrp" | grep -F '"site": "1"'
}

@test "each file and each stream in it is a run" {
    results seed=1 seed=2 | gzip >two.gz
    echo 'result seed=3' >typed
    [[ $(row seed two.gz typed | xargs) == "1 2 3" ]]
    [[ $({ echo result n=1; results a=1; echo result n=2; results a=2; } | row n,a | xargs) == "1 1 2 2" ]]
    { results a=1 a=2; echo result n=1; } >unclear
    refuses 2 'unclear:7: .*last of several runs' mrp-stats unclear
}

@test "groups have means and Student intervals, in the order of their keys" {
    results 'load=100 seed=1 blocking=1' 'load=20 seed=1 blocking=7' 'load=1e2 seed=2 blocking=2' \
        'load=100 seed=3 blocking=6' >runs
    run --separate-stderr -0 mrp-stats --tsv --by load runs
    [[ -z $stderr && ${lines[0]} == $'load\truns\tblocking\tblocking_ci95' ]]
    [[ ${lines[1]} == $'20\t1\t7\t' ]]
    [[ ${lines[2]} == $'100\t3\t3\t6.57241'* ]] # 4.302653 * sqrt(7 / 3)
}

@test "runs that differ in more than their seed are not averaged silently" {
    warns() {
        run --separate-stderr -0 mrp-stats -q --by scheme --fields scheme both
        [[ $stderr == *"differ in $1 "*"add $1 to --by"* ]]
        run --separate-stderr -0 mrp-stats --by "scheme,$1" both
        [[ -z $stderr && ${#lines[@]} == 3 ]]
    }
    beside() {
        sed 's/^end/result scheme=x\nend/' "$CASES/pcycle-good.mrp" >first
        sed "$1" first | cat first - >both
    }
    results 'scheme=x load=1' 'scheme=x load=2' >both
    warns load
    results 'scheme=x' 'scheme=x refined=yes' >both
    warns refined
    beside 's/^link 5 6 600/link 5 6 599/'
    warns network
    beside 's/^model mixed/& ber=1e-5/'
    warns model
    beside 's/^end/limit wavelengths=9\nend/'
    warns wavelengths
    beside '/ L2 /d'
    warns lightpaths
    beside 's/^link 5 6 600/link 6 5 600/; s/^model mixed/& ber=0.0001/'
    run --separate-stderr -0 mrp-stats --by scheme both
    [[ -z $stderr ]]
}

@test "real runs that differ in their seed alone are averaged without a word" {
    use_fast_tools
    random_network 3 | grep -v ^demand | candidates >candidates.mrp
    for seed in 1 2; do
        mrp-traffic -q --uniform 30 --seed $seed candidates.mrp | mrp-ilp -q | mrp-refine -q --effort 0.01 --seed $seed
        mrp-dynsim -q --scheme odro --load 20 -W 8 --requests 500 --seed $seed --snapshot candidates.mrp
    done >runs
    run --separate-stderr -0 mrp-stats --tsv --by scheme --fields runs runs
    [[ -z $stderr && $output == $'scheme\truns\nilp\t2\nodro\t2' ]]
}

@test "bad usage and bad input get their cure" {
    good=$CASES/pcycle-good.mrp
    refuses 2 "unknown key 'enrgy'.*energy" mrp-stats --fields enrgy "$good"
    refuses 2 "unknown key 'load'" mrp-stats --by load "$good"
    refuses 2 'give one of them' mrp-stats --tsv --json "$good"
    refuses 2 'give one of them' mrp-stats --by model --per site "$good"
    refuses 2 'input is empty' mrp-stats /dev/null
    echo "x-note mine" >note
    refuses 2 'no network and no result records' mrp-stats --tsv note
    refuses 2 'passes node 3 twice' mrp-stats "$CASES/route-not-simple.mrp"
    head -n 8 "$good" | cat "$good" - >short
    refuses 2 'cut short' mrp-stats short
    mrp-topo -q nsfnet >network
    refuses 2 'no lightpath records.*mrp-ilp' mrp-stats --fields energy network
    refuses 2 'no lightpath records.*mrp-ilp' mrp-stats --per site network
}

@test "every key that a tool writes is an empty column where no run has it" {
    use_fast_tools
    random_network 3 | mrp-traffic -q --uniform 9 | mrp-paths -q | mrp-cycles -q --max-hops 9 --max-km 1e5 |
        mrp-qot -q >net
    keys=$({
        mrp-ilp -q --generate net | mrp-refine -q --effort 0.01
        mrp-dynsim -q --scheme osro --load 5 --requests 500 --budget 9000 --weighted net
        mrp-dynsim -q --load 5 --requests 500 --pool 9,9 --weighted net
    } | grep '^result' | grep -o '[^ ]*=' | tr -d = | sort -u | paste -sd ,)
    [[ $(results mine=1 | mrp-stats --fields "$keys" | tail -n 1) =~ ^[\ -]+$ ]]
    [[ $(results mine=1 | mrp-stats --by mine --fields refined | xargs) == 'mine runs refined 1 1 -' ]]
    refuses 2 "unknown key 'mean_lightpath'" mrp-stats --fields mean_lightpath net
}

@test "the table for people has a tool's details only where they tell runs apart" {
    ilp='scheme=ilp ilp_bound_cycles=all ilp_goal=energy'
    refined="$ilp refined=yes effort=1 refine_seed=1 lower_bound=9 lower_bound_cycles=all"
    header() { results scheme=sbpp "$@" | mrp-stats | sed -n 1p | xargs; }
    [[ $(header "$ilp" "$refined") == 'scheme refined' ]]
    [[ $(header "$ilp ilp_goal=capacity") == 'scheme ilp_goal' ]]
    [[ $(header "$refined" "$refined lower_bound_cycles=candidates refine_seed=2") == \
        'scheme refined refine_seed lower_bound_cycles' ]]
}
