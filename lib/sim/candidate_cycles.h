/* The cycles that p-cycles are set up from, and what each can protect. */
#ifndef MRP_SIM_CANDIDATE_CYCLES_H
#define MRP_SIM_CANDIDATE_CYCLES_H

#include "base/bits.h"
#include "sim/choice.h"

typedef struct {
    MrpChoiceTree tree;
    double energy; /* as planned */
    int fibre_count;
    const int *fibres;       /* those that it can protect */
    const MrpBits *protects; /* the same, as a set */
} MrpCandidateCycle;

/* Owns its arrays, and borrows routes from the problem. */
typedef struct {
    MrpCandidateCycle *at; /* those of fewer hops first, then those of less energy */
    int count;
    MrpInts *for_fibre; /* the candidates that can protect each, in that order */
    int fibre_count;
    MrpArena arena;
} MrpCandidateCycles;

/* The problem's cycles must be placed. */
void mrp_candidate_cycles_init(MrpCandidateCycles *candidates, const MrpProblem *problem);
void mrp_candidate_cycles_free(MrpCandidateCycles *candidates);

#endif
