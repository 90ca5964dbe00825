/* The directed simple cycles of a network: all of them, their number, or a good selection. */
#ifndef MRP_NET_CYCLES_H
#define MRP_NET_CYCLES_H

#include "net/route.h"

/* The most cycles that are listed in full, unless the user says otherwise. */
enum { MRP_CYCLE_LIMIT = 10000 };

/* Zero means no bound. */
typedef struct {
    int max_hops;
    double max_km;
} MrpCycleBounds;

static inline bool mrp_cycle_within(MrpCycleBounds bounds, int hop_count, double km)
{
    /* A cycle of exactly max_km is within it, in whatever order its links were added up. */
    return (bounds.max_hops == 0 || hop_count <= bounds.max_hops) &&
           (bounds.max_km == 0 || km <= bounds.max_km * (1 + 1e-12));
}

/* Sees one cycle, whose fibres last only for the call. Returns false to stop the walk. */
typedef bool MrpCycleVisitor(void *context, const int *fibres, int hop_count);

/* Visits each cycle, from its lowest node, and straight afterwards its reverse. Memory is steady,
 * and with at most one bound the time between two cycles is polynomial. Returns false if `visit`
 * stops it. */
bool mrp_cycles_walk(const MrpNetwork *network, MrpCycleBounds bounds, MrpCycleVisitor *visit,
                     void *context);

/* Turns a cycle round in place. It keeps its first node. */
void mrp_cycle_reverse(int *fibres, int hop_count);

/* A hash that is the same for every way to write one directed cycle. */
uint64_t mrp_cycle_key(const int *fibres, int hop_count);

/* Appends every cycle and returns true if there are at most `limit`; else appends none. The routes
 * live in `arena`. */
bool mrp_cycles_list(MrpRoutes *cycles, MrpArena *arena, const MrpNetwork *network,
                     MrpCycleBounds bounds, int limit);

/* Appends a good set of at most `limit` cycles, or of more if it takes more to protect every link
 * that can be. In cycle_select.c. */
void mrp_cycles_select(MrpRoutes *cycles, MrpArena *arena, const MrpNetwork *network,
                       MrpCycleBounds bounds, int limit, const MrpDiag *diag);

/* Adds the exact number of cycles to `digits`. In cycle_count.c. Where they can only be counted one
 * by one, it gives up on a very great number unless `persist`. */
bool mrp_cycles_count(MrpText *digits, const MrpNetwork *network, MrpCycleBounds bounds,
                      bool persist, MrpDiag *diag);

#endif
