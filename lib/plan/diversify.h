/* A start for the refiner on large designs. A planner places all copies of a cycle alike, so a case
 * that fails on one fails on all. Placed each in its own way, for its own margin, they carry far
 * more of the cases between them, and annealing would take too long to find that variety. */
#ifndef MRP_PLAN_DIVERSIFY_H
#define MRP_PLAN_DIVERSIFY_H

#include "design/refine_options.h"
#include "pcycle/catalog.h"

/* Places the p-cycles, and the lightpaths that have no backup, afresh. Not all cases then pass. */
void mrp_diversify(const MrpCatalog *catalog, MrpDesign *design, const MrpRefineOptions *options,
                   const MrpDiag *diag);

#endif
