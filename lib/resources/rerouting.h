/* Moving a lightpath of a finished design to another candidate route, at no more energy and within
 * every rule. The search for wavelengths does this before any converter is bought.
 *
 * A lightpath may move if it is not fixed, is exposed to nothing, and is unprotected, has a backup
 * of its own, or is protected link by link by p-cycles. */
#ifndef MRP_RESOURCES_REROUTING_H
#define MRP_RESOURCES_REROUTING_H

#include "resources/sharing.h"

/* A lightpath, and under `symmetric` its twin on the reverse route, which moves with it. */
enum { MRP_MOST_MOVERS = 2 };

/* Where some lightpaths are, or could be. */
typedef struct {
    int count;
    int index[MRP_MOST_MOVERS]; /* in the design */
    MrpLightpath lightpath[MRP_MOST_MOVERS];
} MrpRouting;

typedef MRP_ARRAY(MrpRouting) MrpRoutings;

/* Borrows the problem and the design. */
typedef struct {
    const MrpProblem *problem;
    MrpDesign *design;
    MrpPools pools;
    int *twin;      /* by lightpath: the one that moves with it, itself, or -1 if it may not move */
    MrpInts *spare; /* from mrp_spare_cycles */
    int64_t signals_checked;
} MrpRerouter;

void mrp_rerouter_init(MrpRerouter *rerouter, const MrpProblem *problem, MrpDesign *design);
void mrp_rerouter_free(MrpRerouter *rerouter);

/* Appends the routing that a lightpath has, and then the others that it might take. They live in
 * the design's arena. */
void mrp_list_routings(MrpRerouter *rerouter, int lightpath, MrpRoutings *routings);

/* Moves the design's lightpaths to a routing, unless the pools or the p-cycles have no room. */
bool mrp_reroute(MrpRerouter *rerouter, const MrpRouting *routing);

/* The problem's candidate path that is the reverse of a route, or NULL. */
const MrpCircuit *mrp_reverse_candidate(const MrpProblem *problem, const MrpRoute *route);

#endif
