/* The fit: the last step of every p-cycle planner, which turns routes and cycles into a design that
 * survives every cut. share/doc/planning.md describes it. */
#ifndef MRP_PLAN_FIT_H
#define MRP_PLAN_FIT_H

#include "design/design.h"

/* Takes lightpaths and p-cycles that have their regenerators. Matches each hop that no backup
 * covers to a cycle, starting from the covers that are given, and marks bridges as exposed. Adds
 * regenerators until every case passes, and candidate cycles if there are too few; drops idle
 * cycles; then assigns all wavelengths afresh. Routes stay as they are.
 * Fails with MRP_GAVE_UP if it cannot keep to the problem's limits, and with MRP_NO if no cycle
 * can protect some link. */
bool mrp_fit(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag);

#endif
