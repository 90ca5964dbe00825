#include <math.h>
#include <stdlib.h>

#include "base/bits.h"
#include "base/random.h"
#include "net/disjoint.h"
#include "net/shortest.h"
#include "support.h"

enum { NODES = 7 };

typedef struct {
    MrpBits risks; /* the links that are no bridges */
    double km;
} Walk;

typedef MRP_ARRAY(Walk) Walks;

static void list_walks(const MrpNetwork *network, int at, MrpBits passed, Walk walk, Walks *walks)
{
    if (at == NODES - 1) {
        MRP_PUSH(walks, walk);
        return;
    }
    for (int i = 0; i < network->nodes[at].degree; i++) {
        int fibre = network->nodes[at].fibre[i];
        int link = mrp_fibre_link(fibre);
        Walk longer = {walk.risks | (network->links[link].bridge ? 0 : mrp_bit(link)),
                       walk.km + network->links[link].km};
        if (!(passed & mrp_bit(network->fibres[fibre].to)))
            list_walks(network, network->fibres[fibre].to, passed | mrp_bit(at), longer, walks);
    }
}

static double shortest_pair_km(const MrpNetwork *network)
{
    Walks walks = {0};
    list_walks(network, 0, 0, (Walk){0}, &walks);
    double least = HUGE_VAL;
    for (int a = 0; a < walks.count; a++)
        for (int b = a; b < walks.count; b++)
            if (!(walks.at[a].risks & walks.at[b].risks))
                least = fmin(least, walks.at[a].km + walks.at[b].km);
    free(walks.at);
    return least;
}

/* A line of short links, which is often a trap, and longer chords, so few that bridges stay. */
static void read_random_network(Fixture *fixture, int seed)
{
    MrpRandom random = mrp_random_start(seed, 0);
    MrpText text = {0};
    for (int a = 0; a < NODES; a++)
        for (int b = a + 1; b < NODES; b++)
            if (b == a + 1 || mrp_random_below(&random, 5) == 0)
                mrp_text_printf(&text, "link %d %d %d\n", a, b,
                                1 + mrp_random_below(&random, b == a + 1 ? 4 : 20));
    fixture_read(fixture, text.at);
    free(text.at);
}

static void the_pair_is_the_shortest_of_all(void **state)
{
    (void)state;
    int traps = 0;
    for (int seed = 0; seed < 500; seed++) {
        Fixture fixture;
        read_random_network(&fixture, seed);
        const MrpNetwork *network = &fixture.problem.network;
        MrpArena *arena = &fixture.design.arena;
        double *km = mrp_fibre_lengths(network);
        MrpRoutePair pair = mrp_disjoint_pair(arena, network, km, 0, NODES - 1);
        assert_true(mrp_routes_are_disjoint(network, pair.working, pair.backup));
        assert_true(pair.working->km <= pair.backup->km);
        assert_near(pair.working->km + pair.backup->km, shortest_pair_km(network), 0);

        const MrpRoute *line = fixture_route(&fixture, "0,1,2,3,4,5,6", false);
        pair = mrp_protected_route(arena, network, km, line);
        assert_int_equal(pair.backup != NULL, network->link_count >= NODES);
        assert_true(!pair.backup || mrp_routes_are_disjoint(network, pair.working, pair.backup));
        traps += pair.working != line;
        free(km);
        fixture_free(&fixture);
    }
    assert_in_range(traps, 50, 450);
}

static void barred_links_can_leave_no_pair(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, "link A B 1\nlink B C 1\nlink A C 1\n");
    const MrpNetwork *network = &fixture.problem.network;
    double *km = mrp_fibre_lengths(network);
    mrp_bar_route(network, fixture_route(&fixture, "A,B", false), km);
    assert_null(mrp_disjoint_pair(&fixture.design.arena, network, km, 0, 2).working);
    free(km);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pair_is_the_shortest_of_all),
        cmocka_unit_test(barred_links_can_leave_no_pair),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
