/* What the ILP planner does when wavelengths or pools are short. */
#ifndef MRP_PLAN_ILP_LIMITS_H
#define MRP_PLAN_ILP_LIMITS_H

#include "ilp/joint.h"

/* For a problem whose model is infeasible. Fails with MRP_NO, and names the limit, if it can prove
 * that no other placement of the regenerators would do either. */
bool mrp_ilp_check_limits(const MrpProblem *problem, MrpBudget *budget, MrpDiag *diag);

/* Makes the rows of the pools hold whatever the answer. */
void mrp_ilp_lift_pools(MrpJoint *joint);

/* Lowers the rows of the fibres and sites where a fit of the answer `value` goes over the limits.
 * Returns false if that changes nothing. */
bool mrp_ilp_tighten(MrpJoint *joint, const double *value);

#endif
