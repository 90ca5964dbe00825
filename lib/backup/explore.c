#include "backup/explore.h"

#include <math.h>
#include <stdlib.h>

#include "net/disjoint.h"
#include "net/shortest.h"
#include "qot/place.h"

static MrpCachedCircuit *lightest(MrpBackupSearch *search, const MrpRouting *routing,
                                  const double *weight)
{
    const MrpRoute *working = routing->working->circuit.route;
    MrpInts fibres = {0};
    mrp_shortest_route(&search->problem->network, weight, mrp_route_source(working),
                       mrp_route_destination(working), &fibres);
    MrpCachedCircuit *found =
        fibres.count > 0
            ? mrp_cached_fibres(mrp_alternatives_of(search, routing), fibres.at, fibres.count)
            : NULL;
    free(fibres.at);
    search->pricing.work += 200 + 20 * search->problem->network.fibre_count;
    return found;
}

static MrpCachedCircuit *unless_too_long(const MrpBackupSearch *search, MrpCachedCircuit *working)
{
    double km = working ? working->circuit.route->km : 0;
    return km <= mrp_furthest_km(&search->problem->limits, km) ? working : NULL;
}

MrpCachedCircuit *mrp_lightest_working(MrpBackupSearch *search, const MrpRouting *routing,
                                       const double *weight)
{
    return unless_too_long(search, lightest(search, routing, weight));
}

MrpCachedCircuit *mrp_lightest_backup(MrpBackupSearch *search, const MrpRouting *routing,
                                      double *weight)
{
    mrp_bar_route(&search->problem->network, routing->working->restored, weight);
    MrpCachedCircuit *backup = lightest(search, routing, weight);
    return backup && mrp_may_back_up(search->problem, routing->working, backup) ? backup : NULL;
}

MrpCachedCircuit *mrp_any_candidate(MrpBackupSearch *search, const MrpRouting *routing)
{
    const MrpProblem *problem = search->problem;
    const MrpRoute *route = routing->working->circuit.route;
    int first = 0;
    int count =
        mrp_problem_paths(problem, mrp_route_source(route), mrp_route_destination(route), &first);
    if (count == 0)
        return NULL;
    route = problem->paths.at[first + mrp_random_below(&search->random, count)].route;
    return unless_too_long(search, mrp_cached_route(mrp_alternatives_of(search, routing), route));
}

static bool is_coarse(const MrpBackupSearch *search)
{
    return search->alternatives.count >= MRP_COARSE_PAIRS;
}

static double placing_price(MrpBackupSearch *search, int pool, const MrpCachedCircuit *shared_for)
{
    if (search->pricing.pools.limit[pool] == 0)
        return HUGE_VAL;
    double price = mrp_pricing_price(&search->pricing, pool, shared_for);
    double grain = MRP_COARSE_PRICE_GRAIN * (1 + search->problem->model.energy[MRP_3R]);
    return is_coarse(search) ? grain * ceil(price / grain) : price;
}

/* `price` is as mrp_place_path takes it. */
static MrpCachedCircuit *place_at(MrpBackupSearch *search, MrpAlternatives *alternatives,
                                  const MrpRoute *route, const MrpPrices *price)
{
    MrpCircuit path = {.route = route, .regen = MRP_NEW(MrpRegen, route->span_count + 1)};
    double grain = is_coarse(search) ? MRP_COARSE_BER_GRAIN : MRP_SEARCH_BER_GRAIN;
    MrpPlaceTerms terms = {
        .price = price, .ber_grain = price ? grain : 0, .work = &search->pricing.work};
    double total =
        mrp_place_path(price ? &search->quick : &search->problem->model, route, &terms, path.regen);
    MrpCachedCircuit *cached = isinf(total) ? NULL : mrp_cached_circuit(alternatives, &path);
    free(path.regen);
    search->pricing.work += 500;
    return cached;
}

static MrpCachedCircuit *least_energy(MrpBackupSearch *search, MrpAlternatives *alternatives,
                                      const MrpRoute *route)
{
    MrpCachedCircuit *bare = mrp_cached_route(alternatives, route);
    if (!bare->least && !isinf(bare->energy))
        bare->least = place_at(search, alternatives, route, NULL);
    bare->energy = bare->least ? bare->least->energy : HUGE_VAL;
    return bare->least;
}

static bool fits_pools(const MrpPricing *pricing, const MrpCachedCircuit *cached)
{
    for (int i = 0; i < cached->pool_count; i++)
        if (mrp_pools_left(&pricing->pools, cached->pool[i]) <= 0)
            return false;
    return true;
}

MrpCachedCircuit *mrp_place_cached(MrpBackupSearch *search, const MrpRouting *routing,
                                   const MrpRoute *route, const MrpCachedCircuit *shared_for)
{
    MrpAlternatives *alternatives = mrp_alternatives_of(search, routing);
    if (!shared_for) {
        MrpCachedCircuit *least = least_energy(search, alternatives, route);
        if (!least || fits_pools(&search->pricing, least))
            return least;
    }
    MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
    for (int p = 1; p < route->span_count; p++)
        for (int regen = MRP_2R; regen <= MRP_3R; regen++)
            price[p].of[regen] =
                placing_price(search, mrp_pool_number(route->site[p], (MrpRegen)regen), shared_for);
    MrpCachedCircuit *cached = place_at(search, alternatives, route, price);
    free(price);
    return cached;
}

/* Fibres' lengths, perturbed, with their penalties. The caller frees them. */
static double *perturbed_weights(MrpBackupSearch *search, const MrpCachedCircuit *shared_for)
{
    const MrpNetwork *network = &search->problem->network;
    const MrpModel *model = &search->problem->model;
    double *weight = MRP_NEW(double, network->fibre_count);
    double perturbation = MRP_MAX_PERTURBATION * mrp_random_real(&search->random);
    double km_a_penalty = 4 * model->span_km / (1 + model->energy[MRP_3R]); /* a 3R in four spans */
    for (int f = 0; f < network->fibre_count; f++) {
        double chance = perturbation * mrp_random_real(&search->random);
        weight[f] = search->km[f] * (1 + chance * chance) +
                    km_a_penalty * mrp_pricing_fibre_penalty(&search->pricing, f, shared_for);
    }
    return weight;
}

static void weigh_by_price(MrpBackupSearch *search, const MrpCachedCircuit *shared_for,
                           double *weight)
{
    const MrpNetwork *network = &search->problem->network;
    double energy = search->problem->model.energy[MRP_3R];
    for (int n = 0; energy > 0 && n < network->node_count; n++) {
        double price = mrp_pricing_price(&search->pricing, mrp_pool_number(n, MRP_3R), shared_for);
        for (int i = 0; i < network->nodes[n].degree; i++)
            weight[network->nodes[n].fibre[i]] *= MRP_GUIDED_FLOOR + price / energy;
    }
}

static MrpCachedCircuit *any_of(MrpBackupSearch *search, const MrpCachedCircuits *list)
{
    return list->at[mrp_random_below(&search->random, list->count)];
}

/* A circuit on the routing's own working route, a known one, a candidate, or a new one. */
static const MrpCachedCircuit *explore_working(MrpBackupSearch *search, const MrpRouting *routing)
{
    if (routing->keeps_route || mrp_random_chance(&search->random, MRP_SAME_WORKING))
        return routing->working;
    if (mrp_random_chance(&search->random, MRP_KNOWN_WORKING))
        return any_of(search, &mrp_alternatives_of(search, routing)->workings);
    const MrpCachedCircuit *found =
        mrp_random_chance(&search->random, 0.5) ? mrp_any_candidate(search, routing) : NULL;
    if (!found) {
        double *weight = perturbed_weights(search, NULL);
        found = mrp_lightest_working(search, routing, weight);
        free(weight);
    }
    return found;
}

/* As often as not, one on its own backup route or a known one, if that will do; else a new one. */
static const MrpCachedCircuit *explore_backup(MrpBackupSearch *search, const MrpRouting *routing)
{
    if (mrp_random_chance(&search->random, 0.5)) {
        const MrpCachedCircuit *known =
            mrp_random_chance(&search->random, 0.5)
                ? routing->backup
                : any_of(search, &mrp_alternatives_of(search, routing)->backups);
        if (mrp_may_back_up(search->problem, routing->working, known))
            return known;
    }
    double *weight = perturbed_weights(search, mrp_routing_shared_for(routing));
    if (!routing->dedicated && mrp_random_chance(&search->random, MRP_GUIDED))
        weigh_by_price(search, routing->working, weight);
    const MrpCachedCircuit *found = mrp_lightest_backup(search, routing, weight);
    free(weight);
    return found;
}

/* Places a route, unless the penalties on its fibres alone come to `bar`. `found` may be NULL. */
static MrpCachedCircuit *place_below(MrpBackupSearch *search, const MrpRouting *routing,
                                     const MrpCachedCircuit *found,
                                     const MrpCachedCircuit *shared_for, double bar)
{
    if (!found ||
        mrp_pricing_route_penalty(&search->pricing, found->circuit.route, shared_for) >= bar)
        return NULL;
    return mrp_place_cached(search, routing, found->circuit.route, shared_for);
}

bool mrp_explore(MrpBackupSearch *search, MrpRouting *routing, double bar)
{
    if (!routing->keeps_working)
        routing->working =
            place_below(search, routing, explore_working(search, routing), NULL, bar);
    if (!routing->working || !routing->backup || routing->keeps_backup)
        return routing->working != NULL;
    search->pricing.round++;
    bar -= mrp_pricing_add(&search->pricing, routing->working, NULL, 0, bar);
    if (bar <= 0)
        return false;
    mrp_pricing_count(&search->pricing, routing->working, NULL, 1);
    routing->backup = place_below(search, routing, explore_backup(search, routing),
                                  mrp_routing_shared_for(routing), bar);
    mrp_pricing_count(&search->pricing, routing->working, NULL, -1);
    return routing->backup != NULL;
}
