/* Each long search shows one bar, which never goes back. */
#include "backup/backups.h"
#include "pcycle/fit.h"
#include "support.h"

typedef struct {
    const char *task;
    double fraction;
    int reports;
} Bar;

static void watch(void *listener, const char *task, double fraction)
{
    Bar *bar = listener;
    if (bar->reports++ > 0)
        assert_string_equal(task, bar->task);
    assert_true(fraction >= bar->fraction && fraction <= 1);
    bar->task = task;
    bar->fraction = fraction;
}

static void backups_show_one_bar(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, "link A B 900\nlink B C 900\nlink C D 900\nlink D A 900\nlink A C 1200\n"
                           "link B D 1300\ndemand A B 3\ndemand A C 3\nlimit wavelengths=4\n");
    for (int l = 0; l < 6; l++)
        mrp_design_add_lightpath(&fixture.design,
                                 fixture_route(&fixture, l < 3 ? "A,B" : "A,C", false), NULL);
    Bar bar = {0};
    MrpDiag diag = {.on_progress = watch, .listener = &bar};
    assert_true(mrp_give_backups(&fixture.problem, &fixture.design, false, &diag));
    assert_true(bar.reports > 1);
    bar = (Bar){0};
    mrp_improve_backups(&fixture.problem, &fixture.design, &(MrpRefineOptions){.effort = 0.1},
                        &diag);
    assert_true(bar.fraction > 0.8);
    fixture_free(&fixture);
}

/* Two wavelengths cannot hold three lightpaths, so the search spends all its work. */
static void a_fit_that_anneals_shows_one_bar(void **state)
{
    (void)state;
    Fixture fixture;
    fixture_read(&fixture, "link A B 100\nlink B C 100\nlink C A 100\ncycle c A,C,B regen=...\n"
                           "demand A B 3\nlimit wavelengths=2\n");
    for (int l = 0; l < 3; l++)
        mrp_design_add_lightpath(&fixture.design, fixture_route(&fixture, "A,B", false),
                                 (MrpRegen[2]){0});
    Bar bar = {0};
    MrpDiag diag = {.on_progress = watch, .listener = &bar};
    assert_false(mrp_fit(&fixture.problem, &fixture.design, &diag));
    assert_true(bar.reports > 10);
    assert_near(bar.fraction, 1, 0);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(backups_show_one_bar),
                                       cmocka_unit_test(a_fit_that_anneals_shows_one_bar)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
