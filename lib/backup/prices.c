#include "backup/prices.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "backup/tuning.h"

/* Any less, and the weights would not have died away by the end of their table. */
static const double MIN_SHARPNESS = 0.04;

static double *first_penalties(const MrpModel *model, int count)
{
    double *penalty = MRP_NEW(double, count);
    for (int i = 0; i < count; i++)
        penalty[i] = MRP_FIRST_PENALTY * (1 + model->energy[MRP_3R]);
    return penalty;
}

void mrp_pricing_init(MrpPricing *pricing, const MrpProblem *problem)
{
    *pricing = (MrpPricing){.problem = problem, .ceiling = problem->limits.wavelengths, .round = 1};
    pricing->counts_loads = pricing->ceiling != MRP_UNLIMITED;
    pricing->limited = pricing->counts_loads || mrp_limits_have_pools(&problem->limits);
    pricing->pool_count = mrp_pool_count(&problem->network);
    pricing->pool_penalty = first_penalties(&problem->model, pricing->pool_count);
    pricing->fibre_penalty = first_penalties(&problem->model, problem->network.fibre_count);
    pricing->total_weight = MRP_NEW(double, pricing->pool_count);
    pricing->cached = MRP_NEW(MrpCachedPrice, pricing->pool_count);
    mrp_pools_init(&pricing->pools, problem);
    mrp_loads_init(&pricing->loads, problem);
}

static MrpStock *copy_use(const MrpStock *use, int count, const MrpNetwork *network)
{
    MrpStock *copy = mrp_copy(use, (size_t)count, sizeof *use);
    for (int i = 0; i < count; i++)
        if (use[i].calls)
            copy[i].calls = mrp_copy(use[i].calls, (size_t)network->failure_count, sizeof(int));
    return copy;
}

void mrp_pricing_copy(MrpPricing *copy, const MrpPricing *pricing)
{
    const MrpNetwork *network = &pricing->problem->network;
    size_t pools = (size_t)pricing->pool_count;
    *copy = *pricing;
    copy->pools.stock = copy_use(pricing->pools.stock, pricing->pool_count, network);
    copy->pools.limit = mrp_copy(pricing->pools.limit, pools, sizeof(int));
    copy->loads.stock = copy_use(pricing->loads.stock, network->fibre_count, network);
    copy->pool_penalty = mrp_copy(pricing->pool_penalty, pools, sizeof(double));
    copy->fibre_penalty =
        mrp_copy(pricing->fibre_penalty, (size_t)network->fibre_count, sizeof(double));
    copy->total_weight = MRP_NEW(double, pools);
    copy->cached = MRP_NEW(MrpCachedPrice, pools);
}

void mrp_pricing_free(MrpPricing *pricing)
{
    mrp_pools_free(&pricing->pools);
    mrp_loads_free(&pricing->loads);
    free(pricing->pool_penalty);
    free(pricing->fibre_penalty);
    free(pricing->total_weight);
    free(pricing->cached);
}

void mrp_pricing_smooth(MrpPricing *pricing, MrpSmoothness smoothness)
{
    double sharpness = smoothness.sharpness;
    pricing->clustering = smoothness.clustering;
    for (int size = 0; size < MRP_SIZE_CLASSES; size++) {
        MrpSmoothing *smoothing = &pricing->smoothing[size];
        smoothing->sharpness = fmax(sharpness, MIN_SHARPNESS);
        smoothing->growth = expm1(smoothing->sharpness);
        double decay = exp(-smoothing->sharpness);
        smoothing->weight[0] = 1;
        for (int fewer = 1; fewer < MRP_SMOOTHING_DEPTH; fewer++) { /* subnormals are slow */
            double weight = smoothing->weight[fewer - 1] * decay;
            smoothing->weight[fewer] = weight < 1e-100 ? 0 : weight;
        }
        sharpness *= size >= 2 ? smoothness.taper : 1;
    }
    memset(pricing->total_weight, 0, (size_t)pricing->pool_count * sizeof(double));
    pricing->work += 2 * MRP_SIZE_CLASSES * MRP_SMOOTHING_DEPTH + pricing->pool_count;
}

static const MrpRoute *route_of(const MrpCachedCircuit *cached)
{
    return cached ? cached->circuit.route : NULL;
}

void mrp_pricing_count(MrpPricing *pricing, const MrpCachedCircuit *cached,
                       const MrpCachedCircuit *shared_for, int change)
{
    const MrpRoute *restored = shared_for ? shared_for->restored : NULL;
    for (int i = 0; i < cached->pool_count; i++) {
        int pool = cached->pool[i];
        mrp_pools_count(&pricing->pools, mrp_pool_site(pool), mrp_pool_regen(pool), restored,
                        change);
        if (restored)
            pricing->total_weight[pool] = 0;
    }
    if (pricing->counts_loads)
        mrp_loads_count(&pricing->loads, route_of(cached), route_of(shared_for), change);
    pricing->work += route_of(cached)->span_count * (restored ? 12 + restored->risk_count : 4);
}

static const MrpSmoothing *smoothing_of(const MrpPricing *pricing, const MrpStock *use)
{
    int size = use->shared > 0 ? 32 - __builtin_clz((unsigned)use->shared) : 0;
    return &pricing->smoothing[MRP_MIN(size, MRP_SIZE_CLASSES - 1)];
}

static double weight_of(const MrpSmoothing *smoothing, const MrpStock *use, int failure)
{
    int calls = use->calls ? use->calls[failure] : 0;
    return smoothing->weight[MRP_MIN(use->shared - calls, MRP_SMOOTHING_DEPTH - 1)];
}

/* What one more call from each failure that hits `working` adds to the smooth maximum. */
static double smooth_rise(MrpPricing *pricing, int pool, const MrpRoute *working)
{
    const MrpNetwork *network = &pricing->problem->network;
    const MrpStock *use = &pricing->pools.stock[pool];
    const MrpSmoothing *smoothing = smoothing_of(pricing, use);
    if (pricing->total_weight[pool] == 0) {
        double idle = smoothing->weight[MRP_MIN(use->shared, MRP_SMOOTHING_DEPTH - 1)];
        double total = -pricing->clustering * (network->failure_count - 1) * idle;
        for (int failure = 0; failure < network->failure_count; failure++)
            total += weight_of(smoothing, use, failure);
        pricing->total_weight[pool] = total;
        pricing->work += 2 * network->failure_count;
    }
    double weight = 0;
    for (int r = 0; r < working->risk_count; r++)
        weight += weight_of(smoothing, use, working->risk[r]);
    pricing->work += 25 + 3 * working->risk_count;
    return log(1 + smoothing->growth * weight / pricing->total_weight[pool]) / smoothing->sharpness;
}

double mrp_pricing_price(MrpPricing *pricing, int pool, const MrpCachedCircuit *shared_for)
{
    const MrpRoute *restored = shared_for ? shared_for->restored : NULL;
    double price = pricing->problem->model.energy[mrp_pool_regen(pool)];
    if (restored)
        price *= smooth_rise(pricing, pool, restored);
    if (pricing->limited &&
        mrp_stock_need(&pricing->pools.stock[pool], restored) > pricing->pools.limit[pool])
        price += pricing->pool_penalty[pool];
    return price;
}

double mrp_pricing_fibre_penalty(MrpPricing *pricing, int fibre, const MrpCachedCircuit *shared_for)
{
    const MrpStock *load = &pricing->loads.stock[fibre];
    pricing->work += 4;
    return mrp_stock_total(load) >= pricing->ceiling &&
                   mrp_stock_need(load, route_of(shared_for)) > pricing->ceiling
               ? pricing->fibre_penalty[fibre]
               : 0;
}

double mrp_pricing_route_penalty(MrpPricing *pricing, const MrpRoute *route,
                                 const MrpCachedCircuit *shared_for)
{
    double penalty = 0;
    for (int h = 0; pricing->ceiling != MRP_UNLIMITED && h < route->hop_count; h++)
        penalty += mrp_pricing_fibre_penalty(pricing, route->fibre[h], shared_for);
    return penalty;
}

double mrp_pricing_add(MrpPricing *pricing, const MrpCachedCircuit *cached,
                       const MrpCachedCircuit *shared_for, double price, double enough)
{
    const MrpRoute *route = cached->circuit.route;
    price += MRP_ENERGY_A_KM * route->km;
    if (!shared_for && !pricing->limited)
        return price + cached->energy;
    int i = 0;
    for (; i < cached->pool_count && price < enough; i++) {
        MrpCachedPrice *known = &pricing->cached[cached->pool[i]];
        if (known->round != pricing->round)
            *known = (MrpCachedPrice){mrp_pricing_price(pricing, cached->pool[i], shared_for),
                                      pricing->round};
        price += known->price;
    }
    pricing->work += 10 + 3 * i;
    return price < enough ? price + mrp_pricing_route_penalty(pricing, route, shared_for) : price;
}

static int fibre_excess(const MrpPricing *pricing, int fibre)
{
    return MRP_MAX(0, mrp_stock_total(&pricing->loads.stock[fibre]) - pricing->ceiling);
}

static int pool_excess(const MrpPricing *pricing, int pool)
{
    return MRP_MAX(0, -mrp_pools_left(&pricing->pools, pool));
}

bool mrp_pricing_overdraws(const MrpPricing *pricing, const MrpCachedCircuit *cached)
{
    for (int i = 0; cached && i < cached->pool_count; i++)
        if (pool_excess(pricing, cached->pool[i]) > 0)
            return true;
    return false;
}

bool mrp_pricing_overloads(const MrpPricing *pricing, const MrpCachedCircuit *cached)
{
    for (int h = 0; cached && h < route_of(cached)->hop_count; h++)
        if (fibre_excess(pricing, route_of(cached)->fibre[h]) > 0)
            return true;
    return false;
}

static int raise_penalty(double *penalty, int excess)
{
    if (excess > 0)
        *penalty = fmin(*penalty * MRP_PENALTY_RISE, MRP_MAX_PENALTY);
    return excess;
}

int mrp_pricing_raise_penalties(MrpPricing *pricing)
{
    int excess = 0;
    for (int f = 0; pricing->limited && f < pricing->problem->network.fibre_count; f++)
        excess += raise_penalty(&pricing->fibre_penalty[f], fibre_excess(pricing, f));
    for (int s = 0; pricing->limited && s < pricing->pool_count; s++)
        excess += raise_penalty(&pricing->pool_penalty[s], pool_excess(pricing, s));
    return excess;
}

bool mrp_pricing_fail(const MrpPricing *pricing, MrpDiag *diag)
{
    const MrpNetwork *network = &pricing->problem->network;
    for (int s = 0; s < pricing->pool_count; s++) {
        int kind = mrp_pool_regen(s) == MRP_2R ? 2 : 3;
        if (pool_excess(pricing, s) > 0)
            return mrp_fail(
                diag, MRP_GAVE_UP,
                "ran out of regenerators: the site %s still needs %d of kind %dR, and "
                "its pool holds %d\nraise pool%dr in the limit or site record, or plan less "
                "traffic",
                mrp_site_name(network, mrp_pool_site(s)).text,
                mrp_stock_total(&pricing->pools.stock[s]), kind, pricing->pools.limit[s], kind);
    }
    return mrp_loads_check(&pricing->loads, diag);
}
