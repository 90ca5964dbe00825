/* Paths and cycles of random networks, against a search that prunes nothing. */
#include <stdlib.h>

#include "base/random.h"
#include "net/cycle_pricing.h"
#include "net/cycles.h"
#include "net/paths.h"
#include "support.h"

/* Lengths come from a few values, so that ties are common. It may have bridges and islands. */
static void read_random_network(Fixture *fixture, MrpRandom *random)
{
    int node_count = 3 + mrp_random_below(random, 6);
    int percent = 25 + mrp_random_below(random, 60);
    MrpText text = {0};
    for (int a = 0; a < node_count; a++)
        for (int b = a + 1; b < node_count; b++)
            if (b == 1 || mrp_random_below(random, 100) < percent)
                mrp_text_printf(&text, "link %d %d %d\n", b, a, 100 << mrp_random_below(random, 4));
    fixture_read(fixture, text.at);
    free(text.at);
}

typedef struct {
    const MrpNetwork *network;
    int source, destination; /* the same for cycles, which then pass no lower node */
    MrpCycleBounds bounds;
    MrpReals lengths; /* km, and a little for each hop */
} Search;

// NOLINTNEXTLINE(misc-no-recursion): no deeper than the nodes
static void search_all(Search *search, int at, unsigned passed, int hops, double km)
{
    const MrpNetwork *network = search->network;
    bool closed = search->source == search->destination;
    for (int fibre = 0; fibre < network->fibre_count; fibre++) {
        int to = network->fibres[fibre].to;
        double further = km + network->links[mrp_fibre_link(fibre)].km;
        if (network->fibres[fibre].from != at || (closed && to < search->source))
            continue;
        if (to != search->destination && !(passed >> to & 1))
            search_all(search, to, passed | 1U << to, hops + 1, further);
        if (to == search->destination && (!closed || hops >= 2) &&
            (!search->bounds.max_hops || hops < search->bounds.max_hops) &&
            (search->bounds.max_km == 0 || further <= search->bounds.max_km))
            MRP_PUSH(&search->lengths, further + (hops + 1) / 64.0);
    }
}

static int ascending(const void *a, const void *b)
{
    return MRP_COMPARE(*(const double *)a, *(const double *)b);
}

/* They are simple, join up, and differ from one another. */
static void check_routes(const MrpNetwork *network, const MrpRoutes *routes, MrpCycleBounds bounds)
{
    MrpIndex keys = {0};
    for (int r = 0; r < routes->count; r++) {
        const MrpRoute *route = routes->at[r];
        for (int h = 0; h < route->hop_count; h++) {
            assert_int_equal(mrp_route_find_node(route, route->node[h]), h);
            assert_int_equal(network->fibres[route->fibre[h]].from, route->node[h]);
        }
        assert_true(mrp_cycle_within(bounds, route->hop_count, route->km));
        uint64_t key = mrp_cycle_key(route->fibre, route->hop_count);
        assert_int_equal(mrp_index_add(&keys, &key, sizeof key), r);
    }
    mrp_index_free(&keys);
}

static void paths_are_the_shortest_by_km_then_hops(void **state)
{
    (void)state;
    MrpRandom random = mrp_random_start(1, 0);
    for (int trial = 0; trial < 60; trial++) {
        Fixture fixture;
        read_random_network(&fixture, &random);
        MrpNetwork *network = &fixture.problem.network;
        int k = 1 + trial % 6;
        MrpRoutes routes = {0};
        assert_true(mrp_paths_find(&routes, &network->arena, network, &fixture.problem.demands, k,
                                   &fixture.diag));
        check_routes(network, &routes, (MrpCycleBounds){0});
        int r = 0;
        for (int pair = 0; pair < network->node_count * network->node_count; pair++) {
            Search search = {network, pair / network->node_count, pair % network->node_count};
            if (search.source != search.destination)
                search_all(&search, search.source, 1U << search.source, 0, 0);
            MRP_SORT(&search.lengths, ascending);
            for (int i = 0; i < MRP_MIN(k, search.lengths.count); i++, r++) {
                assert_true(r < routes.count);
                assert_int_equal(mrp_route_source(routes.at[r]), search.source);
                assert_int_equal(mrp_route_destination(routes.at[r]), search.destination);
                assert_near(routes.at[r]->km + routes.at[r]->hop_count / 64.0, search.lengths.at[i],
                            0);
            }
            free(search.lengths.at);
        }
        assert_int_equal(r, routes.count);
        free(routes.at);
        fixture_free(&fixture);
    }
}

static MrpCycleBounds random_bounds(MrpRandom *random, int trial)
{
    return (MrpCycleBounds){trial & 1 ? 3 + mrp_random_below(random, 4) : 0,
                            trial & 2 ? 100.0 * (5 + mrp_random_below(random, 20)) : 0};
}

static void cycles_are_listed_and_counted_in_full(void **state)
{
    (void)state;
    MrpRandom random = mrp_random_start(2, 0);
    for (int trial = 0; trial < 200; trial++) {
        Fixture fixture;
        read_random_network(&fixture, &random);
        MrpNetwork *network = &fixture.problem.network;
        Search search = {network, .bounds = random_bounds(&random, trial)};
        for (; search.source < network->node_count; search.destination = ++search.source)
            search_all(&search, search.source, 1U << search.source, 0, 0);
        int count = search.lengths.count;
        MrpRoutes cycles = {0};
        assert_true(count == 0 ||
                    !mrp_cycles_list(&cycles, &network->arena, network, search.bounds, count - 1));
        assert_true(mrp_cycles_list(&cycles, &network->arena, network, search.bounds, count));
        assert_int_equal(cycles.count, count);
        check_routes(network, &cycles, search.bounds);
        MrpText digits = {0};
        assert_true(mrp_cycles_count(&digits, network, search.bounds, false, &fixture.diag));
        assert_int_equal(strtol(digits.at, NULL, 10), count);
        free(digits.at);
        free(cycles.at);
        free(search.lengths.at);
        fixture_free(&fixture);
    }
}

static bool protectable(const MrpNetwork *network, const MrpRoutes *cycles, int fibre)
{
    MrpArc arc;
    for (int c = 0; c < cycles->count; c++)
        if (mrp_cycle_arc(network, cycles->at[c], fibre, &arc))
            return true;
    return false;
}

static void a_selection_protects_all_that_the_full_list_does(void **state)
{
    (void)state;
    MrpRandom random = mrp_random_start(3, 0);
    for (int trial = 0; trial < 40; trial++) {
        Fixture fixture;
        read_random_network(&fixture, &random);
        MrpNetwork *network = &fixture.problem.network;
        MrpCycleBounds bounds = random_bounds(&random, trial);
        int limit = 1 + mrp_random_below(&random, 30);
        MrpRoutes all = {0};
        MrpRoutes some = {0};
        assert_true(mrp_cycles_list(&all, &network->arena, network, bounds, 100000));
        mrp_cycles_select(&some, &network->arena, network, bounds, limit, &fixture.diag);
        check_routes(network, &some, bounds);
        assert_true(some.count <= MRP_MAX(limit, network->link_count));
        for (int fibre = 0; fibre < network->fibre_count; fibre++)
            assert_int_equal(protectable(network, &some, fibre), protectable(network, &all, fibre));
        free(all.at);
        free(some.at);
        fixture_free(&fixture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_are_the_shortest_by_km_then_hops),
        cmocka_unit_test(cycles_are_listed_and_counted_in_full),
        cmocka_unit_test(a_selection_protects_all_that_the_full_list_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
