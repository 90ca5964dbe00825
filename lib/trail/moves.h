/* One move of the trail search: ruin a little of the design, and recreate it greedily. */
#ifndef MRP_TRAIL_MOVES_H
#define MRP_TRAIL_MOVES_H

#include "trail/subproblem.h"

/* Makes a random move, and keeps it by the Metropolis rule. The subproblem must have a trail. */
void mrp_try_move(MrpSubproblem *sub, double temperature);

/* The first half of that, on one trail alone, which must have a client. */
void mrp_ruin_trail(MrpSubproblem *sub, MrpTrail *trail);

#endif
