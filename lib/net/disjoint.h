/* Routes for end-to-end protection. Two routes are disjoint here if no failure hits both, but for
 * the cuts of bridges, which every route between their ends must cross. A node or a group that does
 * hit both is an exposure. No other link ever is: routes that share one are no pair.
 *
 * Each search tries the quick way, and then an exact one with a bound on its work. Routes are made
 * in `arena`. Thread-safe. */
#ifndef MRP_NET_DISJOINT_H
#define MRP_NET_DISJOINT_H

#include "net/constrained.h"

typedef struct {
    const MrpRoute *working; /* NULL if nothing was found */
    const MrpRoute *backup;  /* NULL too if the working route has only bridges */
    int exposures;           /* the fewest that there can be, unless the search gave up */
    bool gave_up;            /* it reached its bound, so a pair, or a less exposed one, may exist */
} MrpRoutePair;

/* Whether a route needs a backup: it has a link that is no bridge. */
bool mrp_route_is_protectable(const MrpNetwork *network, const MrpRoute *route);

bool mrp_routes_are_disjoint(const MrpNetwork *network, const MrpRoute *a, const MrpRoute *b);

/* How many nodes and groups hit both routes, or -1 if they share a link that is no bridge. It adds
 * those failures to `failures`, which may be NULL. With no backup, all that hit `working` count. */
int mrp_list_exposures(const MrpNetwork *network, const MrpRoute *working, const MrpRoute *backup,
                       MrpInts *failures);

/* Bars both fibres of each link of a failure. */
void mrp_bar_failure(const MrpNetwork *network, int failure, double *weight);

/* Bars each failure that hits `working`, but for the cuts of bridges. */
void mrp_bar_route(const MrpNetwork *network, const MrpRoute *working, double *weight);

/* A working route alone. */
MrpRoutePair mrp_find_route(MrpArena *arena, const MrpRouteTerms *terms, int source,
                            int destination);

/* `working`, whether or not it meets the terms, with its least exposed backup that does. Of those
 * it is the lightest, unless proving so would take long. */
MrpRoutePair mrp_find_backup(MrpArena *arena, const MrpRouteTerms *terms, const MrpRoute *working);

/* The least exposed pair, and of those the lightest in the same sense. The shorter route is the
 * working one, unless the detour would then be too long. */
MrpRoutePair mrp_find_pair(MrpArena *arena, const MrpRouteTerms *terms, int source,
                           int destination);

/* `preferred` with its backup, unless it breaks the terms or another pair is less exposed. */
MrpRoutePair mrp_protect_route(MrpArena *arena, const MrpRouteTerms *terms,
                               const MrpRoute *preferred);

/* The same under weights alone, for a caller that allows no exposure: where there is no such pair,
 * it is `preferred` with no backup. */
MrpRoutePair mrp_protected_route(MrpArena *arena, const MrpNetwork *network, const double *weight,
                                 const MrpRoute *preferred);

#endif
