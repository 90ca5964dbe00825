#!/usr/bin/env bats
# The promise, on seeded random networks: whatever a planner or the refiner writes, mrp-verify takes.

load common

PLANNERS=(mrp-ilp "mrp-heur --scheme "{pcycle,pcycle-seq,sbpp,dedicated})

# sweep MODEL FIRST-SEED LAST-SEED
sweep() {
    local seed planner
    for ((seed = $2; seed <= $3; seed++)); do
        random_network "$seed" | candidates --model "$1" >problem.mrp
        for planner in "${PLANNERS[@]}"; do
            $planner -q problem.mrp | mrp-verify -q | tee -a planned.mrp |
                mrp-refine -q --effort 0.0005 --threads 1 | mrp-verify -q >>refined.mrp ||
                { echo "seed $seed, model $1: $planner" && return 1; }
        done
    done
    # Every design is there, and none came out of the refiner dearer or below its bound.
    paste <(mrp-stats --tsv --fields energy planned.mrp) \
        <(mrp-stats --tsv --fields energy,lower_bound refined.mrp) |
        awk -v expected=$((($3 - $2 + 1) * ${#PLANNERS[@]})) '
            NR > 1 && ($2 > $1 || $2 < $3 + 0) { print "design " NR - 1 ": " $0; wrong = 1 }
            END { exit wrong || NR - 1 != expected }'
}

@test "200 networks under the mixed model" {
    use_fast_tools
    sweep mixed 1 200
}

@test "200 networks under the reach model" {
    use_fast_tools
    sweep reach 1 200
}

@test "20 networks under the gn model" {
    use_fast_tools
    sweep gn 1 20
}

@test "5 more networks under the sanitizers" {
    sweep mixed 201 205
}
