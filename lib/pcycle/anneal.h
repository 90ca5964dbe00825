/* Simulated annealing on a draft. A case may go unmatched on the way, and a limit be passed, at a
 * price. Work is counted in the steps of the draft's journal. */
#ifndef MRP_PCYCLE_ANNEAL_H
#define MRP_PCYCLE_ANNEAL_H

#include "base/random.h"
#include "pcycle/draft.h"

typedef enum {
    MRP_ANNEAL_STRICT,  /* keeps nearly all cases matched, and so mostly keeps the cycles */
    MRP_ANNEAL_LENIENT, /* starts with low prices, under which cycles come and go */
    MRP_ANNEAL_BRISK,   /* for a large design: cool, and with short searches for a new match */
} MrpAnnealing;

/* Whether a design has too many cases for anything but brisk annealing. */
bool mrp_anneal_is_large(const MrpDesign *design);

/* The work that an effort of 1 gives to a design of this size. */
double mrp_anneal_work(const MrpDesign *design);

/* Lowers the draft's energy. Returns whether it ends whole. `diag` gets the progress under the name
 * of `task`, and may be NULL. */
bool mrp_anneal(MrpDraft *draft, MrpAnnealing annealing, double work, MrpRandom random,
                const MrpDiag *diag, const char *task);

/* For a draft that mrp_repair cannot make whole: searches until it is, or the work is spent. */
bool mrp_anneal_until_whole(MrpDraft *draft, double work, MrpRandom random);

#endif
