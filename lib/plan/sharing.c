#include "plan/sharing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void mrp_channels_init(MrpChannels *channels, const MrpNetwork *network)
{
    *channels = (MrpChannels){.span_count = network->span_count, .link_count = network->link_count};
}

void mrp_channels_free(MrpChannels *channels)
{
    for (int i = 0; i < channels->band_count * channels->span_count; i++)
        free(channels->bands[i].called);
    free(channels->bands);
    *channels = (MrpChannels){0};
}

static MrpBand *band_of(MrpChannels *channels, int span, int wave)
{
    if (wave / 64 >= channels->band_count) {
        size_t old = (size_t)channels->band_count * (size_t)channels->span_count;
        channels->band_count = MRP_MAX(wave / 64 + 1, 2 * channels->band_count);
        size_t count = (size_t)channels->band_count * (size_t)channels->span_count;
        channels->bands = mrp_resize(channels->bands, count, sizeof(MrpBand));
        memset(channels->bands + old, 0, (count - old) * sizeof(MrpBand));
    }
    return &channels->bands[wave / 64 * channels->span_count + span];
}

MrpBits mrp_channels_sharable(const MrpChannels *channels, int span, int band,
                              const MrpRoute *working)
{
    if (!working || band >= channels->band_count)
        return 0;
    const MrpBand *held = &channels->bands[band * channels->span_count + span];
    MrpBits sharable = held->shared;
    for (int h = 0; sharable && h < working->hop_count; h++)
        sharable &= ~held->called[mrp_fibre_link(working->fibre[h])];
    return sharable;
}

void mrp_channels_take(MrpChannels *channels, int span, int wave, const MrpRoute *working)
{
    MrpBand *band = band_of(channels, span, wave);
    band->taken |= mrp_bit(wave);
    if (!working)
        return;
    if (!band->called)
        band->called = MRP_NEW(MrpBits, channels->link_count);
    band->shared |= mrp_bit(wave);
    for (int h = 0; h < working->hop_count; h++)
        band->called[mrp_fibre_link(working->fibre[h])] |= mrp_bit(wave);
}

void mrp_channels_release(MrpChannels *channels, int span, int wave, const MrpRoute *working)
{
    MrpBand *band = band_of(channels, span, wave);
    if (working) {
        for (int h = 0; h < working->hop_count; h++)
            band->called[mrp_fibre_link(working->fibre[h])] &= ~mrp_bit(wave);
        for (int link = 0; link < channels->link_count; link++)
            if (band->called[link] & mrp_bit(wave))
                return;
        band->shared &= ~mrp_bit(wave);
    }
    band->taken &= ~mrp_bit(wave);
}

void mrp_pools_init(MrpPools *pools, const MrpProblem *problem)
{
    *pools = (MrpPools){.problem = problem,
                        .stock = MRP_NEW(MrpStock, problem->network.site_count * MRP_REGEN_KINDS)};
}

void mrp_pools_free(MrpPools *pools)
{
    for (int i = 0; pools->stock && i < pools->problem->network.site_count * MRP_REGEN_KINDS; i++)
        free(pools->stock[i].calls);
    free(pools->stock);
    *pools = (MrpPools){0};
}

/* Changes the calls of each cut on `working`, and returns the most that any cut now makes. */
static int change_calls(MrpStock *stock, const MrpNetwork *network, const MrpRoute *working,
                        int change, bool with_bridges)
{
    if (!stock->calls)
        stock->calls = MRP_NEW(int, network->link_count);
    int most = 0;
    for (int h = 0; h < working->hop_count; h++) {
        int link = mrp_fibre_link(working->fibre[h]);
        if (with_bridges || !network->links[link].bridge)
            stock->calls[link] += change;
        most = MRP_MAX(most, stock->calls[link]);
    }
    if (change > 0 || most + 1 < stock->shared)
        return MRP_MAX(most, stock->shared);
    for (int link = 0; link < network->link_count && most < stock->shared; link++)
        most = MRP_MAX(most, stock->calls[link]);
    return most;
}

void mrp_pools_count(MrpPools *pools, int site, MrpRegen regen, const MrpRoute *working, int change)
{
    MrpStock *stock = mrp_pools_stock(pools, site, regen);
    if (working) {
        int most = change_calls(stock, &pools->problem->network, working, change, false);
        pools->shared[regen] += most - stock->shared;
        stock->shared = most;
    } else {
        pools->own[regen] += change;
        stock->own += change;
    }
}

void mrp_pools_count_circuit(MrpPools *pools, const MrpCircuit *circuit, const MrpRoute *working,
                             int change)
{
    for (int p = 0; circuit->regen && p < circuit->route->span_count; p++)
        if (circuit->regen[p] != MRP_NO_REGEN)
            mrp_pools_count(pools, circuit->route->site[p], circuit->regen[p], working, change);
}

void mrp_pools_count_lightpath(MrpPools *pools, const MrpLightpath *lightpath, int change)
{
    mrp_pools_count_circuit(pools, &lightpath->working, NULL, change);
    mrp_pools_count_circuit(pools, &lightpath->backup, mrp_shared_for(lightpath), change);
}

void mrp_pools_count_design(MrpPools *pools, const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++)
        mrp_pools_count_lightpath(pools, &design->lightpaths.at[l], 1);
    for (int c = 0; c < design->pcycles.count; c++)
        mrp_pools_count_circuit(pools, &design->pcycles.at[c], NULL, 1);
}

static bool can_share(const MrpStock *stock, const MrpRoute *working)
{
    if (!working || stock->shared == 0)
        return false;
    for (int h = 0; h < working->hop_count; h++)
        if (stock->calls[mrp_fibre_link(working->fibre[h])] == stock->shared)
            return false;
    return true;
}

double mrp_pools_price(const MrpPools *pools, int site, MrpRegen regen, const MrpRoute *working)
{
    const MrpStock *stock = mrp_pools_stock(pools, site, regen);
    if (regen == MRP_NO_REGEN || can_share(stock, working))
        return 0;
    return mrp_stock_total(stock) < pools->problem->limits.pool[regen]
               ? pools->problem->model.energy[regen]
               : HUGE_VAL;
}

void mrp_pools_price_route(const MrpPools *pools, const MrpRoute *route, const MrpRoute *working,
                           MrpPrices *price)
{
    for (int p = 0; p < mrp_route_site_count(route); p++)
        price[p] = (MrpPrices){{0, mrp_pools_price(pools, route->site[p], MRP_2R, working),
                                mrp_pools_price(pools, route->site[p], MRP_3R, working)}};
}

bool mrp_pools_admit(const MrpPools *pools, const MrpCircuit *circuit, const MrpRoute *working)
{
    for (int p = 0; p < circuit->route->span_count; p++)
        if (isinf(mrp_pools_price(pools, circuit->route->site[p], circuit->regen[p], working)))
            return false;
    return true;
}

double mrp_pools_energy(const MrpPools *pools)
{
    const double *energy = pools->problem->model.energy;
    return energy[MRP_2R] * (double)(pools->own[MRP_2R] + pools->shared[MRP_2R]) +
           energy[MRP_3R] * (double)(pools->own[MRP_3R] + pools->shared[MRP_3R]);
}

void mrp_loads_init(MrpLoads *loads, const MrpProblem *problem)
{
    *loads = (MrpLoads){problem, MRP_NEW(MrpStock, problem->network.fibre_count)};
}

void mrp_loads_free(MrpLoads *loads)
{
    for (int f = 0; loads->stock && f < loads->problem->network.fibre_count; f++)
        free(loads->stock[f].calls);
    free(loads->stock);
    *loads = (MrpLoads){0};
}

void mrp_loads_count(MrpLoads *loads, const MrpRoute *route, const MrpRoute *working, int change)
{
    for (int h = 0; route && h < route->hop_count; h++) {
        MrpStock *stock = &loads->stock[route->fibre[h]];
        if (working)
            stock->shared = change_calls(stock, &loads->problem->network, working, change, true);
        else
            stock->own += change;
    }
}

void mrp_loads_count_lightpath(MrpLoads *loads, const MrpLightpath *lightpath, int change)
{
    mrp_loads_count(loads, lightpath->working.route, NULL, change);
    mrp_loads_count(loads, lightpath->backup.route, mrp_shared_for(lightpath), change);
}

void mrp_loads_count_design(MrpLoads *loads, const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++)
        mrp_loads_count_lightpath(loads, &design->lightpaths.at[l], 1);
    for (int c = 0; c < design->pcycles.count; c++)
        mrp_loads_count(loads, design->pcycles.at[c].route, NULL, 1);
}

bool mrp_loads_admit_fibre(const MrpLoads *loads, int fibre, const MrpRoute *working, int limit)
{
    const MrpStock *stock = &loads->stock[fibre];
    return mrp_stock_total(stock) < limit ||
           (mrp_stock_total(stock) == limit && can_share(stock, working));
}

bool mrp_loads_admit(const MrpLoads *loads, const MrpRoute *route, const MrpRoute *working,
                     int limit)
{
    for (int h = 0; h < route->hop_count; h++)
        if (!mrp_loads_admit_fibre(loads, route->fibre[h], working, limit))
            return false;
    return true;
}
