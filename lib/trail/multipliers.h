/* Solves the master problem by the method of multipliers, one column at a time. That is inexact,
 * but it takes a few passes over the columns, and its prices change smoothly from one solve to the
 * next, which steadies the search for columns. */
#ifndef MRP_TRAIL_MULTIPLIERS_H
#define MRP_TRAIL_MULTIPLIERS_H

#include "trail/master.h"

/* Moves the amounts and the prices on toward the optimum. Returns the work done. */
int64_t mrp_solve_master(MrpTrailMaster *master);

#endif
