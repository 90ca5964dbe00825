/* The fit: the last step of every p-cycle planner, which turns routes and cycles into a design that
 * survives every cut. share/doc/planning.md describes it. */
#ifndef MRP_PCYCLE_FIT_H
#define MRP_PCYCLE_FIT_H

#include "pcycle/catalog.h"

/* Takes lightpaths and p-cycles that have their regenerators, and a problem whose candidate cycles
 * are placed. Matches each hop that no backup covers to a cycle, starting from the covers that are
 * given, and marks bridges as exposed. Adds regenerators until every case passes, and candidate
 * cycles if there are too few; drops idle cycles; then assigns all wavelengths afresh. Only where
 * that cannot keep to the limits, or no cycle will do, does it try other candidate routes.
 * Fails with MRP_GAVE_UP if it cannot keep to the problem's limits, and with MRP_NO if no cycle
 * can protect some link. */
bool mrp_fit(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag);

/* The same, choosing from a catalog that has the design's routes. The design may then borrow from
 * the catalog's arena. */
bool mrp_fit_from(const MrpCatalog *catalog, MrpDesign *design, MrpDiag *diag);

#endif
