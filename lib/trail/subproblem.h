/* A share of the trails, which one thread changes by moves that it can take back. */
#ifndef MRP_TRAIL_SUBPROBLEM_H
#define MRP_TRAIL_SUBPROBLEM_H

#include "base/random.h"
#include "trail/regenerators.h"

/* A lightpath for which the search chooses a route, a trail, or both. */
typedef struct {
    const MrpPairRoutes *pair;
    const MrpRouteOption *only; /* the route that it must take, or NULL */
    bool keeps_regen;           /* it must also keep that option's regenerators */
    bool unprotected;
    int copies; /* if it stands for others in a column, how often one trail may have it; else 0 */
    /* Under symmetric=yes: the lightpath that must take the reverse of its route, or -1. */
    int twin;
    /* Where it was dealt, and the route that it had then. All threads may read these. */
    const struct MrpSubproblem *holder;
    const MrpRouteOption *dealt;
    /* Where one that has a twin is now, or NULL. Only its holder may read these. */
    MrpTrail *trail;
    const MrpRouteOption *taken;
} MrpService;

/* What the search minimises besides the trails' energy, and the tally's penalties and tolls. */
typedef struct {
    double working; /* the weight of the working routes' energy */
    double
        km; /* the price of a km of trail, and of one that a signal travels on its route or arc */
    double new_km; /* what an estimate adds for a km of new trail; no part of the cost */
} MrpTrailPrices;

/* Borrows the table and the services, and owns the rest. It must not move once initialised. */
typedef struct MrpSubproblem {
    const MrpRouteTable *table;
    MrpService *services; /* by lightpath */
    MrpTrailPrices prices;
    MrpTrailTally tally;
    bool skips_count; /* its tally need not be kept up while nothing in it has a price */
    MrpTrailPlacer placer;
    MrpRandom random;
    MrpTrails trails;

    /* The move in progress. */
    double change; /* in cost */
    MrpTrails added, removed;
    MrpInts waiting; /* the lightpaths that it has taken out */

    bool is_stuck; /* its last search for columns found none that was worth having */

    MrpTrails spare;
    MrpIndex placements; /* of working routes, where they differ from the table's */
    MrpBits *blocked;    /* room for one set of failures */
    MRP_ARRAY(struct MrpWorkingChoice) choices, open_choices;
} MrpSubproblem;

/* A working route that a lightpath may take, with its cost at the moment. */
typedef struct MrpWorkingChoice {
    const MrpBits *risks;
    double cost;
    const MrpRouteOption *option;
} MrpWorkingChoice;

/* It starts with no trails, a copy of the tally, and prices that only break ties. It remembers
 * about `cache_size` placements. */
void mrp_subproblem_init(MrpSubproblem *sub, const MrpRouteTable *table, MrpService *services,
                         const MrpTrailTally *tally, int cache_size);
void mrp_subproblem_free(MrpSubproblem *sub);

/* An empty trail to build on, which must go to mrp_add_trail or mrp_discard_trail. */
MrpTrail *mrp_blank_trail(MrpSubproblem *sub);
void mrp_discard_trail(MrpSubproblem *sub, MrpTrail *trail);

/* Takes over an indexed trail, outside any move. It does not count it into the tally. */
void mrp_adopt_trail(MrpSubproblem *sub, MrpTrail *trail);

/* The steps of a move. A trail must not change while the subproblem holds it: remove it, and add
 * another. One that was removed stays readable until the move ends. */
void mrp_add_trail(MrpSubproblem *sub, MrpTrail *trail);
void mrp_remove_trail(MrpSubproblem *sub, MrpTrail *trail);

/* Each of these ends the move. */
void mrp_accept_move(MrpSubproblem *sub);
void mrp_reject_move(MrpSubproblem *sub);

/* Counts a trail and its clients into the tally, for a `sign` of 1, or out, for -1. Returns the
 * change in penalties and tolls. */
double mrp_count_trail(MrpTrailTally *tally, const MrpTrail *trail, int sign);
void mrp_count_trails(MrpTrailTally *tally, const MrpTrails *trails, int sign);

/* The same for the subproblem's own tally, and returns the whole change in cost. */
double mrp_price_trail(MrpSubproblem *sub, const MrpTrail *trail, int sign);

/* The cost of a trail and its clients, apart from the tally. */
double mrp_trail_cost(const MrpTrail *trail, const MrpModel *model, MrpTrailPrices prices);

static inline int64_t *mrp_work_of(MrpSubproblem *sub)
{
    return &sub->placer.cache.quick.work;
}

/* Ends a round that was to take `quota`. What it took beyond that counts toward the next. */
static inline void mrp_settle_work(MrpSubproblem *sub, int64_t quota)
{
    *mrp_work_of(sub) = MRP_MAX(*mrp_work_of(sub) - quota, 0);
}

static inline void mrp_count_work(MrpSubproblem *sub, int work)
{
    *mrp_work_of(sub) += work;
}

#endif
