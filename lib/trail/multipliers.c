/* Each constraint has a price that rises in proportion to its shortfall. A sweep gives each column
 * the amount at which its reduced cost would be zero, or none. After a few sweeps the prices of the
 * moment become the multipliers, from which the next ones start. */
#include "trail/multipliers.h"

#include <stdlib.h>

#include "trail/tuning.h"

enum { SWEEPS_A_STEP = 2 };

/* The demands' rows come first among the constraints, and then the stocks. */
typedef struct {
    double price;
    double slope; /* the change in price for a unit of any column that has it */
    double sign;  /* with which the price counts in a reduced cost */
} Constraint;

/* A column as the sweeps need it. Its entries end where the next one's begin. */
typedef struct {
    double cost, amount, reduced_cost;
    double step; /* its change in amount for a unit of reduced cost */
    int end;
} Variable;

typedef struct {
    MrpTrailMaster *master;
    Constraint *constraints;
    Variable *variables;
    MrpInts entries;
} Program;

/* It leaves out the clients that are surplus. `count` is by constraint, and all zeros between
 * calls. */
static void add_variable(Program *program, int index, int *count)
{
    const MrpTrailMaster *master = program->master;
    const MrpTrailColumn *column = &master->columns.at[index];
    int first = program->entries.count;
    double curvature = 0;
    bool covers = false;
    for (int e = column->first; e < column->end; e++) {
        bool is_row = e < column->limits;
        int c = master->entries.at[e] + (is_row ? 0 : master->rows.count);
        if (is_row && count[c] >= master->rows.at[c].left)
            continue;
        covers = covers || is_row;
        curvature += fabs(program->constraints[c].slope) * (2 * count[c]++ + 1);
        MRP_PUSH(&program->entries, c);
    }
    for (int e = first; e < program->entries.count; e++)
        count[program->entries.at[e]] = 0;
    program->variables[index] = (Variable){.cost = column->cost,
                                           .amount = covers ? column->amount : 0,
                                           .step = covers ? 1 / curvature : 0,
                                           .end = program->entries.count};
}

static void build(Program *program, MrpTrailMaster *master)
{
    int rows = master->rows.count;
    int count = rows + (master->tight_count > 0 ? master->tally->stock_count : 0);
    double unit = mrp_energy_unit(&master->tally->problem->model);
    *program =
        (Program){master, MRP_NEW(Constraint, count), MRP_NEW(Variable, master->columns.count)};
    for (int c = 0; c < count; c++)
        program->constraints[c] = c < rows ? (Constraint){0, -MRP_TRAIL_STIFFNESS * unit, -1}
                                           : (Constraint){0, MRP_TRAIL_LIMIT_STIFFNESS * unit, 1};
    program->entries.at =
        mrp_grow(NULL, &program->entries.capacity, master->entries.count + 1, sizeof(int));
    int *scratch = MRP_NEW(int, count);
    for (int j = 0; j < master->columns.count; j++)
        add_variable(program, j, scratch);
    free(scratch);
}

static void shift_prices(const Program *program, int first, int end, double change)
{
    for (int e = first; e < end; e++) {
        Constraint *constraint = &program->constraints[program->entries.at[e]];
        constraint->price += constraint->slope * change;
    }
}

static void start_step(const Program *program)
{
    const MrpTrailMaster *master = program->master;
    Constraint *constraint = program->constraints;
    for (int r = 0; r < master->rows.count; r++, constraint++)
        constraint->price = master->rows.at[r].price - constraint->slope * master->rows.at[r].left;
    for (int s = 0; master->tight_count > 0 && s < master->tally->stock_count; s++, constraint++) {
        const MrpStock *stock = &master->tally->stock[s];
        constraint->price = stock->price - constraint->slope * fdim(stock->limit, stock->used);
    }
    for (int j = 0, first = 0; j < master->columns.count; first = program->variables[j++].end)
        if (program->variables[j].amount > 0)
            shift_prices(program, first, program->variables[j].end, program->variables[j].amount);
}

static void sweep(const Program *program)
{
    int count = program->master->columns.count;
    for (int j = 0, first = 0; j < count; first = program->variables[j++].end) {
        Variable *variable = &program->variables[j];
        double reduced_cost = variable->cost;
        for (int e = first; e < variable->end; e++) {
            const Constraint *constraint = &program->constraints[program->entries.at[e]];
            reduced_cost += constraint->sign * MRP_MAX(constraint->price, 0);
        }
        double change = MRP_MAX(-reduced_cost * variable->step, -variable->amount);
        variable->reduced_cost = reduced_cost;
        variable->amount += change;
        if (change != 0)
            shift_prices(program, first, variable->end, change);
    }
}

static void end_step(const Program *program)
{
    MrpTrailMaster *master = program->master;
    const Constraint *constraint = program->constraints;
    for (int r = 0; r < master->rows.count; r++, constraint++)
        master->rows.at[r].price = MRP_MAX(constraint->price, 0);
    for (int s = 0; master->tight_count > 0 && s < master->tally->stock_count; s++, constraint++)
        master->tally->stock[s].price = MRP_MAX(constraint->price, 0);
}

int64_t mrp_solve_master(MrpTrailMaster *master)
{
    Program program;
    build(&program, master);
    for (int step = 0; step < MRP_TRAIL_MASTER_STEPS; step++) {
        start_step(&program);
        for (int i = 0; i < SWEEPS_A_STEP; i++)
            sweep(&program);
        end_step(&program);
    }
    for (int j = 0; j < master->columns.count; j++) {
        master->columns.at[j].amount = program.variables[j].amount;
        master->columns.at[j].reduced_cost = program.variables[j].reduced_cost;
    }
    free(program.constraints);
    free(program.variables);
    free(program.entries.at);
    return (int64_t)(program.entries.count / 2 + 2 * master->columns.count) *
           MRP_TRAIL_MASTER_STEPS;
}
