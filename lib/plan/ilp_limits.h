/* What the ILP planner does when wavelengths or pools are short. */
#ifndef MRP_PLAN_ILP_LIMITS_H
#define MRP_PLAN_ILP_LIMITS_H

#include "plan/joint.h"

/* Always fails, with the limit that makes the problem's model infeasible. That is MRP_NO where it
 * can prove that no placement of regenerators would do, and else MRP_GAVE_UP. */
bool mrp_ilp_explain_limits(const MrpProblem *problem, MrpBudget *budget, MrpDiag *diag);

/* Lowers the rows of the fibres and sites where a fit of the answer `value` goes over the limits.
 * Returns false if that changes nothing. */
bool mrp_ilp_tighten(MrpJoint *joint, const double *value);

#endif
