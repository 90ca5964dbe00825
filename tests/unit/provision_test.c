/* Choosing regenerators and wavelengths together, against brute force on random ledgers. */
#include <math.h>
#include <stdlib.h>

#include "sim/provision.h"
#include "support.h"

enum { SPANS = 7, PLACEMENTS = 729 /* three ways at each of six sites */, WAVELENGTHS = 130 };

static const char NETWORK[] = "link A B 1500 spans=600,300,600\nlink B C 900 spans=400,500\n"
                              "link C D 1100\nlink A E 100\nlink E D 100\nlink A D 100\n"
                              "limit wavelengths=130\n";

/* Leaves a few wavelengths free, in all three words, and about two pools in three. */
static void fill_at_random(MrpLedger *ledger, const MrpRoute *route, MrpRandom *random)
{
    for (int p = 0; p < SPANS; p++) {
        for (int wave = 0; wave < WAVELENGTHS; wave++) {
            mrp_channels_take(&ledger->channels, route->span[p], wave, NULL);
            if (wave % 43 == 0 && mrp_random_below(random, 5) < 3)
                mrp_channels_release(&ledger->channels, route->span[p], wave, NULL);
        }
        for (int kind = MRP_2R; kind <= MRP_3R; kind++)
            ledger->pools.limit[mrp_pool_number(route->site[p], (MrpRegen)kind)] =
                mrp_random_below(random, 3);
    }
}

static int lowest_free(const MrpLedger *ledger, const MrpRoute *route, int from, int to)
{
    for (int wave = 0; wave < WAVELENGTHS; wave++) {
        int p = from;
        while (p < to &&
               mrp_channels_idle(&ledger->channels, route->span[p], wave / 64) & mrp_bit(wave))
            p++;
        if (p == to)
            return wave;
    }
    return -1;
}

/* Fills `wave` with each segment's first fit, unless it is NULL, when wavelengths do not matter. */
static bool is_possible(const MrpModel *model, const MrpLedger *ledger, const MrpRoute *route,
                        const MrpRegen *regen, int *wave)
{
    for (int p = 1, from = 0; p <= SPANS; p++) {
        if (regen[p] != MRP_NO_REGEN &&
            !ledger->pools.limit[mrp_pool_number(route->site[p], regen[p])])
            return false;
        if (wave && (p == SPANS || regen[p] != MRP_NO_REGEN)) {
            *wave = lowest_free(ledger, route, from, p);
            if (*wave++ < 0)
                return false;
            from = p;
        }
    }
    return mrp_path_ber(model, route, regen) <= model->threshold;
}

static double least_energy(const MrpModel *model, const MrpLedger *ledger, const MrpRoute *route,
                           int *wave)
{
    double least = HUGE_VAL;
    for (int code = 0; code < PLACEMENTS; code++) {
        MrpRegen regen[SPANS + 1] = {0};
        for (int p = 1, rest = code; p < SPANS; p++, rest /= 3)
            regen[p] = (MrpRegen)(rest % 3);
        double energy = mrp_route_energy(model, route, regen);
        if (energy < least && is_possible(model, ledger, route, regen, wave))
            least = energy;
    }
    return least;
}

static MrpLack expected_lack(const MrpModel *model, const MrpLedger *ledger, const MrpRoute *route)
{
    for (int p = 0; p < SPANS; p++)
        if (lowest_free(ledger, route, p, p + 1) < 0)
            return MRP_LACKS_WAVELENGTHS;
    return isinf(least_energy(model, ledger, route, NULL)) ? MRP_LACKS_REGENERATORS
                                                           : MRP_LACKS_WAVELENGTHS;
}

static void matches_brute_force(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, NETWORK);
    const MrpModel *model = &fixture.problem.model;
    MrpChoiceTree tree = {.route = fixture_route(&fixture, "A,B,C,D", false)};
    MrpChoices choices;
    MrpLedger ledger;
    mrp_choices_init(&choices, &fixture.problem, 0);
    mrp_ledger_init(&ledger, &fixture.problem);
    MrpRandom random = mrp_random_start(1, 0);
    int answers[MRP_LACK_COUNT] = {0};
    for (int trial = 0; trial < 1500; trial++) {
        fill_at_random(&ledger, tree.route, &random);
        int wave[SPANS];
        int first_fit[SPANS];
        MrpBooking booking = {.wave = wave};
        const MrpChoice *choice = mrp_choice_first(&choices, &tree);
        MrpLack lack = mrp_provision(&choices, &ledger, &choice, &booking);
        answers[lack]++;
        double least = least_energy(model, &ledger, tree.route, first_fit);
        if (isinf(least)) {
            assert_int_equal(lack, expected_lack(model, &ledger, tree.route));
            continue;
        }
        assert_int_equal(lack, MRP_NOTHING_LACKS);
        assert_near(booking.placement->energy, least, 0);
        assert_true(is_possible(model, &ledger, tree.route, booking.placement->regen, first_fit));
        assert_memory_equal(wave, first_fit,
                            (size_t)booking.placement->segment_count * sizeof *wave);
    }
    assert_true(answers[MRP_NOTHING_LACKS] > 500 && answers[MRP_LACKS_WAVELENGTHS] > 50 &&
                answers[MRP_LACKS_REGENERATORS] > 5);
    mrp_ledger_free(&ledger);
    mrp_choices_free(&choices);
    fixture_free(&fixture);
}

/* Three backups take one route. The first two protect different links, and the third a link of the
 * first. */
static void backups_share_unless_one_cut_calls_on_both(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, NETWORK);
    MrpChoiceTree tree = {.route = fixture_route(&fixture, "A,B,C,D", false)};
    const MrpRoute *direct = fixture_route(&fixture, "A,D", false);
    const MrpRoute *working[] = {direct, fixture_route(&fixture, "A,E,D", false), direct};
    const int copies[] = {1, 1, 2};
    MrpChoices choices;
    MrpLedger ledger;
    mrp_choices_init(&choices, &fixture.problem, 0);
    mrp_ledger_init(&ledger, &fixture.problem);
    double alone = least_energy(&fixture.problem.model, &ledger, tree.route, NULL);
    for (int b = 0; b < MRP_COUNT(working); b++) {
        int wave[SPANS];
        MrpBooking booking = {.wave = wave};
        assert_int_equal(mrp_provision_shared(&choices, &ledger, &tree, working[b], &booking),
                         MRP_NOTHING_LACKS);
        mrp_ledger_take_shared(&ledger, &booking, working[b]);
        const MrpHoldings *held = &ledger.held[MRP_PROTECTING];
        assert_near(mrp_holdings_energy(held, &fixture.problem.model), copies[b] * alone, 0);
        assert_near(held->fibres, copies[b] * 3, 1e-12);
    }
    mrp_ledger_free(&ledger);
    mrp_choices_free(&choices);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matches_brute_force),
        cmocka_unit_test(backups_share_unless_one_cut_calls_on_both),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
