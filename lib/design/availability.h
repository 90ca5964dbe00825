/* How much of the time each lightpath delivers its signal. mrp-stats(1) gives the method. */
#ifndef MRP_DESIGN_AVAILABILITY_H
#define MRP_DESIGN_AVAILABILITY_H

#include "design/design.h"

/* Fills `availability`, one entry a lightpath, with the weight of the states of no, one and two
 * failures in which it is up. Returns the weight of the states left out, which count as down.
 * Where the states of two failures would take minutes it leaves those out too, with a warning. */
double mrp_availability(const MrpProblem *problem, const MrpDesign *design, double *availability,
                        const MrpDiag *diag);

#endif
