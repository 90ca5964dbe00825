/* Reoptimisation: new p-cycles, of less energy, for the lightpaths as they stand. */
#ifndef MRP_SIM_REOPTIMISE_H
#define MRP_SIM_REOPTIMISE_H

#include "sim/protect.h"

/* Solves for new p-cycles and fits them to the real cases. Adopts them, and returns true, only if
 * they cover every hop and hold less than the old ones; otherwise nothing changes. */
bool mrp_reoptimise(MrpSim *sim);

/* Its first step, in cycle_program.c: the paper's equations 10 to 15. Adds a candidate's number to
 * `chosen` for each p-cycle to set up. `needs` has a list for each fibre, and the ledger must hold
 * no p-cycles. Fails if the solver breaks down. */
bool mrp_choose_cycles(MrpSim *sim, const MrpHopNeeds *needs, MrpInts *chosen);

#endif
