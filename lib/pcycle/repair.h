/* Makes every case of a draft pass, greedily: adds cycles where there are too few, and then
 * regenerators. */
#ifndef MRP_PCYCLE_REPAIR_H
#define MRP_PCYCLE_REPAIR_H

#include "pcycle/draft.h"

/* Goes no further over the limits than the draft already is. Returns whether it is then whole. */
bool mrp_repair(MrpDraft *draft);

/* A last resort: turns 2Rs that are over their pool into 3Rs, where that pool has room. */
void mrp_relieve_2r_pools(MrpDraft *draft);

/* Fails with what keeps the draft from being whole, and the cure. */
bool mrp_repair_explain(const MrpDraft *draft, MrpDiag *diag);

#endif
