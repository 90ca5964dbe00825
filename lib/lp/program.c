/* Building a program, checking an answer, and keeping to a budget. */
#include "lp/program.h"

#include <math.h>
#include <stdlib.h>

#include "base/clock.h"

static const double ROW_TOLERANCE = 1e-6;

void mrp_program_free(MrpProgram *program)
{
    free(program->rows.at);
    free(program->columns.at);
    free(program->entries.at);
    mrp_arena_free(&program->arena);
    *program = (MrpProgram){0};
}

int mrp_program_add_row(MrpProgram *program, double min, double max)
{
    MRP_PUSH(&program->rows, (MrpRow){.min = min, .max = max, .basis = MRP_BASIC});
    return program->rows.count - 1;
}

int mrp_program_add_column(MrpProgram *program, double cost, double max)
{
    MrpColumn column = {.cost = cost, .max = max, .first_entry = program->entries.count};
    MRP_PUSH(&program->columns, column);
    return program->columns.count - 1;
}

void mrp_program_add_entry(MrpProgram *program, int row, double value)
{
    MrpColumn *column = &program->columns.at[program->columns.count - 1];
    MrpRow *target = &program->rows.at[row];
    if (target->entries_end > column->first_entry) {
        program->entries.at[target->entries_end - 1].value += value;
        return;
    }
    MRP_PUSH(&program->entries, (MrpEntry){row, value});
    target->entries_end = program->entries.count;
    column->entry_count++;
}

void mrp_program_add_to_sums(const MrpProgram *program, int column, double value, double *sum)
{
    if (value == 0)
        return;
    MRP_EACH_ENTRY (entry, program, column)
        sum[entry->row] += entry->value * value;
}

static bool admits(const MrpProgram *program, const double *value)
{
    double *sum = MRP_NEW(double, program->rows.count);
    bool ok = true;
    for (int c = 0; ok && c < program->columns.count; c++) {
        const MrpColumn *column = &program->columns.at[c];
        ok = value[c] == floor(value[c]) && value[c] >= column->min && value[c] <= column->max;
        mrp_program_add_to_sums(program, c, value[c], sum);
    }
    for (int r = 0; ok && r < program->rows.count; r++)
        ok = sum[r] >= program->rows.at[r].min - ROW_TOLERANCE &&
             sum[r] <= program->rows.at[r].max + ROW_TOLERANCE;
    free(sum);
    return ok;
}

static double cost_of(const MrpProgram *program, const double *value)
{
    double cost = 0;
    for (int c = 0; c < program->columns.count; c++)
        cost += program->columns.at[c].cost * value[c];
    return cost;
}

double mrp_program_dual_value(const MrpProgram *program, int column, const double *dual)
{
    double sum = 0;
    MRP_EACH_ENTRY (entry, program, column)
        sum += entry->value * dual[entry->row];
    return sum;
}

void mrp_solution_free(MrpSolution *solution)
{
    free(solution->value);
    free(solution->dual);
    *solution = (MrpSolution){0};
}

void mrp_solution_reset(MrpSolution *solution, const MrpProgram *program)
{
    mrp_solution_free(solution);
    solution->objective = HUGE_VAL;
    solution->bound = -HUGE_VAL;
    solution->value = MRP_NEW(double, program->columns.count);
    solution->dual = MRP_NEW(double, program->rows.count);
}

void mrp_solution_offer(MrpSolution *solution, const MrpProgram *program, const double *value)
{
    double cost = cost_of(program, value);
    if (cost >= solution->objective || !admits(program, value))
        return;
    solution->outcome = MRP_FEASIBLE;
    solution->objective = cost;
    for (int c = 0; c < program->columns.count; c++)
        solution->value[c] = value[c];
}

double mrp_deadline(double seconds)
{
    return mrp_clock_seconds() + seconds;
}

double mrp_budget_seconds(const MrpBudget *budget)
{
    return budget->deadline > 0 ? budget->deadline - mrp_clock_seconds() : HUGE_VAL;
}

bool mrp_budget_spend(MrpBudget *budget, double work, const MrpDiag *diag)
{
    budget->spent += work;
    if (budget->task && budget->work > 0) /* never 1, which would say that the task is over */
        mrp_progress(diag, budget->task, fmin(budget->spent / budget->work, 0.99));
    if (mrp_budget_seconds(budget) <= 0)
        budget->timed_out = true;
    return !mrp_budget_is_exhausted(budget) && (budget->work <= 0 || budget->spent < budget->work);
}
