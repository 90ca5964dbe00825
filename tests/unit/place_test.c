/* The signal models against published values, and placement on a path against brute force. */
#include <math.h>
#include <stdlib.h>

#include "placement.h"

enum { MOST_SITES = 16 };

static double ber_of(const char *stream, const char *nodes)
{
    Fixture fixture;
    fixture_read(&fixture, stream);
    const MrpRoute *route = fixture_route(&fixture, nodes, false);
    MrpRegen none[MOST_SITES] = {0};
    double ber = mrp_path_ber(&fixture.problem.model, route,
                              fixture.problem.paths.count ? fixture.problem.paths.at->regen : none);
    fixture_free(&fixture);
    return ber;
}

static void mixed_gives_the_worked_bers(void **state)
{
    (void)state;
    static const struct {
        const char *stream;
        double ber;
    } ROWS[] = {
        {"link A B 1200\n", 1.104525e-05},
        {"link A B 1800\n", 2.660028e-04},
        {"link A B 1800\npath p A,B regen=..2.\n", 1.126351e-05},
        {"link A B 3000\npath p A,B regen=.2.2..\n", 1.039767e-04},
        {"link A B 3600\npath p A,B regen=.2.3.2.\n", 4.084957e-05},
        {"link A B 2700 spans=550,550,500,500,600\npath p A,B regen=..23..\n", 9.397114e-06},
    };
    for (int i = 0; i < MRP_COUNT(ROWS); i++)
        assert_near(ber_of(ROWS[i].stream, "A,B"), ROWS[i].ber, 1e-6 * ROWS[i].ber);
}

static void reach_passes_up_to_its_km_and_no_further(void **state)
{
    (void)state;
    assert_near(ber_of("model reach km=1000 span=143\nlink A B 1000\n", "A,B"), 0, 0);
    assert_near(ber_of("model reach km=1000 span=143\nlink A B 1000.01\n", "A,B"), 0.5, 0);
}

static void equal_spans_cost_the_worked_energies(void **state)
{
    (void)state;
    static const double ENERGY[] = {0, 0, 2, 2, 4, 17, 19, 21, 23, 36, 38, 42, 53, 57};
    MrpArena arena = {0};
    for (int spans = 1; spans <= MRP_COUNT(ENERGY); spans++) {
        Fixture fixture;
        fixture_read(&fixture, mrp_arena_printf(&arena, "link A B %d\n", 600 * spans));
        MrpRegen regen[MOST_SITES];
        assert_near(mrp_place_path(&fixture.problem.model, fixture_route(&fixture, "A,B", false),
                                   NULL, regen),
                    ENERGY[spans - 1], 0);
        fixture_free(&fixture);
    }
    mrp_arena_free(&arena);
}

/* The price of a placement, or INFINITY if it breaks the terms or the threshold. */
static double judge(const MrpProblem *problem, const MrpCircuit *path, const MrpPlaceTerms *terms,
                    double *ber)
{
    int span_count = path->route->span_count;
    for (int p = 1, from = 0; terms->transparent_until && p <= span_count; p++) {
        if (terms->transparent_until[from] < p)
            return HUGE_VAL;
        from = path->regen[p] == MRP_NO_REGEN ? from : p;
    }
    *ber = walk_ber(problem, path, 0, NULL);
    return *ber > problem->model.threshold
               ? HUGE_VAL
               : placement_price(&problem->model, terms->price ? terms->price + 1 : NULL,
                                 path->regen + 1, span_count - 1);
}

/* Returns whether there is a placement. */
static bool compare_with_brute_force(const MrpProblem *problem, const MrpRoute *route,
                                     const MrpPlaceTerms *terms)
{
    MrpRegen regen[MOST_SITES] = {0};
    MrpCircuit path = {.route = route, .regen = regen};
    double least = HUGE_VAL;
    double least_ber = 1;
    double ber = 0;
    do {
        double price = judge(problem, &path, terms, &ber);
        if (price < least || (price == least && ber < least_ber)) {
            least = price;
            least_ber = ber;
        }
    } while (next_placement(&problem->model, regen + 1, route->span_count - 1));
    assert_near(mrp_place_path(&problem->model, route, terms, regen), least, 0);
    if (isinf(least))
        return false;
    assert_near(judge(problem, &path, terms, &ber), least, 0);
    assert_near(ber, least_ber, 1e-9 * least_ber);
    assert_true(regen[0] == MRP_NO_REGEN && regen[route->span_count] == MRP_NO_REGEN);
    return true;
}

static void placement_equals_brute_force(void **state)
{
    (void)state;
    enum { TRIALS = 480 };
    MrpRandom random = mrp_random_start(1, 0);
    int placed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        int span_count = 1 + mrp_random_below(&random, 9);
        MrpText text = {0};
        add_model(&text, trial);
        add_link(&text, &random, 0, 1, span_count, 300 + mrp_random_below(&random, 900));
        Fixture fixture;
        fixture_read(&fixture, text.at);
        MrpPrices price[MOST_SITES];
        draw_prices(&random, price, span_count + 1);
        int until[MOST_SITES];
        for (int p = 0; p <= span_count; p++)
            until[p] = p + mrp_random_below(&random, 8);
        MrpPlaceTerms terms = {.price = trial / 6 % 2 ? price : NULL,
                               .transparent_until = trial / 12 % 2 ? until : NULL};
        placed += compare_with_brute_force(
            &fixture.problem, fixture_route(&fixture, trial % 5 ? "0,1" : "1,0", false), &terms);
        fixture_free(&fixture);
        free(text.at);
    }
    assert_in_range(placed, TRIALS / 2, TRIALS - 20); /* both answers are tried often */
}

static double gn_noise(const char *keys, double km)
{
    MrpArena arena = {0};
    Fixture fixture;
    fixture_read(&fixture, mrp_arena_printf(&arena, "model gn %s\nlink A B 1\n", keys));
    double noise = fixture.problem.model.type->fibre(&fixture.problem.model, km).noise;
    fixture_free(&fixture);
    mrp_arena_free(&arena);
    return noise;
}

/* GNPy's test of one section, which the default keys describe. With n2=0 only the amplifier's
 * noise is left, so the difference is the interference. */
static void gn_matches_gnpy(void **state)
{
    (void)state;
    static const double SIGNAL_W = 1.9952623e-5;
    static const struct {
        const char *keys, *linear_keys;
        double interference_w, hz;
    } ROWS[] = {
        {"channel=1", "channel=1 n2=0", 1.0570306e-8, 191.35e12},
        {"channel=48", "channel=48 n2=0", 1.6810980e-8, 193.70e12},
        {"channel=96", "channel=96 n2=0", 1.1945800e-8, 196.10e12},
    };
    for (int i = 0; i < MRP_COUNT(ROWS); i++) {
        double amplifier = gn_noise(ROWS[i].linear_keys, 80);
        assert_near((gn_noise(ROWS[i].keys, 80) - amplifier) * SIGNAL_W, ROWS[i].interference_w,
                    1e-5 * ROWS[i].interference_w);
        double amplifier_w = 6.62607015e-34 * ROWS[i].hz * 32e9 * sqrt(10);
        assert_near(amplifier * SIGNAL_W, amplifier_w, 1e-6 * amplifier_w);
        assert_true(gn_noise("", 80) > gn_noise(ROWS[i].keys, 80));
    }
}

static void gn_splits_a_span_into_equal_sections(void **state)
{
    (void)state;
    assert_near(gn_noise("", 0), 0, 0);
    assert_near(gn_noise("", 400), 5 * gn_noise("", 80), 1e-15);
    assert_near(gn_noise("", 600), 8 * gn_noise("", 75), 1e-15);
    assert_near(gn_noise("section=100", 600), 6 * gn_noise("section=500", 100), 1e-15);
}

/* A Gaussian tail is 1e-3 at 3.0902323 deviations: the SNR of QPSK, and a fifth that of 16QAM. */
static void gn_turns_snr_into_ber(void **state)
{
    (void)state;
    double variance = 1 / (3.0902323 * 3.0902323);
    Fixture fixture;
    fixture_read(&fixture, "model gn\nlink A B 1\n");
    assert_near(mrp_signal_ber(&fixture.problem.model, (MrpSignal){variance}), 1e-3, 1e-9);
    fixture_free(&fixture);
    fixture_read(&fixture, "model gn modulation=16QAM\nlink A B 1\n");
    assert_near(mrp_signal_ber(&fixture.problem.model, (MrpSignal){variance / 5}), 0.75e-3, 1e-9);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mixed_gives_the_worked_bers),
        cmocka_unit_test(reach_passes_up_to_its_km_and_no_further),
        cmocka_unit_test(equal_spans_cost_the_worked_energies),
        cmocka_unit_test(placement_equals_brute_force),
        cmocka_unit_test(gn_matches_gnpy),
        cmocka_unit_test(gn_splits_a_span_into_equal_sections),
        cmocka_unit_test(gn_turns_snr_into_ber),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
