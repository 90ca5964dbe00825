/* One shortest route under weights of the caller's choice. Unlike igraph, this is thread-safe and
 * cheap enough to call in an inner loop. */
#ifndef MRP_NET_SHORTEST_H
#define MRP_NET_SHORTEST_H

#include "net/route.h"

/* Replaces `fibres` with a lightest route, and returns its weight, or INFINITY if there is none.
 * `weight` has an entry for each fibre: zero or more, or INFINITY for one that is barred. */
double mrp_shortest_route(const MrpNetwork *network, const double *weight, int source,
                          int destination, MrpInts *fibres);

/* The same route, made in `arena`, or NULL if there is none. */
const MrpRoute *mrp_lightest_route(MrpArena *arena, const MrpNetwork *network, const double *weight,
                                   int source, int destination);

/* The weight of the lightest route from each node, or INFINITY. The caller frees them. */
double *mrp_distances_to(const MrpNetwork *network, const double *weight, int destination);

/* Each fibre's length in km, as weights. The caller frees them. */
double *mrp_fibre_lengths(const MrpNetwork *network);

#endif
