/* The joint model, against trying every choice of the candidates on tiny networks. */
#include "tiny.h"

#include <math.h>
#include <stdlib.h>

#include "design/usage.h"
#include "ilp/ilp.h"

enum { NETWORK_COUNT = 40 };

/* Returns the optimum. */
static double check_optimum(int seed, const char *limit, MrpObjective objective)
{
    Fixture fixture;
    tiny_read(&fixture, seed, limit);
    MrpIlpResult result;
    assert_true(mrp_ilp_solve(&fixture.problem, &(MrpIlpOptions){.objective = objective},
                              &(MrpBudget){0}, &fixture.design, &result, &fixture.diag));
    double truth = tiny_joint_optimum(&fixture.problem, objective == MRP_LEAST_CAPACITY);
    assert_int_equal(result.outcome, isinf(truth) ? MRP_INFEASIBLE : MRP_OPTIMAL);
    assert_near(result.objective, truth, 1e-9);
    if (objective == MRP_LEAST_ENERGY && !isinf(truth))
        assert_near(mrp_design_energy(&fixture.problem, &fixture.design), truth, 1e-9);
    fixture_free(&fixture);
    return truth;
}

static void optimum_equals_exhaustive_search(void **state)
{
    (void)state;
    static const char *const LIMITS[] = {"limit wavelengths=2\n", "limit wavelengths=1\n",
                                         "limit pool2r=1 pool3r=1\n"};
    int dearer = 0;
    int infeasible = 0;
    for (int seed = 0; seed < NETWORK_COUNT; seed++) {
        double unlimited = check_optimum(seed, "", MRP_LEAST_ENERGY);
        check_optimum(seed, "", MRP_LEAST_CAPACITY);
        for (int i = 0; i < MRP_COUNT(LIMITS); i++) {
            double limited = check_optimum(seed, LIMITS[i], MRP_LEAST_ENERGY);
            infeasible += isinf(limited) != 0;
            dearer += !isinf(limited) && limited > unlimited;
        }
    }
    assert_true(dearer > 0 && infeasible > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(optimum_equals_exhaustive_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
