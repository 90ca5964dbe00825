/* The book of regenerators, for planners and simulator alike: how many each site needs, and how
 * many channels each fibre, when backups share them.
 *
 * Wherever a function takes `working`, that is the route of the lightpath whose shared backup is
 * meant, or NULL for a circuit that shares nothing. */
#ifndef MRP_RESOURCES_SHARING_H
#define MRP_RESOURCES_SHARING_H

#include "design/design.h"

/* What to pass as `working` for a lightpath's backup. */
static inline const MrpRoute *mrp_shared_for(const MrpLightpath *lightpath)
{
    return lightpath->dedicated ? NULL : lightpath->working.route;
}

/* The regenerators of one kind at one site, or the channels of one fibre. */
typedef struct {
    int own;    /* held by circuits that share nothing */
    int shared; /* the most that any one failure calls on */
    int *calls; /* by failure: how many it calls on; NULL until one is shared */
} MrpStock;

static inline int mrp_stock_total(const MrpStock *stock)
{
    return stock->own + stock->shared;
}

/* How many must be there for one more circuit to get its own, whichever failure calls on it. */
static inline int mrp_stock_need(const MrpStock *stock, const MrpRoute *working)
{
    int busy = working ? 0 : stock->shared;
    for (int r = 0; working && stock->shared > 0 && r < working->risk_count; r++)
        busy = MRP_MAX(busy, stock->calls[working->risk[r]]);
    return stock->own + busy + 1;
}

/* Regenerators. The cut of a bridge calls on none, as no backup avoids it. Borrows the problem. */
typedef struct {
    const MrpProblem *problem;
    MrpStock *stock;                /* by pool */
    int *limit;                     /* by pool, as the problem had them at the start */
    int64_t total[MRP_REGEN_KINDS]; /* over all sites */
} MrpPools;

void mrp_pools_init(MrpPools *pools, const MrpProblem *problem);
void mrp_pools_free(MrpPools *pools);

/* Each counts regenerators in (`change` is 1) or out (-1), whether or not the pools hold them.
 * Circuits that are not placed count for nothing. A shared backup's do not count for a failure that
 * hits the backup too, nor, when its lightpath is given, for one that the lightpath is exposed to.
 */
void mrp_pools_count(MrpPools *pools, int site, MrpRegen regen, const MrpRoute *working,
                     int change);
void mrp_pools_count_shared(MrpPools *pools, int pool, const MrpRoute *working, int change);
void mrp_pools_count_circuit(MrpPools *pools, const MrpCircuit *circuit, const MrpRoute *working,
                             int change);
void mrp_pools_count_lightpath(MrpPools *pools, const MrpLightpath *lightpath, int change);
void mrp_pools_count_design(MrpPools *pools, const MrpDesign *design);

/* How many regenerators of a pool are neither held nor reserved. */
static inline int mrp_pools_left(const MrpPools *pools, int pool)
{
    return pools->limit[pool] - mrp_stock_total(&pools->stock[pool]);
}

/* The energy that one more regenerator adds: none if it can be shared, and INFINITY if the site's
 * pool is empty. */
double mrp_pools_price(const MrpPools *pools, int site, MrpRegen regen, const MrpRoute *working);

/* Gives a path the regenerators that add the least energy, and no wavelengths; a fixed path
 * keeps its own, and gets a regenerator wherever they change. It overdraws a pool only where it
 * must, and counts nothing in. False if no placement meets the threshold. */
bool mrp_pools_place(const MrpPools *pools, MrpCircuit *path, const MrpRoute *working,
                     MrpArena *arena);

/* Whether the pools have room for all of a placed circuit's regenerators. */
bool mrp_pools_admit(const MrpPools *pools, const MrpCircuit *circuit, const MrpRoute *working);

double mrp_pools_energy(const MrpPools *pools);

/* Loads: the channels that each fibre needs if every site converts, which planners keep within the
 * limit before they assign wavelengths. Borrows the problem. */
typedef struct {
    const MrpProblem *problem;
    MrpStock *stock; /* by fibre */
} MrpLoads;

void mrp_loads_init(MrpLoads *loads, const MrpProblem *problem);
void mrp_loads_free(MrpLoads *loads);

/* As for the pools. `route` may be NULL. */
void mrp_loads_count(MrpLoads *loads, const MrpRoute *route, const MrpRoute *working, int change);
void mrp_loads_count_lightpath(MrpLoads *loads, const MrpLightpath *lightpath, int change);
void mrp_loads_count_design(MrpLoads *loads, const MrpDesign *design);

/* The load of the fullest fibre. */
int mrp_loads_peak(const MrpLoads *loads);

/* Fails with MRP_GAVE_UP, naming the fullest fibre, if that is over the problem's limit. */
bool mrp_loads_check(const MrpLoads *loads, MrpDiag *diag);

#endif
