/* Which routes the operator's rules leave to the lightpaths of a p-cycle design. */
#ifndef MRP_PCYCLE_ROUTING_H
#define MRP_PCYCLE_ROUTING_H

#include "pcycle/catalog.h"

/* Whether a lightpath may take a candidate, which may be NULL: it is short enough, needs no empty
 * pool and, unless the lightpath is unprotected, has a cycle that is short enough for each hop. */
bool mrp_may_take(const MrpCatalog *catalog, const MrpDraftCircuit *path, bool unprotected);

/* Whether another scheme protects the lightpath: it has a backup, or a stretch on a trail. */
bool mrp_is_protected_otherwise(const MrpDesign *design, const MrpLightpath *lightpath);

/* Whether it stays on its route: it is fixed, or another scheme protects it. */
bool mrp_keeps_route(const MrpDesign *design, const MrpLightpath *lightpath);

/* Each lightpath's twin, as design/twins.h has it. The caller frees them. */
int *mrp_pcycle_twins(const MrpProblem *problem, const MrpDesign *design);

/* Moves each lightpath that is not fixed, with its twin, off a route that it may not take, and
 * places anew the lightpaths and p-cycles that need an empty pool.
 * Fails with MRP_NO, and names the rule, if some lightpath may take no candidate. */
bool mrp_keep_to_routes(const MrpCatalog *catalog, MrpDesign *design, MrpDiag *diag);

#endif
