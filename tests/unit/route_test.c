#include <stdlib.h>
#include <string.h>

#include "support.h"

/* A square with the chord A,C and the spur D,E. */
static const char NETWORK[] = "link A B 600 spans=100,200,300\nlink B C 1000\nlink C D 500\n"
                              "link D A 500\nlink A C 500\nlink D E 500\n";

static void a_path_meets_a_links_sites_in_its_own_direction(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, NETWORK);
    const MrpNetwork *network = &fixture.problem.network;
    const MrpRoute *route = fixture_route(&fixture, "C,B,A", false);
    const char *const SITES[] = {"C", "B,C,1", "B", "A,B,2", "A,B,1", "A"};
    const double SPAN_KM[] = {500, 500, 300, 200, 100};
    assert_int_equal(mrp_route_site_count(route), MRP_COUNT(SITES));
    for (int p = 0; p < MRP_COUNT(SITES); p++)
        assert_string_equal(mrp_site_name(network, route->site[p]).text, SITES[p]);
    for (int p = 0; p < MRP_COUNT(SPAN_KM); p++)
        assert_near(network->spans[route->span[p]].km, SPAN_KM[p], 0);
    assert_near(route->km, 1600, 0);
    assert_int_equal(route->position[1], 2);
    assert_int_equal(mrp_route_find_node(route, mrp_network_find_node(network, "A")), 2);
    assert_int_equal(mrp_route_find_node(route, mrp_network_find_node(network, "D")), -1);
    assert_int_equal(mrp_route_find_link(route, 0), 1);  /* A,B */
    assert_int_equal(mrp_route_find_link(route, 1), -1); /* A,C */
    fixture_free(&fixture);
}

static void a_cycle_closes_and_prints_as_it_was_read(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, NETWORK);
    const MrpRoute *cycle = fixture_route(&fixture, "B,C,A", true);
    assert_true(cycle->closed && cycle->hop_count == 3);
    assert_int_equal(mrp_route_site_count(cycle), 6);
    assert_int_equal(cycle->site[cycle->span_count], cycle->site[0]);
    MrpText text = {0};
    mrp_route_format(&text, &fixture.problem.network, cycle);
    assert_string_equal(text.at, "B,C,A");
    free(text.at);
    fixture_free(&fixture);
}

static void a_route_must_be_simple_and_follow_links(void **state)
{
    (void)state;
    const struct {
        const char *nodes;
        bool closed;
        const char *cause;
    } CASES[] = {
        {"A", false, "too short"},          {"A,B", true, "too short"},
        {"A,B,C,A", true, "node A twice"},  {"B,D", false, "from B to D"},
        {"A,D,E", true, "from E to A"},     {"A,Z", false, "unknown node 'Z'"},
        {"A,B,", false, "unknown node ''"},
    };
    Fixture fixture;
    fixture_read(&fixture, NETWORK);
    for (int i = 0; i < MRP_COUNT(CASES); i++) {
        assert_null(mrp_route_parse(&fixture.problem.arena, &fixture.problem.network,
                                    CASES[i].nodes, CASES[i].closed, &fixture.diag));
        if (!strstr(fixture.diag.message, CASES[i].cause))
            fail_msg("%s: %s", CASES[i].nodes, fixture.diag.message);
    }
    fixture_free(&fixture);
}

static void a_cycle_protects_its_reverse_fibres_and_straddlers_both_ways(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, NETWORK);
    const MrpNetwork *network = &fixture.problem.network;
    const MrpRoute *cycle = fixture_route(&fixture, "A,B,C,D", true);
    MrpArcs arcs = {0};
    mrp_cycle_arcs(network, cycle, &arcs);
    MrpText text = {0};
    for (int i = 0; i < arcs.count; i++) {
        const MrpArc *listed = &arcs.at[i];
        MrpArc arc;
        assert_true(mrp_cycle_arc(network, cycle, listed->fibre, &arc));
        assert_memory_equal(&arc, listed, sizeof arc);
        mrp_text_printf(&text, "%s %d+%d; ", mrp_fibre_name(network, arc.fibre).text, arc.entry,
                        arc.span_count);
    }
    assert_string_equal(text.at, "A,C 0+5; A,D 0+6; B,A 3+4; C,A 5+2; C,B 5+5; D,C 6+6; ");
    int protectable = 0;
    for (int f = 0; f < network->fibre_count; f++)
        protectable += mrp_cycle_arc(network, cycle, f, &(MrpArc){0});
    assert_int_equal(protectable, arcs.count);
    free(text.at);
    free(arcs.at);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_meets_a_links_sites_in_its_own_direction),
        cmocka_unit_test(a_cycle_closes_and_prints_as_it_was_read),
        cmocka_unit_test(a_route_must_be_simple_and_follow_links),
        cmocka_unit_test(a_cycle_protects_its_reverse_fibres_and_straddlers_both_ways),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
