/* The refiner's search for p-cycles: it makes several starts, and anneals from the most promising.
 * The runs are fixed by the effort and the seed, and threads only share them. */
#ifndef MRP_PLAN_PCYCLES_IMPROVE_H
#define MRP_PLAN_PCYCLES_IMPROVE_H

#include "design/refine_options.h"
#include "pcycle/catalog.h"

/* Takes a valid design whose routes are in the catalog, and leaves a valid one, wavelengths and
 * all, that costs no more. It may then borrow from the catalog's arena. */
void mrp_improve_pcycles(const MrpCatalog *catalog, MrpDesign *design,
                         const MrpRefineOptions *options, const MrpDiag *diag);

#endif
