/* Routes for end-to-end protection. Two routes are disjoint here if no failure hits both, but for
 * the cuts of bridges, which every route between their ends must cross.
 *
 * `weight` is as mrp_shortest_route takes it. Routes are made in `arena`. */
#ifndef MRP_NET_DISJOINT_H
#define MRP_NET_DISJOINT_H

#include "net/route.h"

typedef struct {
    const MrpRoute *working, *backup;
} MrpRoutePair;

/* Whether a route needs a backup: it has a link that is no bridge. */
bool mrp_route_is_protectable(const MrpNetwork *network, const MrpRoute *route);

bool mrp_routes_are_disjoint(const MrpNetwork *network, const MrpRoute *a, const MrpRoute *b);

/* Bars both fibres of each link that fails together with `working`, but for bridges alone. */
void mrp_bar_route(const MrpNetwork *network, const MrpRoute *working, double *weight);

/* Suurballe's two disjoint routes of least total weight, the shorter as the working one. Both are
 * NULL if there are no such two. */
MrpRoutePair mrp_disjoint_pair(MrpArena *arena, const MrpNetwork *network, const double *weight,
                               int source, int destination);

/* `preferred` with its lightest backup, or Suurballe's pair if it leaves no backup. The backup is
 * NULL if `preferred` has only bridges, or if `weight` bars every pair. */
MrpRoutePair mrp_protected_route(MrpArena *arena, const MrpNetwork *network, const double *weight,
                                 const MrpRoute *preferred);

#endif
