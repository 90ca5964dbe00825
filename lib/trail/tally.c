#include "trail/tally.h"

#include <stdlib.h>

#include "design/channels.h"
#include "design/usage.h"
#include "trail/tuning.h"

/* A circuit that has no wavelengths yet counts as one more on each of its fibres. */
static void count_held_wavelengths(MrpTrailTally *tally, const MrpDesign *held)
{
    const MrpNetwork *network = &tally->problem->network;
    int *taken = MRP_NEW(int, network->span_count);
    MrpUsers users = mrp_design_users(held);
    MrpIndex channels = {0};
    for (int u = 0; u < users.count; u++) {
        const MrpCircuit *circuit = mrp_user_circuit(held, users.at[u]);
        for (int p = 0; p < circuit->route->span_count; p++) {
            int channel[] = {circuit->route->span[p], circuit->wave ? circuit->wave[p] : -u};
            int known = channels.keys.count;
            taken[channel[0]] += mrp_index_add(&channels, channel, sizeof channel) == known;
        }
    }
    for (int s = 0; s < network->span_count; s++) {
        MrpStock *fibre = &tally->fibre[network->spans[s].fibre];
        fibre->used = MRP_MAX(fibre->used, taken[s]);
    }
    mrp_index_free(&channels);
    free(users.at);
    free(taken);
}

static void count_held_regenerators(MrpTrailTally *tally, const MrpDesign *held)
{
    const MrpProblem *problem = tally->problem;
    MrpSiteUsage *usage = mrp_site_usage(problem, held);
    for (int p = 0; p < mrp_pool_count(&problem->network); p++) {
        int site = mrp_pool_site(p);
        MrpRegen regen = mrp_pool_regen(p);
        MrpStock *pool = &tally->pool[p];
        pool->limit = mrp_pool_limit(&problem->limits, site, regen);
        pool->used = usage[site].working[regen] + usage[site].backup[regen];
        pool->closed = pool->used >= pool->limit;
        tally->has_pools = tally->has_pools || pool->limit != MRP_UNLIMITED;
    }
    free(usage);
}

void mrp_tally_init(MrpTrailTally *tally, const MrpProblem *problem, const MrpDesign *held)
{
    const MrpNetwork *network = &problem->network;
    *tally = (MrpTrailTally){.problem = problem,
                             .stock_count = network->fibre_count + mrp_pool_count(network),
                             .penalty = MRP_TRAIL_PENALTY * mrp_energy_unit(&problem->model),
                             .peak = 1,
                             .sharers = 1};
    tally->fibre = tally->stock = MRP_NEW(MrpStock, tally->stock_count);
    tally->pool = tally->stock + network->fibre_count;
    for (int f = 0; f < network->fibre_count; f++)
        tally->fibre[f].limit = problem->limits.wavelengths;
    count_held_wavelengths(tally, held);
    count_held_regenerators(tally, held);
}

void mrp_tally_copy(MrpTrailTally *copy, const MrpTrailTally *tally)
{
    *copy = *tally;
    copy->stock = mrp_copy(tally->stock, (size_t)tally->stock_count, sizeof *tally->stock);
    copy->fibre = copy->stock;
    copy->pool = copy->stock + tally->problem->network.fibre_count;
}

void mrp_tally_free(MrpTrailTally *tally)
{
    free(tally->stock);
}

/* What does not divide evenly goes to the first few shares. */
void mrp_tally_share(MrpTrailTally *share, const MrpTrailTally *whole, int index, int count)
{
    for (int s = 0; s < whole->stock_count; s++) {
        MrpStock stock = whole->stock[s];
        int room = stock.limit - stock.used;
        if (stock.limit != MRP_UNLIMITED && room > 0)
            stock.limit = stock.used + room / count + (index % count < room % count);
        stock.at_start = stock.used;
        share->stock[s] = stock;
    }
    share->by_prices = false;
    share->penalty = whole->penalty;
    share->peak_toll = whole->peak_toll;
    share->peak = whole->peak;
    share->sharers = count;
}

void mrp_tally_take_prices(MrpTrailTally *share, const MrpTrailTally *whole)
{
    double sum = 0;
    int count = 0;
    for (int s = 0; s < whole->stock_count; s++) {
        MrpStock *stock = &share->stock[s];
        *stock = whole->stock[s];
        stock->used = stock->closed || stock->price > 0 ? stock->limit : 0;
        if (stock >= share->pool && stock->price > 0) {
            sum += stock->price;
            count++;
        }
    }
    share->by_prices = true;
    share->penalty = sum / MRP_MAX(count, 1);
}

MrpPrices *mrp_route_prices(const MrpTrailTally *tally, const MrpRoute *route)
{
    MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
    for (int p = 0; p < route->span_count; p++)
        for (int regen = MRP_2R; regen <= MRP_3R; regen++)
            price[p].of[regen] =
                tally->pool[mrp_pool_number(route->site[p], (MrpRegen)regen)].closed
                    ? HUGE_VAL
                    : tally->problem->model.energy[regen];
    return price;
}

static inline double unit_price(const MrpTrailTally *tally, const MrpStock *stock)
{
    return tally->by_prices ? stock->price : stock->used >= stock->limit ? tally->penalty : 0;
}

/* The toll grows with the eighth power of the load, so the busiest fibres bear nearly all of it.
 * Each share expects the others to do as it does, or all would flee to the same few fibres at once.
 */
static inline double fibre_price(const MrpTrailTally *tally, const MrpStock *fibre)
{
    if (tally->peak_toll == 0)
        return unit_price(tally, fibre);
    double load = fibre->at_start + (fibre->used + 0.5 - fibre->at_start) * tally->sharers;
    double share = MRP_MIN(MRP_MAX(load, 0) / tally->peak, MRP_TRAIL_MOST_PEAK_SHARE);
    share *= share;
    share *= share;
    return tally->peak_toll * share * share + unit_price(tally, fibre);
}

double mrp_route_toll(const MrpTrailTally *tally, const MrpRoute *route)
{
    double toll = 0;
    for (int h = 0; h < route->hop_count; h++)
        toll += fibre_price(tally, &tally->fibre[route->fibre[h]]);
    return toll;
}

double mrp_tally_count(MrpTrailTally *tally, const MrpRoute *route, const MrpRegen *regen, int sign)
{
    int out = sign < 0 && !tally->by_prices;
    int in = sign > 0 && !tally->by_prices;
    double price = 0;
    for (int h = 0; h < route->hop_count; h++) {
        MrpStock *fibre = &tally->fibre[route->fibre[h]];
        fibre->used -= out;
        price += fibre_price(tally, fibre);
        fibre->used += in;
    }
    for (int p = 0; tally->has_pools && p < route->span_count; p++) {
        if (regen[p] == MRP_NO_REGEN)
            continue;
        MrpStock *pool = &tally->pool[mrp_pool_number(route->site[p], regen[p])];
        pool->used -= out;
        price += unit_price(tally, pool);
        pool->used += in;
    }
    return sign * price;
}

/* A small stock is easily used up, however little of it is in use. */
bool mrp_stock_is_tight(const MrpStock *stock)
{
    return !stock->closed &&
           stock->used + MRP_TRAIL_TIGHT_UNITS >= MRP_TRAIL_TIGHT_SHARE * stock->limit;
}

int mrp_tally_excess(const MrpTrailTally *tally)
{
    int excess = 0;
    for (int s = 0; s < tally->stock_count; s++)
        excess += mrp_stock_excess(&tally->stock[s]);
    return excess;
}

int mrp_tally_peak(const MrpTrailTally *tally)
{
    int peak = 0;
    for (int f = 0; f < tally->problem->network.fibre_count; f++)
        peak = MRP_MAX(peak, tally->fibre[f].used);
    return peak;
}
