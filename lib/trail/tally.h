/* What the trail search has put on each fibre and taken from each pool, and the price of one more.
 *
 * A limit is soft: each unit over it costs a penalty, so that a search can start from a design that
 * breaks it. Only a pool that has nothing at all for the search is closed outright. */
#ifndef MRP_TRAIL_TALLY_H
#define MRP_TRAIL_TALLY_H

#include <math.h>

#include "design/design.h"
#include "qot/place.h"

/* The wavelengths of a fibre, or the regenerators of a pool. */
typedef struct {
    int used, limit;
    int at_start; /* what was used when the tally was shared out */
    double price; /* of a unit, as column generation last had it */
    bool closed;
} MrpStock;

/* Borrows the problem, and owns `stock`. */
typedef struct {
    const MrpProblem *problem;
    int stock_count;
    MrpStock *stock;
    MrpStock *fibre, *pool; /* its two parts; the second by mrp_pool_number */
    bool has_pools;
    /* Every unit costs its stock's price, in place of any penalty or toll, and none is counted. */
    bool by_prices;
    double penalty;
    /* One more wavelength costs `peak_toll` on a fibre that has `peak`, and far less on others. */
    double peak_toll;
    int peak;
    int sharers; /* the tallies that are changing side by side with this one, itself included */
} MrpTrailTally;

/* Starts with the circuits of `held`, which the search cannot move, and the problem's limits. */
void mrp_tally_init(MrpTrailTally *tally, const MrpProblem *problem, const MrpDesign *held);
void mrp_tally_copy(MrpTrailTally *copy, const MrpTrailTally *tally);
void mrp_tally_free(MrpTrailTally *tally);

/* Makes an earlier copy the same as `whole` again, except that it may use only one of `count`
 * shares of what is left under each limit. Copies with successive `index` have different ones. */
void mrp_tally_share(MrpTrailTally *share, const MrpTrailTally *whole, int index, int count);

/* Makes an earlier copy go by the prices of `whole`. Placement takes a pool with a price for a full
 * one, and the mean of those prices for the penalty. */
void mrp_tally_take_prices(MrpTrailTally *share, const MrpTrailTally *whole);

/* Counts a circuit in, for a `sign` of 1, or out, for -1. Returns the change in penalties and
 * tolls. */
double mrp_tally_count(MrpTrailTally *tally, const MrpRoute *route, const MrpRegen *regen,
                       int sign);

static inline int mrp_stock_excess(const MrpStock *stock)
{
    return MRP_MAX(stock->used - stock->limit, 0);
}

/* Whether it is near enough to its limit that a search may well reach that. */
bool mrp_stock_is_tight(const MrpStock *stock);

/* The units over the limits, in all. */
int mrp_tally_excess(const MrpTrailTally *tally);

/* The most wavelengths on any fibre. */
int mrp_tally_peak(const MrpTrailTally *tally);

/* Whether any fibre can have a price. */
static inline bool mrp_fibres_are_priced(const MrpTrailTally *tally)
{
    return tally->peak_toll > 0 || tally->problem->limits.wavelengths != MRP_UNLIMITED;
}

static inline bool mrp_tally_is_priced(const MrpTrailTally *tally)
{
    return tally->has_pools || mrp_fibres_are_priced(tally);
}

/* The model's energies at each site of a route, with closed pools barred. The caller frees them. */
MrpPrices *mrp_route_prices(const MrpTrailTally *tally, const MrpRoute *route);

/* The penalties and tolls of one more wavelength along a route. */
double mrp_route_toll(const MrpTrailTally *tally, const MrpRoute *route);

/* A bit for each kind of regenerator of which the site has none left. */
static inline unsigned mrp_full_pools(const MrpTrailTally *tally, int site)
{
    if (!tally->has_pools)
        return 0;
    const MrpStock *pool = &tally->pool[mrp_pool_number(site, MRP_NO_REGEN)];
    return (unsigned)(pool[MRP_2R].used >= pool[MRP_2R].limit) << MRP_2R |
           (unsigned)(pool[MRP_3R].used >= pool[MRP_3R].limit) << MRP_3R;
}

/* The energy of one more regenerator, with its penalty. INFINITY if its pool is closed. */
static inline double mrp_regen_price(const MrpTrailTally *tally, int site, MrpRegen regen)
{
    double energy = tally->problem->model.energy[regen];
    if (!(mrp_full_pools(tally, site) >> regen & 1))
        return energy;
    return tally->pool[mrp_pool_number(site, regen)].closed ? HUGE_VAL : energy + tally->penalty;
}

#endif
