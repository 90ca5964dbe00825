/* The search for new columns: trails that cost less than the master's prices say they are worth. */
#ifndef MRP_TRAIL_PRICING_H
#define MRP_TRAIL_PRICING_H

#include "trail/master.h"

/* Spends about `work` in an empty subproblem, and leaves the trails that it found there. It only
 * reads the master, whose columns must be sorted by mrp_master_trim. */
void mrp_price_trails(MrpSubproblem *sub, const MrpTrailMaster *master, int64_t work);

/* Adds a copy of a column's trail, less the clients that are surplus, as a step of a move. */
void mrp_add_column(MrpSubproblem *sub, const MrpTrailMaster *master, int column);

#endif
