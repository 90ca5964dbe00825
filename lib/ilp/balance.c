#include "ilp/balance.h"

#include <math.h>
#include <stdlib.h>

#include "lp/dive.h"
#include "resources/sharing.h"

/* What branch and cut may spend on answers that use other regenerators. That settles a small
 * network, and a large one would not repay much more. */
static const double EXCHANGE_WORK = 0.02;
enum { MOST_EXCHANGE_COLUMNS = 2000 };
/* The work after which the dive takes long steps. Short ones wander among the many equal answers of
 * a large program, and end no lower. */
static const double CAREFUL_WORK = 0.05;

/* The joint model with the peak load as one more column, and its cost held by a row. */
typedef struct {
    const MrpJoint *joint;
    MrpProgram program;
    int load_rows; /* one a fibre: its load is at most the peak */
    int peak;      /* the last column */
} Balance;

static void add_load_rows(Balance *balance, const MrpDesign *fixed)
{
    const MrpJoint *joint = balance->joint;
    MrpLoads loads;
    mrp_loads_init(&loads, joint->problem);
    mrp_loads_count_design(&loads, fixed);
    balance->load_rows = balance->program.rows.count;
    for (int f = 0; f < joint->problem->network.fibre_count; f++)
        mrp_program_add_row(&balance->program, -HUGE_VAL, -mrp_stock_total(&loads.stock[f]));
    mrp_loads_free(&loads);
}

/* Whether it is a row of the limit on wavelengths that the load rows make redundant. One that has
 * been lowered is not. */
static bool is_redundant(const Balance *balance, int row)
{
    const MrpJoint *joint = balance->joint;
    const MrpRow *rows = balance->program.rows.at;
    int fibre = row - joint->capacity_rows;
    return joint->capacity_rows >= 0 && fibre >= 0 && fibre < joint->problem->network.fibre_count &&
           rows[row].max >=
               rows[balance->load_rows + fibre].max + joint->problem->limits.wavelengths;
}

/* The columns cost their links times `link_cost`, and the peak nothing yet. `most_cost` may be
 * HUGE_VAL. */
static void balance_init(Balance *balance, const MrpJoint *joint, const MrpDesign *fixed,
                         double link_cost, double most_cost)
{
    *balance = (Balance){joint};
    const MrpProgram *model = &joint->program;
    MrpProgram *program = &balance->program;
    for (int r = 0; r < model->rows.count; r++)
        mrp_program_add_row(program, model->rows.at[r].min, model->rows.at[r].max);
    add_load_rows(balance, fixed);
    int cost_row = mrp_program_add_row(program, -HUGE_VAL, most_cost);
    for (int c = 0; c < model->columns.count; c++) {
        const MrpRoute *route = joint->candidates.at[c].route;
        mrp_program_add_column(program, link_cost * route->hop_count, HUGE_VAL);
        program->columns.at[c].lazy = true;
        MRP_EACH_ENTRY (entry, model, c)
            if (!is_redundant(balance, entry->row))
                mrp_program_add_entry(program, entry->row, entry->value);
        for (int h = 0; h < route->hop_count; h++)
            mrp_program_add_entry(program, balance->load_rows + route->fibre[h], 1);
        if (model->columns.at[c].cost != 0 && !isinf(most_cost))
            mrp_program_add_entry(program, cost_row, model->columns.at[c].cost);
    }
    balance->peak = mrp_program_add_column(program, 0, HUGE_VAL);
    for (int f = 0; f < joint->problem->network.fibre_count; f++)
        mrp_program_add_entry(program, balance->load_rows + f, -1);
}

/* Makes an answer to the joint model the best so far, and the relaxation's start. One less on the
 * peak is then worth more than all the links. */
static void start_from(Balance *balance, const double *value, MrpSolution *best)
{
    MrpProgram *program = &balance->program;
    double *start = MRP_NEW(double, program->columns.count);
    double *sum = MRP_NEW(double, program->rows.count);
    for (int c = 0; c < balance->peak; c++) {
        start[c] = value[c];
        program->columns.at[c].lazy = value[c] == 0;
        mrp_program_add_to_sums(program, c, value[c], sum);
    }
    int fibre_count = balance->joint->problem->network.fibre_count;
    for (int r = balance->load_rows; r < balance->load_rows + fibre_count; r++)
        start[balance->peak] = fmax(start[balance->peak], sum[r] - program->rows.at[r].max);
    program->columns.at[balance->peak].cost = start[balance->peak] * fibre_count + 1;
    mrp_solution_reset(best, program);
    mrp_solution_offer(best, program, start);
    free(sum);
    free(start);
}

/* Leaves free only what cannot raise the cost: the cycles that cost nothing, and each demand's
 * paths that cost the least of those that it uses. A dive does badly where it must keep to the row
 * of the cost as well. */
static void hold_costly_columns(Balance *balance, const double *value)
{
    const MrpJoint *joint = balance->joint;
    const MrpColumn *model = joint->program.columns.at;
    double *least = MRP_NEW(double, mrp_joint_demand_row_count(joint));
    for (int d = 0; d < mrp_joint_demand_row_count(joint); d++)
        least[d] = HUGE_VAL;
    for (int c = 0; c < balance->peak; c++) {
        int d = mrp_joint_demand_row(joint, c);
        if (d >= 0 && value[c] > 0)
            least[d] = fmin(least[d], model[c].cost);
    }
    for (int c = 0; c < balance->peak; c++) {
        int d = mrp_joint_demand_row(joint, c);
        if (model[c].cost > (d >= 0 ? least[d] : 0))
            balance->program.columns.at[c].min = balance->program.columns.at[c].max = value[c];
    }
    free(least);
}

/* Also holds the paths that need some cycle which is held. No rounding of the rest can then leave a
 * fibre without protection. */
static void hold_dependent_paths(Balance *balance, const double *value)
{
    const MrpJoint *joint = balance->joint;
    MrpColumn *columns = balance->program.columns.at;
    double *supply = MRP_NEW(double, joint->program.rows.count);
    for (int c = 0; c < balance->peak; c++)
        if (mrp_joint_demand_row(joint, c) < 0 && isinf(columns[c].max))
            mrp_program_add_to_sums(&joint->program, c, 1, supply);
    for (int c = 0; c < balance->peak; c++)
        if (mrp_joint_demand_row(joint, c) >= 0 && !mrp_joint_is_supplied(joint, c, supply))
            columns[c].min = columns[c].max = value[c];
    free(supply);
}

static void release_columns(Balance *balance)
{
    for (int c = 0; c <= balance->peak; c++) {
        MrpColumn *column = &balance->program.columns.at[c];
        column->lazy = column->lazy && column->min == 0;
        column->min = 0;
        column->max = HUGE_VAL;
    }
}

/* The peak is a whole number, so the dive may use all the room up to the next. */
static bool dive(Balance *balance, MrpBudget *budget, MrpSolution *best, MrpDiag *diag)
{
    MrpSolution relaxed = {0};
    MrpRelaxations series = {0};
    bool ok = mrp_relaxations_next(&series, &balance->program, budget, &relaxed, diag);
    if (ok && relaxed.outcome == MRP_OPTIMAL) {
        balance->program.columns.at[balance->peak].min =
            mrp_round_bound(relaxed.value[balance->peak], 1);
        ok = mrp_program_dive(&series, &balance->program, budget, best, diag);
    }
    mrp_relaxations_end(&series);
    mrp_solution_free(&relaxed);
    return ok;
}

bool mrp_balance_loads(const MrpJoint *joint, const MrpDesign *fixed, MrpBudget *budget,
                       MrpSolution *solution, MrpDiag *diag)
{
    Balance balance;
    balance_init(&balance, joint, fixed, 1, solution->objective);
    MrpSolution best = {0};
    start_from(&balance, solution->value, &best);
    hold_costly_columns(&balance, solution->value);
    budget->work = CAREFUL_WORK;
    double start = best.objective;
    bool ok = dive(&balance, budget, &best, diag);
    if (ok && best.objective == start && !mrp_budget_is_exhausted(budget)) {
        hold_dependent_paths(&balance, solution->value);
        ok = dive(&balance, budget, &best, diag);
    }
    if (ok && budget->spent < EXCHANGE_WORK && balance.peak <= MOST_EXCHANGE_COLUMNS &&
        !budget->timed_out) {
        release_columns(&balance);
        budget->work = budget->spent + EXCHANGE_WORK;
        budget->most_work = budget->work + EXCHANGE_WORK;
        ok = mrp_program_solve(&balance.program, best.value, budget, &best, diag);
    }
    for (int c = 0; ok && mrp_is_answer(best.outcome) && c < balance.peak; c++)
        solution->value[c] = best.value[c];
    mrp_solution_free(&best);
    mrp_program_free(&balance.program);
    return ok;
}

bool mrp_least_peak_load(const MrpJoint *joint, const MrpDesign *fixed, double most_work, int *load,
                         int *fibre, MrpDiag *diag)
{
    Balance balance;
    balance_init(&balance, joint, fixed, 0, HUGE_VAL);
    balance.program.columns.at[balance.peak].cost = 1;
    for (int r = 0; r < balance.load_rows; r++)
        if (isinf(balance.program.rows.at[r].min)) /* those of the limits */
            balance.program.rows.at[r].max = HUGE_VAL;
    for (int c = 0; c < balance.peak; c++)
        balance.program.columns.at[c].lazy = joint->program.columns.at[c].lazy;
    MrpSolution relaxed = {0};
    bool ok =
        mrp_program_relax(&balance.program, &(MrpBudget){.most_work = most_work}, &relaxed, diag);
    *load = ok && relaxed.outcome == MRP_OPTIMAL ? (int)mrp_round_bound(relaxed.objective, 1) : 0;
    *fibre = 0;
    const double *dual = relaxed.dual + balance.load_rows;
    for (int f = 0; f < joint->problem->network.fibre_count; f++)
        *fibre = dual[f] < dual[*fibre] ? f : *fibre;
    mrp_solution_free(&relaxed);
    mrp_program_free(&balance.program);
    return ok;
}
