/* The prices that steer the search for backups.
 *
 * A site needs the most shared regenerators that any one failure calls on. Most moves leave that
 * maximum as it is, so it gives a search nothing to follow. The price of a call is therefore what
 * it adds to a smooth maximum, log(sum of exp(sharpness * calls)) / sharpness over the failures,
 * which also rewards taking calls off the busiest failures, and tends to the true energy as it
 * sharpens.
 *
 * Limits are soft: going over one costs a penalty, which rises for as long as it is over. */
#ifndef MRP_BACKUP_PRICES_H
#define MRP_BACKUP_PRICES_H

#include "resources/sharing.h"

typedef struct {
    double sharpness;
    /* What the sharpness is multiplied by each time that a pool's use doubles, from 4 on: the calls
     * on a large one differ by more. */
    double taper;
    /* From 0 to 1: how much of the weight of failures that make no call is left out of the sum. At
     * 1 the first regenerator at a site costs its full energy, so backups gather at few sites. */
    double clustering;
} MrpSmoothness;

enum { MRP_SIZE_CLASSES = 12, MRP_SMOOTHING_DEPTH = 128 };

typedef struct {
    double sharpness, growth; /* growth is exp(sharpness) - 1 */
    /* Of a failure that makes so many calls fewer than the busiest. */
    double weight[MRP_SMOOTHING_DEPTH];
} MrpSmoothing;

/* Borrows the problem. `working` below is as in sharing.h. */
typedef struct {
    const MrpProblem *problem;
    MrpPools pools;
    MrpLoads loads; /* kept only under a limit on wavelengths */
    int ceiling;    /* for the loads: that limit, or less to leave wavelength assignment room */
    bool limited;
    int pool_count;
    double *pool_penalty, *fibre_penalty;

    MrpSmoothing smoothing[MRP_SIZE_CLASSES]; /* for pools that use 0, 1, 2 to 3, 4 to 7... */
    double clustering;
    double *total_weight; /* by pool, over all failures; 0 if not worked out */

    int64_t work; /* roughly in nanoseconds, but counted and not timed */
} MrpPricing;

/* Starts with all of the design counted in. It has no prices until mrp_pricing_smooth. */
void mrp_pricing_init(MrpPricing *pricing, const MrpProblem *problem, const MrpDesign *design);
void mrp_pricing_free(MrpPricing *pricing);
void mrp_pricing_smooth(MrpPricing *pricing, MrpSmoothness smoothness);

/* Counts a circuit in (`change` is 1) or out (-1). */
void mrp_pricing_count(MrpPricing *pricing, const MrpCircuit *circuit, const MrpRoute *working,
                       int change);

/* The price of one more regenerator, by the number of its pool, penalty and all. */
double mrp_pricing_price(MrpPricing *pricing, int pool, const MrpRoute *working);

/* The penalty for one more circuit on a fibre, or on all of a route. */
double mrp_pricing_fibre_penalty(MrpPricing *pricing, int fibre, const MrpRoute *working);
double mrp_pricing_route_penalty(MrpPricing *pricing, const MrpRoute *route,
                                 const MrpRoute *working);

/* Whether a circuit uses a fibre or a pool that is over its limit. */
bool mrp_pricing_is_overloaded(const MrpPricing *pricing, const MrpCircuit *circuit);

/* Raises the penalty on all that is over its limit, and returns by how much it is over in all. */
int mrp_pricing_raise_penalties(MrpPricing *pricing);

/* Fails with MRP_GAVE_UP, naming something that is over its limit. */
bool mrp_pricing_fail(const MrpPricing *pricing, MrpDiag *diag);

#endif
