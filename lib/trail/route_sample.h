/* Varied routes between two nodes. The k shortest routes of a large network differ by a hop or two,
 * and so fail together. These are each the shortest that avoids some links, which is what a
 * lightpath needs when it joins others on a trail. */
#ifndef MRP_TRAIL_ROUTE_SAMPLE_H
#define MRP_TRAIL_ROUTE_SAMPLE_H

#include "base/random.h"
#include "net/route.h"

/* Distinct routes from one node to another. It borrows the first three, and its routes are made in
 * the arena. The caller frees `routes.at`. */
typedef struct {
    const MrpNetwork *network;
    const double *km; /* by fibre; INFINITY bars one */
    MrpArena *arena;
    int source, destination;
    MrpRoutes routes;
} MrpRouteSample;

/* Adds a route between the two nodes, which may run either way. */
void mrp_sample_route(MrpRouteSample *sample, const MrpRoute *route);

/* Adds the shortest route that avoids the risks of this one, but for bridges and `exposures`. */
void mrp_sample_disjoint_route(MrpRouteSample *sample, const MrpRoute *route,
                               const MrpInts *exposures);

/* Adds routes at random until there are `count`, or a few tries for each have found no more. */
void mrp_sample_more_routes(MrpRouteSample *sample, int count, MrpRandom random);

bool mrp_routes_are_equal(const MrpRoute *a, const MrpRoute *b);

/* Whether a lightpath with these exposures must be restored when one of its risks comes about. */
bool mrp_must_survive(const MrpNetwork *network, int failure, const MrpInts *exposures);

#endif
