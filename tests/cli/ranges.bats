#!/usr/bin/env bats
# No tool runs away, whatever the span length, the model's keys and the limits. Each may refuse, or
# find no design, but a design that it writes must be valid. MRP_SEEDS="FIRST LAST" tries others.
load common

# Far above what any of these runs needs, so that only a runaway meets them.
CPU_SECONDS=20
MEMORY_KB=1500000

# choices TOOL FLAG: the words that the flag takes, from the tool's help.
choices() {
    "$1" --help | awk -v flag="$2" '$1 == flag { gsub(/\|/, " ", $2); print $2 }'
}

# Each key's range is in the message that refuses a value, so a new key or model needs no edit here.
list_ranges() {
    local model setting
    for model in $(choices mrp-qot --model); do
        for setting in $(mrp-qot -q --model "$model" <<<'link A B 1' | grep '^model' | cut -d ' ' -f 3-); do
            echo "$model ${setting/=/ } $(mrp-qot --model "$model" --set "${setting%=*}=-1e99" 2>&1 \
                <<<'link A B 1' | sed -En 's/.*from ([^ ]+) to ([^ ,]+).*/\1 \2/p; s/.*use one of //p')"
        done
    done
}

# capped OUTPUT COMMAND...: succeeds if the command does. Logs it if it meets a cap or crashes.
capped() {
    local output=$1 status=0
    shift
    (ulimit -t $CPU_SECONDS -v $MEMORY_KB && MALLOC_ARENA_MAX=1 exec "$@") >"$output" 2>err || status=$?
    if ((status > 3)) || grep -qi 'out of memory' err; then
        echo "seed $seed: $* ended with $status: $(grep -hE '^(model|limit|survive)' problem | xargs)" >>faults
    fi
    ((status == 0))
}

check_design() {
    capped verified mrp-verify -q "$1" || echo "seed $seed: $2 wrote an invalid design: $(<err)" >>faults
}

plan() {
    capped design "$@" -q candidates || return 0
    check_design design "$*"
    echo "$seed" >>planned
    ! capped refined mrp-refine -q --effort 0.002 --threads 2 design || check_design refined "refining $*"
}

try_seed() {
    local scheme
    rm -f verified
    LC_ALL=C awk -v seed="$seed" -v nodes=$((4 + seed % 3)) -f "$ROOT/tests/cli/random-network.awk" >problem
    LC_ALL=C awk -v seed="$seed" -f "$ROOT/tests/cli/random-settings.awk" ranges >>problem
    capped paths mrp-paths -q problem && capped cycles mrp-cycles -q paths &&
        capped candidates mrp-qot -q --threads 2 --margin $((seed % 4 * 400)) cycles || return 0
    plan mrp-ilp
    for scheme in $(choices mrp-heur --scheme); do
        plan mrp-heur --scheme "$scheme"
    done
    for scheme in $(choices mrp-dynsim --scheme); do
        capped simulated mrp-dynsim -q --scheme "$scheme" --weighted --load 5 --requests 20 --warmup 0 candidates || true
    done
    for tool in mrp-stats mrp-draw mrp-report; do
        [[ ! -s verified ]] || capped shown $tool verified || true
    done
}

@test "no tool meets a cap on CPU time or memory, over the whole range of every setting" {
    use_fast_tools
    list_ranges >ranges
    grep -x 'mixed ber 0.0001 1e-30 0.04' ranges
    run ! grep -vE '^[^ ]+ [^ ]+ [^ ]+ [^ ]' ranges
    touch faults
    # shellcheck disable=SC2086
    for seed in $(seq ${MRP_SEEDS:-9 24}); do
        try_seed
    done
    cat faults
    [ ! -s faults ]
    [ -s planned ]
}
