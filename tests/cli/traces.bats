#!/usr/bin/env bats
# Request records: the simulator writes and serves them, and every tool passes them on.
load common

setup_file() {
    use_fast_tools
    random_network 5 | candidates | mrp-heur -q --scheme pcycle >"$BATS_FILE_TMPDIR/planned.mrp"
    printf 'link A B 100\npath p A,B\npath q B,A\n' >"$BATS_FILE_TMPDIR/link.mrp"
}

one_link() { mrp-dynsim -q --scheme none "$BATS_FILE_TMPDIR/link.mrp" "$@"; }
outcomes() { awk '$1 == "request" { print $2, $7 }' | paste -sd' '; }
figures() { grep -o ' blocked=.*'; }

@test "a replay blocks the same requests and leaves the same state, under every scheme" {
    for scheme in nro odro osro sbpp dedicated none given; do
        options=(-q --scheme "$scheme" -k 2 --snapshot --trace --warmup 50 --load 30)
        [[ $scheme == given ]] || options+=(-W 8 --pool '4,3')
        mrp-dynsim "${options[@]}" --weighted --requests 300 "$BATS_FILE_TMPDIR/planned.mrp" >first
        [[ $(grep -c '^request ' first) == 350 ]]
        [[ $(grep '^request ' first | tail -n 300 | grep -c 'outcome=blocked reason=') == $(field blocked <first) ]]
        grep -q outcome=blocked first
        mrp-dynsim "${options[@]}" first >again
        diff <(grep -Ev '^(run|result) ' first) <(grep -Ev '^(run|result) ' again)
        diff <(figures <first) <(figures <again)
    done
}

@test "asking for a trace changes no figure" {
    options=(-q "$BATS_FILE_TMPDIR/planned.mrp" --scheme osro --weighted --load 30 -W 8 --requests 300)
    diff <(mrp-dynsim "${options[@]}" | figures) <(mrp-dynsim "${options[@]}" --trace | figures)
}

@test "a trace's times are those of a Poisson process and exponential holding" {
    one_link --load 50 --requests 20000 --warmup 0 --trace | LC_ALL=C awk '
        $1 == "request" { n++; last = $5; held += $6 - $5; long += $6 - $5 > 1 }
        END { print n / last, held / n, long / n
              exit !((n / last / 50 - 1) ^ 2 < 0.03 ^ 2 && (held / n - 1) ^ 2 < 0.03 ^ 2 &&
                     (long / n - exp(-1)) ^ 2 < 0.015 ^ 2) }'
}

@test "a list of the user's own is served as written" {
    cat >list <<'END'
# c comes as a leaves, and d finds both wavelengths taken.
request a A B 0 2 customer=x outcome=blocked reason=old
request b A B 1 9
request c A B 2 9
request d A B 3 4
request e B A 3 3
END
    one_link list -W 2 --trace 2>err >out
    [[ $(grep '^request a' out) == 'request a A B 0 2 customer=x outcome=accepted' ]]
    [[ $(grep '^request d' out) == 'request d A B 3 4 outcome=blocked reason=wavelengths part=working' ]]
    [[ $(mrp-stats --tsv --fields requests,warmup,blocked out | tail -n 1) == $'5\t0\t1' ]]
    [[ $(one_link list -W 2 --trace --bidirectional | grep -c outcome=blocked) == 2 ]]
    [[ $(one_link list -W 2 --warmup 4 | field blocked) == 0 ]]
    # After `end`, as a spreadsheet saves them, or packed.
    mrp-paths -q "$BATS_FILE_TMPDIR/link.mrp" | cat - <(grep -v '#' list | tr ' ' , | sed 's/$/\r/') |
        gzip | mrp-dynsim -q --scheme none -W 2 --trace | outcomes | diff - <(outcomes <out)
    # Without --trace, no outcome of an earlier run is left behind.
    run ! grep '^request ' <(mrp-dynsim -q --scheme none out)
}

@test "a bad request is refused with its line" {
    bad() { printf 'request 1 A B 5 6\n\n%s\n' "$1" >list && one_link list "${@:2}"; }
    refuses 2 'list:3: request 2 is out of order' bad 'request 2 A B 4 6'
    refuses 2 "list:3: .*'Z'" bad 'request 2 A Z 5 6'
    refuses 2 'list:3: .*departs at 1, before it arrives' bad 'request 2 A B 7 1'
    refuses 2 'list:3: .*from A to itself' bad 'request 2 A A 5 6'
    refuses 2 "list:3: the arrival cannot be '12:30'" bad 'request 2 A B 12:30 6'
    refuses 2 "list:3: the departure cannot be 'nan'" bad 'request 2 A B 5 nan'
    refuses 2 'list:3: .*lacks a field' bad 'request 2 A B 5'
    refuses 2 'list:3: .*write yes or no' bad 'request 2 A B 5 6 protect=maybe'
    refuses 2 'list:3: .*A to C has no candidate path' bad 'request 2 A C 5 6' - <<<'link B C 5'
    refuses 2 'list:1: B is a transit node' bad '' - <<<$'node A\nnode B transit=yes'
    refuses 2 'leaves none' bad '' --warmup 1
}

@test "a trace over the limits on size streams through the tools in steady memory" {
    use_fast_tools
    [[ -n ${MRP_FAST_BIN-} || -z ${MRP_BIN-} ]] || skip "needs the tools without sanitizers"
    ulimit -v 80000
    # 280 MB, where a file may have 256. One in four finds the one wavelength free.
    LC_ALL=C awk 'BEGIN { note = sprintf("%0900d", 0)
        for (i = 0; i < 300000; i++) print "request", i, "A B", i, i + 3.5, "note=" note }' |
        one_link - -W 1 --trace | mrp-stats --tsv --fields requests,blocked >out
    [[ $(tail -n 1 out) == $'300000\t225000' ]]
}

@test "other tools pass a long trace on, and lines keep their numbers" {
    use_fast_tools
    one_link --load 5 --requests 40000 --warmup 0 --trace -o trace.mrp.gz
    mrp-paths -q trace.mrp.gz | mrp-qot -q | grep '^request' | cmp - <(zgrep '^request' trace.mrp.gz)
    gzip -dc trace.mrp.gz >trace.mrp
    mrp-topo -q trace.mrp | grep -c '^request' | grep -x 40000
    { grep -v '^request' trace.mrp && grep '^request' trace.mrp; } >after-end.mrp
    [[ $(cat after-end.mrp trace.mrp after-end.mrp | mrp-stats --tsv --fields requests | xargs) == \
        'requests 40000 40000 40000' ]]
    sed '39000s/ [AB] / Z /' trace.mrp >bad.mrp
    refuses 2 'bad.mrp:39000: ' mrp-dynsim --scheme none bad.mrp
    sed '39000s/$/\x01/' trace.mrp >bad.mrp
    refuses 2 'bad.mrp:39000: .*control character' mrp-stats bad.mrp
    head -n 39000 trace.mrp >cut.mrp
    refuses 2 'cut short' mrp-stats cut.mrp
    head -c -9 trace.mrp.gz >cut.gz
    refuses 2 'gzip data is cut short' mrp-stats cut.gz
    TMPDIR=missing refuses 2 'request records in missing.*set TMPDIR' mrp-paths trace.mrp
}

@test "runs that block nothing keep an upper bound when they are grouped" {
    for seed in 1 2 3; do one_link --load 1 --requests 1000 --seed $seed; done >runs
    # One run of 3,000 such requests in twenty would block none at a chance of 1 - 0.05^(1/3000).
    [[ $(mrp-stats --by load --tsv --fields blocking runs | tail -n 1) == $'1\t3\t0\t0.000998'* ]]
    [[ $(mrp-stats --by seed --tsv --fields blocking runs | tail -n 1) == $'3\t1\t0\t0.00299'* ]]
}
