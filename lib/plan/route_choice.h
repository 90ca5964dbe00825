/* Which route the p-cycle heuristics give a lightpath, and what the limit on wavelengths has
 * against a route. Each build of a design leaves tolls on the links that it filled, for the next.
 */
#ifndef MRP_PLAN_ROUTE_CHOICE_H
#define MRP_PLAN_ROUTE_CHOICE_H

#include "pcycle/catalog.h"
#include "resources/sharing.h"

/* Set the first three, which it borrows, and leave the rest zero. */
typedef struct {
    const MrpCatalog *catalog;
    const MrpDemands *demands;
    const MrpLoads *loads;                    /* of the build in hand */
    double *toll;                             /* by link, or NULL on the first build */
    MRP_ARRAY(const MrpDraftCircuit *) *owed; /* by demand, the routes that symmetry asks of it */
} MrpRouteChoice;

void mrp_route_choice_free(MrpRouteChoice *choice);

/* Call these round each build. The second raises the toll on each link that is full. It returns by
 * how many channels the fibres are over the limit in all, or -1 if none is even full. */
void mrp_route_choice_begin(MrpRouteChoice *choice);
int mrp_route_choice_end(MrpRouteChoice *choice);

/* The route of the next lightpath of one of the demands: one that is owed, or else the first that
 * has room and that the rules allow. Where they allow none it is the preferred one, which the fit
 * then refuses. */
const MrpDraftCircuit *mrp_route_choice_next(MrpRouteChoice *choice, const MrpDemand *demand,
                                             bool unprotected);

/* Under symmetric=yes, a lightpath in the other direction must take this route's reverse. */
void mrp_route_choice_owe_reverse(MrpRouteChoice *choice, const MrpDraftCircuit *path);

/* What the limits have against one more circuit on a route. */
typedef struct {
    int full_fibres;
    double toll;
} MrpBurden;

MrpBurden mrp_route_burden(const MrpRouteChoice *choice, const MrpRoute *route);

#endif
