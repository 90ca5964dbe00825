/* Other designs for the refiner to start from: the joint ILP, solved again with the cycles placed
 * for other margins. Annealing tunes regenerators well, but is slow to change which cycles there
 * are, and that is what the margin decides. */
#ifndef MRP_PLAN_RESTART_H
#define MRP_PLAN_RESTART_H

#include "pcycle/catalog.h"

/* How many different starts are worth making for this catalog at this effort; may be none. */
int mrp_restart_count(const MrpCatalog *catalog, double effort);

/* Makes start number `which`, not yet fitted, for the demands that `design` meets. Its lightpaths
 * have the order and the IDs of the design's. Returns false if the ILP has no answer. The caller
 * frees `start` either way. Thread-safe. */
bool mrp_restart(const MrpCatalog *catalog, const MrpDesign *design, int which, double effort,
                 MrpDesign *start);

#endif
