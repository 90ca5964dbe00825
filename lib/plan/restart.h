/* Other designs for the refiner to start from: the joint ILP, solved again with the cycles placed
 * for another margin. Annealing tunes regenerators well, but is slow to change which cycles there
 * are, and that is what the margin decides. */
#ifndef MRP_PLAN_RESTART_H
#define MRP_PLAN_RESTART_H

#include "design/refine_options.h"
#include "pcycle/catalog.h"

/* Makes a start, not yet fitted, with the fixed circuits of `design`, and lightpaths that have the
 * order, the IDs and the classes of protection of its others, which may not be of another scheme.
 * Returns false if the ILP has no answer. The caller frees `start` either way. */
bool mrp_restart(const MrpCatalog *catalog, const MrpDesign *design, double margin_km,
                 const MrpRefineOptions *options, MrpDesign *start);

#endif
