/* Routes for a demand under the problem's rules: within the limits on length, and such that a
 * signal can pass with regenerators only at the sites that may hold them. It also says why there
 * are none.
 */
#ifndef MRP_BACKUP_ROUTER_H
#define MRP_BACKUP_ROUTER_H

#include "design/design.h"
#include "net/disjoint.h"

/* Borrows the problem. Under `symmetric=yes` a route must do both ways. */
typedef struct {
    const MrpProblem *problem;
    double *km;
    MrpRouteTerms terms; /* for the searches of net/disjoint.h */
} MrpRouter;

void mrp_router_init(MrpRouter *router, const MrpProblem *problem);
void mrp_router_free(MrpRouter *router);

typedef struct {
    const MrpRoute *preferred;
    bool pinned;      /* the working route must be that one */
    bool unprotected; /* it needs no backup */
} MrpRouteRequest;

/* The preferred route if it will do, and otherwise the best that there is, with its backup. Before
 * it gives up, it tries every candidate path. */
MrpRoutePair mrp_router_find(const MrpRouter *router, MrpRouteRequest request, MrpArena *arena);

/* Fails, naming the demand and the rule or the failures in its way, for a result of that which has
 * no route or is exposed. `subject` is as "the demand", and `where` its record. */
bool mrp_router_refuse(const MrpRouter *router, MrpRouteRequest request, MrpRoutePair found,
                       const char *subject, MrpWhere where, MrpDiag *diag);

bool mrp_lightpath_uses_carrier(const MrpLightpath *lightpath);

/* Puts a lightpath on these circuits under its own ID, with no carrier. Unless it is unprotected,
 * it is exposed to all that its backup does not avoid. A fixed one also keeps the exposures it had.
 */
void mrp_lightpath_reroute(MrpDesign *design, MrpLightpath *lightpath, MrpCircuit working,
                           MrpCircuit backup);

#endif
