/* The ways that the search for backups knows, and how it finds new ones. */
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
static const double MAX_STRETCH = 2;
/* How often exploring keeps the working route, and how often it takes a backup route it knows. */
static const double SAME_WORKING = 0.4;
static const double KNOWN_BACKUP = 0.5;
/* How often a new shared backup is drawn to the nodes where a 3R is cheap, and what share of its
 * length a fibre from a node with a free one still weighs. */
static const double GUIDED = 0.7;
static const double GUIDED_FLOOR = 0.1;

/* The route's key. */
static int know_route(MrpBackupSearch *search, const int *fibres, int hop_count)
{
    const MrpNetwork *network = &search->problem->network;
    int key = mrp_index_add(&search->route_keys, fibres, (size_t)hop_count * sizeof *fibres);
    if (key == search->routes.count) {
        MrpBits *risks =
            MRP_ARENA_NEW(&search->arena, MrpBits, mrp_bits_words(network->link_count));
        for (int h = 0; h < hop_count; h++)
            if (!network->links[mrp_fibre_link(fibres[h])].bridge)
                mrp_bits_add(risks, mrp_fibre_link(fibres[h]));
        MRP_PUSH(&search->routes,
                 (MrpKnownRoute){mrp_route_new(&search->arena, network, fibres, hop_count), risks});
    }
    return key;
}

MrpWay *mrp_search_way(MrpBackupSearch *search, const MrpCircuit *circuit)
{
    int known = know_route(search, circuit->route->fibre, circuit->route->hop_count);
    const MrpRoute *route = search->routes.at[known].route;
    MrpInts words = {0}; /* the route's key, and then the regenerators */
    MRP_PUSH(&words, known);
    for (int p = 0; p < route->span_count; p++)
        if (circuit->regen[p] != MRP_NO_REGEN)
            MRP_PUSH(&words, mrp_pool_number(route->site[p], circuit->regen[p]));
    int key = mrp_index_add(&search->way_keys, words.at, (size_t)words.count * sizeof(int));
    if (key == search->ways.count) {
        MrpWay *way = MRP_ARENA_NEW(&search->arena, MrpWay, 1);
        *way = (MrpWay){
            .circuit = mrp_circuit_new(&search->arena, route, circuit->regen),
            .risks = search->routes.at[known].risks,
            .stock = (const int *)search->way_keys.keys.at[key].bytes + 1,
            .stock_count = words.count - 1,
            .energy = mrp_route_energy(&search->problem->model, route, circuit->regen),
        };
        MRP_PUSH(&search->ways, way);
    }
    free(words.at);
    return search->ways.at[key];
}

static void offer(MrpWays *ways, int room, MrpWay *way, int64_t step)
{
    way->chosen_at = step;
    int stalest = 0;
    for (int i = 0; i < ways->count; i++) {
        if (ways->at[i] == way)
            return;
        if (ways->at[i]->chosen_at < ways->at[stalest]->chosen_at)
            stalest = i;
    }
    if (ways->count < room)
        MRP_PUSH(ways, way);
    else
        ways->at[stalest] = way;
}

void mrp_menu_offer(MrpBackupSearch *search, const MrpPick *pick)
{
    MrpMenu *menu = &search->menus.at[pick->menu];
    offer(&menu->workings, MAX_WORKINGS, pick->working, search->step);
    offer(&menu->backups, MAX_BACKUPS, pick->backup, search->step);
}

/* The route's way of least price, or NULL. `price` is as mrp_place_path takes it. */
static MrpWay *place_at(MrpBackupSearch *search, const MrpRoute *route, const MrpPrices *price)
{
    MrpCircuit path = {.route = route, .regen = MRP_NEW(MrpRegen, route->span_count + 1)};
    MrpPlaceTerms terms = {.price = price, .ber_grain = price ? BER_GRAIN : 0};
    double total =
        mrp_place_path(price ? &search->quick : &search->problem->model, route, &terms, path.regen);
    MrpWay *way = isinf(total) ? NULL : mrp_search_way(search, &path);
    free(path.regen);
    search->market.work += 500 + (int64_t)150 * route->span_count * MRP_MIN(route->span_count, 40);
    return way;
}

static MrpWay *place(MrpBackupSearch *search, int known, const MrpRoute *working)
{
    const MrpRoute *route = search->routes.at[known].route;
    if (!working && !mrp_limits_have_pools(&search->problem->limits)) {
        if (!search->routes.at[known].placed)
            search->routes.at[known].least = place_at(search, route, NULL);
        search->routes.at[known].placed = true;
        return search->routes.at[known].least;
    }
    MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
    for (int p = 1; p < route->span_count; p++)
        for (int regen = MRP_2R; regen <= MRP_3R; regen++)
            price[p].of[regen] = mrp_market_price(
                &search->market, mrp_pool_number(route->site[p], (MrpRegen)regen), working);
    MrpWay *way = place_at(search, route, price);
    free(price);
    return way;
}

/* Fibres' lengths, stretched by chance, with their tolls. The caller frees them. */
static double *chance_weights(MrpBackupSearch *search, const MrpRoute *shared_for)
{
    const MrpNetwork *network = &search->problem->network;
    const MrpModel *model = &search->problem->model;
    double *weight = MRP_NEW(double, network->fibre_count);
    double stretch = MAX_STRETCH * mrp_random_real(&search->random);
    double km_a_toll = 4 * model->span_km / (1 + model->energy[MRP_3R]);
    for (int f = 0; f < network->fibre_count; f++) {
        double chance = stretch * mrp_random_real(&search->random);
        weight[f] = search->km[f] * (1 + chance * chance) +
                    km_a_toll * mrp_market_fibre_toll(&search->market, f, shared_for);
    }
    search->market.work += 200 + 20 * network->fibre_count;
    return weight;
}

static void weigh_by_price(MrpBackupSearch *search, const MrpRoute *shared_for, double *weight)
{
    const MrpNetwork *network = &search->problem->network;
    double energy = search->problem->model.energy[MRP_3R];
    for (int n = 0; energy > 0 && n < network->node_count; n++) {
        double price = mrp_market_price(&search->market, mrp_pool_number(n, MRP_3R), shared_for);
        for (int i = 0; i < network->nodes[n].degree; i++)
            weight[network->nodes[n].fibre[i]] *= GUIDED_FLOOR + price / energy;
    }
}

/* The key of a short route between the pick's ends, or -1. A backup avoids the working route. */
static int wander(MrpBackupSearch *search, const MrpPick *pick, bool for_backup)
{
    const MrpNetwork *network = &search->problem->network;
    const MrpRoute *working = pick->working->circuit.route;
    const MrpRoute *shared_for = for_backup ? mrp_pick_shared_for(pick) : NULL;
    double *weight = chance_weights(search, shared_for);
    if (for_backup && !pick->dedicated && mrp_random_chance(&search->random, GUIDED))
        weigh_by_price(search, shared_for, weight);
    if (for_backup)
        mrp_bar_route(network, working, weight);
    MrpInts fibres = {0};
    mrp_shortest_route(network, weight, mrp_route_source(working), mrp_route_destination(working),
                       &fibres);
    int known = fibres.count > 0 ? know_route(search, fibres.at, fibres.count) : -1;
    free(fibres.at);
    free(weight);
    return known;
}

static int key_of(MrpBackupSearch *search, const MrpRoute *route)
{
    return know_route(search, route->fibre, route->hop_count);
}

static const MrpRoute *any_route_of(MrpBackupSearch *search, const MrpWays *ways)
{
    return ways->at[mrp_random_below(&search->random, ways->count)]->circuit.route;
}

/* The pick's own working route, one from the menu, a candidate, or a new one. */
static int explore_working(MrpBackupSearch *search, const MrpPick *pick)
{
    const MrpProblem *problem = search->problem;
    const MrpRoute *route = pick->working->circuit.route;
    if (mrp_random_chance(&search->random, SAME_WORKING))
        return key_of(search, route);
    if (mrp_random_chance(&search->random, 0.3))
        return key_of(search, any_route_of(search, &search->menus.at[pick->menu].workings));
    int first = 0;
    int count =
        mrp_problem_paths(problem, mrp_route_source(route), mrp_route_destination(route), &first);
    if (count > 0 && mrp_random_chance(&search->random, 0.5))
        return key_of(search,
                      problem->paths.at[first + mrp_random_below(&search->random, count)].route);
    return wander(search, pick, false);
}

/* The pick's own backup route or one from the menu, if it is disjoint; or else a new one. */
static int explore_backup(MrpBackupSearch *search, const MrpPick *pick)
{
    if (mrp_random_chance(&search->random, KNOWN_BACKUP)) {
        const MrpRoute *route = mrp_random_chance(&search->random, 0.5)
                                    ? pick->backup->circuit.route
                                    : any_route_of(search, &search->menus.at[pick->menu].backups);
        if (mrp_routes_are_disjoint(&search->problem->network, pick->working->circuit.route, route))
            return key_of(search, route);
    }
    return wander(search, pick, true);
}

bool mrp_search_explore(MrpBackupSearch *search, MrpPick *pick)
{
    int known = explore_working(search, pick);
    pick->working = known < 0 ? NULL : place(search, known, NULL);
    if (!pick->working)
        return false;
    mrp_market_count(&search->market, &pick->working->circuit, NULL, 1);
    known = explore_backup(search, pick);
    pick->backup = known < 0 ? NULL : place(search, known, mrp_pick_shared_for(pick));
    mrp_market_count(&search->market, &pick->working->circuit, NULL, -1);
    return pick->backup != NULL;
}
