/* Completes any design and lowers its energy, in the way that its scheme has for that. */
#ifndef MRP_PLAN_REFINE_H
#define MRP_PLAN_REFINE_H

#include "plan/heuristics.h"

/* Leaves a valid design, which costs no more than the one given if that was valid. `scheme` is from
 * mrp_scheme_of. */
bool mrp_refine(const MrpHeuristic *scheme, const MrpProblem *problem, MrpDesign *design,
                const MrpRefineOptions *options, MrpDiag *diag);

#endif
