#include "tiny.h"

#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "design/candidates.h"
#include "net/paths.h"
#include "placement.h"

enum { LIGHTPATHS = 3, MAX_CASES = 4 * LIGHTPATHS, MAX_SITES = 8, MAX_ITEMS = 32 };

static void write_network(MrpText *text, int seed)
{
    static const char *const MODELS[] = {"mixed span=1200", "mixed span=1200 e2r=4.5",
                                         "mixed span=1200 use2r=no", "reach span=1200 km=2300"};
    MrpRandom random = mrp_random_start(seed, 0);
    int nodes = 4 + mrp_random_below(&random, 2);
    mrp_text_printf(text, "model %s\n", MODELS[seed % 2 ? 0 : seed / 2 % MRP_COUNT(MODELS)]);
    for (int n = 0; n < nodes; n++) /* only the first link and the chord may have two spans */
        mrp_text_printf(text, "link %d %d %d\n", n, (n + 1) % nodes,
                        300 + mrp_random_below(&random, n == 0 ? 1600 : 900));
    mrp_text_printf(text, "link 0 2 %d\n", 300 + mrp_random_below(&random, 1600));
    for (int l = 0; l < LIGHTPATHS; l++) {
        int source = mrp_random_below(&random, nodes);
        mrp_text_printf(text, "demand %d %d 1\n", source,
                        (source + 1 + mrp_random_below(&random, nodes - 1)) % nodes);
    }
}

void tiny_read(Fixture *fixture, int seed, const char *more)
{
    MrpText text = {0};
    write_network(&text, seed);
    mrp_text_add(&text, more);
    fixture_read(fixture, text.at);
    free(text.at);
    MrpProblem *problem = &fixture->problem;
    MrpRoutes routes = {0};
    assert_true(mrp_paths_find(&routes, &problem->arena, &problem->network, &problem->demands, 2,
                               &fixture->diag));
    assert_true(
        mrp_cycles_list(&routes, &problem->arena, &problem->network, (MrpCycleBounds){0}, 100));
    for (int i = 0; i < routes.count; i++) {
        MrpCircuits *candidates = routes.at[i]->closed ? &problem->cycles : &problem->paths;
        MRP_PUSH(candidates, (MrpCircuit){.id = "candidate", .route = routes.at[i]});
    }
    free(routes.at);
    assert_true(mrp_candidates_place(problem, MRP_DEFAULT_MARGIN_KM, 1, &fixture->diag));
}

/* The candidate paths of a lightpath, which are `count` from the one returned. */
static const MrpCircuit *paths_of(const MrpProblem *problem, int lightpath, int *count)
{
    const MrpDemand *demand = problem->demands.at;
    for (; lightpath >= demand->count; demand++)
        lightpath -= demand->count;
    int first = 0;
    *count = mrp_problem_paths(problem, demand->source, demand->destination, &first);
    return &problem->paths.at[first];
}

static bool can_protect(const MrpRoute *cycle, int from, int to)
{
    int hop = mrp_route_find_node(cycle, from);
    return hop >= 0 && mrp_route_find_node(cycle, to) >= 0 && cycle->node[hop + 1] != to;
}

/* The true optimum. */

typedef struct {
    const MrpRoute *route;
    MrpRegen regen[MAX_SITES];
    double energy;
} Placed;

typedef MRP_ARRAY(Placed) Choices;

typedef struct {
    Placed *lightpath;
    int hop;
} Case;

static void add_placements(Choices *choices, const MrpModel *model, const MrpRoute *route)
{
    assert_true(route->span_count < MAX_SITES);
    Placed placed = {route};
    int first = !route->closed;
    do {
        placed.energy = placement_price(model, NULL, placed.regen, route->span_count);
        if (route->closed || mrp_path_ber(model, route, placed.regen) <= model->threshold)
            MRP_PUSH(choices, placed);
    } while (next_placement(model, placed.regen + first, route->span_count - first));
}

static int by_energy(const void *a, const void *b)
{
    return MRP_COMPARE(((const Placed *)a)->energy, ((const Placed *)b)->energy);
}

static bool restores(const MrpProblem *problem, Case cut, Placed *cycle)
{
    const MrpRoute *path = cut.lightpath->route;
    return can_protect(cycle->route, path->node[cut.hop], path->node[cut.hop + 1]) &&
           walk_ber(problem, &(MrpCircuit){.route = path, .regen = cut.lightpath->regen}, cut.hop,
                    &(MrpCircuit){.route = cycle->route, .regen = cycle->regen}) <=
               problem->model.threshold;
}

static bool on_distinct_fibres(const Case *cases, unsigned set)
{
    unsigned fibres = 0;
    for (int i = 0; set >> i; i++) {
        unsigned fibre = (set >> i & 1) << cases[i].lightpath->route->fibre[cases[i].hop];
        if (fibres & fibre)
            return false;
        fibres |= fibre;
    }
    return true;
}

/* The least energy of cycles that carry all the cases, if that is below `limit`. */
static double least_cycles(const MrpProblem *problem, const Choices *cycles, const Case *cases,
                           int count, double limit)
{
    unsigned all = (1U << count) - 1;
    /* By set of cases: the cheapest cycle that could carry each. */
    double one[1 << MAX_CASES] = {0};
    double many[1 << MAX_CASES] = {0};
    for (unsigned set = 1; set <= all; set++)
        one[set] = many[set] = HUGE_VAL;
    for (int c = 0; c < cycles->count && cycles->at[c].energy < limit; c++) {
        unsigned passing = 0;
        for (int i = 0; i < count; i++)
            passing |= (unsigned)restores(problem, cases[i], &cycles->at[c]) << i;
        for (unsigned set = isinf(one[passing]) ? passing : 0; set; set = (set - 1) & passing)
            one[set] = fmin(one[set], cycles->at[c].energy);
    }
    for (unsigned part = 1; part <= all; part++)
        for (unsigned set = 0; !isinf(one[part]) && set <= all; set++)
            if (!(set & part) && on_distinct_fibres(cases, part))
                many[set | part] = fmin(many[set | part], many[set] + one[part]);
    return many[all];
}

double tiny_least_energy(const MrpProblem *problem)
{
    const MrpModel *model = &problem->model;
    Choices cycles = {0};
    for (int c = 0; c < problem->cycles.count; c++)
        add_placements(&cycles, model, problem->cycles.at[c].route);
    MRP_SORT(&cycles, by_energy);
    Choices choices[LIGHTPATHS] = {0};
    int combinations = 1;
    for (int l = 0; l < LIGHTPATHS; l++) {
        int count = 0;
        const MrpCircuit *paths = paths_of(problem, l, &count);
        for (int p = 0; p < count; p++)
            add_placements(&choices[l], model, paths[p].route);
        MRP_SORT(&choices[l], by_energy);
        combinations *= choices[l].count;
    }
    double best = HUGE_VAL;
    for (int code = 0; code < combinations; code++) {
        Case cases[MAX_CASES];
        int count = 0;
        double working = 0;
        for (int l = 0, rest = code; l < LIGHTPATHS; rest /= choices[l++].count) {
            Placed *lightpath = &choices[l].at[rest % choices[l].count];
            working += lightpath->energy;
            for (int h = 0; h < lightpath->route->hop_count; h++)
                cases[count++] = (Case){lightpath, h};
        }
        if (working < best)
            best =
                fmin(best, working + least_cycles(problem, &cycles, cases, count, best - working));
    }
    for (int l = 0; l < LIGHTPATHS; l++)
        free(choices[l].at);
    free(cycles.at);
    return best;
}

/* The optimum of the joint model. */

typedef struct {
    double cost;
    int load[MAX_ITEMS], unprotected[MAX_ITEMS]; /* by fibre */
    int pool[MAX_ITEMS][MRP_REGEN_KINDS];        /* by site */
    bool over;
} Tally;

static void count_in(Tally *tally, const MrpProblem *problem, const MrpCircuit *circuit,
                     bool by_hops)
{
    const MrpRoute *route = circuit->route;
    tally->cost +=
        by_hops ? route->hop_count : mrp_route_energy(&problem->model, route, circuit->regen);
    for (int h = 0; h < route->hop_count; h++) {
        tally->over |= ++tally->load[route->fibre[h]] > problem->limits.wavelengths;
        tally->unprotected[route->fibre[h]] += !route->closed;
    }
    for (int p = 0; p < route->span_count; p++)
        tally->over |= ++tally->pool[route->site[p]][circuit->regen[p]] >
                       problem->limits.pool[circuit->regen[p]];
    for (int f = 0; route->closed && f < problem->network.fibre_count; f++)
        tally->unprotected[f] -=
            can_protect(route, problem->network.fibres[f].from, problem->network.fibres[f].to);
}

/* Routes each lightpath every way, then tries each cycle on the first fibre that lacks one. */
// NOLINTNEXTLINE(misc-no-recursion)
static double complete(const MrpProblem *problem, bool by_hops, const Tally *tally, int routed)
{
    if (tally->over)
        return HUGE_VAL;
    int count = problem->cycles.count;
    const MrpCircuit *options =
        routed < LIGHTPATHS ? paths_of(problem, routed, &count) : problem->cycles.at;
    int fibre = 0;
    while (routed == LIGHTPATHS && tally->unprotected[fibre] <= 0)
        if (++fibre == problem->network.fibre_count)
            return tally->cost;
    double best = HUGE_VAL;
    for (int i = 0; i < count; i++) {
        Tally next = *tally;
        count_in(&next, problem, &options[i], by_hops);
        if (routed < LIGHTPATHS || next.unprotected[fibre] < tally->unprotected[fibre])
            best = fmin(best, complete(problem, by_hops, &next, MRP_MIN(routed + 1, LIGHTPATHS)));
    }
    return best;
}

double tiny_joint_optimum(const MrpProblem *problem, bool by_hops)
{
    return complete(problem, by_hops, &(Tally){0}, 0);
}
