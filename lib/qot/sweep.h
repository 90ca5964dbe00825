/* One pass round a cycle, which chooses a regenerator at each site for all its duties at once.
 * Private to placement. A path is swept as a cycle with one duty, from its first site to its last.
 *
 * The cycle is cut open at a seam. A duty that passes through the seam becomes two pieces, and the
 * piece beyond the seam starts from a perfect signal. That is the truth if the seam has a 3R, and
 * else is optimistic, so every placement is checked in full before it is kept. */
#ifndef MRP_QOT_SWEEP_H
#define MRP_QOT_SWEEP_H

#include "qot/beam.h"
#include "qot/restore.h"

typedef struct MrpSweeper MrpSweeper;

/* The best placement that any sweep has found. `regen` is the caller's. */
typedef struct {
    MrpRegen *regen;
    double price; /* INFINITY while there is none */
    double worst_ber;
    bool settle_ties; /* whether sweeps also look for one that is as cheap, with a lower BER */
} MrpIncumbent;

/* Borrows all its arguments until mrp_sweeper_free. */
MrpSweeper *mrp_sweeper_new(const MrpModel *model, const MrpRoute *cycle, const MrpDuty *duties,
                            int duty_count, MrpIncumbent *best);
void mrp_sweeper_free(MrpSweeper *sweeper);

/* Makes a placement the incumbent if every duty passes, and it is cheaper or has a lower BER. */
void mrp_sweeper_try(MrpSweeper *sweeper, const MrpRegen *regen, double price);

/* Tries a 3R wherever one may stand. `price` has an entry for each site. */
void mrp_sweeper_try_strongest(MrpSweeper *sweeper, const MrpPrices *price);

typedef struct {
    int reach;        /* how many sites on from the seam some placement got with live signals */
    double cheapest;  /* of those that got all the way round, checked or not; else INFINITY */
    int64_t branches; /* how many times a label was taken over a span */
} MrpSweepResult;

/* Sweeps from the site after `seam` round to it. `price` has an entry for each site. */
MrpSweepResult mrp_sweep(MrpSweeper *sweeper, int seam, const MrpPrices *price, MrpBeamWidth width);

#endif
