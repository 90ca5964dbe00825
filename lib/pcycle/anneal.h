/* Simulated annealing on a draft. A case may go unmatched on the way, and a limit be passed, at a
 * price. Work is counted in the steps of the draft's journal. */
#ifndef MRP_PCYCLE_ANNEAL_H
#define MRP_PCYCLE_ANNEAL_H

#include "base/random.h"
#include "pcycle/draft.h"

typedef struct {
    double effort;
    bool lenient; /* for a start whose cycles are only a guess */
    MrpRandom random;
    int threads;
    const MrpDiag *diag; /* gets the progress of "refining" from `from` to `to`; may be NULL */
    double from, to;
} MrpAnnealing;

/* Lowers the draft's energy, and then the load of its busiest fibre. Returns whether it ends whole.
 */
bool mrp_anneal(MrpDraft *draft, MrpAnnealing annealing);

/* For a draft that repair cannot make whole: searches until it is, or its work is spent. `diag`
 * gets the progress. */
bool mrp_anneal_until_whole(MrpDraft *draft, MrpRandom random, const MrpDiag *diag);

#endif
