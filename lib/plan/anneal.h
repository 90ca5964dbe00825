/* Simulated annealing on a draft. A case may go unmatched on the way, and a limit be passed, at a
 * price. Work is counted in the steps of the draft's journal. */
#ifndef MRP_PLAN_ANNEAL_H
#define MRP_PLAN_ANNEAL_H

#include "base/random.h"
#include "plan/draft.h"

/* The work that an effort of 1 gives to a draft of this size. */
double mrp_anneal_work(const MrpDraft *draft);

/* Lowers the draft's energy. Returns whether it ends whole, as mrp_repair has it. `diag` gets the
 * progress under the name of `task`, and may be NULL. */
bool mrp_anneal(MrpDraft *draft, double work, MrpRandom random, const MrpDiag *diag,
                const char *task);

/* For a draft that mrp_repair cannot make whole: searches until it is, or the work is spent. */
bool mrp_anneal_until_whole(MrpDraft *draft, double work, MrpRandom random);

#endif
