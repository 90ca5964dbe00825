/* A start for the refiner. A planner places all copies of a cycle alike, so a case
 * that fails on one fails on all. Placed each in its own way, for its own margin, they carry far
 * more of the cases between them, and annealing would take too long to find that variety. */
#ifndef MRP_PLAN_DIVERSIFY_H
#define MRP_PLAN_DIVERSIFY_H

#include "design/refine_options.h"
#include "pcycle/catalog.h"

/* Places afresh the circuits that are not fixed, none of which may be of another scheme. Not all
 * cases then pass. */
void mrp_diversify(const MrpCatalog *catalog, MrpDesign *design, double most_margin_km,
                   const MrpRefineOptions *options);

#endif
