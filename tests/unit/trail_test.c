/* The trail planner, against a search of every design on tiny networks. That search shares nothing
 * with it but the routes, their risks and the signal model. */
#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "design/usage.h"
#include "support.h"
#include "trail/quick_place.h"
#include "trail/trails.h"
#include "verify/verify.h"

enum { LIGHTPATHS = 3, NODES = 5, MOST_SITES = 16, MOST_FIBRES = 32, SEEDS = 50 };

typedef struct {
    const MrpRoute *route;
    /* By set of lightpaths: the least energy with which all their arcs pass; -1 until known. */
    double energy[1 << LIGHTPATHS];
} Route;

typedef struct {
    const MrpProblem *problem;
    MRP_ARRAY(Route) routes; /* every simple path and cycle */
    int source[LIGHTPATHS], destination[LIGHTPATHS];
    const MrpRoute *working[LIGHTPATHS];
    Route *carrier[LIGHTPATHS];
    unsigned clients[LIGHTPATHS];
    int carrier_count;
    int load[MOST_FIBRES];
    int end;                      /* the lightpaths before this one are to be served */
    double least[LIGHTPATHS + 1]; /* for the working routes from each lightpath on */
    double best;
    MrpArena arena;
} Search;

/* Each cycle is listed from its lowest node. */
static void list_routes(Search *search, int start, int at, unsigned seen, int *fibres, int hops)
{
    const MrpNetwork *network = &search->problem->network;
    for (int i = 0; i < network->nodes[at].degree; i++) {
        fibres[hops] = network->nodes[at].fibre[i];
        int to = network->fibres[fibres[hops]].to;
        bool closes = to == start && hops >= 2 && !(seen & ((1U << start) - 1));
        if (!closes && (seen >> to & 1))
            continue;
        Route route = {mrp_route_new(&search->arena, network, fibres, hops + 1)};
        for (int set = 0; set < 1 << LIGHTPATHS; set++)
            route.energy[set] = -1;
        MRP_PUSH(&search->routes, route);
        if (!closes)
            list_routes(search, start, to, seen | 1U << to, fibres, hops + 1);
    }
}

/* The spans of a lightpath's arc on a route, as bits by position, or 0 if it has none. */
static unsigned arc_of(const Search *search, const MrpRoute *route, int lightpath, int *from)
{
    int entry = mrp_route_find_node(route, search->source[lightpath]);
    int exit = mrp_route_find_node(route, search->destination[lightpath]);
    if (entry < 0 || exit < 0 || (exit < entry && !route->closed))
        return 0;
    *from = route->position[entry];
    unsigned between = ((1U << route->position[exit]) - 1) ^ ((1U << *from) - 1);
    return exit > entry ? between : between ^ ((1U << route->span_count) - 1);
}

static bool arcs_pass(const Search *search, const MrpRoute *route, unsigned set,
                      const MrpRegen *regen)
{
    const MrpModel *model = &search->problem->model;
    for (int l = 0, from = 0; l < LIGHTPATHS; l++) {
        MrpSignal signal = {0};
        int spans = set >> l & 1 ? __builtin_popcount(arc_of(search, route, l, &from)) : 0;
        mrp_signal_travel(model, route, regen, from, spans, &signal);
        if (mrp_signal_ber(model, signal) > model->threshold)
            return false;
    }
    return true;
}

static void try_placements(const Search *search, const MrpRoute *route, unsigned set,
                           MrpRegen *regen, int position, double energy, double *least)
{
    const MrpModel *model = &search->problem->model;
    if (energy >= *least)
        return;
    if (position == route->span_count) {
        *least = arcs_pass(search, route, set, regen) ? energy : *least;
        return;
    }
    for (int number = MRP_NO_REGEN; number <= MRP_3R; number++) {
        MrpRegen kind = regen[position] = (MrpRegen)number;
        if ((kind != MRP_2R || model->has_2r) &&
            mrp_pool_limit(&search->problem->limits, route->site[position], kind) > 0)
            try_placements(search, route, set, regen, position + 1, energy + model->energy[kind],
                           least);
    }
}

static double energy_for(const Search *search, Route *route, unsigned set)
{
    MrpRegen regen[MOST_SITES] = {0};
    if (route->energy[set] < 0) {
        route->energy[set] = HUGE_VAL;
        try_placements(search, route->route, set, regen, 0, 0, &route->energy[set]);
    }
    return route->energy[set];
}

static bool serves(const Search *search, const MrpRoute *carrier, unsigned others, int lightpath)
{
    const MrpNetwork *network = &search->problem->network;
    const MrpRoute *working = search->working[lightpath];
    int from = 0;
    unsigned arc = arc_of(search, carrier, lightpath, &from);
    double km = 0;
    for (int p = 0; p < carrier->span_count; p++) {
        const MrpSpan *span = &network->spans[carrier->span[p]];
        const MrpLink *link = &network->links[mrp_fibre_link(span->fibre)];
        km += arc >> p & 1 ? span->km : 0;
        for (int i = 0; (arc >> p & 1) && i < link->failure_count; i++)
            if (mrp_route_is_hit(working, link->failure[i]))
                return false;
    }
    for (int l = 0; l < LIGHTPATHS; l++)
        for (int r = 0; (others >> l & 1) && r < working->risk_count; r++)
            if ((arc & arc_of(search, carrier, l, &from)) &&
                mrp_route_is_hit(search->working[l], working->risk[r]))
                return false;
    return arc && fmax(km, working->km) <= mrp_furthest_km(&search->problem->limits, working->km);
}

/* Returns whether every fibre is then within the limit. That is all it takes, as the only limit
 * that is tried is one wavelength. */
static bool count_load(Search *search, const MrpRoute *route, int change)
{
    bool fits = true;
    for (int h = 0; h < route->hop_count; h++) {
        search->load[route->fibre[h]] += change;
        fits = fits && search->load[route->fibre[h]] <= search->problem->limits.wavelengths;
    }
    return fits;
}

static bool joins(const Search *search, const MrpRoute *route, int lightpath)
{
    return mrp_route_source(route) == search->source[lightpath] &&
           mrp_route_destination(route) == search->destination[lightpath];
}

/* An open trail gains nothing from hops before its first signal gets on, or after its last is off.
 */
static bool is_trimmed(const Search *search, const MrpRoute *route, int first)
{
    bool starts = false;
    bool ends = false;
    for (int l = first; l < search->end; l++) {
        starts = starts || mrp_route_source(route) == search->source[l];
        ends = ends || mrp_route_destination(route) == search->destination[l];
    }
    return route->closed || (starts && ends);
}

static void choose_route(Search *search, int lightpath, double energy);

static void choose_carrier(Search *search, int lightpath, double energy)
{
    unsigned bit = 1U << lightpath;
    for (int c = 0; c < search->carrier_count; c++) {
        Route *carrier = search->carrier[c];
        unsigned others = search->clients[c];
        if (!serves(search, carrier->route, others, lightpath))
            continue;
        search->clients[c] |= bit;
        choose_route(search, lightpath + 1,
                     energy + energy_for(search, carrier, others | bit) -
                         energy_for(search, carrier, others));
        search->clients[c] = others;
    }
    int c = search->carrier_count++;
    search->clients[c] = bit;
    for (int r = 0; r < search->routes.count; r++) {
        Route *carrier = search->carrier[c] = &search->routes.at[r];
        if (!is_trimmed(search, carrier->route, lightpath) ||
            !serves(search, carrier->route, 0, lightpath))
            continue;
        if (count_load(search, carrier->route, 1))
            choose_route(search, lightpath + 1, energy + energy_for(search, carrier, bit));
        count_load(search, carrier->route, -1);
    }
    search->carrier_count--;
}

static void choose_route(Search *search, int lightpath, double energy)
{
    if (energy + search->least[lightpath] >= search->best)
        return;
    if (lightpath == search->end) {
        search->best = energy;
        return;
    }
    for (int r = 0; r < search->routes.count; r++) {
        Route *route = &search->routes.at[r];
        if (!joins(search, route->route, lightpath))
            continue;
        search->working[lightpath] = route->route;
        double own = energy_for(search, route, 1U << lightpath);
        if (count_load(search, route->route, 1) && energy + own < search->best)
            choose_carrier(search, lightpath, energy + own);
        count_load(search, route->route, -1);
    }
}

static double least_working_energy(Search *search, int lightpath)
{
    double least = HUGE_VAL;
    for (int r = 0; r < search->routes.count; r++)
        if (joins(search, search->routes.at[r].route, lightpath))
            least = fmin(least, energy_for(search, &search->routes.at[r], 1U << lightpath));
    return least;
}

/* Gives `ceiling` if no design costs less than that. */
static double least_energy(const MrpProblem *problem, double ceiling)
{
    Search search = {problem, .best = HUGE_VAL};
    int fibres[NODES];
    for (int n = 0; n < problem->network.node_count; n++)
        list_routes(&search, n, n, 1U << n, fibres, 0);
    for (int d = 0, l = 0; d < problem->demands.count; d++) {
        for (int i = 0; i < problem->demands.at[d].count; i++, l++) {
            search.source[l] = problem->demands.at[d].source;
            search.destination[l] = problem->demands.at[d].destination;
        }
    }
    /* One lightpath that cannot be served alone settles it. */
    bool possible = true;
    for (int l = 0; possible && l < LIGHTPATHS; l++) {
        search.end = l + 1;
        choose_route(&search, l, 0);
        possible = !isinf(search.best);
        search.best = HUGE_VAL;
    }
    for (int l = LIGHTPATHS - 1; l >= 0; l--)
        search.least[l] = search.least[l + 1] + least_working_energy(&search, l);
    search.best = ceiling;
    if (possible)
        choose_route(&search, 0, 0);
    free(search.routes.at);
    mrp_arena_free(&search.arena);
    return search.best;
}

/* A ring with chords. Each lightpath is given the route round the ring, and nothing else. */
static void read_tiny(Fixture *fixture, int seed, const char *rules)
{
    static const char *const MODELS[] = {"mixed span=1000", "reach km=1300 span=1000",
                                         "mixed span=1000 q=5.2"};
    MrpRandom random = mrp_random_start(seed, 0);
    MrpText text = {0};
    mrp_text_printf(&text, "model %s\n%s\n", MODELS[seed % MRP_COUNT(MODELS)], rules);
    for (int a = 0; a < NODES; a++)
        for (int b = a + 1; b < NODES; b++)
            if (b == a + 1 || b - a == NODES - 1 || mrp_random_chance(&random, 0.35))
                mrp_text_printf(&text, "link n%d n%d %d srlg=g%d\n", a, b,
                                500 + mrp_random_below(&random, 600),
                                mrp_random_below(&random, 20));
    for (int l = 0; l < LIGHTPATHS; l++) {
        int source = mrp_random_below(&random, NODES);
        int hops = 1 + mrp_random_below(&random, NODES - 1);
        mrp_text_printf(&text, "demand n%d n%d 1\nlightpath L%d n%d", source,
                        (source + hops) % NODES, l, source);
        for (int h = 1; h <= hops; h++)
            mrp_text_printf(&text, ",n%d", (source + h) % NODES);
        mrp_text_add(&text, "\n");
    }
    fixture_read(fixture, text.at);
    free(text.at);
}

/* It may give up only at a limit on wavelengths. How often it is optimal is reported, as that is no
 * promise. */
static void compare(const char *rules)
{
    int exist = 0;
    int found = 0;
    int optimal = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        Fixture fixture;
        read_tiny(&fixture, seed, rules);
        const MrpProblem *problem = &fixture.problem;
        bool ok = mrp_refine_trails(problem, &fixture.design,
                                    &(MrpRefineOptions){.effort = 1, .seed = 1, .threads = 1},
                                    &fixture.diag);
        double energy = ok ? mrp_design_energy(problem, &fixture.design) : HUGE_VAL;
        double least = least_energy(problem, energy + 1);
        if (ok) {
            assert_true(mrp_verify(problem, &fixture.design, &fixture.diag));
            assert_true(energy >= least);
            optimal += energy == least;
        } else if (!isinf(least)) {
            assert_int_equal(problem->limits.wavelengths, 1);
            assert_int_equal(fixture.diag.status, MRP_GAVE_UP);
        }
        exist += !isinf(least);
        found += ok;
        fixture_free(&fixture);
    }
    print_message("%d networks have a design: found %d, and %d at the least energy\n", exist, found,
                  optimal);
    assert_true(found > 0);
}

static void with_no_rules(void **state)
{
    (void)state;
    compare("");
}

static void with_nodes_and_groups(void **state)
{
    (void)state;
    compare("survive nodes,srlgs");
}

static void with_lengths_and_closed_sites(void **state)
{
    (void)state;
    compare("limit max_km=3300 max_detour_km=2000\nsite n1 pool2r=0 pool3r=0\nsite n3 pool3r=0");
}

static void with_one_wavelength(void **state)
{
    (void)state;
    compare("limit wavelengths=1");
}

/* A line of 12 links, with one site in three closed to one kind of regenerator or to both. */
static void quick_placements_pass_and_are_never_below_the_exact(void **state)
{
    (void)state;
    for (int seed = 1; seed <= SEEDS; seed++) {
        MrpRandom random = mrp_random_start(seed, 1);
        MrpText text = {0};
        mrp_text_printf(&text, "model %s span=%d\n", seed % 4 ? "mixed" : "gn",
                        seed % 3 ? 600 : 250);
        for (int n = 0; n < 12; n++)
            mrp_text_printf(&text, "link %d %d %d\n", n, n + 1,
                            50 + mrp_random_below(&random, 900));
        Fixture fixture;
        fixture_read(&fixture, text.at);
        const MrpModel *model = &fixture.problem.model;
        const MrpRoute *route = fixture_route(&fixture, "0,1,2,3,4,5,6,7,8,9,10,11,12", false);
        MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
        MrpRegen *regen = MRP_NEW(MrpRegen, route->span_count + 1);
        for (int p = 0; p < route->span_count; p++)
            for (int kind = MRP_2R; kind <= MRP_3R; kind++)
                price[p].of[kind] =
                    mrp_random_chance(&random, 0.2) ? HUGE_VAL : model->energy[kind];
        double exact = mrp_place_path(model, route, &(MrpPlaceTerms){.price = price}, regen);
        MrpQuickPlacer placer;
        mrp_quick_placer_init(&placer, model, &fixture.problem.network);
        double quick = mrp_place_quickly(&placer, route->span, route->span_count, price, regen);
        assert_true(quick >= exact);
        double paid = 0;
        for (int p = 0; !isinf(quick) && p < route->span_count; p++)
            paid += price[p].of[regen[p]];
        assert_true(isinf(quick) ||
                    (paid == quick && mrp_path_ber(model, route, regen) <= model->threshold));
        mrp_quick_placer_free(&placer);
        free(regen);
        free(price);
        free(text.at);
        fixture_free(&fixture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_no_rules),
        cmocka_unit_test(with_nodes_and_groups),
        cmocka_unit_test(with_lengths_and_closed_sites),
        cmocka_unit_test(with_one_wavelength),
        cmocka_unit_test(quick_placements_pass_and_are_never_below_the_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
