# What the benchmark's sections share. They run in a scratch folder, with the tools on PATH.
# shellcheck disable=SC2034 # the sections read wall, cpu and mb

# calc FORMAT EXPRESSION
calc() {
    awk "BEGIN { printf \"$1\", ($2) }"
}

# row CELL...
row() {
    printf '| %s ' "$@"
    echo '|'
}

# table TITLE COLUMN...
table() {
    printf '\n### %s\n\n' "$1"
    shift
    row "$@"
    row "${@/*/---}"
}

# timed TIMES INPUT OUTPUT COMMAND...: sets wall and cpu to the least seconds of so many runs, and
# mb to the most memory.
timed() {
    local times=$1 input=$2 output=$3 i
    shift 3
    rm -f runs
    for ((i = 0; i < times; i++)); do
        measure runs "$@" <"$input" >"$output"
    done
    read -r wall cpu mb < <(awk '
        NR == 1 || $1 < wall { wall = $1 }
        NR == 1 || $2 < cpu { cpu = $2 }
        $3 > mb { mb = $3 }
        END { print wall, cpu, mb }' runs)
}

# piped OUTPUT STAGE...: runs the stages, each a command and its flags in one word, as a pipeline.
# Sets wall to its seconds, and cpu and mb to the sums over the stages, as they all run at once.
# Leaves each stage's own figures in stage.1, stage.2...
piped() {
    local output=$1 line='' stage position=0
    shift
    rm -f stage.*
    for stage; do
        line+="${line:+ | }measure stage.$((++position)) $stage"
    done
    timed 1 /dev/null "$output" bash -o pipefail -c "$line"
    read -r cpu mb < <(awk '{ cpu += $2; mb += $3 } END { print cpu, mb }' stage.*)
}

# candidates NETWORK TRAFFIC-OPTION...
candidates() {
    mrp-topo -q "$1" | mrp-traffic -q "${@:2}" | mrp-paths -q | mrp-cycles -q | mrp-qot -q
}

# field KEY FILE
field() {
    mrp-stats -q --tsv --fields "$1" "$2" | tail -n 1
}

# public_network FILE: links the file of that name under $NETWORKS into this folder, or else says
# that it is not there and fails.
public_network() {
    local found=''
    [[ -z $NETWORKS ]] || found=$(find -H "$NETWORKS" -name "$1" -print -quit)
    if [[ -z $found ]]; then
        echo "bench: skipped $1: name a folder that has it, as in make bench NETWORKS=FOLDER" >&2
        return 1
    fi
    ln -sf "$found" "$1"
}
