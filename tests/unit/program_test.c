/* The solver's wrapper, against trying every answer of small random programs. */
#include "support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "base/random.h"
#include "lp/relaxation.h"

enum { COLUMNS = 7, ROWS = 4, TOP = 2, PROGRAM_COUNT = 300 };

/* A program in a form of the test's own. */
typedef struct {
    double cost[COLUMNS], entry[ROWS][COLUMNS], min[ROWS], max[ROWS];
} Dense;

static Dense random_dense(int seed)
{
    MrpRandom random = mrp_random_start(seed, 0);
    Dense dense;
    for (int c = 0; c < COLUMNS; c++)
        dense.cost[c] = (mrp_random_below(&random, 20) - 3) * (seed % 3 ? 3 : 0.37);
    for (int r = 0; r < ROWS; r++) {
        for (int c = 0; c < COLUMNS; c++)
            dense.entry[r][c] = mrp_random_below(&random, 2) ? mrp_random_below(&random, 6) - 1 : 0;
        int kind = mrp_random_below(&random, 4);
        double level = mrp_random_below(&random, 7);
        dense.min[r] = kind == 0 ? -HUGE_VAL : level;
        dense.max[r] = kind == 1 ? HUGE_VAL : level + (kind == 2 ? 0 : 3);
    }
    return dense;
}

static MrpProgram program_of(const Dense *dense, bool lazy)
{
    MrpProgram program = {0};
    for (int r = 0; r < ROWS; r++)
        mrp_program_add_row(&program, dense->min[r], dense->max[r]);
    for (int c = 0; c < COLUMNS; c++) {
        mrp_program_add_column(&program, dense->cost[c], TOP);
        program.columns.at[c].lazy = lazy;
        for (int half = 0; half < 2; half++)
            for (int r = 0; r < ROWS; r++)
                mrp_program_add_entry(&program, r, dense->entry[r][c] / 2);
    }
    return program;
}

static double brute_force(const Dense *dense)
{
    double best = HUGE_VAL;
    for (int code = 0; code < (int)pow(TOP + 1, COLUMNS); code++) {
        double cost = 0;
        double sum[ROWS] = {0};
        for (int c = 0, rest = code; c < COLUMNS; c++, rest /= TOP + 1) {
            cost += dense->cost[c] * (rest % (TOP + 1));
            for (int r = 0; r < ROWS; r++)
                sum[r] += dense->entry[r][c] * (rest % (TOP + 1));
        }
        bool holds = true;
        for (int r = 0; r < ROWS; r++)
            holds = holds && sum[r] >= dense->min[r] && sum[r] <= dense->max[r];
        best = holds ? fmin(best, cost) : best;
    }
    return best;
}

static void solve_one(void *results, int seed, bool on_caller)
{
    (void)on_caller;
    Dense dense = random_dense(seed);
    MrpProgram program = program_of(&dense, seed % 2);
    MrpDiag diag = {0};
    mrp_program_solve(&program, NULL, &(MrpBudget){0}, (MrpSolution *)results + seed, &diag);
    mrp_program_free(&program);
}

static void check_answer(MrpSolution *solution, double truth)
{
    assert_int_equal(solution->outcome, isinf(truth) ? MRP_INFEASIBLE : MRP_OPTIMAL);
    assert_near(solution->objective, truth, 1e-9);
    assert_near(solution->bound, truth, 1e-9);
    mrp_solution_free(solution);
}

static void optimum_equals_brute_force_on_any_thread(void **state)
{
    (void)state;
    MrpSolution results[PROGRAM_COUNT] = {0};
    mrp_parallel(PROGRAM_COUNT, 3, solve_one, results);
    int feasible = 0;
    for (int seed = 0; seed < PROGRAM_COUNT; seed++) {
        Dense dense = random_dense(seed);
        feasible += results[seed].outcome == MRP_OPTIMAL;
        check_answer(&results[seed], brute_force(&dense));
    }
    assert_in_range(feasible, PROGRAM_COUNT / 4, PROGRAM_COUNT - 20);
}

static void cbc_agrees(void **state)
{
    (void)state;
    for (int seed = 0; seed < 12; seed++) {
        Dense dense = random_dense(seed);
        MrpProgram program = program_of(&dense, false);
        MrpSolution solution = {0};
        MrpDiag diag = {0};
        assert_true(mrp_program_solve_by_cbc(&program, &(MrpBudget){0}, &solution, &diag));
        check_answer(&solution, brute_force(&dense));
        mrp_program_free(&program);
    }
}

/* What the duals prove, by weak duality. */
static double dual_bound(const Dense *dense, const double *dual)
{
    double bound = 0;
    for (int r = 0; r < ROWS; r++)
        if (fabs(dual[r]) > 1e-9)
            bound += dual[r] * (dual[r] > 0 ? dense->min[r] : dense->max[r]);
    for (int c = 0; c < COLUMNS; c++) {
        double reduced = dense->cost[c];
        for (int r = 0; r < ROWS; r++)
            reduced -= dual[r] * dense->entry[r][c];
        bound += TOP * fmin(reduced, 0);
    }
    return bound;
}

static void duals_prove_the_relaxation_after_each_edit(void **state)
{
    (void)state;
    int proved = 0;
    for (int seed = 0; seed < PROGRAM_COUNT; seed++) {
        Dense dense = random_dense(seed);
        MrpProgram program = program_of(&dense, true);
        MrpSolution solution = {0};
        for (int r = 0; r < ROWS; r++) {
            program.rows.at[r].min = --dense.min[r];
            program.rows.at[r].max = --dense.max[r];
            assert_true(mrp_program_relax(&program, &(MrpBudget){0}, &solution, &(MrpDiag){0}));
            if (solution.outcome == MRP_OPTIMAL) {
                assert_near(dual_bound(&dense, solution.dual), solution.objective, 1e-6);
                proved++;
            }
        }
        mrp_solution_free(&solution);
        mrp_program_free(&program);
    }
    assert_true(proved > PROGRAM_COUNT);
}

/* A seed's figures in the simulator rest on this, as one other choice among ties moves them. */
static void a_series_answers_as_separate_solves_do(void **state)
{
    (void)state;
    enum { SERIES_COUNT = 30, EDITS = 30 };
    int by_rows = 0;
    for (int seed = 0; seed < SERIES_COUNT; seed++) {
        Dense dense = random_dense(seed);
        MrpProgram kept = program_of(&dense, true);
        MrpProgram fresh = program_of(&dense, true);
        MrpRelaxations series = {0};
        MrpRandom random = mrp_random_start(seed, 1);
        MrpSolution answers[EDITS] = {0};
        Dense edited[EDITS];
        for (int e = 0; e < EDITS; e++) {
            edited[e] = dense;
            for (int r = 0; r < ROWS; r++) {
                int shift = mrp_random_around(&random, 1);
                kept.rows.at[r].min = edited[e].min[r] += shift;
                kept.rows.at[r].max = edited[e].max[r] += shift;
            }
            /* So little work leaves most solves to the dive, which keeps the program loaded. */
            assert_true(mrp_relaxations_solve(&series, &kept, &(MrpBudget){.work = 1e-3},
                                              &answers[e], &(MrpDiag){0}));
        }
        by_rows += series.pricing.first != NULL;
        mrp_relaxations_end(&series);
        for (int e = 0; e < EDITS; e++) {
            for (int r = 0; r < ROWS; r++) {
                fresh.rows.at[r].min = edited[e].min[r];
                fresh.rows.at[r].max = edited[e].max[r];
            }
            MrpSolution alone = {0};
            assert_true(
                mrp_program_solve(&fresh, NULL, &(MrpBudget){.work = 1e-3}, &alone, &(MrpDiag){0}));
            assert_memory_equal(answers[e].value, alone.value, COLUMNS * sizeof(double));
            check_answer(&answers[e], brute_force(&edited[e]));
            mrp_solution_free(&alone);
        }
        mrp_program_free(&kept);
        mrp_program_free(&fresh);
    }
    assert_int_equal(by_rows, SERIES_COUNT);
}

static void a_spent_budget_keeps_the_bound_honest(void **state)
{
    (void)state;
    int unproved = 0;
    for (int seed = 0; seed < PROGRAM_COUNT; seed++) {
        Dense dense = random_dense(seed);
        MrpProgram program = program_of(&dense, true);
        MrpSolution solution = {0};
        MrpBudget budget = {.work = 1e-12};
        assert_true(mrp_program_solve(&program, NULL, &budget, &solution, &(MrpDiag){0}));
        double truth = brute_force(&dense);
        assert_true(solution.bound <= truth + 1e-9 && truth <= solution.objective + 1e-9);
        assert_false(budget.timed_out);
        unproved += solution.outcome == MRP_FEASIBLE;
        mrp_solution_free(&solution);
        mrp_program_free(&program);
    }
    assert_true(unproved > 0);
}

static void a_start_that_breaks_a_row_is_ignored(void **state)
{
    (void)state;
    MrpProgram program = {0};
    mrp_program_add_row(&program, 3, HUGE_VAL);
    mrp_program_add_column(&program, 5, HUGE_VAL);
    mrp_program_add_entry(&program, 0, 2);
    MrpSolution solution = {0};
    const double starts[] = {1, 1.5, 7};
    for (int i = 0; i < MRP_COUNT(starts); i++) {
        assert_true(
            mrp_program_solve(&program, &starts[i], &(MrpBudget){0}, &solution, &(MrpDiag){0}));
        check_answer(&solution, 10);
    }
    mrp_program_free(&program);
}

static void odd_programs_do_not_abort(void **state)
{
    (void)state;
    MrpProgram program = {0};
    MrpSolution solution = {0};
    MrpDiag diag = {0};
    assert_true(mrp_program_solve(&program, NULL, &(MrpBudget){0}, &solution, &diag));
    check_answer(&solution, 0);
    mrp_program_add_row(&program, 1, 2);
    assert_true(mrp_program_solve(&program, NULL, &(MrpBudget){0}, &solution, &diag));
    check_answer(&solution, HUGE_VAL);
    mrp_program_add_column(&program, NAN, 4);
    mrp_program_add_entry(&program, 0, 1);
    assert_false(mrp_program_solve(&program, NULL, &(MrpBudget){0}, &solution, &diag));
    assert_non_null(strstr(diag.message, "not a finite number"));
    program.columns.at[0].cost = 3;
    assert_true(mrp_program_solve(&program, NULL, &(MrpBudget){0}, &solution, &diag));
    check_answer(&solution, 3);
    mrp_program_free(&program);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(optimum_equals_brute_force_on_any_thread),
        cmocka_unit_test(cbc_agrees),
        cmocka_unit_test(duals_prove_the_relaxation_after_each_edit),
        cmocka_unit_test(a_series_answers_as_separate_solves_do),
        cmocka_unit_test(a_spent_budget_keeps_the_bound_honest),
        cmocka_unit_test(a_start_that_breaks_a_row_is_ignored),
        cmocka_unit_test(odd_programs_do_not_abort),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
