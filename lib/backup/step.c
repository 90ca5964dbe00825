#include "backup/step.h"

#include <math.h>

#include "backup/explore.h"

typedef struct {
    MrpRouting routing;
    double price;
} Choice;

/* Tries a working circuit with each of some backups, or alone if the routing has none. */
static void try_backups(MrpBackupSearch *search, MrpCachedCircuit *working,
                        MrpCachedCircuit *const *backups, int count, Choice *best)
{
    MrpPricing *pricing = &search->pricing;
    MrpRouting routing = best->routing;
    routing.working = working;
    pricing->round++;
    /* Its length counts twice, so that the shorter of two routes is the working one. */
    double base = mrp_pricing_add(pricing, working, NULL,
                                  MRP_ENERGY_A_KM * working->circuit.route->km, best->price);
    if (base >= best->price)
        return;
    if (!routing.backup) {
        *best = (Choice){routing, base};
        return;
    }
    if (pricing->limited) /* The two may meet at a site, or on a bridge. */
        mrp_pricing_count(pricing, working, NULL, 1);
    pricing->round++;
    for (int b = 0; b < count; b++) {
        routing.backup = backups[b];
        if (!mrp_may_back_up(search->problem, working, routing.backup))
            continue;
        double price = mrp_pricing_add(pricing, routing.backup, mrp_routing_shared_for(&routing),
                                       base, best->price);
        if (price < best->price)
            price += search->noise * mrp_random_real(&search->random);
        if (price < best->price)
            *best = (Choice){routing, price};
    }
    pricing->work += 20 + 4 * count;
    if (pricing->limited)
        mrp_pricing_count(pricing, working, NULL, -1);
}

static void try_working(MrpBackupSearch *search, const MrpRouting *routing,
                        MrpCachedCircuit *working, Choice *best)
{
    const MrpCachedCircuits *backups = &mrp_alternatives_of(search, routing)->backups;
    if (routing->keeps_backup)
        try_backups(search, working, &routing->backup, 1, best);
    else
        try_backups(search, working, backups->at, backups->count, best);
}

static void try_something_new(MrpBackupSearch *search, Choice *best)
{
    MrpRouting found = best->routing;
    double bar = best->price + MRP_NEAR_MISS * search->problem->model.energy[MRP_3R];
    if (!mrp_explore(search, &found, bar))
        return;
    Choice near = {found, bar};
    try_backups(search, found.working, &found.backup, 1, &near);
    if (near.price < bar)
        mrp_alternatives_remember(mrp_alternatives_of(search, &found), found.working, found.backup,
                                  search->step);
    if (near.price < best->price)
        *best = near;
}

/* The best circuits for a routing that is counted out. */
static Choice choose(MrpBackupSearch *search, const MrpRouting *routing, bool explore)
{
    MrpAlternatives *alternatives = mrp_alternatives_of(search, routing);
    mrp_alternatives_remember(alternatives, routing->working, routing->backup, search->step);
    Choice best = {*routing, HUGE_VAL};
    try_working(search, routing, routing->working, &best);
    for (int w = 0; !routing->keeps_working && w < alternatives->workings.count; w++) {
        MrpCachedCircuit *working = alternatives->workings.at[w];
        if (working != routing->working &&
            (!routing->keeps_route || working->circuit.route == routing->working->circuit.route))
            try_working(search, routing, working, &best);
    }
    if (explore)
        try_something_new(search, &best);
    return best;
}

static Choice choose_on_route(MrpBackupSearch *search, MrpRouting routing, bool explore)
{
    routing.keeps_route = true;
    Choice choice = choose(search, &routing, explore);
    choice.routing.keeps_route = false;
    return choice;
}

/* The best circuits for a twin on the reverse of its leader's working route, with the leader
 * counted in. The price is INFINITY if it has no backup there. */
static Choice follow(MrpBackupSearch *search, const MrpRouting *leader, MrpRouting twin,
                     bool explore)
{
    MrpAlternatives *alternatives = mrp_alternatives_of(search, &twin);
    const MrpRoute *route =
        mrp_cached_reverse(alternatives, leader->working->circuit.route)->circuit.route;
    if (route == twin.working->circuit.route)
        return choose_on_route(search, twin, explore);
    twin.working = mrp_place_cached(search, &twin, route, NULL);
    if (!twin.working)
        return (Choice){twin, HUGE_VAL};
    if (twin.backup && leader->backup && !twin.keeps_backup) {
        route = mrp_cached_reverse(alternatives, leader->backup->circuit.route)->circuit.route;
        MrpCachedCircuit *mirrored =
            mrp_place_cached(search, &twin, route, mrp_routing_shared_for(&twin));
        twin.backup = mirrored ? mirrored : twin.backup;
    }
    return choose_on_route(search, twin, explore);
}

/* The price of a choice for the leader together with the twin's answer to it. */
static double price_with_twin(MrpBackupSearch *search, Choice lead, const MrpRouting *twin,
                              bool explore, MrpRouting *answer)
{
    mrp_search_count(search, &lead.routing, 1);
    Choice choice = follow(search, &lead.routing, *twin, explore);
    mrp_search_count(search, &lead.routing, -1);
    *answer = choice.routing;
    return lead.price + choice.price;
}

/* Both are counted out. The two move if what the leader likes best is cheaper for both together. */
static void move_with_twin(MrpBackupSearch *search, MrpRouting *routing, Choice moved)
{
    MrpRouting *twin = &search->routings.at[routing->twin];
    MrpRouting twin_moved;
    MrpRouting twin_stayed;
    Choice stayed = choose_on_route(search, *routing, false);
    bool moves = price_with_twin(search, moved, twin, true, &twin_moved) <
                 price_with_twin(search, stayed, twin, false, &twin_stayed);
    *routing = moves ? moved.routing : stayed.routing;
    *twin = moves ? twin_moved : twin_stayed;
}

void mrp_search_step(MrpBackupSearch *search, MrpRouting *routing, bool explore)
{
    search->step++;
    mrp_search_count(search, routing, -1);
    Choice best = choose(search, routing, explore);
    if (routing->twin == MRP_NO_TWIN ||
        best.routing.working->circuit.route == routing->working->circuit.route) {
        *routing = best.routing;
    } else {
        mrp_search_count(search, &search->routings.at[routing->twin], -1);
        move_with_twin(search, routing, best);
        mrp_search_count(search, &search->routings.at[routing->twin], 1);
    }
    routing->working->chosen_at = search->step;
    if (routing->backup)
        routing->backup->chosen_at = search->step;
    mrp_search_count(search, routing, 1);
}
