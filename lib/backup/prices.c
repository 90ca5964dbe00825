#include "backup/prices.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Any less, and the weights would not have died away by the end of their table. */
static const double MIN_SHARPNESS = 0.04;

/* What a toll is multiplied by each time that its limit is found exceeded, and where that ends. */
static const double TOLL_RISE = 1.15;
static const double MAX_TOLL = 1e12;

static int stock_count(const MrpMarket *market)
{
    return mrp_pool_count(&market->problem->network);
}

static double *first_tolls(const MrpModel *model, int count)
{
    double *toll = MRP_NEW(double, count);
    for (int i = 0; i < count; i++)
        toll[i] = (1 + model->energy[MRP_3R]) / 8;
    return toll;
}

void mrp_market_init(MrpMarket *market, const MrpProblem *problem, const MrpDesign *design)
{
    *market = (MrpMarket){.problem = problem, .ceiling = problem->limits.wavelengths};
    market->limited = market->ceiling != MRP_UNLIMITED || mrp_limits_have_pools(&problem->limits);
    market->stock_toll = first_tolls(&problem->model, stock_count(market));
    market->fibre_toll = first_tolls(&problem->model, problem->network.fibre_count);
    market->total_weight = MRP_NEW(double, stock_count(market));
    mrp_pools_init(&market->pools, problem);
    mrp_pools_count_design(&market->pools, design);
    mrp_loads_init(&market->loads, problem);
    if (market->ceiling != MRP_UNLIMITED)
        mrp_loads_count_design(&market->loads, design);
}

void mrp_market_free(MrpMarket *market)
{
    mrp_pools_free(&market->pools);
    mrp_loads_free(&market->loads);
    free(market->stock_toll);
    free(market->fibre_toll);
    free(market->total_weight);
}

void mrp_market_smooth(MrpMarket *market, MrpSmoothness smoothness)
{
    double sharpness = smoothness.sharpness;
    market->clustering = smoothness.clustering;
    for (int size = 0; size < MRP_SIZE_CLASSES; size++) {
        MrpSmoothing *smoothing = &market->smoothing[size];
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
    memset(market->total_weight, 0, (size_t)stock_count(market) * sizeof(double));
    market->work += 2 * MRP_SIZE_CLASSES * MRP_SMOOTHING_DEPTH + stock_count(market);
}

void mrp_market_count(MrpMarket *market, const MrpCircuit *circuit, const MrpRoute *working,
                      int change)
{
    const MrpRoute *route = circuit->route;
    mrp_pools_count_circuit(&market->pools, circuit, working, change);
    for (int p = 0; working && p < route->span_count; p++)
        market->total_weight[mrp_pool_number(route->site[p], circuit->regen[p])] = 0;
    if (market->ceiling != MRP_UNLIMITED)
        mrp_loads_count(&market->loads, route, working, change);
    market->work += route->span_count * (working ? 12 + working->hop_count : 4);
}

static const MrpSmoothing *smoothing_of(const MrpMarket *market, const MrpStock *stock)
{
    int size = stock->shared > 0 ? 32 - __builtin_clz((unsigned)stock->shared) : 0;
    return &market->smoothing[MRP_MIN(size, MRP_SIZE_CLASSES - 1)];
}

static double weight_of(const MrpSmoothing *smoothing, const MrpStock *stock, int calls)
{
    return smoothing->weight[MRP_MIN(stock->shared - calls, MRP_SMOOTHING_DEPTH - 1)];
}

/* What one more call from each cut of `working` adds to the smooth maximum. */
static double smooth_rise(MrpMarket *market, int index, const MrpRoute *working)
{
    const MrpNetwork *network = &market->problem->network;
    const MrpStock *stock = &market->pools.stock[index];
    const MrpSmoothing *smoothing = smoothing_of(market, stock);
    if (market->total_weight[index] == 0) {
        double total =
            -market->clustering * (network->link_count - 1) * weight_of(smoothing, stock, 0);
        for (int link = 0; link < network->link_count; link++)
            total += weight_of(smoothing, stock, stock->calls ? stock->calls[link] : 0);
        market->total_weight[index] = total;
        market->work += 2 * network->link_count;
    }
    double weight = 0;
    for (int h = 0; h < working->hop_count; h++) {
        int link = mrp_fibre_link(working->fibre[h]);
        if (!network->links[link].bridge)
            weight += weight_of(smoothing, stock, stock->calls ? stock->calls[link] : 0);
    }
    market->work += 25 + 3 * working->hop_count;
    return log(1 + smoothing->growth * weight / market->total_weight[index]) / smoothing->sharpness;
}

static int pool_size(const MrpMarket *market, int stock)
{
    return market->problem->limits.pool[mrp_pool_regen(stock)];
}

double mrp_market_price(MrpMarket *market, int stock, const MrpRoute *working)
{
    double price = market->problem->model.energy[mrp_pool_regen(stock)];
    if (working)
        price *= smooth_rise(market, stock, working);
    if (market->limited &&
        mrp_stock_need(&market->pools.stock[stock], working) > pool_size(market, stock))
        price += market->stock_toll[stock];
    return price;
}

double mrp_market_fibre_toll(MrpMarket *market, int fibre, const MrpRoute *working)
{
    const MrpStock *load = &market->loads.stock[fibre];
    market->work += 4;
    return mrp_stock_total(load) >= market->ceiling &&
                   mrp_stock_need(load, working) > market->ceiling
               ? market->fibre_toll[fibre]
               : 0;
}

double mrp_market_route_toll(MrpMarket *market, const MrpRoute *route, const MrpRoute *working)
{
    double toll = 0;
    for (int h = 0; market->ceiling != MRP_UNLIMITED && h < route->hop_count; h++)
        toll += mrp_market_fibre_toll(market, route->fibre[h], working);
    return toll;
}

static int fibre_excess(const MrpMarket *market, int fibre)
{
    return MRP_MAX(0, mrp_stock_total(&market->loads.stock[fibre]) - market->ceiling);
}

static int stock_excess(const MrpMarket *market, int stock)
{
    return MRP_MAX(0, mrp_stock_total(&market->pools.stock[stock]) - pool_size(market, stock));
}

bool mrp_market_is_crowded(const MrpMarket *market, const MrpCircuit *circuit)
{
    const MrpRoute *route = circuit->route;
    for (int h = 0; h < route->hop_count; h++)
        if (fibre_excess(market, route->fibre[h]) > 0)
            return true;
    for (int p = 0; p < route->span_count; p++)
        if (stock_excess(market, mrp_pool_number(route->site[p], circuit->regen[p])) > 0)
            return true;
    return false;
}

static int raise_toll(double *toll, int excess)
{
    if (excess > 0)
        *toll = fmin(*toll * TOLL_RISE, MAX_TOLL);
    return excess;
}

int mrp_market_raise_tolls(MrpMarket *market)
{
    int excess = 0;
    for (int f = 0; market->limited && f < market->problem->network.fibre_count; f++)
        excess += raise_toll(&market->fibre_toll[f], fibre_excess(market, f));
    for (int s = 0; market->limited && s < stock_count(market); s++)
        excess += raise_toll(&market->stock_toll[s], stock_excess(market, s));
    return excess;
}

bool mrp_market_fail(const MrpMarket *market, MrpDiag *diag)
{
    const MrpNetwork *network = &market->problem->network;
    for (int s = 0; s < stock_count(market); s++) {
        int kind = mrp_pool_regen(s) == MRP_2R ? 2 : 3;
        if (stock_excess(market, s) > 0)
            return mrp_fail(diag, MRP_GAVE_UP,
                            "ran out of regenerators: the site %s still needs %d of kind %dR, and "
                            "its pool holds %d\nraise pool%dr in the limit record, or plan less "
                            "traffic",
                            mrp_site_name(network, mrp_pool_site(s)).text,
                            mrp_stock_total(&market->pools.stock[s]), kind, pool_size(market, s),
                            kind);
    }
    return mrp_loads_check(&market->loads, diag);
}
