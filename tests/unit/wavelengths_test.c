#include <stdlib.h>
#include <string.h>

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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(converts_only_to_get_within_the_limit),
        cmocka_unit_test(a_converter_keeps_to_the_pools_and_the_model),
        cmocka_unit_test(a_converter_breaks_no_restored_signal),
        cmocka_unit_test(gives_up_when_nothing_helps),
        cmocka_unit_test(reorders_before_it_converts),
        cmocka_unit_test(a_cycle_keeps_its_wavelength_over_the_seam),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
