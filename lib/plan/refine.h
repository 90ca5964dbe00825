/* Completes any design and lowers its energy. share/doc/planning.md describes how. */
#ifndef MRP_PLAN_REFINE_H
#define MRP_PLAN_REFINE_H

#include "design/design.h"
#include "design/refine_options.h"

/* Leaves a valid design, which costs no more than the one given if that was valid. */
bool mrp_refine(const MrpProblem *problem, MrpDesign *design, const MrpRefineOptions *options,
                MrpDiag *diag);

#endif
