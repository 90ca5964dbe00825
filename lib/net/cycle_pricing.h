/* The search for cycles of negative reduced cost, among far more than can be listed.
 * It goes best first from the cycles that it is given, and a step swaps an arc of a cycle for
 * another way between the same two nodes. */
#ifndef MRP_NET_CYCLE_PRICING_H
#define MRP_NET_CYCLE_PRICING_H

#include "net/cycles.h"

/* A cycle scores the `cover_dual` of each fibre that it can protect, less the `cost` of each of its
 * own. All is borrowed. */
typedef struct {
    const MrpNetwork *network;
    const double *cover_dual, *cost;
    const MrpIndex *known; /* the keys of cycles that are not wanted again */
    int step_count;        /* how many cycles have their neighbours looked at */
    int wanted;
    MrpCycleBounds bounds;
} MrpCyclePricing;

/* Appends the best cycles that are not known to `found`, best first. The routes live in `arena`.
 * Returns how many hops it looked at, as a measure of its work. */
double mrp_price_cycles(const MrpCyclePricing *terms, const MrpRoutes *starts, MrpArena *arena,
                        MrpRoutes *found);

#endif
