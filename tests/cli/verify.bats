#!/usr/bin/env bats
# mrp-verify: the verdicts, what a failure says, and large designs.
load common

# edited CASE SED-SCRIPT: writes design.mrp.
edited() {
    sed "$2" "$ROOT/tests/cases/$1.mrp" >design.mrp
}

# breaks RULE PATTERN: design.mrp fails under that rule and no other.
breaks() {
    refuses 1 "the design fails: $1 \([0-9]+ faults?\)"$'\n'".*$2" mrp-verify design.mrp
    [[ ! -s refused.out ]]
}

@test "every case gets its verdict, under its own rule alone" {
    local count=0
    while read -r file verdict rule _; do
        cp "$ROOT/tests/cases/$file" design.mrp
        echo "$file"
        if [[ $verdict == holds ]]; then
            mrp-verify design.mrp | grep -qx end
        else
            breaks "$rule" ""
        fi
        count=$((count + 1))
    done < <(tail -n +2 "$ROOT/tests/cases/expected.tsv")
    ((count >= 65))
}

@test "a design that holds is passed on whole" {
    edited pcycle-good 's/^end/x-note mine\nend/'
    mrp-verify design.mrp | grep -v '^run ' | sort >passed
    grep -v '^#' design.mrp | sort | diff - passed
}

@test "a weak signal is given with its line, cut, BER and longest section" {
    edited weak-working ''
    breaks quality 'design.mrp:15: quality: lightpath L1 has a BER of 2.660028e-04.* 1800 km'
    edited loop-counts ''
    breaks quality 'lightpath L1 on pcycle P2, when 2,4 is cut, .* 3000 km'
    edited weak-backup ''
    breaks quality 'the backup of L1, when 1,2 is cut'
    edited uneven-spans-reversed ''
    breaks quality 'without a 3R is 1600 km'
}

@test "a cycle's regenerator at the destination does not count" {
    # A 2R just before the receiver would only add jitter, here enough to fail.
    printf '%s\n' 'link A B 100' 'link B C 100' 'link C A 100' 'demand A B 1' \
        'model mixed jitter2r=0.3' 'lightpath L A,B regen=.. waves=1' 'protect L A,B P' >base.mrp
    { cat base.mrp; echo 'pcycle P A,C,B regen=2.2 waves=1,1,1'; } | mrp-verify >/dev/null
    { cat base.mrp; echo 'pcycle P A,C,B regen=.2. waves=1,1,1'; } >design.mrp
    breaks quality 'when A,B is cut'
}

@test "a misshapen route is not also blamed for what hangs on it" {
    edited pcycle-good 's/^lightpath L2 5,2 /lightpath L2 5,1 /'
    breaks shape 'L2'
    edited pcycle-good 's/^pcycle P2 2,3,5,4 /pcycle P2 2,3,5,6 /'
    breaks shape 'P2'
}

@test "records that protect nothing, or twice, break cover" {
    edited pcycle-good 's/^protect L2 5,2 P2/protect L2 5,2 P9/'
    breaks cover 'no pcycle or ptrail P9'
    edited pcycle-good 's/^protect L2 5,2 P2/protect L2 5,2 P1/'
    breaks cover 'P1 cannot carry lightpath L2 when 5,2 is cut, as it does not pass both ends'
    edited pcycle-good 's/^end/backup L2 5,3,2 regen=... waves=9,9\nend/'
    breaks cover 'L2 has both a backup and a pcycle when 5,2 is cut'
    edited sbpp-good 's/^end/exposed L1 1,2\nend/'
    breaks cover 'L1 has a backup, yet is called exposed'
}

@test "a cycle carries one lightpath each way over a link that straddles it" {
    edited pcycle-good 's/^end/demand 2 5 1\nlightpath L3 2,5 regen=... waves=1,1\nprotect L3 2,5 P2\nend/'
    mrp-verify design.mrp >/dev/null
}

@test "a lightpath that nobody asked for breaks demand" {
    edited pcycle-good '/^demand 5 2/d'
    breaks demand 'L2 runs from 5 to 2'
}

@test "each broken rule is named, with its first few faults" {
    edited nsfnet-364-good 's/^model .*/model mixed ber=1e-9/; s/^end/limit wavelengths=10\nend/'
    refuses 1 'fails: quality \([0-9]+ faults\), limit .*quality: and [0-9]+ more.*limit: and' \
        mrp-verify design.mrp
    (($(wc -l <refused.err) <= 11))
}

@test "exposed hops are counted in a warning, even with -q" {
    edited bridge-good 's/^end/demand 7 6 1\nlightpath L2 7,6 regen=.. waves=1\nexposed L2 7,6\nend/'
    run --separate-stderr -0 mrp-verify -q design.mrp
    # shellcheck disable=SC2154 # run sets it
    [[ $stderr == *"warning: 2 exposed hops"* ]]
}

@test "a backup may cross a bridge, whose cut calls on none of its regenerators" {
    printf '%s\n' 'link S A 100' 'link A B 100' 'link A C 100' 'link B C 100' 'link A D 100' \
        'link B D 100' 'link C D 100' 'demand S B 1' 'demand S C 1' 'limit pool2r=1' \
        'lightpath L1 S,A,B regen=... waves=1,1' 'backup L1 S,A,D,B regen=..2. waves=3,3,3' \
        'lightpath L2 S,A,C regen=... waves=2,2' 'backup L2 S,A,D,C regen=..2. waves=4,4,4' \
        'exposed L1 S,A' 'exposed L2 S,A' >design.mrp
    [[ $(mrp-verify design.mrp | field regen2r) == 1 ]]
}

@test "the replay of pools agrees with the count by site" {
    for scheme in sbpp dedicated pcycle; do
        random_network 7 | candidates | mrp-heur -q --scheme "$scheme" >planned.mrp
        most=$(mrp-stats --tsv --per site --fields regen2r planned.mrp | sort -n | tail -n 1)
        { cat planned.mrp; echo "limit pool2r=$most"; } | mrp-verify >/dev/null
        { cat planned.mrp; echo "limit pool2r=$((most - 1))"; } >design.mrp
        breaks limit "needs $most 2R"
    done
}

@test "no design, or one without wavelengths, is bad input" {
    mrp-topo -q nsfnet >network.mrp
    refuses 2 'no lightpath records.*mrp-ilp' mrp-verify network.mrp
    edited pcycle-good 's/ waves=1,1$//'
    refuses 2 'L2 has no waves=.*mrp-refine' mrp-verify design.mrp
}

@test "5,000 long lightpaths on 200 nodes, with wavelengths far apart" {
    use_fast_tools
    awk -f "$ROOT/tests/cli/ring-design.awk" >large.mrp
    mrp-verify large.mrp >/dev/null
    sed '/^lightpath L5000 /s/9995000/9595200/g' large.mrp >design.mrp
    breaks clash 'L4800 and lightpath L5000 both use wavelength 9595200'
}

@test "a design that holds gets a summary, unless -q" {
    edited pcycle-good ''
    mrp-verify design.mrp 2>said >/dev/null
    grep -x 'mrp-verify: the design holds: 9 cuts replayed, 4 signals restored, worst BER [0-9.e-]*' said
    [[ -z $(mrp-verify -q design.mrp 2>&1 >/dev/null) ]]
}
