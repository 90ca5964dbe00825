/* Takes a design as a user's script may leave it, and gives every circuit regenerators. */
#ifndef MRP_PLAN_COMPLETE_H
#define MRP_PLAN_COMPLETE_H

#include "pcycle/catalog.h"

/* Fails if the design cannot be completed: there is none, a route is misshapen, the lightpaths are
 * not those of the demands, or one crosses a bridge though neither `partial` nor an `exposed`
 * record allows that. Warns of covers that it will ignore. */
bool mrp_check_completable(const MrpProblem *problem, const MrpDesign *design, bool partial,
                           MrpDiag *diag);

/* Adds the problem's candidates to the catalog, and places those that need it. With no candidate
 * cycles, it adds the shortest through each fibre. */
void mrp_complete_candidates(MrpCatalog *catalog);

/* Gives protect=no to lightpaths that have no protection at all, as far as their demands allow. */
void mrp_leave_unprotected(const MrpProblem *problem, MrpDesign *design);

/* Makes every lightpath pass while no link is cut, completes the backups, gives each p-cycle
 * regenerators, and adds all to the catalog. What is left is the work of the fit. */
bool mrp_complete(MrpCatalog *catalog, MrpDesign *design, MrpDiag *diag);

#endif
