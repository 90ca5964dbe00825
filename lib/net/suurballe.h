/* Suurballe's algorithm: the lightest two routes that have no link in common but bridges. */
#ifndef MRP_NET_SUURBALLE_H
#define MRP_NET_SUURBALLE_H

#include "net/route.h"

/* Makes the two routes in `arena`, the lighter first, or is false if there are no such two.
 * `weight` is as mrp_shortest_route takes it. */
bool mrp_suurballe(MrpArena *arena, const MrpNetwork *network, const double *weight, int source,
                   int destination, const MrpRoute *routes[2]);

#endif
