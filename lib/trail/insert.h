/* Giving one lightpath a working route and a trail, at the least added cost. */
#ifndef MRP_TRAIL_INSERT_H
#define MRP_TRAIL_INSERT_H

#include "trail/subproblem.h"

/* A trail that no subproblem holds yet, with the one that it would replace. Either may be NULL. */
typedef struct {
    MrpTrail *trail, *replaced;
} MrpInsertion;

/* The trail that mrp_insert_lightpath would add. It must go to mrp_add_trail or mrp_discard_trail.
 */
MrpInsertion mrp_best_insertion(MrpSubproblem *sub, int lightpath, double bound, bool alone);

/* Puts the lightpath on a trail as it is, on one that is strengthened, extended or closed for it,
 * or on a new one; with `alone`, only on a new one. It is a step of the move in progress. Returns
 * false, and changes nothing, if it finds no way that costs less than `bound`. */
bool mrp_insert_lightpath(MrpSubproblem *sub, int lightpath, double bound, bool alone);

/* No way of inserting the lightpath costs less than this. */
double mrp_least_insertion_cost(const MrpSubproblem *sub, int lightpath);

#endif
