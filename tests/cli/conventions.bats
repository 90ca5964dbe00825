#!/usr/bin/env bats
# What every tool has in common. A new tools/mrp-NAME.c is held to it with no change here.

load common

tools() {
    basename -s .c "$ROOT"/tools/mrp-*.c
}

flags_in_help() {
    "$1" --help | sed -nE 's/^  (-.), (--[a-z0-9-]+).*/\1\n\2/p; s/^      (--[a-z0-9-]+).*/\1/p' | sort
}

# The flags in the tag of each .TP entry under OPTIONS.
flags_in_manual() {
    sed -n '/^\.SH "\?OPTIONS/,/^\.SH/{/^\.T[PQ]/{n;p}}' "$ROOT/share/man/$1.1" |
        sed -E 's/\\f[BIRP]//g; s/\\-/-/g' | tr -s ' ",' '\n' | grep -E '^--?[a-zA-Z]' | sort
}

# completions TOOL WORD...: what the Tab key offers for the last word.
completions() {
    local handler
    # shellcheck source=../../share/completion/mrp.bash
    source "$ROOT/share/completion/mrp.bash"
    read -r _ _ handler _ < <(complete -p "$1")
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    "$handler" "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
    printf '%s\n' "${COMPREPLY[@]}" | sort
}

# on_terminal COMMAND: runs it with a terminal for input and output.
on_terminal() {
    timeout 60 script -qec "$1" /dev/null </dev/null
}

@test "--help, the man page and completion name the same flags" {
    for tool in $(tools); do
        echo "$tool"
        flags_in_help "$tool" >help.txt
        grep -qx -e --output help.txt
        diff help.txt <(flags_in_manual "$tool")
        diff help.txt <(completions "$tool" -)
    done
}

@test "completion offers choices, networks and files where each belongs" {
    touch "my net.csv"
    [[ $(completions mrp-heur --scheme pc) == $'pcycle\npcycle-seq' ]]
    [[ $(completions mrp-ilp --solver '=' c) == cbc ]]
    [[ $(completions mrp-ilp --solver '=') == $'cbc\nglpk' ]]
    [[ $(completions mrp-topo nsf) == $'nsfnet\nnsfnet22' ]]
    [[ $(completions mrp-traffic --matrix nsf) == nsfnet ]]
    [[ $(completions mrp-topo my) == "my net.csv" ]]
    [[ $(completions mrp-verify -o my) == "my net.csv" ]]
    [[ $(completions mrp-paths -k my) == "" ]]
}

@test "every man page has its sections, and names only pages that exist" {
    for tool in $(tools); do
        for section in NAME SYNOPSIS DESCRIPTION OPTIONS "EXIT STATUS" EXAMPLES "SEE ALSO"; do
            echo "$tool: $section"
            grep -qxE "\.SH \"?$section\"?" "$ROOT/share/man/$tool.1"
        done
    done
    sed -nE 's/\\-/-/g; s/^\.BR (mrp[a-z-]*) \(([0-9])\).*/\1.\2/p' "$ROOT"/share/man/* | sort -u >named
    (cd "$ROOT/share/man" && xargs ls) <named
}

@test "--help has an example, and --version gives one release" {
    release=$(mrp-topo --version | cut -d ' ' -f 2)
    [[ $release =~ ^[0-9]+\.[0-9]+\.[0-9]+$ ]]
    for tool in $(tools); do
        [[ $("$tool" --help) == *Example:*"$tool"* ]]
        [[ $("$tool" --version) == "$tool $release" ]]
    done
}

@test "on a terminal with no input a tool says what it expects" {
    for tool in $(tools); do
        run -2 on_terminal "${tool/dynsim/dynsim --load 1}" # the one flag that has no default
        [[ $output == "$tool: no input: it reads "*"try: "* ]]
    done
}

@test "a mistyped flag gets the nearest right one" {
    use_fast_tools
    for tool in $(tools); do
        for flag in $(flags_in_help "$tool" | grep -E '^--.{4}'); do
            refuses 2 "did you mean '$flag'" "$tool" "${flag:0:3}${flag:4:1}${flag:3:1}${flag:5}x"
        done
    done
}

@test "a mistyped network name gets the nearest right one" {
    refuses 2 "did you mean '?nsfnet'?" mrp-topo nfsnet
    refuses 2 "did you mean '?cost239'?" mrp-topo cost293
}
