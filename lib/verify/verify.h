/* Proves a design failure by failure. It shares only the network, the model and the reading of a
 * design with the planners. */
#ifndef MRP_VERIFY_VERIFY_H
#define MRP_VERIFY_VERIFY_H

#include "design/design.h"

/* Checks every rule on a design that has all its regenerators and wavelengths. IDs may be missing.
 * Fails with MRP_NO and a message that names the rules broken and their first few cases. */
bool mrp_verify(const MrpProblem *problem, const MrpDesign *design, MrpDiag *diag);

/* The same for the circuits in service alone, which may be incomplete: fails only on what they
 * state, and so on what no planner could mend. Planners call it again once they have completed
 * them, as what they state may leave no way to do that. */
bool mrp_verify_fixed(const MrpProblem *problem, const MrpDesign *design, MrpDiag *diag);

#endif
