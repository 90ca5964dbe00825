/* The searches for routes and pairs, against a list of all the routes of small networks. */
#include <math.h>
#include <stdlib.h>

#include "base/bits.h"
#include "base/random.h"
#include "net/disjoint.h"
#include "net/shortest.h"
#include "support.h"

enum { NODES = 7, GROUPS = 4, FIRST_NODE_BIT = 32, FIRST_GROUP_BIT = 48 };

/* The test's own account of a network. A set of failures has a bit for each link that is no
 * bridge, each node and each group. */
typedef struct {
    Fixture fixture;
    const MrpNetwork *network;
    MrpBits groups[NODES][NODES]; /* of the link between two nodes */
    bool nodes_fail;
    int forbidden_turn; /* no route may pass this node and then the next but one */
    double *km;
    MrpRouteTerms terms;
    MrpRoutes routes; /* all from the first node to the last that meet the terms */
} Case;

static MrpBits failures_on(const Case *test, const MrpRoute *route)
{
    MrpBits failures = 0;
    for (int h = 0; h < route->hop_count; h++) {
        if (!mrp_fibre_is_bridge(test->network, route->fibre[h]))
            failures |= mrp_bit(mrp_fibre_link(route->fibre[h]));
        if (h > 0 && test->nodes_fail)
            failures |= mrp_bit(FIRST_NODE_BIT + route->node[h]);
        failures |= test->groups[route->node[h]][route->node[h + 1]];
    }
    return failures;
}

static bool has_no_forbidden_turn(const void *context, const MrpRoute *route)
{
    const Case *test = context;
    for (int h = 0; h < route->hop_count; h++)
        if (route->node[h] == test->forbidden_turn && route->node[h + 1] == route->node[h] + 2)
            return false;
    return true;
}

static bool is_allowed(const Case *test, const MrpRoute *route)
{
    double weight = 0;
    for (int h = 0; h < route->hop_count; h++)
        weight += test->km[route->fibre[h]];
    return !isinf(weight) && route->km <= test->terms.max_km && has_no_forbidden_turn(test, route);
}

static void list_routes(Case *test, int *fibres, int hops, int at, MrpBits passed)
{
    const MrpNetwork *network = test->network;
    if (at == NODES - 1) {
        const MrpRoute *route = mrp_route_new(&test->fixture.design.arena, network, fibres, hops);
        if (is_allowed(test, route))
            MRP_PUSH(&test->routes, route);
        return;
    }
    for (int i = 0; i < network->nodes[at].degree; i++) {
        fibres[hops] = network->nodes[at].fibre[i];
        int to = network->fibres[fibres[hops]].to;
        if (!(passed & mrp_bit(to)))
            list_routes(test, fibres, hops + 1, to, passed | mrp_bit(at));
    }
}

static void add_link(Case *test, MrpText *text, MrpRandom *random, int a, int b, bool grouped)
{
    mrp_text_printf(text, "link %d %d %d", a, b, 1 + mrp_random_below(random, b == a + 1 ? 4 : 20));
    for (int g = 0; grouped && g < GROUPS; g++) {
        if (mrp_random_below(random, 6) == 0) {
            mrp_text_printf(text, "%sg%d", test->groups[a][b] ? "," : " srlg=", g);
            test->groups[b][a] = test->groups[a][b] |= mrp_bit(FIRST_GROUP_BIT + g);
        }
    }
    mrp_text_add(text, "\n");
}

/* A line of short links, which is often a trap, and longer chords, at times so few that bridges
 * stay. The seed also chooses the failures and the terms. */
static void start_case(Case *test, int seed)
{
    MrpRandom random = mrp_random_start(seed, 0);
    bool grouped = seed % 4 >= 2;
    *test = (Case){.nodes_fail = seed % 2, .forbidden_turn = mrp_random_below(&random, 2 * NODES)};
    MrpText text = {0};
    int sparseness = 2 + mrp_random_below(&random, 3);
    for (int a = 0; a < NODES; a++)
        for (int b = a + 1; b < NODES; b++)
            if (b == a + 1 || mrp_random_below(&random, sparseness) == 0)
                add_link(test, &text, &random, a, b, grouped);
    mrp_text_add(&text, test->nodes_fail ? "survive nodes" : grouped ? "survive " : "");
    mrp_text_add(&text, !grouped ? "\n" : test->nodes_fail ? ",srlgs\n" : "srlgs\n");
    fixture_read(&test->fixture, text.at);
    free(text.at);

    test->network = &test->fixture.problem.network;
    test->km = mrp_fibre_lengths(test->network);
    if (mrp_random_chance(&random, 0.3)) {
        int link = mrp_random_below(&random, test->network->link_count);
        test->km[2 * link] = test->km[2 * link + 1] = HUGE_VAL;
    }
    test->terms = mrp_route_terms(test->network, test->km);
    test->terms.usable = has_no_forbidden_turn;
    test->terms.context = test;
    if (mrp_random_chance(&random, 0.5))
        test->terms.max_km = 15 + mrp_random_below(&random, 20);
    if (mrp_random_chance(&random, 0.5))
        test->terms.max_detour_km = mrp_random_below(&random, 12);
    list_routes(test, (int[NODES]){0}, 0, 0, 0);
}

static void end_case(Case *test)
{
    free(test->routes.at);
    free(test->km);
    fixture_free(&test->fixture);
}

/* Orders pairs by exposures and then by length. INFINITY if the routes are no pair. */
static double cost_of(const Case *test, const MrpRoute *working, const MrpRoute *backup)
{
    MrpBits both = failures_on(test, working) & failures_on(test, backup);
    if (both % mrp_bit(FIRST_NODE_BIT) || backup->km > working->km + test->terms.max_detour_km)
        return HUGE_VAL;
    return 1000 * __builtin_popcountll(both) + working->km + backup->km;
}

static double least_cost(const Case *test, const MrpRoute *working)
{
    double least = HUGE_VAL;
    for (int b = 0; b < test->routes.count; b++)
        least = fmin(least, cost_of(test, working, test->routes.at[b]));
    return least;
}

static void check_pair(const Case *test, MrpRoutePair pair, double least)
{
    assert_false(pair.gave_up);
    assert_int_equal(pair.working == NULL, isinf(least) != 0);
    if (!pair.working)
        return;
    const MrpRoute *backup = pair.backup ? pair.backup : pair.working;
    assert_true(is_allowed(test, pair.working) && is_allowed(test, backup));
    assert_near(cost_of(test, pair.working, backup), least, 0);
    assert_int_equal(pair.exposures, (int)(least / 1000));
}

static void each_search_finds_the_best_of_all(void **state)
{
    (void)state;
    int outcomes[3] = {0}; /* no pair, an exposed one, and a disjoint one */
    for (int seed = 0; seed < 1200; seed++) {
        Case test;
        start_case(&test, seed);
        MrpArena *arena = &test.fixture.design.arena;
        double least = HUGE_VAL;
        double shortest = HUGE_VAL;
        for (int w = 0; w < test.routes.count; w++) {
            const MrpRoute *working = test.routes.at[w];
            least = fmin(least, least_cost(&test, working));
            shortest = fmin(shortest, working->km);
            if (w % 4 == 0)
                check_pair(&test, mrp_find_backup(arena, &test.terms, working),
                           least_cost(&test, working));
        }
        MrpRoutePair alone = mrp_find_route(arena, &test.terms, 0, NODES - 1);
        assert_true(alone.working ? alone.working->km == shortest : isinf(shortest));
        check_pair(&test, mrp_find_pair(arena, &test.terms, 0, NODES - 1), least);

        const MrpRoute *line = fixture_route(&test.fixture, "0,1,2,3,4,5,6", false);
        MrpRoutePair kept = mrp_protect_route(arena, &test.terms, line);
        assert_true(kept.working ? kept.exposures == (int)(least / 1000) : isinf(least));
        if (kept.working && is_allowed(&test, line) && least_cost(&test, line) < 1000)
            assert_ptr_equal(kept.working, line);
        outcomes[isinf(least) ? 0 : least > 1000 ? 1 : 2]++;
        end_case(&test);
    }
    for (int i = 0; i < MRP_COUNT(outcomes); i++) /* The cases are of all three kinds. */
        assert_true(outcomes[i] > 100);
}

static bool never_arrives(const void *context, const MrpRoute *route)
{
    return mrp_route_destination(route) != *(const int *)context;
}

static void a_search_says_when_it_reaches_its_bound(void **state)
{
    (void)state;
    MrpText text = {0};
    for (int a = 0; a < 20; a++)
        for (int b = a + 1; b < 20; b++)
            mrp_text_printf(&text, "link %d %d 1\n", a, b);
    Fixture fixture;
    fixture_read(&fixture, text.at);
    double *km = mrp_fibre_lengths(&fixture.problem.network);
    int destination = 1;
    MrpRouteTerms terms = mrp_route_terms(&fixture.problem.network, km);
    terms.usable = never_arrives;
    terms.context = &destination;
    MrpRoutePair pair = mrp_find_pair(&fixture.design.arena, &terms, 0, destination);
    assert_null(pair.working);
    assert_true(pair.gave_up);
    free(km);
    free(text.at);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_search_finds_the_best_of_all),
        cmocka_unit_test(a_search_says_when_it_reaches_its_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
