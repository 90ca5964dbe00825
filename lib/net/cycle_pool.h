/* A set of distinct cycles, each both ways round, from which a selection is made. */
#ifndef MRP_NET_CYCLE_POOL_H
#define MRP_NET_CYCLE_POOL_H

#include "net/cycles.h"

typedef struct {
    const MrpRoute *route; /* from its lowest node */
    const int *protected_fibres;
    int protected_count;
} MrpPooledCycle;

/* Set `network` and `bounds`, and leave the rest zero. Owns its cycles. */
typedef struct {
    const MrpNetwork *network;
    MrpCycleBounds bounds;
    MRP_ARRAY(MrpPooledCycle) cycles; /* as they were added; cycle c ^ 1 is the reverse of c */
    MrpIndex keys;
    MrpArena arena;
} MrpCyclePool;

void mrp_cycle_pool_free(MrpCyclePool *pool);

/* Adds a cycle and its reverse, unless they are there or out of bounds. */
void mrp_cycle_pool_add(MrpCyclePool *pool, const int *fibres, int hop_count);

/* Appends copies of up to `limit` cycles, shortest first, which live in `arena`. They protect all
 * that the pool does, even if that takes more than `limit`. */
void mrp_cycle_pool_choose(const MrpCyclePool *pool, int limit, MrpArena *arena, MrpRoutes *cycles);

#endif
