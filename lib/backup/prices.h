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

#include "backup/circuit_cache.h"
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

/* A regenerator's price, and the round for which it holds. */
typedef struct {
    double price;
    int64_t round;
} MrpCachedPrice;

/* Borrows the problem. `shared_for` below is the working circuit of the lightpath whose shared
 * backup is meant, or NULL for a circuit that shares nothing. */
typedef struct {
    const MrpProblem *problem;
    MrpPools pools;
    MrpLoads loads;
    bool counts_loads; /* in mrp_pricing_count; always so under a limit on wavelengths */
    int ceiling;       /* for the loads: that limit, or less to leave wavelength assignment room */
    bool limited;
    int pool_count;
    double *pool_penalty, *fibre_penalty;

    MrpSmoothing smoothing[MRP_SIZE_CLASSES]; /* for pools that use 0, 1, 2 to 3, 4 to 7... */
    double clustering;
    double *total_weight; /* by pool, over all failures; 0 if not worked out */

    MrpCachedPrice *cached; /* by pool */
    int64_t round;          /* the caller raises it when the books or `shared_for` change */
    int64_t work;           /* see tuning.h */
} MrpPricing;

/* Starts with empty books. It has no prices until mrp_pricing_smooth. */
void mrp_pricing_init(MrpPricing *pricing, const MrpProblem *problem);
void mrp_pricing_copy(MrpPricing *copy, const MrpPricing *pricing);
void mrp_pricing_free(MrpPricing *pricing);
void mrp_pricing_smooth(MrpPricing *pricing, MrpSmoothness smoothness);

/* Counts a circuit in (`change` is 1) or out (-1). */
void mrp_pricing_count(MrpPricing *pricing, const MrpCachedCircuit *cached,
                       const MrpCachedCircuit *shared_for, int change);

/* The price of one more regenerator of a pool, with its penalty. */
double mrp_pricing_price(MrpPricing *pricing, int pool, const MrpCachedCircuit *shared_for);

/* The penalty for one more circuit on a fibre, or on all of a route. */
double mrp_pricing_fibre_penalty(MrpPricing *pricing, int fibre,
                                 const MrpCachedCircuit *shared_for);
double mrp_pricing_route_penalty(MrpPricing *pricing, const MrpRoute *route,
                                 const MrpCachedCircuit *shared_for);

/* Adds the price of a circuit to `price`, but may stop once that is over `enough`. */
double mrp_pricing_add(MrpPricing *pricing, const MrpCachedCircuit *cached,
                       const MrpCachedCircuit *shared_for, double price, double enough);

/* Whether a circuit, which may be NULL, uses a pool or a fibre that is over its limit. */
bool mrp_pricing_overdraws(const MrpPricing *pricing, const MrpCachedCircuit *cached);
bool mrp_pricing_overloads(const MrpPricing *pricing, const MrpCachedCircuit *cached);

/* Raises the penalty on all that is over its limit, and returns by how much it is over in all. */
int mrp_pricing_raise_penalties(MrpPricing *pricing);

/* Fails with MRP_GAVE_UP, naming something that is over its limit. */
bool mrp_pricing_fail(const MrpPricing *pricing, MrpDiag *diag);

#endif
