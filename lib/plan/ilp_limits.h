/* What the ILP planner does when wavelengths or pools are short. */
#ifndef MRP_PLAN_ILP_LIMITS_H
#define MRP_PLAN_ILP_LIMITS_H

#include "ilp/joint.h"

/* For a problem whose model is infeasible. Fails with MRP_NO, and names the limit or the rule,
 * if it can prove that no other placement of the regenerators would do either. */
bool mrp_ilp_check_limits(const MrpProblem *problem, const MrpDesign *fixed, MrpBudget *budget,
                          MrpDiag *diag);

/* Makes the rows of the pools hold whatever the answer: all, or those that are not empty. */
void mrp_ilp_lift_pools(MrpJoint *joint, bool all);

/* Lowers the rows of the fibres and sites where a fit of the answer `value` goes over the limits.
 * Returns false if that changes nothing. */
bool mrp_ilp_tighten(MrpJoint *joint, const MrpDesign *fixed, const double *value);

/* Lowers the rows of all fibres from `ceiling` to a little below the design's peak load, which
 * becomes the ceiling. */
void mrp_ilp_lower_ceiling(MrpJoint *joint, const MrpDesign *design, int *ceiling);

#endif
