/* A lower bound on the energy of p-cycle designs. share/doc/lower-bound.md has the proof. */
#ifndef MRP_BOUND_BOUND_H
#define MRP_BOUND_BOUND_H

#include "design/design.h"

/* Whether the bound speaks of designs like this one: p-cycles alone, each stretch of one link. */
bool mrp_lower_bound_applies(const MrpDesign *design);

/* Sets `result` to an energy that no valid p-cycle design goes below, if it is made of the routes
 * of the problem's candidates and of `design`, with any regenerators. Candidates may be missing or
 * not placed. `design` must be valid, and one that the bound applies to. The work is counted, not
 * timed. */
bool mrp_lower_bound(const MrpProblem *problem, const MrpDesign *design, double *result,
                     MrpDiag *diag);

/* Which cycles a bound over the problem's covers: "all" if it has every cycle of the network, else
 * "candidates". It counts them, as a stream may have been edited since mrp-cycles wrote it. */
const char *mrp_bound_coverage(const MrpProblem *problem);

/* Adds `result lower_bound=`, and `lower_bound_cycles=all|candidates` for what it covers. */
void mrp_lower_bound_write(double bound, const MrpProblem *problem, MrpStream *stream);

#endif
