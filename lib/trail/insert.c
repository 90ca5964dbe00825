#include "trail/insert.h"

#include <string.h>

#include "trail/offers.h"

/* The route that the lightpath must take now, or NULL. */
static const MrpRouteOption *required_route(const MrpSubproblem *sub, const MrpService *service)
{
    if (service->only || service->twin < 0)
        return service->only;
    const MrpService *twin = &sub->services[service->twin];
    if (twin->holder != service->holder)
        return service->dealt;
    return twin->taken ? twin->taken->reverse : NULL;
}

static double working_cost(const MrpSubproblem *sub, const MrpRouteOption *option)
{
    return sub->prices.working * option->energy + sub->prices.km * option->km;
}

double mrp_least_insertion_cost(const MrpSubproblem *sub, int lightpath)
{
    const MrpService *service = &sub->services[lightpath];
    return working_cost(sub, service->only ? service->only : service->pair->option);
}

static void add_choice(MrpSubproblem *sub, const MrpRouteOption *option, double cost)
{
    if (mrp_fibres_are_priced(&sub->tally)) {
        cost += mrp_route_toll(&sub->tally, option->route);
        mrp_count_work(sub, option->route->hop_count);
    }
    MrpWorkingChoice choice = {option->risks, cost, option};
    MRP_PUSH(&sub->choices, choice);
    int i = sub->choices.count - 1;
    for (; i > 0 && sub->choices.at[i - 1].cost > cost; i--)
        sub->choices.at[i] = sub->choices.at[i - 1];
    sub->choices.at[i] = choice;
}

/* The first of two twins chooses for both, so it also bears what its route adds for the other. */
static void list_choices(MrpSubproblem *sub, const MrpService *service, double bound)
{
    const MrpRouteOption *required = required_route(sub, service);
    sub->choices.count = 0;
    if (required)
        add_choice(sub, required, working_cost(sub, required));
    for (int i = 0; !required && i < service->pair->count; i++) {
        const MrpRouteOption *option = &service->pair->option[i];
        double cost = working_cost(sub, option);
        if (service->twin >= 0)
            cost += fdim(working_cost(sub, option->reverse),
                         mrp_least_insertion_cost(sub, service->twin));
        if (cost < bound)
            add_choice(sub, option, cost);
    }
    mrp_count_work(sub, 2 * service->pair->count);
}

static bool needs_full_pool(const MrpTrailTally *tally, const MrpRouteOption *option)
{
    for (int p = 0; tally->has_pools && p < option->route->span_count; p++)
        if (mrp_full_pools(tally, option->route->site[p]) >> option->regen[p] & 1)
            return true;
    return false;
}

static MrpClient client_on(MrpSubproblem *sub, int lightpath, const MrpRouteOption *option)
{
    MrpClient client = {lightpath, option, option->regen, option->energy};
    if (sub->services[lightpath].keeps_regen || !needs_full_pool(&sub->tally, option))
        return client;
    const MrpRoute *route = option->route;
    size_t size = (size_t)route->span_count + 1;
    MRP_RESERVE(&sub->placer.saved, route->span_count + 1);
    MrpRegen *regen = memset(sub->placer.saved.at, MRP_NO_REGEN, size);
    if (mrp_strengthen_arc(&sub->placer.cache, route, 0, route->span_count, regen)) {
        int number = mrp_index_add(&sub->placements, regen, size);
        client.regen = sub->placements.keys.at[number].bytes;
        client.energy = mrp_route_energy(&sub->table->problem->model, route, regen);
    }
    return client;
}

static void append_piece(MrpTrail *trail, const MrpNetwork *network, const MrpRouteOption *piece,
                         bool placed)
{
    if (piece)
        mrp_trail_append(trail, network, piece->route, placed ? piece->regen : NULL, 0,
                         piece->route->hop_count);
}

/* Builds the trail that an offer describes, and returns what it adds to the cost. */
static double build(MrpSubproblem *sub, int lightpath, const MrpTrailOffer *offer, MrpTrail *trail)
{
    const MrpNetwork *network = &sub->table->problem->network;
    const MrpTrail *old = offer->trail;
    MrpClient client = client_on(sub, lightpath, offer->working);
    append_piece(trail, network, offer->before, false);
    if (old)
        mrp_trail_append(trail, network, &old->route, old->regen.at, 0, old->route.hop_count);
    append_piece(trail, network, offer->after, !old);
    if (old) {
        trail->held = old->held;
        mrp_trail_copy_clients(trail, old);
    }
    mrp_trail_add_client(trail, client);
    mrp_count_work(sub, 4 * trail->route.span_count);
    double cost = old ? old->handicap + mrp_price_trail(sub, old, -1) : 0;
    if (offer->passes || mrp_place_trail(&sub->placer, sub->table, trail)) {
        cost += mrp_price_trail(sub, trail, 1);
        mrp_price_trail(sub, trail, -1);
    } else {
        cost = HUGE_VAL;
    }
    if (old)
        mrp_price_trail(sub, old, 1);
    return cost;
}

MrpInsertion mrp_best_insertion(MrpSubproblem *sub, int lightpath, double bound, bool alone)
{
    MrpInsertion best = {0};
    MrpTrailOffers offers = {0};
    list_choices(sub, &sub->services[lightpath], bound);
    if (sub->choices.count > 0)
        mrp_list_offers(sub, lightpath, bound, alone, &offers);
    for (int i = 0; i < offers.count && offers.at[i].estimate < bound; i++) {
        MrpInsertion insertion = {mrp_blank_trail(sub), offers.at[i].trail};
        double cost = build(sub, lightpath, &offers.at[i], insertion.trail);
        MrpTrail *loser = cost < bound ? best.trail : insertion.trail;
        if (cost < bound) {
            bound = cost;
            best = insertion;
        }
        if (loser)
            mrp_discard_trail(sub, loser);
    }
    return best;
}

bool mrp_insert_lightpath(MrpSubproblem *sub, int lightpath, double bound, bool alone)
{
    MrpInsertion best = mrp_best_insertion(sub, lightpath, bound, alone);
    if (best.replaced)
        mrp_remove_trail(sub, best.replaced);
    if (best.trail)
        mrp_add_trail(sub, best.trail);
    return best.trail != NULL;
}
