/* What to tell a user whose limits a planner could not meet: where they are short, what is provably
 * needed there, and a limit at which the same planner does find a design. */
#ifndef MRP_PLAN_LIMIT_ADVICE_H
#define MRP_PLAN_LIMIT_ADVICE_H

#include "plan/limit_proofs.h"

/* Plans the problem as the failed run did, into a design that starts as all zeros. The caller frees
 * the design whatever this returns. */
typedef bool MrpPlanner(const MrpProblem *problem, void *context, MrpDesign *design, MrpDiag *diag);

/* Call it after a failure. It runs the planner again under wider limits, at most seven times and in
 * silence. If that finds a design it rewrites the message, and keeps the status. `proved` may be
 * NULL, or a need that the caller has proved for its own kind of design. */
void mrp_advise_on_limits(const MrpProblem *problem, MrpPlanner *plan, void *context,
                          const MrpNeed *proved, MrpDiag *diag);

#endif
