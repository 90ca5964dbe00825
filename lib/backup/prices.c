#include "backup/prices.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Any less, and the weights would not have died away by the end of their table. */
static const double MIN_SHARPNESS = 0.04;

/* What a penalty is multiplied by each time that its limit is found exceeded, and where that ends.
 */
static const double PENALTY_RISE = 1.15;
static const double MAX_PENALTY = 1e12;

static double *first_penalties(const MrpModel *model, int count)
{
    double *penalty = MRP_NEW(double, count);
    for (int i = 0; i < count; i++)
        penalty[i] = (1 + model->energy[MRP_3R]) / 8;
    return penalty;
}

void mrp_pricing_init(MrpPricing *pricing, const MrpProblem *problem, const MrpDesign *design)
{
    *pricing = (MrpPricing){.problem = problem, .ceiling = problem->limits.wavelengths};
    pricing->limited = pricing->ceiling != MRP_UNLIMITED || mrp_limits_have_pools(&problem->limits);
    pricing->pool_count = mrp_pool_count(&problem->network);
    pricing->pool_penalty = first_penalties(&problem->model, pricing->pool_count);
    pricing->fibre_penalty = first_penalties(&problem->model, problem->network.fibre_count);
    pricing->total_weight = MRP_NEW(double, pricing->pool_count);
    mrp_pools_init(&pricing->pools, problem);
    mrp_pools_count_design(&pricing->pools, design);
    mrp_loads_init(&pricing->loads, problem);
    if (pricing->ceiling != MRP_UNLIMITED)
        mrp_loads_count_design(&pricing->loads, design);
}

void mrp_pricing_free(MrpPricing *pricing)
{
    mrp_pools_free(&pricing->pools);
    mrp_loads_free(&pricing->loads);
    free(pricing->pool_penalty);
    free(pricing->fibre_penalty);
    free(pricing->total_weight);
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

void mrp_pricing_count(MrpPricing *pricing, const MrpCircuit *circuit, const MrpRoute *working,
                       int change)
{
    const MrpRoute *route = circuit->route;
    mrp_pools_count_circuit(&pricing->pools, circuit, working, change);
    for (int p = 0; working && p < route->span_count; p++)
        pricing->total_weight[mrp_pool_number(route->site[p], circuit->regen[p])] = 0;
    if (pricing->ceiling != MRP_UNLIMITED)
        mrp_loads_count(&pricing->loads, route, working, change);
    pricing->work += route->span_count * (working ? 12 + working->risk_count : 4);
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
        if (!network->failures[working->risk[r]].bridge)
            weight += weight_of(smoothing, use, working->risk[r]);
    pricing->work += 25 + 3 * working->risk_count;
    return log(1 + smoothing->growth * weight / pricing->total_weight[pool]) / smoothing->sharpness;
}

static int pool_size(const MrpPricing *pricing, int pool)
{
    return pricing->problem->limits.pool[mrp_pool_regen(pool)];
}

double mrp_pricing_price(MrpPricing *pricing, int pool, const MrpRoute *working)
{
    double price = pricing->problem->model.energy[mrp_pool_regen(pool)];
    if (working)
        price *= smooth_rise(pricing, pool, working);
    if (pricing->limited &&
        mrp_stock_need(&pricing->pools.stock[pool], working) > pool_size(pricing, pool))
        price += pricing->pool_penalty[pool];
    return price;
}

double mrp_pricing_fibre_penalty(MrpPricing *pricing, int fibre, const MrpRoute *working)
{
    const MrpStock *load = &pricing->loads.stock[fibre];
    pricing->work += 4;
    return mrp_stock_total(load) >= pricing->ceiling &&
                   mrp_stock_need(load, working) > pricing->ceiling
               ? pricing->fibre_penalty[fibre]
               : 0;
}

double mrp_pricing_route_penalty(MrpPricing *pricing, const MrpRoute *route,
                                 const MrpRoute *working)
{
    double penalty = 0;
    for (int h = 0; pricing->ceiling != MRP_UNLIMITED && h < route->hop_count; h++)
        penalty += mrp_pricing_fibre_penalty(pricing, route->fibre[h], working);
    return penalty;
}

static int fibre_excess(const MrpPricing *pricing, int fibre)
{
    return MRP_MAX(0, mrp_stock_total(&pricing->loads.stock[fibre]) - pricing->ceiling);
}

static int pool_excess(const MrpPricing *pricing, int pool)
{
    return MRP_MAX(0, mrp_stock_total(&pricing->pools.stock[pool]) - pool_size(pricing, pool));
}

bool mrp_pricing_is_overloaded(const MrpPricing *pricing, const MrpCircuit *circuit)
{
    const MrpRoute *route = circuit->route;
    for (int h = 0; h < route->hop_count; h++)
        if (fibre_excess(pricing, route->fibre[h]) > 0)
            return true;
    for (int p = 0; p < route->span_count; p++)
        if (pool_excess(pricing, mrp_pool_number(route->site[p], circuit->regen[p])) > 0)
            return true;
    return false;
}

static int raise_penalty(double *penalty, int excess)
{
    if (excess > 0)
        *penalty = fmin(*penalty * PENALTY_RISE, MAX_PENALTY);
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
            return mrp_fail(diag, MRP_GAVE_UP,
                            "ran out of regenerators: the site %s still needs %d of kind %dR, and "
                            "its pool holds %d\nraise pool%dr in the limit record, or plan less "
                            "traffic",
                            mrp_site_name(network, mrp_pool_site(s)).text,
                            mrp_stock_total(&pricing->pools.stock[s]), kind, pool_size(pricing, s),
                            kind);
    }
    return mrp_loads_check(&pricing->loads, diag);
}
