/* The network, its sites and demands, and searches over it. */
#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "net/shortest.h"
#include "support.h"

enum { NODES = 8, TRIALS = 200 };

static void numbering_ignores_the_order_of_records(void **state)
{
    (void)state;
    const char *const ORDERS[] = {"link n10 n2 1\nlink n2 n1 2\nlink n1 n10 3\n",
                                  "link n1 n10 3\nlink n2 n1 2\nlink n10 n2 1\nlink n1 n2 2\n"};
    for (int i = 0; i < MRP_COUNT(ORDERS); i++) {
        Fixture fixture;
        fixture_read(&fixture, ORDERS[i]);
        const MrpNetwork *network = &fixture.problem.network;
        assert_int_equal(network->link_count, 3);
        assert_int_equal(mrp_network_find_node(network, "n10"), 2);
        assert_int_equal(mrp_network_find_node(network, "n3"), -1);
        assert_string_equal(mrp_fibre_name(network, 0).text, "n2,n1");
        assert_string_equal(mrp_fibre_name(network, 3).text, "n10,n1");
        assert_int_equal(mrp_network_find_fibre(network, 1, 2), 5);
        fixture_free(&fixture);
    }
}

static void links_split_into_the_fewest_equal_spans(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, "link A B 0\nlink A C 600\nlink A D 600.1\nlink A E 1800\n");
    const MrpNetwork *network = &fixture.problem.network;
    const int SPANS[] = {1, 1, 2, 3};
    for (int l = 0; l < MRP_COUNT(SPANS); l++)
        assert_int_equal(network->links[l].span_count, SPANS[l]);
    const char *const SITES[] = {"A", "B", "C", "D", "E", "A,D,1", "A,E,1", "A,E,2"};
    assert_int_equal(network->site_count, MRP_COUNT(SITES));
    for (int s = 0; s < MRP_COUNT(SITES); s++)
        assert_string_equal(mrp_site_name(network, s).text, SITES[s]);
    assert_near(network->spans[network->fibres[4].first_span].km, 300.05, 1e-9);
    fixture_free(&fixture);
}

static void demands_add_up_and_are_sorted(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, "link A B 1\nlink C D 1\n"
                           "demand B A 2\ndemand A B 1\ndemand A C 0\ndemand B A 3\n");
    MrpDemands *demands = &fixture.problem.demands;
    assert_int_equal(demands->count, 2);
    assert_int_equal(mrp_demands_total(demands), 6);
    assert_int_equal(mrp_demands_find(demands, 1, 0), 1);
    assert_int_equal(mrp_demands_find(demands, 0, 2), -1);
    assert_int_equal(demands->at[1].count, 5);
    assert_true(mrp_demands_check_reachable(demands, &fixture.problem.network, &fixture.diag));
    demands->at[1].destination = 3;
    assert_false(mrp_demands_check_reachable(demands, &fixture.problem.network, &fixture.diag));
    assert_int_equal(fixture.diag.status, MRP_NO);
    fixture_free(&fixture);
}

/* Sparse enough to have bridges and several components. */
static void read_sparse_network(Fixture *fixture, MrpRandom *random)
{
    MrpText text = {0};
    for (int a = 0; a < NODES; a++) {
        mrp_text_printf(&text, "node %d\n", a);
        for (int b = 0; b < a; b++)
            if (a == 1 || mrp_random_below(random, 10) < 3)
                mrp_text_printf(&text, "link %d %d %d\n", a, b, mrp_random_below(random, 9));
    }
    fixture_read(fixture, text.at);
    free(text.at);
}

/* By Floyd and Warshall's method, with one link cut, or none for -1. */
static void find_distances(const MrpNetwork *network, const double *weight, int cut,
                           double distance[NODES][NODES])
{
    for (int a = 0; a < NODES; a++)
        for (int b = 0; b < NODES; b++)
            distance[a][b] = a == b ? 0 : HUGE_VAL;
    for (int f = 0; f < network->fibre_count; f++)
        if (mrp_fibre_link(f) != cut)
            distance[network->fibres[f].from][network->fibres[f].to] = weight[f];
    for (int via = 0; via < NODES; via++)
        for (int a = 0; a < NODES; a++)
            for (int b = 0; b < NODES; b++)
                distance[a][b] = fmin(distance[a][b], distance[a][via] + distance[via][b]);
}

static void bridges_and_components_match_brute_force(void **state)
{
    (void)state;
    MrpRandom random = mrp_random_start(1, 0);
    for (int trial = 0; trial < TRIALS; trial++) {
        Fixture fixture;
        read_sparse_network(&fixture, &random);
        const MrpNetwork *network = &fixture.problem.network;
        double *km = mrp_fibre_lengths(network);
        double distance[NODES][NODES];
        for (int l = 0; l < network->link_count; l++) {
            const MrpLink *link = &network->links[l];
            find_distances(network, km, l, distance);
            assert_int_equal(link->bridge, distance[link->a][link->b] == HUGE_VAL);
        }
        find_distances(network, km, -1, distance);
        for (int n = 0; n < NODES; n++) {
            int lowest = 0;
            while (distance[n][lowest] == HUGE_VAL)
                lowest++;
            assert_int_equal(network->nodes[n].component, lowest);
        }
        free(km);
        fixture_free(&fixture);
    }
}

static void check_shortest(const MrpNetwork *network, const double *weight, int source,
                           int destination, double distance)
{
    MrpInts fibres = {0};
    assert_near(mrp_shortest_route(network, weight, source, destination, &fibres), distance, 0);
    int at = source;
    double sum = 0;
    for (int h = 0; h < fibres.count; h++) {
        assert_int_equal(network->fibres[fibres.at[h]].from, at);
        at = network->fibres[fibres.at[h]].to;
        sum += weight[fibres.at[h]];
    }
    assert_true(distance == HUGE_VAL ? fibres.count == 0 : at == destination && sum == distance);
    free(fibres.at);
}

static void shortest_routes_match_brute_force(void **state)
{
    (void)state;
    MrpRandom random = mrp_random_start(2, 0);
    for (int trial = 0; trial < TRIALS; trial++) {
        Fixture fixture;
        read_sparse_network(&fixture, &random);
        const MrpNetwork *network = &fixture.problem.network;
        double *weight = mrp_fibre_lengths(network);
        weight[mrp_random_below(&random, network->fibre_count)] += 5;
        weight[mrp_random_below(&random, network->fibre_count)] = HUGE_VAL;
        double distance[NODES][NODES];
        find_distances(network, weight, -1, distance);
        for (int a = 0; a < NODES; a++)
            for (int b = 0; b < NODES; b++)
                check_shortest(network, weight, a, b, distance[a][b]);
        free(weight);
        fixture_free(&fixture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbering_ignores_the_order_of_records),
        cmocka_unit_test(links_split_into_the_fewest_equal_spans),
        cmocka_unit_test(demands_add_up_and_are_sorted),
        cmocka_unit_test(bridges_and_components_match_brute_force),
        cmocka_unit_test(shortest_routes_match_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
