/* The K shortest simple routes between pairs of nodes, by Yen's algorithm in igraph. */
#ifndef MRP_NET_PATHS_H
#define MRP_NET_PATHS_H

#include "net/demands.h"
#include "net/route.h"

/* Appends up to `k` routes for each pair in `demands`, or if there is none for each ordered pair of
 * connected nodes that are not for transit. The routes live in `arena`, and are sorted by source,
 * destination, km, then hops. Ties depend on the nodes' names alone, and the routes of B to A are
 * those of A to B reversed. Not thread-safe, as igraph is not. */
bool mrp_paths_find(MrpRoutes *routes, MrpArena *arena, const MrpNetwork *network,
                    const MrpDemands *demands, int k, MrpDiag *diag);

#endif
