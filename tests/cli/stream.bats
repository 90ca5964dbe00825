#!/usr/bin/env bats
# Reading and writing the stream, which all tools do through the same code.
load common

NSFNET=$ROOT/share/networks/nsfnet.mrp

stage() {
    mrp-traffic -q --each 1 "$@"
}

@test "input that is empty, cut short, newer or mistyped is refused" {
    refuses 2 'stdin: the input is empty' stage </dev/null
    refuses 2 'stdin: the input is empty' mrp-topo </dev/null
    stage "$NSFNET" | head -n -1 >short
    refuses 2 'short:[0-9]+: .*cut short' stage short
    refuses 2 'short:[0-9]+: .*cut short' mrp-topo short
    refuses 2 'format version 2.*upgrade' mrp-topo <<<$'mrp 2\nfibre A B 5\nend'
    refuses 2 "stdin:2: unknown record type 'lnik'.*'link'" mrp-topo <<<$'link A B 5\nlnik B C 5'
    refuses 2 'no link records.*mrp-topo' stage <<<'demand A B 1'
    refuses 2 'absent: cannot open' stage absent
    refuses 2 'cannot read: Is a directory' stage .
}

@test "a length or a demand that cannot be is refused" {
    for km in nan inf 1e309 -5 0x10 1,5; do
        refuses 2 "stdin:1: a link's length in km cannot be '$km'" stage <<<"link A B $km"
    done
    refuses 2 "stdin:2: unknown node 'C'" mrp-topo <<<$'link A B 5\ndemand A C 1'
    refuses 2 'spans add up to 4 km' mrp-topo <<<'link A B 5 SPANS=2,2'
}

@test "gzip is read and written, and a damaged file is refused" {
    stage -o out.gz "$NSFNET"
    stage "$NSFNET" | cmp - <(gzip -dc out.gz)
    cat out.gz out.gz | mrp-topo -q | grep -c '^link ' | grep -qx 21
    head -c -4 out.gz >short.gz
    refuses 2 'short.gz: the gzip data is cut short' stage short.gz
    { head -c -8 out.gz && printf 'crc!' && tail -c 4 out.gz; } >corrupt.gz
    refuses 2 'gzip data is corrupt' stage corrupt.gz
    { cat out.gz && echo 'link 1 9 5'; } >mixed
    refuses 2 'other data follows' stage mixed
}

@test "files are merged, whether named or joined" {
    printf 'link A B 5 duct=7\nx-note first\n' >one
    printf 'mrp 1\nlink B A 5.0\nlink B C 6\nend\n' >two
    mrp-topo -q one two | grep -v '^run ' >named
    cat one two | mrp-topo -q | grep -v '^run ' | cmp - named
    [ "$(<named)" = $'mrp 1\nlink A B 5 duct=7\nlink B C 6\nx-note first\nend' ]
    echo 'link B A 7' >three
    refuses 2 'three:1: link B,A was given differently at one:1' mrp-topo one three
}

@test "a repeated link keeps the user's keys, which must agree" {
    printf 'link A B 5 spans=2,3 duct=7\nlink B A 5 spans=3,2 owner=me\n' >net
    mrp-topo -q net | grep -x 'link A B 5 spans=2,3 duct=7 owner=me'
    echo 'link A B 5 spans=2,3 duct=8' >>net
    refuses 2 'net:3: link A,B was given differently at net:1' mrp-topo net
}

@test "the run record has the arguments, encoded, but not -o or -q" {
    cp "$NSFNET" 'my net#1'
    stage -o out 'my net#1'
    grep -qx 'run mrp-traffic [0-9.]* --each 1 my%20net%231' out
}

@test "a full disk is an error" {
    refuses 2 'cannot write /dev/full: No space left.*free some space' stage -o /dev/full "$NSFNET"
    to_full_disk() { stage "$NSFNET" >/dev/full; }
    refuses 2 'cannot write standard output' to_full_disk
}

@test "a failure leaves the output file as it was, and nothing beside it" {
    mkdir folder
    echo old >folder/out
    refuses 2 empty stage -o folder/out </dev/null
    with_little_room() (ulimit -f 1 && stage -o folder/out "$NSFNET")
    refuses 2 'cannot write folder/out: File too large' with_little_room
    [ "$(ls -A folder)" = out ]
    [ "$(<folder/out)" = old ]
    refuses 2 'a folder that exists' stage -o absent/out "$NSFNET"
}

@test "an output that cannot be written is refused before the input is read" {
    refuses 2 'cannot write absent/out' stage -o absent/out </dev/null
    refuses 2 'cannot write \.: Is a directory' stage -o . </dev/null
}

@test "a descriptor or a named pipe is written in place" {
    echo first >log
    stage -o /dev/stdout "$NSFNET" >>log
    stage -o /dev/fd/5 "$NSFNET" 5>>log
    [ "$(grep -cx -e first -e end log)" = 3 ]
    mkfifo pipe
    timeout 60 cat pipe >got &
    timeout 60 mrp-topo -q -o pipe nsfnet
    wait $!
    grep -qx end got
}

@test "a file may be written over itself, and through a link" {
    cp "$NSFNET" net
    ln -s net link
    stage -o link net
    [ -L link ]
    [ "$(grep -c '^demand ' net)" = 182 ]
}

@test "a closed pipe ends a tool quietly" {
    seq 200 | awk '{ print "link", $1, $1 + 1, 5 }' >chain
    { stage chain 2>said || echo $? >code; } | head -n 1 >/dev/null
    [ "$(<code)" = 141 ]
    [ ! -s said ]
}
