/* Dijkstra's route if that will do, and otherwise a depth-first branch and bound over simple
 * routes, which turns first to the fibre that promises the lightest. */
#include "net/constrained.h"

#include <math.h>
#include <stdlib.h>

#include "net/shortest.h"

enum {
    DEMAND_WORK = 10000000,
    LEAST_SEARCHES = 200,   /* of the whole network, however large it is */
    IMPROVING_WORK = 20000, /* for a lighter route, once there is one */
    TEST_WORK = 500,        /* for making a route and testing it, and SPAN_WORK a span more */
    SPAN_WORK = 20,
};

/* Lengths that are added up in another order differ in their last bits. */
static const double ROUNDING = 1e-12;

MrpRouteTerms mrp_route_terms(const MrpNetwork *network, const double *weight)
{
    return (MrpRouteTerms){network, weight, .max_km = HUGE_VAL, .max_detour_km = HUGE_VAL};
}

bool mrp_route_meets(const MrpRouteTerms *terms, const MrpRoute *route)
{
    for (int h = 0; h < route->hop_count; h++)
        if (isinf(terms->weight[route->fibre[h]]))
            return false;
    return route->km <= terms->max_km && (!terms->usable || terms->usable(terms->context, route));
}

MrpWorkBound mrp_route_work_bound(const MrpNetwork *network)
{
    return (MrpWorkBound){MRP_MAX(DEMAND_WORK, (int64_t)LEAST_SEARCHES * network->fibre_count)};
}

bool mrp_spend_work(MrpWorkBound *bound, int64_t work)
{
    if (bound->left <= 0) {
        bound->exceeded = true;
        return false;
    }
    bound->left -= work;
    return true;
}

typedef struct {
    const MrpRouteTerms *terms;
    MrpWorkBound *bound;
    int destination;
    double *weight_to_go, *km_to_go; /* by node */
    bool *passed;                    /* by node */
    MrpInts fibres, best;
    double best_weight;
    int64_t stop_at; /* the work left at which the best route so far is good enough */
} Search;

typedef struct {
    int fibre;
    double weight; /* the least of any route that goes on this way */
} Turn;

static int by_weight(const void *a, const void *b)
{
    const Turn *p = a;
    const Turn *q = b;
    return p->weight != q->weight ? MRP_COMPARE(p->weight, q->weight) : p->fibre - q->fibre;
}

/* Whether the fibres so far meet the terms. */
static bool holds_so_far(Search *search)
{
    MrpArena arena = {0};
    const MrpRoute *route =
        mrp_route_new(&arena, search->terms->network, search->fibres.at, search->fibres.count);
    search->bound->left -= TEST_WORK + SPAN_WORK * route->span_count;
    bool holds = mrp_route_meets(search->terms, route);
    mrp_arena_free(&arena);
    return holds;
}

static void keep_as_best(Search *search, double weight)
{
    if (search->best.count == 0)
        search->stop_at = MRP_MAX(0, search->bound->left - IMPROVING_WORK);
    search->best.count = 0;
    for (int h = 0; h < search->fibres.count; h++)
        MRP_PUSH(&search->best, search->fibres.at[h]);
    search->best_weight = weight;
}

static void go_on_from(Search *search, int at, double weight, double km)
{
    const MrpRouteTerms *terms = search->terms;
    const MrpNode *node = &terms->network->nodes[at];
    if (search->bound->left <= search->stop_at || !mrp_spend_work(search->bound, 4 * node->degree))
        return;
    Turn *turns = MRP_NEW(Turn, node->degree);
    for (int i = 0; i < node->degree; i++) {
        int fibre = node->fibre[i];
        double to_go = search->weight_to_go[terms->network->fibres[fibre].to];
        turns[i] = (Turn){fibre, weight + terms->weight[fibre] + to_go};
    }
    mrp_sort(turns, node->degree, sizeof *turns, by_weight);
    search->passed[at] = true;
    for (int i = 0; i < node->degree && turns[i].weight < search->best_weight; i++) {
        int fibre = turns[i].fibre;
        int to = terms->network->fibres[fibre].to;
        double reached_km = km + mrp_fibre_km(terms->network, fibre);
        if (search->passed[to] ||
            reached_km + search->km_to_go[to] > terms->max_km * (1 + ROUNDING))
            continue;
        MRP_PUSH(&search->fibres, fibre);
        if (to == search->destination && holds_so_far(search))
            keep_as_best(search, turns[i].weight);
        else if (to != search->destination && (!terms->usable || holds_so_far(search)))
            go_on_from(search, to, weight + terms->weight[fibre], reached_km);
        search->fibres.count--;
    }
    search->passed[at] = false;
    free(turns);
}

static double *km_to_go(const MrpRouteTerms *terms, int destination)
{
    double *km = mrp_fibre_lengths(terms->network);
    for (int f = 0; f < terms->network->fibre_count; f++)
        if (isinf(terms->weight[f]))
            km[f] = HUGE_VAL;
    double *distance = mrp_distances_to(terms->network, km, destination);
    free(km);
    return distance;
}

static const MrpRoute *branch_and_bound(MrpArena *arena, const MrpRouteTerms *terms, int source,
                                        int destination, MrpWorkBound *bound)
{
    const MrpNetwork *network = terms->network;
    Search search = {
        .terms = terms,
        .bound = bound,
        .destination = destination,
        .weight_to_go = mrp_distances_to(network, terms->weight, destination),
        .km_to_go = km_to_go(terms, destination),
        .passed = MRP_NEW(bool, network->node_count),
        .best_weight = HUGE_VAL,
        .stop_at = INT64_MIN,
    };
    bound->left -= 2 * network->fibre_count;
    go_on_from(&search, source, 0, 0);
    const MrpRoute *route = search.best.count > 0
                                ? mrp_route_new(arena, network, search.best.at, search.best.count)
                                : NULL;
    free(search.weight_to_go);
    free(search.km_to_go);
    free(search.passed);
    free(search.fibres.at);
    free(search.best.at);
    return route;
}

const MrpRoute *mrp_constrained_route(MrpArena *arena, const MrpRouteTerms *terms, int source,
                                      int destination, MrpWorkBound *bound)
{
    if (!mrp_spend_work(bound, terms->network->fibre_count + TEST_WORK / 4))
        return NULL;
    const MrpRoute *route =
        mrp_lightest_route(arena, terms->network, terms->weight, source, destination);
    if (!route)
        return NULL;
    bound->left -= terms->usable ? SPAN_WORK * route->span_count : 0;
    return mrp_route_meets(terms, route)
               ? route
               : branch_and_bound(arena, terms, source, destination, bound);
}
