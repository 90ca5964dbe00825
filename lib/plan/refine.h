/* Completes any design and lowers its energy. share/doc/planning.md describes how. */
#ifndef MRP_PLAN_REFINE_H
#define MRP_PLAN_REFINE_H

#include "design/design.h"

typedef struct {
    double effort; /* work, not seconds; 0 only completes the design */
    int64_t seed;
    int threads;  /* 0 for one a core; the result is the same on any number */
    bool partial; /* leave lightpaths exposed on bridges */
} MrpRefineOptions;

/* Leaves a valid design, which costs no more than the one given if that was valid. */
bool mrp_refine(const MrpProblem *problem, MrpDesign *design, const MrpRefineOptions *options,
                MrpDiag *diag);

#endif
