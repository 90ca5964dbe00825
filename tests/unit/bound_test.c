/* The lower bound and its parts, against exact placement and exhaustive search. */
#include "tiny.h"

#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "bound/bound.h"
#include "bound/cycle_bounds.h"
#include "design/usage.h"
#include "ilp/ilp.h"
#include "pcycle/fit.h"
#include "placement.h"
#include "plan/refine.h"
#include "qot/place.h"
#include "verify/verify.h"

enum { NETWORK_COUNT = 60, MAX_RING = 16, MAX_ARCS = MAX_RING + 4 };

/* A ring with two chords, of one span a link, and the cycle round it. */
static const MrpRoute *read_ring(Fixture *fixture, MrpRandom *random, int size, int longest_km)
{
    static const char *const MODELS[] = {"mixed", "mixed use2r=no", "mixed e2r=16", "reach", "gn"};
    int model = mrp_random_below(random, 2) * mrp_random_below(random, MRP_COUNT(MODELS));
    MrpText text = {0};
    mrp_text_printf(&text, "model %s span=9999\nlink 0 2 100\nlink 1 4 100\n", MODELS[model]);
    for (int n = 0; n < size; n++)
        mrp_text_printf(&text, "link %d %d %d\n", n, (n + 1) % size,
                        longest_km - mrp_random_below(random, longest_km * 2 / 3));
    mrp_text_add(&text, "cycle ring 0");
    for (int n = 1; n < size; n++)
        mrp_text_printf(&text, ",%d", n);
    fixture_read(fixture, text.at);
    free(text.at);
    return fixture->problem.cycles.at[0].route;
}

static const MrpRoute *arc_as_path(Fixture *fixture, const MrpRoute *cycle, MrpArc arc)
{
    int fibres[MAX_RING];
    for (int h = 0; h < arc.span_count; h++)
        fibres[h] = cycle->fibre[(arc.entry + h) % cycle->hop_count];
    return mrp_route_new(&fixture->problem.arena, &fixture->problem.network, fibres,
                         arc.span_count);
}

static void path_bounds_are_least_energies_or_below(void **state)
{
    (void)state;
    for (int seed = 0; seed < 24; seed++) {
        MrpRandom random = mrp_random_start(seed, 0);
        bool long_spans = seed % 3 != 0; /* so few fit in a section that nothing is merged */
        Fixture fixture;
        const MrpRoute *cycle = read_ring(&fixture, &random, 13, long_spans ? 1100 : 400);
        MrpPathBounds bounds;
        mrp_path_bounds_init(&bounds, &fixture.problem.model, &fixture.problem.network);
        MrpArcs arcs = {0};
        mrp_cycle_arcs(&fixture.problem.network, cycle, &arcs);
        double rough[MAX_ARCS];
        double tight[MAX_ARCS];
        mrp_bound_arcs(&bounds, MRP_ROUGH_BOUND, cycle, &arcs, rough);
        mrp_bound_arcs(&bounds, MRP_TIGHT_BOUND, cycle, &arcs, tight);
        for (int a = 0; a < arcs.count; a++) {
            const MrpRoute *path = arc_as_path(&fixture, cycle, arcs.at[a]);
            MrpRegen regen[MAX_RING + 1];
            double least = mrp_place_path(&fixture.problem.model, path, NULL, regen);
            assert_true(rough[a] <= tight[a] && tight[a] <= least);
            assert_near(mrp_bound_path(&bounds, path), long_spans ? least : tight[a], 0);
        }
        free(arcs.at);
        mrp_path_bounds_free(&bounds);
        fixture_free(&fixture);
    }
}

static MrpBits passing_arcs(const MrpModel *model, const MrpRoute *cycle, const MrpArcs *arcs,
                            const MrpRegen *regen)
{
    MrpBits passing = 0;
    for (int a = 0; a < arcs->count; a++) {
        MrpSignal signal = {0};
        mrp_signal_travel(model, cycle, regen, arcs->at[a].entry, arcs->at[a].span_count, &signal);
        passing |= mrp_signal_ber(model, signal) <= model->threshold ? mrp_bit(a) : 0;
    }
    return passing;
}

static double best_gain_of_all(const MrpModel *model, const MrpRoute *cycle, const MrpArcs *arcs,
                               const double *dual)
{
    double best = 0;
    MrpRegen regen[MAX_RING] = {0};
    do {
        double gain = -mrp_route_energy(model, cycle, regen);
        for (MrpBits left = passing_arcs(model, cycle, arcs, regen); left; left &= left - 1)
            gain += dual[arcs->at[mrp_bits_lowest(left)].fibre];
        best = fmax(best, gain);
    } while (next_placement(model, regen, cycle->span_count));
    return best;
}

/* With all the arcs that pass under it, whether or not they have a dual. */
static bool is_some_placement(const MrpModel *model, const MrpRoute *cycle, const MrpArcs *arcs,
                              MrpCycleColumn column)
{
    MrpRegen regen[MAX_RING] = {0};
    do {
        if (mrp_route_energy(model, cycle, regen) == column.energy &&
            passing_arcs(model, cycle, arcs, regen) == column.passing)
            return true;
    } while (next_placement(model, regen, cycle->span_count));
    return false;
}

static void no_placement_gains_more_than_the_best_column(void **state)
{
    (void)state;
    enum { RING_COUNT = 60 };
    int exact = 0;
    for (int seed = 0; seed < RING_COUNT; seed++) {
        MrpRandom random = mrp_random_start(seed, 1);
        Fixture fixture;
        const MrpRoute *cycle = read_ring(&fixture, &random, 6 + seed % 3, 600 + seed % 4 * 250);
        double dual[2 * MAX_ARCS];
        for (int f = 0; f < fixture.problem.network.fibre_count; f++)
            dual[f] = fmax(0, 20 * mrp_random_real(&random) - 6);
        MrpPathBounds bounds;
        mrp_path_bounds_init(&bounds, &fixture.problem.model, &fixture.problem.network);
        MrpArcs arcs = {0};
        mrp_cycle_arcs(&fixture.problem.network, cycle, &arcs);
        MrpCycleColumn found = {0};
        assert_false(mrp_best_cycle_column(&bounds, cycle, &arcs, dual, 0, &(MrpCycleColumn){0}));
        assert_true(mrp_best_cycle_column(&bounds, cycle, &arcs, dual, HUGE_VAL, &found));
        double truth = best_gain_of_all(&fixture.problem.model, cycle, &arcs, dual);
        assert_true(found.gain >= truth - 1e-9);
        if (!fixture.problem.model.has_2r) { /* only with the 2Rs does it take liberties */
            assert_near(found.gain, truth, 1e-9);
            assert_true(truth == 0 ||
                        is_some_placement(&fixture.problem.model, cycle, &arcs, found));
            exact += truth > 0;
        }
        free(arcs.at);
        mrp_path_bounds_free(&bounds);
        fixture_free(&fixture);
    }
    assert_true(exact >= 5);
}

static double checked_energy(Fixture *fixture)
{
    if (!mrp_verify(&fixture->problem, &fixture->design, &fixture->diag))
        fail_msg("%s", fixture->diag.message);
    return mrp_design_energy(&fixture->problem, &fixture->design);
}

static void the_true_optimum_lies_between_the_bound_and_the_refined_design(void **state)
{
    (void)state;
    int bound_meets = 0;
    int refiner_meets = 0;
    for (int seed = 0; seed < NETWORK_COUNT; seed++) {
        Fixture fixture;
        tiny_read(&fixture, seed, "");
        const MrpProblem *problem = &fixture.problem;
        MrpDiag *diag = &fixture.diag;
        MrpIlpResult result;
        double bound = 0;
        assert_true(mrp_ilp_solve(problem, &(MrpIlpOptions){0}, &(MrpBudget){0}, &fixture.design,
                                  &result, diag) &&
                    mrp_fit(problem, &fixture.design, diag) &&
                    mrp_lower_bound(problem, &fixture.design, &bound, diag) &&
                    mrp_refine(&MRP_HEURISTIC_PCYCLE, problem, &fixture.design,
                               &(MrpRefineOptions){.effort = 1, .seed = 1, .threads = 1}, diag));
        double optimum = tiny_least_energy(problem);
        double refined = checked_energy(&fixture);
        if (bound > optimum || optimum > refined)
            fail_msg("seed %d: bound %g, optimum %g, refined %g", seed, bound, optimum, refined);
        bound_meets += bound > optimum - 1e-3;
        refiner_meets += refined == optimum;
        fixture_free(&fixture);
    }
    print_message("of %d optima the bound meets %d and the refiner %d\n", NETWORK_COUNT,
                  bound_meets, refiner_meets);
    assert_true(bound_meets >= NETWORK_COUNT / 4);
    assert_true(refiner_meets >= NETWORK_COUNT * 4 / 5);
}

/* The path needs one 2R, not the 3R that it came with, and so does the way round by C. */
static void the_bound_takes_routes_from_the_design_and_no_regenerators(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, "link A B 1800\nlink B C 1200\nlink C A 600\ndemand A B 1\n"
                           "lightpath L A,B regen=.33.\npcycle P A,C,B regen=333333\n"
                           "protect L A,B P\n");
    double bound = 0;
    assert_true(mrp_lower_bound(&fixture.problem, &fixture.design, &bound, &fixture.diag));
    assert_near(bound, 2 + 2, 0);
    assert_string_equal(mrp_bound_coverage(&fixture.problem), "candidates");
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(path_bounds_are_least_energies_or_below),
        cmocka_unit_test(no_placement_gains_more_than_the_best_column),
        cmocka_unit_test(the_true_optimum_lies_between_the_bound_and_the_refined_design),
        cmocka_unit_test(the_bound_takes_routes_from_the_design_and_no_regenerators),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
