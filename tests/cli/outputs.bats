#!/usr/bin/env bats
# What a tool writes harms nothing: not its input, a spreadsheet, or the message of the stage before.
load common

setup_file() {
    export PROBLEM=$BATS_FILE_TMPDIR/problem.mrp
    printf 'link %s\n' "A B 900" "B C 1300" "C A 700" | mrp-traffic -q --each 1 | candidates >"$PROBLEM"
}

# spares FILE COMMAND...: the command is refused, and the file stays as it was.
spares() {
    cp "$1" before
    refuses 2 'is an input too|where the stream goes' "${@:2}"
    cmp before "$1"
}

@test "no output replaces an input that could not be read back from it, under any name" {
    mrp-heur -q "$PROBLEM" -o d.mrp
    ln -s d.mrp soft && ln d.mrp hard
    for tool in mrp-stats mrp-draw mrp-report "mrp-cycles --count"; do
        read -ra command <<<"$tool"
        for name in ./d.mrp soft hard; do spares d.mrp "${command[@]}" -o "$name" d.mrp; done
        # shellcheck disable=SC2094 # which is the mistake under test
        spares d.mrp "${command[@]}" -o d.mrp <d.mrp
        use_fast_tools
    done
    spares d.mrp bash -c 'mrp-stats d.mrp >>d.mrp'
    spares d.mrp mrp-ilp --write-lp ./d.mrp d.mrp
    refuses 2 'where the stream goes' mrp-ilp --write-lp ./new -o new d.mrp
    printf '%s\n' from,to,km A,B,900 B,C,1300 C,A,700 >links.csv
    spares links.csv mrp-topo -o ./links.csv links.csv
    printf '%s\n' from,to,traffic A,B,2 >traffic.csv
    spares traffic.csv mrp-traffic --matrix traffic.csv -o ./traffic.csv d.mrp
    echo request 1 A B 0 1 >requests
    spares requests mrp-dynsim -o requests d.mrp requests
    mrp-verify -o d.mrp ./d.mrp
    mrp-topo -o d.mrp d.mrp
    mrp-verify d.mrp >/dev/null
}

@test "-o writes the target of a symbolic link, even one that is not there yet" {
    mkdir folder
    ln -s ../target.mrp folder/second && ln -s folder/second first
    mrp-topo -q nsfnet -o first
    [[ -L first && -L folder/second && $(tail -n 1 target.mrp) == end ]]
    ln -s loop loop
    refuses 2 'cannot write loop' mrp-topo nsfnet -o loop
}

@test "a name that looks like a formula stays text in TSV, and a number a number" {
    { echo 'result gain=-1.5 -key=1' && cat "$ROOT/tests/stress/formula-names.mrp"; } >design.mrp
    for per in link site lightpath failure; do
        mrp-stats --tsv --per $per design.mrp | tr '\t' '\n' >cells
        run -1 grep '^[-=+@]' cells
        grep "^'[+@]" cells
    done
    [[ $(mrp-stats --tsv --fields case,gain,-key design.mrp) == $'case\tgain\t\'-key\n\'=1+1\t-1.5\t1' ]]
    mrp-stats --json --per site design.mrp | grep -F '"@SUM(1)"'
}

@test "a failed stage's message is the only one, and the exit codes stay" {
    line() { mrp-topo nsfnet -q | mrp-traffic --each x | mrp-paths | mrp-cycles | mrp-qot | mrp-ilp |
        mrp-refine | mrp-verify | "$@" >out; echo "${PIPESTATUS[@]:1}"; }
    for last in mrp-stats mrp-draw mrp-report mrp-topo; do
        [[ $(line $last 2>said) == '2 2 2 2 2 2 2 2' && ! -s out ]]
        [[ $(cut -d : -f 1 said | sort -u) == mrp-traffic ]]
        use_fast_tools
    done
}

@test "the comment goes down pipes alone, and one that was saved gets a message" {
    [[ -z $(mrp-stats /dev/null || true) && -z $(mrp-paths -o out.mrp /dev/null || true) ]]
    { mrp-paths /dev/null || true; } | cat >saved.mrp
    refuses 2 'saved.mrp:1: .*mrp-paths failed' mrp-qot saved.mrp
    : | refuses 2 'the input is empty' mrp-qot
}

@test "a loop or a fallback goes on past a stage that fails" {
    { mrp-heur -W x "$PROBLEM" || mrp-heur "$PROBLEM"; } | mrp-verify >/dev/null
    for w in x 8 x 9 x; do mrp-heur -W $w "$PROBLEM" || true; done | mrp-stats --tsv --fields wavelengths >table
    [[ $(<table) == $'wavelengths\n8\n9' ]]
}

@test "cbc works under any TMPDIR, and nothing of it outlives mrp-ilp" {
    mkdir '100%s of it' bin
    export TMPDIR="$PWD/100%s of it"
    mrp-ilp --solver cbc "$PROBLEM" | mrp-verify >/dev/null
    mkfifo started alive
    printf '#!/bin/sh\nexec 9>alive\necho >started\nexec sleep 100\n' >bin/cbc
    chmod +x bin/cbc
    PATH=$PWD/bin:$PATH mrp-ilp --solver cbc "$PROBLEM" >/dev/null 3>&- &
    exec 8<alive
    read -r <started
    kill -KILL $!
    timeout 20 cat <&8 # which ends when the stand-in for cbc does
    rmdir "$TMPDIR"
}
