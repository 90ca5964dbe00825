/* Makes a draft whole, greedily: adds cycles where there are too few, and then regenerators. */
#ifndef MRP_PCYCLE_REPAIR_H
#define MRP_PCYCLE_REPAIR_H

#include "pcycle/draft.h"

/* Goes no further over the limits than the draft already is. Returns whether it is then whole. */
bool mrp_repair(MrpDraft *draft);

/* The same, and if that is not enough it drops idle cycles, places anew the circuits that overdraw
 * a pool, and tries each other route of a lightpath that is still unprotected. */
bool mrp_repair_thoroughly(MrpDraft *draft);

#endif
