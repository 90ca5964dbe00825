/* How the search for backups finds new routes, and places regenerators on them. The routing in hand
 * must be counted out. */
#ifndef MRP_BACKUP_EXPLORE_H
#define MRP_BACKUP_EXPLORE_H

#include "backup/search.h"

/* The lightest route between the routing's ends, or NULL if there is none or it is too long. A
 * backup avoids the risks of `routing->working`, which this bars in `weight`. */
MrpCachedCircuit *mrp_lightest_working(MrpBackupSearch *search, const MrpRouting *routing,
                                       const double *weight);
MrpCachedCircuit *mrp_lightest_backup(MrpBackupSearch *search, const MrpRouting *routing,
                                      double *weight);

/* One of the routing's candidate paths, at random, or NULL. */
MrpCachedCircuit *mrp_any_candidate(MrpBackupSearch *search, const MrpRouting *routing);

/* The placement of least price on a route, or NULL. `shared_for` is as in prices.h. */
MrpCachedCircuit *mrp_place_cached(MrpBackupSearch *search, const MrpRouting *routing,
                                   const MrpRoute *route, const MrpCachedCircuit *shared_for);

/* Gives the routing other circuits, as far as it may change, with their regenerators placed at the
 * current prices. False if this try came to nothing, or to a price of `bar` or more. */
bool mrp_explore(MrpBackupSearch *search, MrpRouting *routing, double bar);

#endif
