/* The relaxation, by sifting: solve the presolved program, add the lazy columns that its duals
 * favour, take out those that they do not, and repeat. */
#include "lp/relaxation.h"

#include <math.h>
#include <stdlib.h>

static const double TOLERANCE = 1e-7;
/* A column is taken out if it falls short by this share of its cost. */
static const double RETIRING_LOSS = 0.05;
/* How many columns a round may add. */
enum { LEAST_ENTERING = 100, ROWS_PER_ENTERING = 20 };
static const double PRICING_WORK_PER_ENTRY = 1.5e-9;

typedef struct {
    int column;
    double gain; /* for each unit of its length, as steepest-edge pricing would have it */
} Entering;

static int by_gain(const void *a, const void *b)
{
    const Entering *p = a;
    const Entering *q = b;
    return p->gain != q->gain ? MRP_COMPARE(q->gain, p->gain) : MRP_COMPARE(p->column, q->column);
}

/* Turns a program into the search for a feasible point: the cost is how far the rows are missed. */
static void make_phase_one(MrpProgram *part)
{
    for (int c = 0; c < part->columns.count; c++)
        part->columns.at[c].cost = 0;
    for (int r = 0; r < part->rows.count; r++) {
        for (int sign = -1; sign <= 1; sign += 2) {
            if (isinf(sign > 0 ? part->rows.at[r].min : part->rows.at[r].max))
                continue;
            mrp_program_add_column(part, 1, HUGE_VAL);
            mrp_program_add_entry(part, r, sign);
        }
    }
}

/* A miss and its row's own slack are the same column, so one can take the other's place. */
static void hand_basis_to_rows(MrpProgram *part, int first_miss)
{
    for (int c = first_miss; c < part->columns.count; c++)
        if (part->columns.at[c].basis == MRP_BASIC)
            part->rows.at[mrp_first_entry(part, c)->row].basis = MRP_BASIC;
}

/* Carries the basis and duals back to the whole. A row that decides its column has the dual
 * that leaves that column no reduced cost. `weight` is that of the costs, 1 or 0. */
static void postsolve_basis(const MrpPresolved *part, const double *part_dual, double weight,
                            MrpProgram *whole, double *dual)
{
    for (int c = 0; c < whole->columns.count; c++)
        whole->columns.at[c].basis =
            part->column[c] < 0 ? MRP_AT_MIN : part->program.columns.at[part->column[c]].basis;
    for (int r = 0; r < whole->rows.count; r++) {
        bool kept = part->row[r] >= 0;
        whole->rows.at[r].basis = kept ? part->program.rows.at[part->row[r]].basis : MRP_BASIC;
        dual[r] = kept ? part_dual[part->row[r]] : 0;
    }
    for (int r = 0; r < whole->rows.count; r++) {
        int c = part->decides[r];
        if (c < 0)
            continue;
        double rest = weight * whole->columns.at[c].cost - mrp_program_dual_value(whole, c, dual);
        MRP_EACH_ENTRY (entry, whole, c)
            if (entry->row == r)
                dual[r] = rest / entry->value;
        whole->rows.at[r].basis = MRP_AT_MIN;
        whole->columns.at[c].basis = MRP_BASIC;
    }
}

static bool solve_presolved(MrpRelaxations *series, MrpProgram *whole, MrpBudget *budget,
                            MrpSolution *solution, MrpDiag *diag)
{
    MrpPresolved *part = &series->part;
    if (!mrp_presolve(part, whole))
        mrp_glpk_unload(&series->glpk);
    MrpSolution answer = {0};
    series->glpk.feasible = solution->outcome == MRP_OPTIMAL; /* only columns have come since */
    bool ok = mrp_glpk_relax(&series->glpk, &part->program, budget, &answer, diag);
    solution->outcome = answer.outcome;
    bool infeasible = ok && answer.outcome == MRP_INFEASIBLE;
    if (infeasible) {
        int first_miss = part->program.columns.count;
        make_phase_one(&part->program);
        mrp_glpk_unload(&series->glpk);
        ok = mrp_glpk_relax(&series->glpk, &part->program, budget, &answer, diag);
        hand_basis_to_rows(&part->program, first_miss);
        if (answer.outcome == MRP_UNSOLVED)
            solution->outcome = MRP_UNSOLVED;
    }
    if (ok) {
        mrp_postsolve(part, whole, answer.value, solution->value);
        postsolve_basis(part, answer.dual, solution->outcome == MRP_OPTIMAL, whole, solution->dual);
        solution->objective =
            solution->outcome == MRP_OPTIMAL ? answer.objective + part->held_cost : HUGE_VAL;
    }
    if (infeasible) /* what it holds is phase one, which the next presolve must not match */
        mrp_presolved_free(part);
    mrp_solution_free(&answer);
    return ok;
}

/* Adds the lazy columns that gain most, and returns how many. With `retire` it first takes out
 * those that are far from paying their way. */
static int sift(MrpProgram *program, MrpRowPricing *pricing, const MrpSolution *solution,
                bool retire)
{
    const double *roughly = mrp_price_by_rows(pricing, program, solution->dual);
    double weight = solution->outcome == MRP_OPTIMAL;
    MRP_ARRAY(Entering) entering = {0};
    for (int c = 0; c < program->columns.count; c++) {
        MrpColumn *column = &program->columns.at[c];
        if (column->basis == MRP_BASIC)
            column->lazy = false;
        if (column->basis != MRP_AT_MIN || column->min == column->max || (!column->lazy && !retire))
            continue;
        double scale = 1 + weight * fabs(column->cost);
        double gain = roughly ? roughly[c] - weight * column->cost : HUGE_VAL;
        /* The answer must not depend on which way the sum was rounded. */
        if (gain > 0 || fabs(gain + RETIRING_LOSS * scale) < TOLERANCE * scale)
            gain = mrp_program_dual_value(program, c, solution->dual) - weight * column->cost;
        if (column->lazy && gain > TOLERANCE * scale)
            MRP_PUSH(&entering, (Entering){c, gain / sqrt(1 + column->entry_count)});
        else if (gain < -RETIRING_LOSS * scale)
            column->lazy = true;
    }
    int count = MRP_MIN(entering.count, LEAST_ENTERING + program->rows.count / ROWS_PER_ENTERING);
    if (count < entering.count)
        MRP_SORT(&entering, by_gain);
    for (int i = 0; i < count; i++)
        program->columns.at[entering.at[i].column].lazy = false;
    free(entering.at);
    return count;
}

bool mrp_relaxations_next(MrpRelaxations *series, MrpProgram *program, MrpBudget *budget,
                          MrpSolution *solution, MrpDiag *diag)
{
    mrp_solution_reset(solution, program);
    for (;;) {
        double last = solution->objective;
        if (!solve_presolved(series, program, budget, solution, diag))
            return false;
        if (solution->outcome == MRP_UNSOLVED)
            return true;
        /* Columns retire only while the cost falls, so the rounds cannot go in a circle. */
        bool fell = solution->objective + TOLERANCE * (1 + fabs(solution->objective)) < last;
        int entering_count = sift(program, &series->pricing, solution, fell && isfinite(last));
        mrp_budget_spend(budget, PRICING_WORK_PER_ENTRY * program->entries.count, diag);
        if (entering_count == 0) {
            solution->bound = solution->objective;
            return true;
        }
        if (mrp_budget_is_exhausted(budget)) {
            solution->outcome = MRP_UNSOLVED;
            return true;
        }
    }
}

void mrp_relaxations_end(MrpRelaxations *series)
{
    mrp_glpk_unload(&series->glpk);
    mrp_presolved_free(&series->part);
    mrp_row_pricing_free(&series->pricing);
}

bool mrp_program_relax(MrpProgram *program, MrpBudget *budget, MrpSolution *solution, MrpDiag *diag)
{
    MrpRelaxations series = {0};
    bool ok = mrp_relaxations_next(&series, program, budget, solution, diag);
    mrp_relaxations_end(&series);
    return ok;
}
