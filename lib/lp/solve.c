/* The search for whole numbers: relax, dive for an answer, then branch on ever more columns.
 *
 * An answer that raises a column costs at least the relaxation plus that column's reduced cost. So
 * the columns with the least reduced costs are the likeliest place for a better answer, and the
 * least that is left out bounds every answer that uses others. */
#include <math.h>
#include <stdlib.h>

#include "lp/dive.h"

enum { BRIEF_COLUMNS = 100, FIRST_COLUMNS = 400, COLUMN_GROWTH = 4 };
static const double BRIEF_WORK = 0.02;

typedef struct {
    int column;
    double reduced_cost;
} Nonbasic;

typedef struct {
    MrpProgram *program;
    MrpBudget *budget;
    MrpSolution *best;
    MrpDiag *diag;
    double grain;           /* every answer's cost is a multiple of this, if it is above 0 */
    MrpRelaxations *series; /* that the dive goes on with */
    MrpSolution relaxed;    /* the first of them */
    bool ranked;            /* whether `nonbasic` is filled in, which only branching needs */
    MRP_ARRAY(Nonbasic)
    nonbasic; /* the columns that `relaxed` leaves at their min, cheapest first */
} Search;

double mrp_common_grain(double a, double b)
{
    if (a != floor(a) || b != floor(b) || isinf(a) || isinf(b))
        return NAN;
    while (b != 0 && a != 1) {
        double rest = fmod(a, b);
        a = b;
        b = rest;
    }
    return fabs(a);
}

static double cost_grain(const MrpProgram *program)
{
    double grain = 0;
    for (int c = 0; c < program->columns.count && !isnan(grain); c++)
        grain = mrp_common_grain(grain, program->columns.at[c].cost);
    return grain;
}

double mrp_round_bound(double bound, double grain)
{
    if (!(grain > 0) || isinf(bound))
        return bound;
    double grains = ceil((bound - 1e-6 - 1e-7 * fabs(bound)) / grain);
    return grains * grain + 0.0; /* never -0 */
}

static bool rules_out_better(const Search *search, double bound)
{
    return isinf(bound) ? bound > 0
                        : mrp_round_bound(bound, search->grain) + 1e-9 * (1 + fabs(bound)) >=
                              search->best->objective;
}

/* Takes a new bound, and says whether the search is over. */
static bool settle(Search *search, double bound)
{
    MrpSolution *best = search->best;
    best->bound = fmax(best->bound, mrp_round_bound(bound, search->grain));
    if (!rules_out_better(search, best->bound))
        return false;
    best->outcome = mrp_is_answer(best->outcome) ? MRP_OPTIMAL : MRP_INFEASIBLE;
    best->bound = best->objective;
    return true;
}

static int by_reduced_cost(const void *a, const void *b)
{
    const Nonbasic *p = a;
    const Nonbasic *q = b;
    int order = MRP_COMPARE(p->reduced_cost, q->reduced_cost);
    return order ? order : MRP_COMPARE(p->column, q->column);
}

static void rank_nonbasic(Search *search)
{
    const double *dual = search->relaxed.dual;
    const MrpProgram *program = search->program;
    for (int c = 0; c < program->columns.count; c++) {
        const MrpColumn *column = &program->columns.at[c];
        if (column->basis == MRP_AT_MIN && column->min != column->max)
            MRP_PUSH(&search->nonbasic,
                     (Nonbasic){c, column->cost - mrp_program_dual_value(program, c, dual)});
    }
    MRP_SORT(&search->nonbasic, by_reduced_cost);
    search->ranked = true;
}

/* Makes the nonbasic columns lazy, but for the first `count` that could be in a better answer and
 * those of the best one. Returns a bound on the answers that this shuts out. */
static double restrict_columns(Search *search, int count)
{
    if (!search->ranked)
        rank_nonbasic(search);
    double shut_out = HUGE_VAL;
    for (int i = 0; i < search->nonbasic.count; i++) {
        Nonbasic nonbasic = search->nonbasic.at[i];
        MrpColumn *column = &search->program->columns.at[nonbasic.column];
        double bound = search->relaxed.bound + nonbasic.reduced_cost;
        column->lazy = (i >= count || rules_out_better(search, bound)) &&
                       search->best->value[nonbasic.column] <= column->min;
        if (column->lazy)
            shut_out = fmin(shut_out, bound);
    }
    return shut_out;
}

/* Branches on the columns that are not lazy, and sets `bound` to one on their answers. */
static bool branch(Search *search, double *bound)
{
    const MrpProgram *whole = search->program;
    mrp_glpk_unload(&search->series->glpk);
    MrpPresolved reduced = {0};
    mrp_presolve(&reduced, whole);
    double *value = MRP_NEW(double, whole->columns.count);
    for (int c = 0; c < whole->columns.count; c++)
        if (reduced.column[c] >= 0)
            value[reduced.column[c]] = search->best->value[c];
    MrpSolution part = {0};
    bool ok = mrp_glpk_branch(&reduced.program, mrp_is_answer(search->best->outcome) ? value : NULL,
                              search->budget, &part, search->diag);
    if (ok && mrp_is_answer(part.outcome)) {
        mrp_postsolve(&reduced, whole, part.value, value);
        mrp_solution_offer(search->best, whole, value);
    }
    *bound = part.bound + reduced.held_cost;
    mrp_solution_free(&part);
    free(value);
    mrp_presolved_free(&reduced);
    return ok;
}

static bool is_settled(const Search *search)
{
    return search->best->outcome == MRP_OPTIMAL || search->best->outcome == MRP_INFEASIBLE;
}

static bool branch_on_first(Search *search, int count)
{
    double shut_out = restrict_columns(search, count);
    double within = 0;
    if (!branch(search, &within))
        return false;
    settle(search, fmin(within, shut_out));
    return true;
}

/* Cuts settle a small program in less time than a dive takes. */
static bool branch_briefly(Search *search)
{
    MrpBudget *whole = search->budget;
    if (whole->work > 0 && whole->work - whole->spent < 2 * BRIEF_WORK)
        return true;
    MrpBudget part = {.work = BRIEF_WORK, .deadline = whole->deadline};
    search->budget = &part;
    bool ok = branch_on_first(search, BRIEF_COLUMNS);
    search->budget = whole;
    mrp_budget_spend(whole, part.spent, search->diag);
    return ok;
}

/* A relaxation in whole numbers leaves a dive nothing to do. */
static bool dive(Search *search)
{
    bool whole = true;
    for (int c = 0; whole && c < search->program->columns.count; c++)
        whole = mrp_round_if_whole(&search->relaxed.value[c]);
    if (!whole)
        return mrp_program_dive(search->series, search->program, search->budget, search->best,
                                search->diag);
    mrp_solution_offer(search->best, search->program, search->relaxed.value);
    return true;
}

static bool search_whole_numbers(Search *search)
{
    if (!branch_briefly(search))
        return false;
    if (is_settled(search))
        return true;
    if (!dive(search))
        return false;
    settle(search, search->relaxed.bound);
    for (int count = FIRST_COLUMNS;
         !is_settled(search) && mrp_budget_spend(search->budget, 0, search->diag);
         count *= COLUMN_GROWTH) {
        if (!branch_on_first(search, count))
            return false;
        if (count >= search->nonbasic.count)
            break;
    }
    return true;
}

static bool solve(MrpRelaxations *series, MrpProgram *program, const double *start,
                  MrpBudget *budget, MrpSolution *solution, MrpDiag *diag)
{
    /* `start` may be the solution's own values. */
    MrpSolution best = {0};
    mrp_solution_reset(&best, program);
    if (start)
        mrp_solution_offer(&best, program, start);
    Search search = {program, budget, &best, diag, .grain = cost_grain(program), .series = series};
    bool ok = mrp_relaxations_next(series, program, budget, &search.relaxed, diag);
    if (ok && search.relaxed.outcome != MRP_UNSOLVED && !settle(&search, search.relaxed.bound))
        ok = search_whole_numbers(&search);
    free(search.nonbasic.at);
    mrp_solution_free(&search.relaxed);
    mrp_solution_free(solution);
    *solution = best;
    return ok;
}

bool mrp_relaxations_solve(MrpRelaxations *series, MrpProgram *program, MrpBudget *budget,
                           MrpSolution *solution, MrpDiag *diag)
{
    return solve(series, program, NULL, budget, solution, diag);
}

bool mrp_program_solve(MrpProgram *program, const double *start, MrpBudget *budget,
                       MrpSolution *solution, MrpDiag *diag)
{
    MrpRelaxations series = {0};
    bool ok = solve(&series, program, start, budget, solution, diag);
    mrp_relaxations_end(&series);
    return ok;
}
