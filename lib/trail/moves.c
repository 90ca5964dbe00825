#include "trail/moves.h"

#include "trail/insert.h"
#include "trail/remove.h"
#include "trail/tuning.h"

/* Where loads have a price, every other move starts at the dearest of so many trails. */
enum { TOURNAMENT = 6 };
/* The work of a move that comes to nothing. */
enum { LEAST_MOVE_WORK = 50 };

static MrpTrail *random_trail(MrpSubproblem *sub)
{
    return sub->trails.at[mrp_random_below(&sub->random, sub->trails.count)];
}

static MrpTrail *trail_to_ruin(MrpSubproblem *sub)
{
    MrpTrail *dearest = random_trail(sub);
    if (!mrp_tally_is_priced(&sub->tally) || mrp_random_chance(&sub->random, 0.5))
        return dearest;
    double most = 0;
    for (int i = 0; i < TOURNAMENT; i++) {
        MrpTrail *trail = random_trail(sub);
        mrp_count_trail(&sub->tally, trail, -1);
        double price = mrp_count_trail(&sub->tally, trail, 1);
        mrp_count_work(sub, trail->route.span_count * (1 + trail->clients.count));
        dearest = price > most ? trail : dearest;
        most = MRP_MAX(price, most);
    }
    return dearest;
}

static void take_client(MrpSubproblem *sub, MrpTrail *trail, int client)
{
    MrpTrail *draft = mrp_take_trail(sub, trail);
    mrp_drop_client(sub, draft, client);
    mrp_add_trimmed(sub, draft);
}

/* Takes off all the clients that use one hop. */
static void clear_hop(MrpSubproblem *sub, MrpTrail *trail)
{
    MrpTrail *draft = mrp_take_trail(sub, trail);
    int hop = mrp_random_below(&sub->random, draft->route.hop_count);
    for (int c = draft->clients.count - 1; c >= 0; c--)
        if (draft->route.hop_count == 0 || mrp_client_uses(draft, &draft->clients.at[c], hop))
            mrp_drop_client(sub, draft, c);
    mrp_add_trimmed(sub, draft);
}

/* Of a sample of trails, takes the client whose ends lie nearest to those of a waiting one. One of
 * the same pair would only change places with it. */
static void take_neighbour(MrpSubproblem *sub)
{
    int lightpath = sub->waiting.at[mrp_random_below(&sub->random, sub->waiting.count)];
    const MrpPairRoutes *pair = sub->services[lightpath].pair;
    MrpTrail *nearest = NULL;
    int client = 0;
    double least_km = HUGE_VAL;
    for (int i = 0; i < MRP_TRAIL_SAMPLE && sub->trails.count > 0; i++) {
        MrpTrail *trail = random_trail(sub);
        mrp_count_work(sub, 2 * trail->clients.count);
        for (int c = 0; c < trail->clients.count; c++) {
            const MrpPairRoutes *other = sub->services[trail->clients.at[c].lightpath].pair;
            double km = mrp_km_apart(sub->table, pair, other);
            if (km < least_km && other != pair) {
                least_km = km;
                nearest = trail;
                client = c;
            }
        }
    }
    if (nearest)
        take_client(sub, nearest, client);
}

/* A lightpath can change its route only together with its twin. */
static void take_twins(MrpSubproblem *sub)
{
    for (int i = sub->waiting.count - 1; i >= 0; i--) {
        int twin = sub->services[sub->waiting.at[i]].twin;
        if (twin < 0 || sub->services[twin].holder != sub || !sub->services[twin].trail ||
            mrp_random_chance(&sub->random, 0.5))
            continue;
        MrpTrail *trail = sub->services[twin].trail;
        int client = 0;
        while (trail->clients.at[client].lightpath != twin)
            client++;
        take_client(sub, trail, client);
    }
}

/* Whether a route may take the place of these hops: it leaves by another fibre, and meets the trail
 * only between their ends. */
static bool may_replace(const MrpTrail *trail, int first, int hop_count, const MrpRoute *piece)
{
    const MrpRoute *route = &trail->route;
    if (piece->fibre[0] == route->fibre[first] ||
        (route->closed && piece->hop_count + route->hop_count - hop_count < 3))
        return false;
    for (int h = 1; h < piece->hop_count; h++) {
        int steps = mrp_trail_hops(trail, route->node[first], piece->node[h]);
        if (trail->hop_at[piece->node[h]] >= 0 && (steps == 0 || steps >= hop_count))
            return false;
    }
    return true;
}

/* One of the cheapest routes that may, and that is longer by no more than a signal's reach. */
static const MrpRoute *other_way(MrpSubproblem *sub, const MrpTrail *trail, int first,
                                 int hop_count)
{
    const MrpPairRoutes *pair =
        mrp_routes_between(sub->table, trail->node.at[first],
                           trail->node.at[mrp_trail_wrap(trail, first + hop_count)]);
    double most_km =
        mrp_arc_sum(trail, trail->km.at, first, hop_count) + sub->placer.cache.quick.fresh_km;
    for (int i = 0; pair && i < pair->count; i++)
        if (pair->option[i].km <= most_km &&
            may_replace(trail, first, hop_count, pair->option[i].route) &&
            mrp_random_chance(&sub->random, 0.7))
            return pair->option[i].route;
    return NULL;
}

/* Leads a trail another way between two of its nodes, and takes off the clients that it loses. */
static void reroute(MrpSubproblem *sub, MrpTrail *trail)
{
    const MrpRoute *route = &trail->route;
    const MrpNetwork *network = &sub->table->problem->network;
    int first = mrp_random_below(&sub->random, route->hop_count);
    int most = route->hop_count - (route->closed ? 1 : first);
    int count = 1 + mrp_random_below(&sub->random, MRP_MIN(most, MRP_TRAIL_REROUTE_HOPS));
    const MrpRoute *piece = other_way(sub, trail, first, count);
    if (!piece)
        return;
    MrpTrail *draft = mrp_blank_trail(sub);
    mrp_remove_trail(sub, trail);
    mrp_trail_append(draft, network, route, trail->regen.at, 0, route->closed ? 0 : first);
    mrp_trail_append(draft, network, piece, NULL, 0, piece->hop_count);
    mrp_trail_append(draft, network, route, trail->regen.at, mrp_trail_wrap(trail, first + count),
                     most + route->closed - count);
    for (int c = 0; c < trail->clients.count; c++)
        if (!mrp_trail_admit(draft, sub->table, trail->clients.at[c]))
            MRP_PUSH(&sub->waiting, trail->clients.at[c].lightpath);
    mrp_count_work(sub, route->span_count * (2 + trail->clients.count));
    mrp_add_trimmed(sub, draft);
}

void mrp_ruin_trail(MrpSubproblem *sub, MrpTrail *trail)
{
    double kind = mrp_random_real(&sub->random);
    if (kind < MRP_TRAIL_REROUTE_SHARE && trail->route.hop_count > 0 && !trail->held)
        reroute(sub, trail);
    else if (kind < MRP_TRAIL_REROUTE_SHARE + MRP_TRAIL_CLEAR_SHARE)
        clear_hop(sub, trail);
    else
        take_client(sub, trail, mrp_random_below(&sub->random, trail->clients.count));
}

static void ruin(MrpSubproblem *sub)
{
    MrpTrail *trail = trail_to_ruin(sub);
    if (trail->clients.count > 0)
        mrp_ruin_trail(sub, trail);
    int neighbours = mrp_random_below(&sub->random, MRP_TRAIL_MOST_NEIGHBOURS + 1);
    for (int i = 0; i < neighbours && sub->waiting.count > 0; i++)
        take_neighbour(sub);
    take_twins(sub);
}

/* The longest tend to go first, as they shape the trails that the others fit into. */
static int take_next(MrpSubproblem *sub)
{
    int best = 0;
    double longest = -1;
    for (int i = 0; i < sub->waiting.count; i++) {
        double km =
            sub->services[sub->waiting.at[i]].pair->least_km * mrp_random_real(&sub->random);
        best = km > longest ? i : best;
        longest = MRP_MAX(km, longest);
    }
    int lightpath = sub->waiting.at[best];
    sub->waiting.at[best] = sub->waiting.at[--sub->waiting.count];
    return lightpath;
}

/* Gives up as soon as the move must cost more than `allowance`. */
static bool recreate(MrpSubproblem *sub, double allowance)
{
    for (int i = 0; i < sub->waiting.count; i++)
        allowance -= mrp_least_insertion_cost(sub, sub->waiting.at[i]);
    while (sub->waiting.count > 0) {
        int lightpath = take_next(sub);
        allowance += mrp_least_insertion_cost(sub, lightpath);
        if (!mrp_insert_lightpath(sub, lightpath, allowance - sub->change, false))
            return false;
    }
    return sub->change <= allowance;
}

void mrp_try_move(MrpSubproblem *sub, double temperature)
{
    double allowance = -temperature * log(mrp_random_real(&sub->random));
    mrp_count_work(sub, LEAST_MOVE_WORK);
    ruin(sub);
    if (recreate(sub, allowance))
        mrp_accept_move(sub);
    else
        mrp_reject_move(sub);
}
