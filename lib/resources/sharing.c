#include "resources/sharing.h"

#include <math.h>
#include <stdlib.h>

#include "qot/place.h"

/* A regenerator that is free to share still has a price, this share of its energy, since every call
 * on it keeps some later backup off it. */
static const double RELUCTANCE = 1.0 / 1024;
/* The price, in 3Rs, of one that the pool does not hold. */
static const double OVERDRAFT = 1024;
/* The same where the site has none at all, so that no other circuit could make room. */
static const double BAN = 1024 * 1024;
/* With many regenerators free to share, telling all BERs apart takes a hundred times as long. */
static const double SHARED_BER_GRAIN = 0.05;

void mrp_pools_init(MrpPools *pools, const MrpProblem *problem)
{
    int count = mrp_pool_count(&problem->network);
    *pools = (MrpPools){problem, MRP_NEW(MrpStock, count), MRP_NEW(int, count)};
    for (int pool = 0; pool < count; pool++)
        pools->limit[pool] =
            mrp_pool_limit(&problem->limits, mrp_pool_site(pool), mrp_pool_regen(pool));
}

void mrp_pools_free(MrpPools *pools)
{
    for (int i = 0; pools->stock && i < mrp_pool_count(&pools->problem->network); i++)
        free(pools->stock[i].calls);
    free(pools->stock);
    free(pools->limit);
    *pools = (MrpPools){0};
}

/* Changes the calls of each failure that hits `working`, and returns the most that any now makes.
 */
static inline int change_calls(MrpStock *stock, const MrpNetwork *network, const MrpRoute *working,
                               int change, bool with_bridges)
{
    if (!stock->calls)
        stock->calls = MRP_NEW(int, network->failure_count);
    int *calls = stock->calls;
    int most = 0;
    for (const int *risk = working->risk, *end = risk + working->risk_count; risk < end; risk++) {
        calls[*risk] += with_bridges || !network->failures[*risk].bridge ? change : 0;
        most = MRP_MAX(most, calls[*risk]);
    }
    if (change > 0 || most + 1 != stock->shared)
        return MRP_MAX(most, stock->shared);
    for (int failure = 0; failure < network->failure_count; failure++)
        if (calls[failure] > most)
            return stock->shared;
    return most;
}

void mrp_pools_count_shared(MrpPools *pools, int pool, const MrpRoute *working, int change)
{
    MrpStock *stock = &pools->stock[pool];
    int most = change_calls(stock, &pools->problem->network, working, change, false);
    pools->total[mrp_pool_regen(pool)] += most - stock->shared;
    stock->shared = most;
}

void mrp_pools_count(MrpPools *pools, int site, MrpRegen regen, const MrpRoute *working, int change)
{
    if (working) {
        mrp_pools_count_shared(pools, mrp_pool_number(site, regen), working, change);
    } else {
        pools->total[regen] += change;
        pools->stock[mrp_pool_number(site, regen)].own += change;
    }
}

/* `working` with only the risks that call on its shared backup: those that the backup avoids, and
 * that `lightpath`, which may be NULL, is not exposed to. The cuts of its links always stay, as
 * only bridges among them could go. It is made in `copy`, and the caller frees `risks->at`. */
static const MrpRoute *calling_on(const MrpRoute *backup, const MrpRoute *working,
                                  const MrpLightpath *lightpath, MrpRoute *copy, MrpInts *risks)
{
    if (!working || working->risk_count == working->hop_count)
        return working;
    for (int r = 0; r < working->risk_count; r++) {
        int failure = working->risk[r];
        if (r < working->hop_count || (lightpath ? mrp_lightpath_calls_backup(lightpath, failure)
                                                 : !mrp_route_is_hit(backup, failure)))
            MRP_PUSH(risks, failure);
    }
    *copy = *working;
    copy->risk = risks->at;
    copy->risk_count = risks->count;
    return copy;
}

static void count_circuit(MrpPools *pools, const MrpCircuit *circuit, const MrpRoute *working,
                          const MrpLightpath *lightpath, int change)
{
    if (!circuit->regen)
        return;
    MrpRoute copy;
    MrpInts risks = {0};
    working = calling_on(circuit->route, working, lightpath, &copy, &risks);
    for (int p = 0; p < circuit->route->span_count; p++)
        if (circuit->regen[p] != MRP_NO_REGEN)
            mrp_pools_count(pools, circuit->route->site[p], circuit->regen[p], working, change);
    free(risks.at);
}

void mrp_pools_count_circuit(MrpPools *pools, const MrpCircuit *circuit, const MrpRoute *working,
                             int change)
{
    count_circuit(pools, circuit, working, NULL, change);
}

void mrp_pools_count_lightpath(MrpPools *pools, const MrpLightpath *lightpath, int change)
{
    count_circuit(pools, &lightpath->working, NULL, NULL, change);
    count_circuit(pools, &lightpath->backup, mrp_shared_for(lightpath), lightpath, change);
}

void mrp_pools_count_design(MrpPools *pools, const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++)
        mrp_pools_count_lightpath(pools, &design->lightpaths.at[l], 1);
    for (int c = 0; c < design->carriers.count; c++)
        mrp_pools_count_circuit(pools, &design->carriers.at[c], NULL, 1);
}

double mrp_pools_price(const MrpPools *pools, int site, MrpRegen regen, const MrpRoute *working)
{
    int pool = mrp_pool_number(site, regen);
    const MrpStock *stock = &pools->stock[pool];
    int need = mrp_stock_need(stock, working);
    if (need > pools->limit[pool])
        return HUGE_VAL;
    return need > mrp_stock_total(stock) ? pools->problem->model.energy[regen] : 0;
}

static MrpPrices site_prices(const MrpPools *pools, int site, const MrpRoute *working)
{
    const double *energy = pools->problem->model.energy;
    MrpPrices price = {0};
    for (int regen = MRP_2R; regen <= MRP_3R; regen++) {
        double penalty =
            pools->limit[mrp_pool_number(site, (MrpRegen)regen)] == 0 ? BAN : OVERDRAFT;
        price.of[regen] = fmin(mrp_pools_price(pools, site, (MrpRegen)regen, working),
                               penalty * (1 + energy[MRP_3R])) +
                          RELUCTANCE * energy[regen];
    }
    return price;
}

bool mrp_pools_place(const MrpPools *pools, MrpCircuit *path, const MrpRoute *working,
                     MrpArena *arena)
{
    const MrpModel *model = &pools->problem->model;
    const MrpRoute *route = path->route;
    MrpRoute copy;
    MrpInts risks = {0};
    working = calling_on(route, working, NULL, &copy, &risks);
    path->wave = path->fixed ? path->wave : NULL;
    MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
    for (int p = 0; p <= route->span_count; p++) {
        price[p] = site_prices(pools, route->site[p], working);
        if (path->wave && p > 0 && p < route->span_count && path->wave[p - 1] != path->wave[p])
            price[p].of[MRP_NO_REGEN] = HUGE_VAL;
    }
    path->regen = MRP_ARENA_NEW(arena, MrpRegen, route->span_count + 1);
    MrpPlaceTerms terms = {.price = price, .ber_grain = working ? SHARED_BER_GRAIN : 0};
    double total = mrp_place_path(model, route, &terms, path->regen);
    if (isinf(total))
        total = mrp_place_path(model, route, &(MrpPlaceTerms){.price = price}, path->regen);
    free(price);
    free(risks.at);
    return !isinf(total);
}

bool mrp_pools_admit(const MrpPools *pools, const MrpCircuit *circuit, const MrpRoute *working)
{
    MrpRoute copy;
    MrpInts risks = {0};
    working = calling_on(circuit->route, working, NULL, &copy, &risks);
    bool fits = true;
    for (int p = 0; fits && p < circuit->route->span_count; p++)
        fits = !isinf(mrp_pools_price(pools, circuit->route->site[p], circuit->regen[p], working));
    free(risks.at);
    return fits;
}

double mrp_pools_energy(const MrpPools *pools)
{
    const double *energy = pools->problem->model.energy;
    return energy[MRP_2R] * (double)pools->total[MRP_2R] +
           energy[MRP_3R] * (double)pools->total[MRP_3R];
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
    for (int c = 0; c < design->carriers.count; c++)
        mrp_loads_count(loads, design->carriers.at[c].route, NULL, 1);
}

static int fullest_fibre(const MrpLoads *loads)
{
    int fullest = 0;
    for (int f = 1; f < loads->problem->network.fibre_count; f++)
        if (mrp_stock_total(&loads->stock[f]) > mrp_stock_total(&loads->stock[fullest]))
            fullest = f;
    return fullest;
}

int mrp_loads_peak(const MrpLoads *loads)
{
    return mrp_stock_total(&loads->stock[fullest_fibre(loads)]);
}

bool mrp_loads_check(const MrpLoads *loads, MrpDiag *diag)
{
    int limit = loads->problem->limits.wavelengths;
    return mrp_loads_peak(loads) <= limit ||
           mrp_fail(diag, MRP_GAVE_UP,
                    "ran out of wavelengths: this design needs %d on the fibre %s, and the limit "
                    "is %d\nraise -W, or plan less traffic",
                    mrp_loads_peak(loads),
                    mrp_fibre_name(&loads->problem->network, fullest_fibre(loads)).text, limit);
}
