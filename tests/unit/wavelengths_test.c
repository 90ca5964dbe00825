#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "design/usage.h"
#include "resources/wavelengths.h"
#include "support.h"
#include "verify/verify.h"

/* Three lightpaths round a triangle, each of which overlaps both others. A fibre carries only two,
 * but without a converter they need three wavelengths. */
static const char TRIANGLE[] = "link A B 300\nlink B C 300\nlink C A 300\n"
                               "demand A C 1\ndemand B A 1\ndemand C B 1\n"
                               "lightpath L1 A,B,C regen=...\n"
                               "lightpath L2 B,C,A regen=...\n"
                               "lightpath L3 C,A,B regen=...\n"
                               "pcycle P1 A,C,B regen=...\npcycle P2 A,C,B regen=...\n"
                               "protect L1 A,B P1\nprotect L2 B,C P1\nprotect L3 C,A P1\n"
                               "protect L1 B,C P2\nprotect L2 C,A P2\nprotect L3 A,B P2\n";

static bool assign(Fixture *fixture, const char *design, const char *more)
{
    MrpText text = {0};
    mrp_text_printf(&text, "%s%s", design, more);
    fixture_read(fixture, text.at);
    free(text.at);
    return mrp_assign_wavelengths(&fixture->problem, &fixture->design, &fixture->diag);
}

static void check_holds(const char *design, const char *more, double energy)
{
    Fixture fixture;
    assert_true(assign(&fixture, design, more));
    if (!mrp_verify(&fixture.problem, &fixture.design, &fixture.diag))
        fail_msg("%s", fixture.diag.message);
    assert_near(mrp_design_energy(&fixture.problem, &fixture.design), energy, 0);
    fixture_free(&fixture);
}

static void check_gives_up(const char *more, const char *message)
{
    Fixture fixture;
    assert_false(assign(&fixture, TRIANGLE, more));
    assert_int_equal(fixture.diag.status, MRP_GAVE_UP);
    assert_non_null(strstr(fixture.diag.message, message));
    assert_near(mrp_design_energy(&fixture.problem, &fixture.design), 0, 0);
    fixture_free(&fixture);
}

static void converts_only_to_get_within_the_limit(void **state)
{
    (void)state;
    check_holds(TRIANGLE, "", 0);
    check_holds(TRIANGLE, "limit wavelengths=3\n", 0);
    check_holds(TRIANGLE, "limit wavelengths=2\n", 2);
}

static void a_converter_keeps_to_the_pools_and_the_model(void **state)
{
    (void)state;
    check_holds(TRIANGLE, "limit wavelengths=2 pool2r=0\n", 15);
    check_holds(TRIANGLE, "limit wavelengths=2\nmodel reach km=1500\n", 15);
}

/* The threshold allows a jitter of 0.0181. With this 2R a lightpath has 0.0172, and 0.0189 once it
 * is restored. */
static void a_converter_breaks_no_restored_signal(void **state)
{
    (void)state;
    check_holds(TRIANGLE, "limit wavelengths=2\nmodel mixed jitter2r=0.1225\n", 15);
}

static void gives_up_when_nothing_helps(void **state)
{
    (void)state;
    check_gives_up("limit wavelengths=1\n", "needs 2 on the fibre");
    check_gives_up("limit wavelengths=2 pool2r=0 pool3r=0\n", "even with converters");
}

static void reorders_before_it_converts(void **state)
{
    (void)state;
    /* On a line two wavelengths do, but longest first gives the ends the same one, and then the two
     * between them, which overlap, both want the other. */
    check_holds("link A B 1\nlink B C 1\nlink C D 1\nlink D E 1\nlink E F 1\nlink F G 1\n"
                "link G H 1\ndemand A D 1\ndemand C E 1\ndemand D F 1\ndemand E H 1\n"
                "lightpath L1 A,B,C,D regen=....\nlightpath L2 C,D,E regen=...\n"
                "lightpath L3 D,E,F regen=...\nlightpath L4 E,F,G,H regen=....\n"
                "exposed L1 A,B\nexposed L1 B,C\nexposed L1 C,D\nexposed L2 C,D\n"
                "exposed L2 D,E\nexposed L3 D,E\nexposed L3 E,F\nexposed L4 E,F\n"
                "exposed L4 F,G\nexposed L4 G,H\n",
                "limit wavelengths=2\n", 0);
}

/* The cycle's one regenerator is not where its record starts, so its segment runs over the seam. */
static void a_cycle_keeps_its_wavelength_over_the_seam(void **state)
{
    (void)state;
    check_holds("link A B 300\nlink B C 300\nlink C A 300\ndemand A C 1\n"
                "lightpath L1 A,C regen=..\npcycle P1 A,B,C regen=.2.\nprotect L1 A,C P1\n"
                "pcycle P2 A,B,C regen=2.2\n",
                "", 6);
}

static void a_converter_stands_only_where_a_site_has_room(void **state)
{
    (void)state;
    check_holds(TRIANGLE, "limit wavelengths=2 pool2r=0 pool3r=0\nsite C pool3r=1\n", 15);
    check_holds(TRIANGLE, "limit wavelengths=2\nsite A pool2r=0\nsite B pool2r=0\n", 2);
}

/* The same three round a triangle, but that one is a trail, and only its middle site has room. */
static const char TRAIL_IN_TRIANGLE[] =
    "link A B 300\nlink B C 300\nlink C A 300\nlink A D 100\nlink D C 100\n"
    "demand A C 1\ndemand B A 1 protect=no\ndemand C B 1 protect=no\n"
    "lightpath L1 A,D,C regen=...\nptrail T1 A,B,C regen=...\nprotect L1 A,C T1\n"
    "lightpath L2 B,C,A regen=... protect=no\nlightpath L3 C,A,B regen=... protect=no\n"
    "limit wavelengths=2 pool2r=0 pool3r=0\nsite B pool2r=1 pool3r=1\n";

static void a_trail_takes_a_converter_that_its_signals_can_bear(void **state)
{
    (void)state;
    check_holds(TRAIL_IN_TRIANGLE, "", 2);
    check_holds(TRAIL_IN_TRIANGLE, "model mixed jitter2r=0.14\n", 15);
}

static const char UNPROTECTED[] = "link A B 300\nlink B C 300\nlink C A 300\n"
                                  "demand A C 1 protect=no\ndemand B A 1 protect=no\n"
                                  "demand C B 1 protect=no\n";

static void fixed_circuits_keep_their_wavelengths_and_get_no_converter(void **state)
{
    (void)state;
    Fixture fixture;
    assert_true(assign(&fixture, UNPROTECTED,
                       "lightpath L1 A,B,C regen=... waves=9000000,9000000 protect=no fixed=yes\n"
                       "lightpath L2 B,C,A regen=... protect=no fixed=yes\n"
                       "lightpath L3 C,A,B regen=... waves=1,1 protect=no fixed=yes\n"));
    const MrpLightpath *lightpaths = fixture.design.lightpaths.at;
    assert_int_equal(lightpaths[0].working.wave[1], 9000000);
    assert_int_equal(lightpaths[1].working.wave[0], 2);
    assert_int_equal(lightpaths[2].working.wave[0], 1);
    fixture_free(&fixture);

    const char *two_fixed = "limit wavelengths=2\n"
                            "lightpath L1 A,B,C regen=... waves=1,1 protect=no fixed=yes\n"
                            "lightpath L2 B,C,A regen=... waves=2,2 protect=no fixed=yes\n"
                            "lightpath L3 C,A,B regen=... protect=no";
    check_holds(UNPROTECTED, two_fixed, 2);
    MrpText all_fixed = {0};
    mrp_text_printf(&all_fixed, "%s fixed=yes\n", two_fixed);
    assert_false(assign(&fixture, UNPROTECTED, all_fixed.at));
    fixture_free(&fixture);
    free(all_fixed.at);
}

static void an_unprotected_lightpath_moves_before_it_converts(void **state)
{
    (void)state;
    MrpText design = {0};
    mrp_text_printf(&design,
                    "%slink A D 400\nlink D C 400\nlimit wavelengths=2\n"
                    "lightpath L1 A,B,C regen=... protect=no\n"
                    "lightpath L2 B,C,A regen=... protect=no\n"
                    "lightpath L3 C,A,B regen=... protect=no\n",
                    UNPROTECTED);
    check_holds(design.at, "path p A,D,C regen=...\n", 0);
    check_holds(design.at, "path p A,D,C regen=.3.\n", 2);
    check_holds(design.at, "path p A,D,C regen=...\nlimit max_km=700\n", 2);
    free(design.at);
}

/* L1 may go by D if a third cycle protects it there, with a detour of 800 km. */
static void a_protected_lightpath_moves_only_where_cycles_have_room(void **state)
{
    (void)state;
    MrpText design = {0};
    mrp_text_printf(&design,
                    "%slimit wavelengths=2\nlink A D 300\nlink D C 300\nlink A E 400\n"
                    "link E C 400\npath p A,D,C regen=...\n",
                    TRIANGLE);
    check_holds(design.at, "", 2);
    check_holds(design.at, "pcycle P3 A,E,C,D regen=....\n", 0);
    check_holds(design.at, "pcycle P3 A,E,C,D regen=....\nlimit max_detour_km=700\n", 2);
    free(design.at);
}

/* Whether the lightpaths from `l` on fit in the limit, by trying every wavelength for each. */
// NOLINTNEXTLINE(misc-no-recursion): one level a lightpath
static bool can_colour(const MrpDesign *design, int l, int limit, unsigned *taken)
{
    if (l == design->lightpaths.count)
        return true;
    const MrpRoute *route = design->lightpaths.at[l].working.route;
    unsigned clashes = 0;
    for (int h = 0; h < route->hop_count; h++)
        clashes |= taken[route->fibre[h]];
    bool can = false;
    for (int wave = 0; !can && wave < MRP_MIN(limit, l + 1); wave++) {
        if (clashes >> wave & 1)
            continue;
        for (int h = 0; h < route->hop_count; h++)
            taken[route->fibre[h]] |= 1U << wave;
        can = can_colour(design, l + 1, limit, taken);
        for (int h = 0; h < route->hop_count; h++)
            taken[route->fibre[h]] &= ~(1U << wave);
    }
    return can;
}

enum { RING_NODES = 7, RING_LIGHTPATHS = 12, RING_COUNT = 40 };

static void write_ring(MrpText *text, int seed)
{
    MrpRandom random = mrp_random_start(seed, 0);
    for (int n = 0; n < RING_NODES; n++)
        mrp_text_printf(text, "link %d %d 1\n", n, (n + 1) % RING_NODES);
    for (int l = 0; l < RING_LIGHTPATHS; l++) {
        int from = mrp_random_below(&random, RING_NODES);
        int hops = 2 + mrp_random_below(&random, 2);
        mrp_text_printf(text, "demand %d %d 1 protect=no\nlightpath L%d %d", from,
                        (from + hops) % RING_NODES, l, from);
        for (int h = 1; h <= hops; h++)
            mrp_text_printf(text, ",%d", (from + h) % RING_NODES);
        mrp_text_printf(text, " regen=%.*s protect=no\n", hops + 1, "....");
    }
}

static void small_rings_fit_in_the_fewest_wavelengths_with_no_converter(void **state)
{
    (void)state;
    for (int seed = 0; seed < RING_COUNT; seed++) {
        MrpText text = {0};
        write_ring(&text, seed);
        Fixture fixture;
        fixture_read(&fixture, text.at);
        int fewest = 1;
        while (!can_colour(&fixture.design, 0, fewest, (unsigned[2 * RING_NODES]){0}))
            fewest++;
        fixture_free(&fixture);
        mrp_text_printf(&text, "limit wavelengths=%d\n", fewest);
        check_holds(text.at, "", 0);
        free(text.at);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(converts_only_to_get_within_the_limit),
        cmocka_unit_test(a_converter_keeps_to_the_pools_and_the_model),
        cmocka_unit_test(a_converter_breaks_no_restored_signal),
        cmocka_unit_test(gives_up_when_nothing_helps),
        cmocka_unit_test(reorders_before_it_converts),
        cmocka_unit_test(a_cycle_keeps_its_wavelength_over_the_seam),
        cmocka_unit_test(a_converter_stands_only_where_a_site_has_room),
        cmocka_unit_test(a_trail_takes_a_converter_that_its_signals_can_bear),
        cmocka_unit_test(fixed_circuits_keep_their_wavelengths_and_get_no_converter),
        cmocka_unit_test(an_unprotected_lightpath_moves_before_it_converts),
        cmocka_unit_test(a_protected_lightpath_moves_only_where_cycles_have_room),
        cmocka_unit_test(small_rings_fit_in_the_fewest_wavelengths_with_no_converter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
