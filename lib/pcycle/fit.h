/* The fit: the last step of every p-cycle planner, which turns routes and cycles into a design that
 * survives every cut. share/doc/planning.md describes it. */
#ifndef MRP_PCYCLE_FIT_H
#define MRP_PCYCLE_FIT_H

#include "pcycle/catalog.h"

/* Takes lightpaths and carriers that have their regenerators, unless they are fixed, and a problem
 * whose candidate cycles are placed. Matches each hop that needs it to a cycle, starting from the
 * covers that are given, and marks bridges as exposed. Adds regenerators until every case passes,
 * and candidate cycles if there are too few; drops idle cycles; then assigns wavelengths. Only
 * where a rule asks for it, or no cycle will do, does it try other candidate routes.
 *
 * It keeps every rule but `survive`. It changes nothing that a fixed circuit states, nor a
 * lightpath that has a backup or a trail. Fails with MRP_NO if a rule leaves some lightpath no
 * candidate route, and with MRP_GAVE_UP if it finds no way to keep to the limits. */
bool mrp_fit(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag);

/* The same, choosing from a catalog that has the design's routes. The design may then borrow from
 * the catalog's arena. */
bool mrp_fit_from(const MrpCatalog *catalog, MrpDesign *design, MrpDiag *diag);

#endif
