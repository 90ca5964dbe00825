/* What each lightpath of a design asks of the trail search, and the routes for it. This is where a
 * demand that no routes can serve is refused. */
#ifndef MRP_TRAIL_SERVICES_H
#define MRP_TRAIL_SERVICES_H

#include "design/refine_options.h"
#include "trail/held.h"
#include "trail/subproblem.h"

/* Fills `services`, which has an entry for each lightpath, for those that are not held, and
 * initialises the table. Fails, naming the demand and the rule or the failure in its way, if one
 * has no routes. Call mrp_route_table_free whatever this returns. */
bool mrp_list_services(MrpService *services, MrpRouteTable *table, const MrpTrailTally *tally,
                       const MrpDesign *design, const MrpHeld *held,
                       const MrpRefineOptions *options, MrpDiag *diag);

#endif
