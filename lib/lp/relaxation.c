/* The relaxation, by sifting: solve the core, call up the lazy columns that its duals favour, send
 * back those that they do not, and repeat. */
#include <math.h>
#include <stdlib.h>

#include "lp/glpk.h"
#include "lp/presolve.h"

static const double TOLERANCE = 1e-7;
/* A column is sent back if it falls short by this share of its cost. */
static const double RETIRING_LOSS = 0.05;
/* How many columns a round may call up. */
enum { LEAST_RECRUITS = 100, ROWS_PER_RECRUIT = 20 };
static const double PRICING_WORK_PER_ENTRY = 1.5e-9;

typedef struct {
    int column;
    double gain; /* for each unit of its length, as steepest-edge pricing would have it */
} Recruit;

static int by_gain(const void *a, const void *b)
{
    const Recruit *p = a;
    const Recruit *q = b;
    return p->gain != q->gain ? MRP_COMPARE(q->gain, p->gain) : MRP_COMPARE(p->column, q->column);
}

/* Turns the core into the search for a feasible point: the cost is how far the rows are missed. */
static void cost_misses_only(MrpProgram *core)
{
    for (int c = 0; c < core->columns.count; c++)
        core->columns.at[c].cost = 0;
    for (int r = 0; r < core->rows.count; r++) {
        for (int sign = -1; sign <= 1; sign += 2) {
            if (isinf(sign > 0 ? core->rows.at[r].min : core->rows.at[r].max))
                continue;
            mrp_program_add_column(core, 1, HUGE_VAL);
            mrp_program_add_entry(core, r, sign);
        }
    }
}

/* A miss and its row's own slack are the same column, so one can take the other's place. */
static void hand_basis_to_rows(MrpProgram *core, int first_miss)
{
    for (int c = first_miss; c < core->columns.count; c++)
        if (core->columns.at[c].basis == MRP_BASIC)
            core->rows.at[mrp_first_entry(core, c)->row].basis = MRP_BASIC;
}

/* Carries the core's basis and duals over to the whole. A row that decides its column has the dual
 * that leaves that column no reduced cost. `weight` is that of the costs, 1 or 0. */
static void spread_basis(const MrpCore *core, const double *core_dual, double weight,
                         MrpProgram *whole, double *dual)
{
    for (int c = 0; c < whole->columns.count; c++)
        whole->columns.at[c].basis =
            core->column[c] < 0 ? MRP_AT_MIN : core->program.columns.at[core->column[c]].basis;
    for (int r = 0; r < whole->rows.count; r++) {
        bool in_core = core->row[r] >= 0;
        whole->rows.at[r].basis = in_core ? core->program.rows.at[core->row[r]].basis : MRP_BASIC;
        dual[r] = in_core ? core_dual[core->row[r]] : 0;
    }
    for (int r = 0; r < whole->rows.count; r++) {
        int c = core->decides[r];
        if (c < 0)
            continue;
        double rest = weight * whole->columns.at[c].cost - mrp_program_worth(whole, c, dual);
        MRP_EACH_ENTRY (entry, whole, c)
            if (entry->row == r)
                dual[r] = rest / entry->value;
        whole->rows.at[r].basis = MRP_AT_MIN;
        whole->columns.at[c].basis = MRP_BASIC;
    }
}

static bool solve_core(MrpProgram *whole, MrpBudget *budget, MrpSolution *solution, MrpDiag *diag)
{
    MrpCore core;
    mrp_core_init(&core, whole);
    MrpSolution part = {0};
    bool ok = mrp_glpk_relax(&core.program, budget, &part, diag);
    solution->outcome = part.outcome;
    if (ok && part.outcome == MRP_INFEASIBLE) {
        int first_miss = core.program.columns.count;
        cost_misses_only(&core.program);
        ok = mrp_glpk_relax(&core.program, budget, &part, diag);
        hand_basis_to_rows(&core.program, first_miss);
        if (part.outcome == MRP_UNSOLVED)
            solution->outcome = MRP_UNSOLVED;
    }
    if (ok) {
        mrp_core_spread(&core, whole, part.value, solution->value);
        spread_basis(&core, part.dual, solution->outcome == MRP_OPTIMAL, whole, solution->dual);
        solution->objective =
            solution->outcome == MRP_OPTIMAL ? part.objective + core.held_cost : HUGE_VAL;
    }
    mrp_solution_free(&part);
    mrp_core_free(&core);
    return ok;
}

/* Calls up the lazy columns that gain most, and returns how many. With `retire` it first sends back
 * those that are far from paying their way. */
static int sift(MrpProgram *program, const MrpSolution *solution, bool retire)
{
    double weight = solution->outcome == MRP_OPTIMAL;
    MRP_ARRAY(Recruit) recruits = {0};
    for (int c = 0; c < program->columns.count; c++) {
        MrpColumn *column = &program->columns.at[c];
        if (column->basis == MRP_BASIC)
            column->lazy = false;
        if (column->basis != MRP_AT_MIN || column->min == column->max || (!column->lazy && !retire))
            continue;
        double gain = mrp_program_worth(program, c, solution->dual) - weight * column->cost;
        double scale = 1 + weight * fabs(column->cost);
        if (column->lazy && gain > TOLERANCE * scale)
            MRP_PUSH(&recruits, (Recruit){c, gain / sqrt(1 + column->entry_count)});
        else if (gain < -RETIRING_LOSS * scale)
            column->lazy = true;
    }
    MRP_SORT(&recruits, by_gain);
    int count = MRP_MIN(recruits.count, LEAST_RECRUITS + program->rows.count / ROWS_PER_RECRUIT);
    for (int i = 0; i < count; i++)
        program->columns.at[recruits.at[i].column].lazy = false;
    free(recruits.at);
    return count;
}

bool mrp_program_relax(MrpProgram *program, MrpBudget *budget, MrpSolution *solution, MrpDiag *diag)
{
    mrp_solution_reset(solution, program);
    for (;;) {
        double last = solution->objective;
        if (!solve_core(program, budget, solution, diag))
            return false;
        if (solution->outcome == MRP_UNSOLVED)
            return true;
        /* Columns retire only while the cost falls, so the rounds cannot go in a circle. */
        bool fell = solution->objective + TOLERANCE * (1 + fabs(solution->objective)) < last;
        int recruit_count = sift(program, solution, fell && isfinite(last));
        mrp_budget_spend(budget, PRICING_WORK_PER_ENTRY * program->entries.count, diag);
        if (recruit_count == 0) {
            solution->bound = solution->objective;
            return true;
        }
        if (budget->timed_out) {
            solution->outcome = MRP_UNSOLVED;
            return true;
        }
    }
}
