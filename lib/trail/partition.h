/* Deals trails into subproblems, so that those which could exchange lightpaths tend to meet. */
#ifndef MRP_TRAIL_PARTITION_H
#define MRP_TRAIL_PARTITION_H

#include "trail/subproblem.h"

/* Moves all the trails of `whole` to `count` subproblems, a power of two, each with a share of what
 * is left under the limits. Every call deals them differently. */
void mrp_deal_trails(MrpSubproblem *whole, MrpSubproblem *parts, int count);

/* Moves them back, and counts the loads anew. */
void mrp_gather_trails(MrpSubproblem *whole, MrpSubproblem *parts, int count);

#endif
