/* The exact search is a branch and bound on conflicts. Each of the two routes is the lightest that
 * avoids the failures which it has been told to. While some failure hits both, either the first
 * avoids it, or the second does, or it is an exposure. */
#include "net/disjoint.h"

#include <math.h>
#include <stdlib.h>

#include "net/shortest.h"
#include "net/suurballe.h"

enum {
    IMPROVING_SEARCHES = 400, /* of the whole network, for a lighter pair once there is one */
    ROUTE_SHARE = 20, /* One route may take this fraction of the work, so that others get a turn. */
};

typedef struct {
    MrpRouteTerms terms;
    int source, destination;
    const MrpRoute *given; /* the first route, if that may not change */
    MrpWorkBound bound;

    MrpInts avoided[2]; /* the failures that each route must avoid */
    bool *exposed;      /* by failure: it may hit both */
    int *dead_ends;     /* by failure: how often neither route could avoid it */
    int most_exposures; /* of a pair that is still of interest */

    MrpArena arena;
    const MrpRoute *best[2];
    double best_weight; /* of a pair with `most_exposures`, or INFINITY */
    int64_t stop_at;    /* the work left at which that pair is light enough */
} Search;

/* A failure that hits both routes, and what each would be if it avoided it, or NULL. */
typedef struct {
    int failure;
    const MrpRoute *around[2];
    double weight[2]; /* of the pair */
} Conflict;

static double weight_of(const Search *search, const MrpRoute *route)
{
    double weight = route ? 0 : HUGE_VAL;
    for (int h = 0; route && route != search->given && h < route->hop_count; h++)
        weight += search->terms.weight[route->fibre[h]];
    return weight;
}

/* The lightest route for one side that avoids one more failure. */
static const MrpRoute *route_around(Search *search, int side, int failure, MrpArena *arena)
{
    if (side == 0 && search->given)
        return NULL;
    MrpRouteTerms terms = search->terms;
    double *weight = mrp_copy(terms.weight, (size_t)terms.network->fibre_count, sizeof *weight);
    for (int i = 0; i < search->avoided[side].count; i++)
        mrp_bar_failure(terms.network, search->avoided[side].at[i], weight);
    mrp_bar_failure(terms.network, failure, weight);
    terms.weight = weight;
    int64_t allowed =
        MRP_MIN(search->bound.left, mrp_route_work_bound(terms.network).left / ROUTE_SHARE);
    MrpWorkBound bound = {allowed, search->bound.exceeded};
    const MrpRoute *route =
        mrp_constrained_route(arena, &terms, search->source, search->destination, &bound);
    search->bound = (MrpWorkBound){search->bound.left - (allowed - bound.left), bound.exceeded};
    free(weight);
    return route;
}

/* Branching is best on the conflict with the fewest ways out, then on the one that has ended most
 * branches, and then on the one whose cheaper way out costs most. */
static bool is_harder(const Search *search, const Conflict *a, const Conflict *b)
{
    int a_ways = (a->around[0] != NULL) + (a->around[1] != NULL);
    int b_ways = (b->around[0] != NULL) + (b->around[1] != NULL);
    if (a_ways != b_ways)
        return a_ways < b_ways;
    if (search->dead_ends[a->failure] != search->dead_ends[b->failure])
        return search->dead_ends[a->failure] > search->dead_ends[b->failure];
    return fmin(a->weight[0], a->weight[1]) > fmin(b->weight[0], b->weight[1]);
}

/* Its failure is -1 if there is none. */
static Conflict hardest_conflict(Search *search, const MrpRoute *routes[2], MrpArena *arena)
{
    Conflict hardest = {.failure = -1};
    for (int r = routes[0]->risk_count - 1; r >= 0 && mrp_spend_work(&search->bound, 1); r--) {
        Conflict conflict = {.failure = routes[0]->risk[r]};
        if (search->exposed[conflict.failure] || !mrp_route_is_hit(routes[1], conflict.failure))
            continue;
        for (int side = 0; side < 2; side++) {
            conflict.around[side] = route_around(search, side, conflict.failure, arena);
            conflict.weight[side] =
                weight_of(search, conflict.around[side]) + weight_of(search, routes[1 - side]);
        }
        if (!conflict.around[0] && !conflict.around[1]) {
            search->dead_ends[conflict.failure]++;
            return conflict;
        }
        if (hardest.failure < 0 || is_harder(search, &conflict, &hardest))
            hardest = conflict;
    }
    return hardest;
}

/* Keeps two routes if they are a pair, and the best so far. */
static void consider(Search *search, const MrpRoute *routes[2])
{
    const MrpNetwork *network = search->terms.network;
    int exposures = mrp_list_exposures(network, routes[0], routes[1], NULL);
    double weight = weight_of(search, routes[0]) + weight_of(search, routes[1]);
    if (exposures < 0 || exposures > search->most_exposures ||
        (exposures == search->most_exposures && weight >= search->best_weight))
        return;
    if (exposures < search->most_exposures || isinf(search->best_weight))
        search->stop_at = search->bound.left - (int64_t)IMPROVING_SEARCHES * network->fibre_count;
    search->most_exposures = exposures;
    search->best_weight = weight;
    for (int side = 0; side < 2; side++)
        search->best[side] =
            mrp_route_new(&search->arena, network, routes[side]->fibre, routes[side]->hop_count);
}

static bool may_improve(const Search *search, const MrpRoute *routes[2], int exposures)
{
    if (exposures != search->most_exposures)
        return exposures < search->most_exposures;
    return isinf(search->best_weight) ||
           (search->bound.left > search->stop_at &&
            weight_of(search, routes[0]) + weight_of(search, routes[1]) < search->best_weight);
}

static void branch(Search *search, const MrpRoute *routes[2], int exposures)
{
    if (!may_improve(search, routes, exposures) || !mrp_spend_work(&search->bound, 1))
        return;
    consider(search, routes);
    MrpArena arena = {0};
    Conflict conflict = hardest_conflict(search, routes, &arena);
    if (routes[0] == routes[1] && !search->given) /* The two branches would mirror each other. */
        conflict.around[0] = NULL;
    int cheaper = conflict.weight[0] < conflict.weight[1] ? 0 : 1;
    for (int turn = 0; turn < 2; turn++) {
        int side = turn == 0 ? cheaper : 1 - cheaper;
        const MrpRoute *next[2] = {routes[0], routes[1]};
        next[side] = conflict.around[side];
        MRP_PUSH(&search->avoided[side], conflict.failure);
        if (next[side])
            branch(search, next, exposures);
        search->avoided[side].count--;
    }
    if (conflict.failure >= search->terms.network->link_count) {
        search->exposed[conflict.failure] = true;
        branch(search, routes, exposures + 1);
        search->exposed[conflict.failure] = false;
    }
    mrp_arena_free(&arena);
}

/* Marks the failures that hit both routes whatever is chosen, and counts those that are exposures.
 */
static int expose_unavoidable(Search *search, const MrpRoute *routes[2])
{
    const MrpNetwork *network = search->terms.network;
    int count = 0;
    for (int r = 0; r < routes[0]->risk_count; r++) {
        int failure = routes[0]->risk[r];
        MrpArena arena = {0};
        search->exposed[failure] = network->failures[failure].bridge;
        if (failure >= network->link_count && mrp_route_is_hit(routes[1], failure) &&
            !route_around(search, 1, failure, &arena)) {
            search->exposed[failure] = true;
            count++;
        }
        mrp_arena_free(&arena);
    }
    return count;
}

/* The lightest backup that avoids all that it can, or Suurballe's pair. Under link cuts alone, and
 * with no terms but the weights, that is the answer. False if it shows that there is no pair. */
static bool try_quickly(Search *search)
{
    const MrpRouteTerms *terms = &search->terms;
    const MrpNetwork *network = terms->network;
    const MrpRoute *routes[2] = {search->given, NULL};
    if (search->given) {
        double *weight = mrp_copy(terms->weight, (size_t)network->fibre_count, sizeof *weight);
        for (int r = 0; r < search->given->risk_count; r++)
            if (!search->exposed[search->given->risk[r]])
                mrp_bar_failure(network, search->given->risk[r], weight);
        routes[1] = mrp_lightest_route(&search->arena, network, weight, search->source,
                                       search->destination);
        free(weight);
    } else if (!mrp_suurballe(&search->arena, network, terms->weight, search->source,
                              search->destination, routes)) {
        return false;
    }
    if (routes[1] && (search->given || mrp_route_meets(terms, routes[0])) &&
        mrp_route_meets(terms, routes[1]))
        consider(search, routes);
    return true;
}

/* Looks first for a pair with only the unavoidable exposures, as that search is much the smaller.
 */
static void search_pairs(Search *search, const MrpRoute *routes[2])
{
    int unavoidable = expose_unavoidable(search, routes);
    search->most_exposures = unavoidable;
    if (!try_quickly(search) || search->best[0])
        return;
    branch(search, routes, unavoidable);
    if (search->best[0] ||
        search->terms.network->failure_count == search->terms.network->link_count)
        return;
    bool exceeded = search->bound.exceeded;
    search->bound = mrp_route_work_bound(search->terms.network);
    search->most_exposures = search->terms.network->failure_count;
    try_quickly(search);
    branch(search, routes, unavoidable);
    search->bound.exceeded = search->bound.exceeded || exceeded;
}

static MrpRoutePair best_pair(const Search *search, MrpArena *arena)
{
    const MrpNetwork *network = search->terms.network;
    if (!search->best[0])
        return (MrpRoutePair){.gave_up = search->bound.exceeded};
    double detour = search->best[1]->km - search->best[0]->km;
    int shorter = detour < 0 ? 1 : 0;
    int first = fabs(detour) <= search->terms.max_detour_km ? shorter : 1 - shorter;
    const MrpRoute *working = search->best[search->given ? 0 : first];
    const MrpRoute *backup = search->best[search->given ? 1 : 1 - first];
    MrpRoutePair pair = {search->given, .exposures = search->most_exposures,
                         .gave_up = search->bound.exceeded && search->most_exposures > 0};
    if (!pair.working)
        pair.working = mrp_route_new(arena, network, working->fibre, working->hop_count);
    if (mrp_route_is_protectable(network, working))
        pair.backup = mrp_route_new(arena, network, backup->fibre, backup->hop_count);
    return pair;
}

static MrpRoutePair find(MrpArena *arena, const MrpRouteTerms *terms, const MrpRoute *given,
                         int source, int destination)
{
    const MrpNetwork *network = terms->network;
    Search search = {
        *terms, source, destination, given, mrp_route_work_bound(network), .best_weight = HUGE_VAL};
    search.exposed = MRP_ARENA_NEW(&search.arena, bool, network->failure_count);
    search.dead_ends = MRP_ARENA_NEW(&search.arena, int, network->failure_count);
    if (given)
        search.terms.max_km = fmin(terms->max_km, given->km + terms->max_detour_km);
    const MrpRoute *lightest =
        mrp_constrained_route(&search.arena, &search.terms, source, destination, &search.bound);
    if (lightest)
        search_pairs(&search, (const MrpRoute *[2]){given ? given : lightest, lightest});
    MrpRoutePair pair = best_pair(&search, arena);
    free(search.avoided[0].at);
    free(search.avoided[1].at);
    mrp_arena_free(&search.arena);
    return pair;
}

MrpRoutePair mrp_find_backup(MrpArena *arena, const MrpRouteTerms *terms, const MrpRoute *working)
{
    return find(arena, terms, working, mrp_route_source(working), mrp_route_destination(working));
}

MrpRoutePair mrp_find_pair(MrpArena *arena, const MrpRouteTerms *terms, int source, int destination)
{
    return find(arena, terms, NULL, source, destination);
}
