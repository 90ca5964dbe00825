/* The circuits that the search for backups knows, and how it finds new ones. */
#include <math.h>
#include <stdlib.h>

#include "backup/search.h"
#include "net/disjoint.h"
#include "net/shortest.h"
#include "qot/place.h"

enum { MAX_WORKINGS = 6, MAX_BACKUPS = 32 };

/* See MrpPlaceTerms. */
static const double BER_GRAIN = 0.1;

/* Chance makes a fibre look longer by up to the square of this, times its length. */
static const double MAX_PERTURBATION = 2;
/* How often exploring keeps the working route, and how often it takes a backup route it knows. */
static const double SAME_WORKING = 0.4;
static const double KNOWN_BACKUP = 0.5;
/* How often a new shared backup is drawn to the nodes where a 3R is cheap, and what share of its
 * length a fibre from a node with a free one still weighs. */
static const double GUIDED = 0.7;
static const double GUIDED_FLOOR = 0.1;

/* The cache's circuit for a key. If the key is new, the circuit is all zeros. */
static MrpCachedCircuit *look_up(MrpBackupSearch *search, const int *words, int count)
{
    int key = mrp_index_add(&search->keys, words, (size_t)count * sizeof *words);
    if (key == search->cache.count)
        MRP_PUSH(&search->cache, MRP_ARENA_NEW(&search->arena, MrpCachedCircuit, 1));
    return search->cache.at[key];
}

static MrpCachedCircuit *cache_route(MrpBackupSearch *search, const int *fibres, int hop_count)
{
    const MrpNetwork *network = &search->problem->network;
    MrpCachedCircuit *cached = look_up(search, fibres, hop_count);
    if (cached->circuit.route)
        return cached;
    const MrpRoute *route = mrp_route_new(&search->arena, network, fibres, hop_count);
    MrpBits *risks = MRP_ARENA_NEW(&search->arena, MrpBits, mrp_bits_words(network->failure_count));
    for (int r = 0; r < route->risk_count; r++)
        if (!network->failures[route->risk[r]].bridge)
            mrp_bits_add(risks, route->risk[r]);
    *cached = (MrpCachedCircuit){.circuit.route = route, .risks = risks};
    return cached;
}

static MrpCachedCircuit *cached_route(MrpBackupSearch *search, const MrpRoute *route)
{
    return cache_route(search, route->fibre, route->hop_count);
}

MrpCachedCircuit *mrp_search_cache(MrpBackupSearch *search, const MrpCircuit *circuit)
{
    const MrpCachedCircuit *bare = cached_route(search, circuit->route);
    const MrpRoute *route = bare->circuit.route;
    MrpInts key = {0}; /* the pools, and then the fibres as negative numbers */
    for (int p = 0; p < route->span_count; p++)
        if (circuit->regen[p] != MRP_NO_REGEN)
            MRP_PUSH(&key, mrp_pool_number(route->site[p], circuit->regen[p]));
    int pool_count = key.count;
    for (int h = 0; h < route->hop_count; h++)
        MRP_PUSH(&key, -1 - route->fibre[h]);
    MrpCachedCircuit *cached = look_up(search, key.at, key.count);
    if (!cached->circuit.route)
        *cached = (MrpCachedCircuit){
            .circuit = mrp_circuit_new(&search->arena, route, circuit->regen),
            .risks = bare->risks,
            .pool = mrp_arena_copy(&search->arena, key.at, (size_t)pool_count, sizeof(int)),
            .pool_count = pool_count,
            .energy = mrp_route_energy(&search->problem->model, route, circuit->regen),
        };
    free(key.at);
    return cached;
}

static void offer(MrpCachedCircuits *circuits, int room, MrpCachedCircuit *cached, int64_t step)
{
    cached->chosen_at = step;
    int stalest = 0;
    for (int i = 0; i < circuits->count; i++) {
        if (circuits->at[i] == cached)
            return;
        if (circuits->at[i]->chosen_at < circuits->at[stalest]->chosen_at)
            stalest = i;
    }
    if (circuits->count < room)
        MRP_PUSH(circuits, cached);
    else
        circuits->at[stalest] = cached;
}

void mrp_search_remember(MrpBackupSearch *search, const MrpRouting *routing)
{
    MrpAlternatives *alternatives = &search->pairs.at[routing->pair];
    offer(&alternatives->workings, MAX_WORKINGS, routing->working, search->step);
    offer(&alternatives->backups, MAX_BACKUPS, routing->backup, search->step);
}

/* The route's placement of least price, or NULL. `price` is as mrp_place_path takes it. */
static MrpCachedCircuit *place_at(MrpBackupSearch *search, const MrpRoute *route,
                                  const MrpPrices *price)
{
    MrpCircuit path = {.route = route, .regen = MRP_NEW(MrpRegen, route->span_count + 1)};
    MrpPlaceTerms terms = {.price = price, .ber_grain = price ? BER_GRAIN : 0};
    double total =
        mrp_place_path(price ? &search->quick : &search->problem->model, route, &terms, path.regen);
    MrpCachedCircuit *cached = isinf(total) ? NULL : mrp_search_cache(search, &path);
    free(path.regen);
    search->pricing.work += 500 + (int64_t)150 * route->span_count * MRP_MIN(route->span_count, 40);
    return cached;
}

static MrpCachedCircuit *place(MrpBackupSearch *search, MrpCachedCircuit *bare,
                               const MrpRoute *working)
{
    if (!bare)
        return NULL;
    const MrpRoute *route = bare->circuit.route;
    if (!working && !mrp_limits_have_pools(&search->problem->limits)) {
        if (!bare->least && !isinf(bare->energy))
            bare->least = place_at(search, route, NULL);
        bare->energy = bare->least ? bare->least->energy : HUGE_VAL;
        return bare->least;
    }
    MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
    for (int p = 1; p < route->span_count; p++)
        for (int regen = MRP_2R; regen <= MRP_3R; regen++)
            price[p].of[regen] = mrp_pricing_price(
                &search->pricing, mrp_pool_number(route->site[p], (MrpRegen)regen), working);
    MrpCachedCircuit *cached = place_at(search, route, price);
    free(price);
    return cached;
}

/* Fibres' lengths, perturbed, with their penalties. The caller frees them. */
static double *perturbed_weights(MrpBackupSearch *search, const MrpRoute *shared_for)
{
    const MrpNetwork *network = &search->problem->network;
    const MrpModel *model = &search->problem->model;
    double *weight = MRP_NEW(double, network->fibre_count);
    double perturbation = MAX_PERTURBATION * mrp_random_real(&search->random);
    double km_a_penalty = 4 * model->span_km / (1 + model->energy[MRP_3R]);
    for (int f = 0; f < network->fibre_count; f++) {
        double chance = perturbation * mrp_random_real(&search->random);
        weight[f] = search->km[f] * (1 + chance * chance) +
                    km_a_penalty * mrp_pricing_fibre_penalty(&search->pricing, f, shared_for);
    }
    search->pricing.work += 200 + 20 * network->fibre_count;
    return weight;
}

static void weigh_by_price(MrpBackupSearch *search, const MrpRoute *shared_for, double *weight)
{
    const MrpNetwork *network = &search->problem->network;
    double energy = search->problem->model.energy[MRP_3R];
    for (int n = 0; energy > 0 && n < network->node_count; n++) {
        double price = mrp_pricing_price(&search->pricing, mrp_pool_number(n, MRP_3R), shared_for);
        for (int i = 0; i < network->nodes[n].degree; i++)
            weight[network->nodes[n].fibre[i]] *= GUIDED_FLOOR + price / energy;
    }
}

/* A short route between the routing's ends, or NULL. A backup avoids the working route. */
static MrpCachedCircuit *perturbed_route(MrpBackupSearch *search, const MrpRouting *routing,
                                         bool for_backup)
{
    const MrpNetwork *network = &search->problem->network;
    const MrpRoute *working = routing->working->circuit.route;
    const MrpRoute *shared_for = for_backup ? mrp_routing_shared_for(routing) : NULL;
    double *weight = perturbed_weights(search, shared_for);
    if (for_backup && !routing->dedicated && mrp_random_chance(&search->random, GUIDED))
        weigh_by_price(search, shared_for, weight);
    if (for_backup)
        mrp_bar_route(network, working, weight);
    MrpInts fibres = {0};
    mrp_shortest_route(network, weight, mrp_route_source(working), mrp_route_destination(working),
                       &fibres);
    MrpCachedCircuit *found =
        fibres.count > 0 ? cache_route(search, fibres.at, fibres.count) : NULL;
    free(fibres.at);
    free(weight);
    return found;
}

static const MrpRoute *any_route_of(MrpBackupSearch *search, const MrpCachedCircuits *circuits)
{
    return circuits->at[mrp_random_below(&search->random, circuits->count)]->circuit.route;
}

/* The routing's own working route, one of its pair's, a candidate, or a new one. */
static MrpCachedCircuit *explore_working(MrpBackupSearch *search, const MrpRouting *routing)
{
    const MrpProblem *problem = search->problem;
    const MrpRoute *route = routing->working->circuit.route;
    if (mrp_random_chance(&search->random, SAME_WORKING))
        return cached_route(search, route);
    if (mrp_random_chance(&search->random, 0.3))
        return cached_route(search,
                            any_route_of(search, &search->pairs.at[routing->pair].workings));
    int first = 0;
    int count =
        mrp_problem_paths(problem, mrp_route_source(route), mrp_route_destination(route), &first);
    if (count > 0 && mrp_random_chance(&search->random, 0.5))
        return cached_route(
            search, problem->paths.at[first + mrp_random_below(&search->random, count)].route);
    return perturbed_route(search, routing, false);
}

/* The routing's own backup route or one of its pair's, if it is disjoint; or else a new one. */
static MrpCachedCircuit *explore_backup(MrpBackupSearch *search, const MrpRouting *routing)
{
    if (mrp_random_chance(&search->random, KNOWN_BACKUP)) {
        const MrpRoute *route =
            mrp_random_chance(&search->random, 0.5)
                ? routing->backup->circuit.route
                : any_route_of(search, &search->pairs.at[routing->pair].backups);
        if (mrp_routes_are_disjoint(&search->problem->network, routing->working->circuit.route,
                                    route))
            return cached_route(search, route);
    }
    return perturbed_route(search, routing, true);
}

bool mrp_search_explore(MrpBackupSearch *search, MrpRouting *routing)
{
    routing->working = place(search, explore_working(search, routing), NULL);
    if (!routing->working)
        return false;
    mrp_pricing_count(&search->pricing, &routing->working->circuit, NULL, 1);
    routing->backup =
        place(search, explore_backup(search, routing), mrp_routing_shared_for(routing));
    mrp_pricing_count(&search->pricing, &routing->working->circuit, NULL, -1);
    return routing->backup != NULL;
}
