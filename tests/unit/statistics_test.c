#include <math.h>

#include "base/statistics.h"
#include "support.h"

static void t_matches_the_tables(void **state)
{
    (void)state;
    const struct {
        int64_t freedom;
        double t;
    } TABLE[] = {{1, 12.706205},  {2, 4.302653},    {3, 3.182446},
                 {4, 2.776445},   {19, 2.093024},   {30, 2.042272},
                 {100, 1.983972}, {1000, 1.962339}, {10000, 1.960201}};
    for (int i = 0; i < MRP_COUNT(TABLE); i++)
        assert_near(mrp_student_t95(TABLE[i].freedom), TABLE[i].t, 1e-6);
}

static void interval_survives_a_large_offset(void **state)
{
    (void)state;
    MrpSample sample = {0};
    for (int value = 1; value <= 5; value++)
        mrp_sample_add(&sample, 1e9 + value);
    assert_near(sample.mean, 1e9 + 3, 1e-6);
    assert_near(mrp_sample_ci95(&sample), 2.776445 * sqrt(2.5 / 5), 1e-5);
}

static void one_value_has_no_interval(void **state)
{
    (void)state;
    MrpSample sample = {0};
    mrp_sample_add(&sample, 7);
    assert_true(isnan(mrp_sample_ci95(&sample)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(t_matches_the_tables),
        cmocka_unit_test(interval_survives_a_large_offset),
        cmocka_unit_test(one_value_has_no_interval),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
