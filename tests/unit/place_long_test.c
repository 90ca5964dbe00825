/* Placement on routes of too many sites for the exact searches, checked by plain walks. */
#include <math.h>
#include <stdlib.h>

#include "design/candidates.h"
#include "placement.h"
#include "qot/place_cycle.h"

enum { MOST_SPANS = 160, TRIALS = 24 };

/* Sparse prices of 0, as shared regenerators give, are what the exact search finds hardest. */
static void draw_terms(MrpRandom *random, int span_count, MrpPrices *price, int *until)
{
    int transparent = 3 + mrp_random_below(random, 60);
    for (int p = 0; p <= span_count; p++) {
        price[p] = (MrpPrices){{0, 2.0 * mrp_random_below(random, 2), 15}};
        if (mrp_random_below(random, 10) == 0)
            price[p].of[mrp_random_below(random, 2)] = HUGE_VAL;
        until[p] = p + transparent + mrp_random_below(random, 3);
    }
}

static void a_long_path_keeps_its_terms(void **state)
{
    (void)state;
    MrpRandom random = mrp_random_start(5, 0);
    for (int trial = 0; trial < TRIALS; trial++) {
        int span_count = MOST_SPANS - mrp_random_below(&random, 100);
        MrpText text = {0};
        add_model(&text, trial);
        add_link(&text, &random, 0, 1, span_count, 40 + mrp_random_below(&random, 200));
        Fixture fixture;
        fixture_read(&fixture, text.at);
        const MrpModel *model = &fixture.problem.model;
        MrpPrices price[MOST_SPANS + 1];
        int until[MOST_SPANS + 1];
        draw_terms(&random, span_count, price, until);
        MrpRegen regen[MOST_SPANS + 1];
        MrpCircuit path = {.route = fixture_route(&fixture, "0,1", false), .regen = regen};
        double total = mrp_place_path(model, path.route, &(MrpPlaceTerms){price, until}, regen);
        assert_true(isfinite(total)); /* a 3R at every site would do */
        assert_near(placement_price(model, price + 1, regen + 1, span_count - 1), total, 1e-9);
        assert_true(walk_ber(&fixture.problem, &path, 0, NULL) <= model->threshold);
        assert_true(regen[0] == MRP_NO_REGEN && regen[span_count] == MRP_NO_REGEN);
        for (int p = 1, from = 0; p <= span_count; p++) {
            assert_true(p <= until[from]);
            from = regen[p] == MRP_NO_REGEN ? from : p;
        }
        fixture_free(&fixture);
        free(text.at);
    }
}

static void a_long_cycle_restores_each_of_its_links(void **state)
{
    (void)state;
    MrpRandom random = mrp_random_start(6, 0);
    for (int trial = 0; trial < TRIALS / 2; trial++) {
        MrpText text = {0};
        add_model(&text, trial);
        for (int n = 0; n < 4; n++)
            add_link(&text, &random, n, (n + 1) % 4, MOST_SPANS / 4, 40 + 15 * trial);
        Fixture fixture;
        fixture_read(&fixture, text.at);
        const MrpProblem *problem = &fixture.problem;
        MrpRegen regen[MOST_SPANS];
        MrpRegen none[MOST_SPANS] = {0};
        MrpCircuit cycle = {.route = fixture_route(&fixture, "0,1,2,3", true), .regen = regen};
        double energy = mrp_place_cycle_at_margin(MRP_PLACE_BULK, &problem->model,
                                                  &problem->network, cycle.route, 0, regen);
        assert_near(placement_price(&problem->model, NULL, regen, MOST_SPANS), energy, 1e-9);
        static const char *const LINKS[] = {"1,0", "2,1", "3,2", "0,3"};
        for (int l = 0; l < MRP_COUNT(LINKS); l++) {
            MrpCircuit path = {.route = fixture_route(&fixture, LINKS[l], false), .regen = none};
            assert_true(walk_ber(problem, &path, 0, &cycle) <= problem->model.threshold);
        }
        fixture_free(&fixture);
        free(text.at);
    }
}

/* The first path can move its 3R to C, the second needs none, and the third has nowhere. */
static void candidates_move_out_of_empty_pools(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, "model reach km=1000\nlimit pool3r=0\nsite C pool3r=4\n"
                           "link A B 500\nlink B C 400\nlink C D 500\nlink B E 600\n"
                           "path p A,B,C,D regen=.3..\npath q A,B regen=..\n"
                           "path r A,B,E regen=.3.\n");
    MrpProblem *problem = &fixture.problem;
    MrpCircuit *paths = problem->paths.at; /* by destination: q, p, r */
    const MrpRegen *untouched = paths[0].regen;
    mrp_circuits_place_within_pools(paths, 3, problem, 0, 1, &problem->arena);
    assert_ptr_equal(paths[0].regen, untouched);
    assert_memory_equal(paths[1].regen, ((MrpRegen[]){0, 0, MRP_3R, 0}), 4);
    assert_null(paths[2].regen);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_path_keeps_its_terms),
        cmocka_unit_test(a_long_cycle_restores_each_of_its_links),
        cmocka_unit_test(candidates_move_out_of_empty_pools),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
