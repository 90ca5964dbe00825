/* Choosing among answers of equal energy: the lighter load on the busiest fibre, and then the fewer
 * wavelength-links. */
#ifndef MRP_ILP_BALANCE_H
#define MRP_ILP_BALANCE_H

#include "ilp/joint.h"

/* Replaces the solution's values with ones that are no worse in cost, peak load and links, in that
 * order. `fixed` holds the circuits that load the fibres already. The budget is a new one that has
 * its `most_work` set. Fails only if the solver does. */
bool mrp_balance_loads(const MrpJoint *joint, const MrpDesign *fixed, MrpBudget *budget,
                       MrpSolution *solution, MrpDiag *diag);

/* Sets `load` to a load that the busiest fibre has in every answer, whatever the cost and the limit
 * on wavelengths, and `fibre` to the one that weighs most in the proof. `load` is 0 if `most_work`
 * is spent first. */
bool mrp_least_peak_load(const MrpJoint *joint, const MrpDesign *fixed, double most_work, int *load,
                         int *fibre, MrpDiag *diag);

#endif
