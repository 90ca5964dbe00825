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
        tally->closed[p] = pool->used >= pool->limit;
        tally->has_pools = tally->has_pools || pool->limit != MRP_UNLIMITED;
    }
    free(usage);
}

void mrp_tally_init(MrpTrailTally *tally, const MrpProblem *problem, const MrpDesign *held)
{
    const MrpNetwork *network = &problem->network;
    *tally = (MrpTrailTally){.problem = problem,
                             .fibre = MRP_NEW(MrpStock, network->fibre_count),
                             .pool = MRP_NEW(MrpStock, mrp_pool_count(network)),
                             .closed = MRP_NEW(bool, mrp_pool_count(network)),
                             .penalty = MRP_TRAIL_PENALTY * mrp_energy_unit(&problem->model),
                             .peak = 1};
    for (int f = 0; f < network->fibre_count; f++)
        tally->fibre[f].limit = problem->limits.wavelengths;
    count_held_wavelengths(tally, held);
    count_held_regenerators(tally, held);
}

void mrp_tally_copy(MrpTrailTally *copy, const MrpTrailTally *tally)
{
    const MrpNetwork *network = &tally->problem->network;
    *copy = *tally;
    copy->fibre = mrp_copy(tally->fibre, (size_t)network->fibre_count, sizeof *tally->fibre);
    copy->pool = mrp_copy(tally->pool, (size_t)mrp_pool_count(network), sizeof *tally->pool);
    copy->closed = mrp_copy(tally->closed, (size_t)mrp_pool_count(network), sizeof *tally->closed);
}

void mrp_tally_free(MrpTrailTally *tally)
{
    free(tally->fibre);
    free(tally->pool);
    free(tally->closed);
}

/* What does not divide evenly goes to the first few shares. */
static MrpStock share_of(MrpStock whole, int turn, int count)
{
    if (whole.limit != MRP_UNLIMITED && whole.used < whole.limit) {
        int room = whole.limit - whole.used;
        whole.limit = whole.used + room / count + (turn % count < room % count);
    }
    return whole;
}

void mrp_tally_share(MrpTrailTally *share, const MrpTrailTally *whole, int index, int count)
{
    const MrpNetwork *network = &whole->problem->network;
    for (int f = 0; f < network->fibre_count; f++)
        share->fibre[f] = share_of(whole->fibre[f], index, count);
    for (int p = 0; p < mrp_pool_count(network); p++)
        share->pool[p] = share_of(whole->pool[p], index, count);
    share->penalty = whole->penalty;
    share->peak_toll = whole->peak_toll;
    share->peak = whole->peak;
}

MrpPrices *mrp_route_prices(const MrpTrailTally *tally, const MrpRoute *route)
{
    MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
    for (int p = 0; p < route->span_count; p++)
        for (MrpRegen regen = MRP_2R; regen < MRP_REGEN_KINDS; regen++)
            price[p].of[regen] = tally->closed[mrp_pool_number(route->site[p], regen)]
                                     ? HUGE_VAL
                                     : tally->problem->model.energy[regen];
    return price;
}

/* The toll grows with the eighth power of the load, so the busiest fibres bear nearly all of it. */
static double fibre_toll(const MrpTrailTally *tally, const MrpStock *fibre)
{
    double share = MRP_MIN((fibre->used + 1.0) / tally->peak, MRP_TRAIL_MOST_PEAK_SHARE);
    share *= share;
    share *= share;
    return tally->peak_toll * share * share + (fibre->used >= fibre->limit ? tally->penalty : 0);
}

double mrp_route_toll(const MrpTrailTally *tally, const MrpRoute *route)
{
    double toll = 0;
    for (int h = 0; h < route->hop_count; h++)
        toll += fibre_toll(tally, &tally->fibre[route->fibre[h]]);
    return toll;
}

double mrp_tally_count(MrpTrailTally *tally, const MrpRoute *route, const MrpRegen *regen, int sign)
{
    double price = 0;
    for (int h = 0; h < route->hop_count; h++) {
        MrpStock *fibre = &tally->fibre[route->fibre[h]];
        fibre->used -= sign < 0;
        price += fibre_toll(tally, fibre);
        fibre->used += sign > 0;
    }
    for (int p = 0; tally->has_pools && p < route->span_count; p++) {
        if (regen[p] == MRP_NO_REGEN)
            continue;
        MrpStock *pool = &tally->pool[mrp_pool_number(route->site[p], regen[p])];
        pool->used -= sign < 0;
        price += pool->used >= pool->limit ? tally->penalty : 0;
        pool->used += sign > 0;
    }
    return sign * price;
}

int mrp_tally_excess(const MrpTrailTally *tally)
{
    const MrpNetwork *network = &tally->problem->network;
    int excess = 0;
    for (int f = 0; f < network->fibre_count; f++)
        excess += mrp_stock_excess(tally->fibre[f]);
    for (int p = 0; p < mrp_pool_count(network); p++)
        excess += mrp_stock_excess(tally->pool[p]);
    return excess;
}

int mrp_tally_peak(const MrpTrailTally *tally)
{
    int peak = 0;
    for (int f = 0; f < tally->problem->network.fibre_count; f++)
        peak = MRP_MAX(peak, tally->fibre[f].used);
    return peak;
}
