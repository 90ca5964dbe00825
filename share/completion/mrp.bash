# Bash completion for the mrp tools. Flags and their choices come from each tool's --help.

# _mrp_options TOOL: prints "FLAG ARGUMENT" for each flag, short and long.
_mrp_options() {
    "$1" --help 2>/dev/null | awk '/^(  -., |      )--/ {
        sub(/^ +/, ""); sub(/  .*/, ""); sub(/, /, " ")
        long = $1 ~ /^--/ ? 1 : 2
        for (i = 1; i <= long; i++) print $i, $(long + 1)
    }'
}

# _mrp_offer WORD CHOICES: adds the choices that begin with the word.
_mrp_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$2" -- "$1")
}

_mrp_offer_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$1")
}

_mrp() {
    local tool=${1/#\~/$HOME} word=$2 flag=$3 argument
    COMPREPLY=()
    # Bash splits --flag=value at the sign.
    [[ $word != = ]] || word=
    [[ $flag != = ]] || flag=${COMP_WORDS[COMP_CWORD - 2]}
    argument=$(_mrp_options "$tool" | awk -v flag="$flag" '$1 == flag { print $2 }')

    if [[ $argument == *FILE* ]]; then
        [[ $flag != --matrix ]] || _mrp_offer "$word" nsfnet
        _mrp_offer_files "$word"
    elif [[ $argument == [a-z]* ]]; then
        _mrp_offer "$word" "${argument//|/ }"
    elif [[ -n $argument ]]; then
        return 0 # a number or a name, which only the user knows
    elif [[ $word == -* ]]; then
        _mrp_offer "$word" "$(_mrp_options "$tool" | awk '{ print $1 }')"
    else
        [[ $tool != *mrp-topo ]] || _mrp_offer "$word" "$("$tool" --list | awk '{ print $1 }')"
        _mrp_offer_files "$word"
    fi
}

complete -F _mrp mrp-{topo,traffic,paths,cycles,qot,ilp,heur,refine,dynsim,verify,stats,draw,report}
