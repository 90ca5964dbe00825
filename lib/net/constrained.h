/* The lightest route that meets a limit on length and a test of the caller's, such as that a signal
 * can travel it. This is NP-hard, so the search has a bound on its work. Thread-safe. */
#ifndef MRP_NET_CONSTRAINED_H
#define MRP_NET_CONSTRAINED_H

#include <stdint.h>

#include "net/route.h"

/* What is asked of every route. Borrows all that it points to. */
typedef struct {
    const MrpNetwork *network;
    const double *weight; /* as mrp_shortest_route takes it, so INFINITY bars a fibre */
    double max_km;
    double max_detour_km; /* the most that a backup may be longer than its working route */
    /* May be NULL. If it refuses a route, it must refuse all that begin with that route. */
    bool (*usable)(const void *context, const MrpRoute *route);
    const void *context;
} MrpRouteTerms;

/* Terms with no limit on length, and no test. */
MrpRouteTerms mrp_route_terms(const MrpNetwork *network, const double *weight);

bool mrp_route_meets(const MrpRouteTerms *terms, const MrpRoute *route);

/* What a search may still do, in fibres looked at. */
typedef struct {
    int64_t left;
    bool exceeded; /* the search was cut short, so that what it missed may still exist */
} MrpWorkBound;

/* The bound for one demand. */
MrpWorkBound mrp_route_work_bound(const MrpNetwork *network);

/* Takes some work from what is left, or is false if none is. */
bool mrp_spend_work(MrpWorkBound *bound, int64_t work);

/* A route that meets the terms, made in `arena`, or NULL. Within the bound it finds one if there is
 * one. That is the lightest, unless proving so would take long. */
const MrpRoute *mrp_constrained_route(MrpArena *arena, const MrpRouteTerms *terms, int source,
                                      int destination, MrpWorkBound *bound);

#endif
