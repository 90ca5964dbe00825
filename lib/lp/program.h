/* Integer linear programs: minimise a cost over whole numbers, subject to rows.
 *
 * A program is plain data, which the caller may edit between solves. GLPK lives only for the length
 * of a call, or of a series of them (lp/relaxation.h). So nothing is printed, nothing aborts, and
 * any thread may solve its own program. */
#ifndef MRP_LP_PROGRAM_H
#define MRP_LP_PROGRAM_H

#include "base/text.h"

typedef struct {
    int row;
    double value;
} MrpEntry;

/* Where the last relaxation left a row or a column, for the next to start from. */
typedef enum { MRP_AT_MIN, MRP_AT_MAX, MRP_BASIC } MrpBasis;

typedef struct {
    double min, max;  /* of its sum; -HUGE_VAL or HUGE_VAL for none */
    const char *name; /* for an LP file: a letter, then letters, digits and _. May be NULL */
    int entries_end;  /* just past its newest entry */
    MrpBasis basis;
} MrpRow;

typedef struct {
    double cost;
    double min, max; /* whole numbers; max may be HUGE_VAL */
    const char *name;
    int first_entry, entry_count;
    bool lazy; /* held at its min until its reduced cost calls for it; the solves change this */
    MrpBasis basis;
} MrpColumn;

/* Owns its arrays. All zeros is an empty program. */
typedef struct {
    MRP_ARRAY(MrpRow) rows;
    MRP_ARRAY(MrpColumn) columns;
    MRP_ARRAY(MrpEntry) entries;
    MrpArena arena; /* for names */
} MrpProgram;

void mrp_program_free(MrpProgram *program);

/* Each returns the new index, from 0. A column starts with a min of 0 and no entries. */
int mrp_program_add_row(MrpProgram *program, double min, double max);
int mrp_program_add_column(MrpProgram *program, double cost, double max);

/* Puts the newest column into a row. Entries for the same row add up. */
void mrp_program_add_entry(MrpProgram *program, int row, double value);

#define MRP_EACH_ENTRY(entry, program, column)                                                     \
    for (const MrpEntry *entry = mrp_first_entry(program, column),                                 \
                        *entry##_end = mrp_entries_end(program, column);                           \
         entry != entry##_end; entry++)

static inline const MrpEntry *mrp_first_entry(const MrpProgram *program, int column)
{
    const MrpColumn *at = &program->columns.at[column];
    return at->entry_count ? &program->entries.at[at->first_entry] : NULL;
}

static inline const MrpEntry *mrp_entries_end(const MrpProgram *program, int column)
{
    const MrpColumn *at = &program->columns.at[column];
    return at->entry_count ? &program->entries.at[at->first_entry + at->entry_count] : NULL;
}

/* Adds `value` times the column to `sum`, one a row. */
void mrp_program_add_to_sums(const MrpProgram *program, int column, double value, double *sum);

/* A column's entries times `dual`, one a row: its cost less its reduced cost. */
double mrp_program_dual_value(const MrpProgram *program, int column, const double *dual);

/* What solves may spend, and what they have. One budget may serve many. All zeros has no limit. */
typedef struct {
    double work;      /* counted, so it repeats exactly; one unit takes about a second */
    double deadline;  /* from mrp_deadline, which does not repeat */
    const char *task; /* the name to report progress under, or NULL for none */
    double most_work; /* stops even a relaxation or a dive, which `work` lets finish */
    double spent;     /* work so far */
    bool timed_out;   /* the deadline cut something short */
} MrpBudget;

/* The deadline that is this many seconds from now. */
double mrp_deadline(double seconds);

/* The seconds until its deadline, or HUGE_VAL. */
double mrp_budget_seconds(const MrpBudget *budget);

/* Adds work done, reports progress, and says whether any budget is left. */
bool mrp_budget_spend(MrpBudget *budget, double work, const MrpDiag *diag);

/* Whether even a relaxation or a dive must stop. */
static inline bool mrp_budget_is_exhausted(const MrpBudget *budget)
{
    return budget->timed_out || (budget->most_work > 0 && budget->spent >= budget->most_work);
}

typedef enum {
    MRP_UNSOLVED,   /* stopped with no answer, though there may be one */
    MRP_INFEASIBLE, /* there is none */
    MRP_FEASIBLE,   /* stopped with an answer, though there may be a better one */
    MRP_OPTIMAL,
} MrpOutcome;

/* Start it as all zeros. Each solve replaces what it holds; mrp_solution_free releases it. */
typedef struct {
    MrpOutcome outcome;
    double objective; /* of `value`, if the outcome is MRP_FEASIBLE or MRP_OPTIMAL */
    double bound;     /* no answer costs less; -HUGE_VAL if nothing is known */
    double *value;    /* one a column */
    double *dual;     /* one a row, from a relaxation */
} MrpSolution;

void mrp_solution_free(MrpSolution *solution);

/* Makes it MRP_UNSOLVED, with zeros for each of the program's columns and rows. */
void mrp_solution_reset(MrpSolution *solution, const MrpProgram *program);

/* Takes a copy of `value`, one a column, if it is cheaper than what the solution has and the
 * program admits it: it is whole, and meets every bound and row. */
void mrp_solution_offer(MrpSolution *solution, const MrpProgram *program, const double *value);

static inline bool mrp_is_answer(MrpOutcome outcome)
{
    return outcome == MRP_FEASIBLE || outcome == MRP_OPTIMAL;
}

/* The solves fail only if the solver breaks down, or on a number that is not finite. Having no
 * answer is an outcome. */

/* Solves for real numbers, from the last basis. An exhausted budget stops it, as MRP_UNSOLVED.
 * If it is MRP_INFEASIBLE, only a new column with a positive dual value can mend that. */
bool mrp_program_relax(MrpProgram *program, MrpBudget *budget, MrpSolution *solution,
                       MrpDiag *diag);

/* Solves for whole numbers. `start` may be NULL, and is ignored unless the program admits it.
 * The answer has passed mrp_solution_offer, and costs no more than the start. */
bool mrp_program_solve(MrpProgram *program, const double *start, MrpBudget *budget,
                       MrpSolution *solution, MrpDiag *diag);

/* The greatest common divisor of two costs, or NAN unless both are whole. */
double mrp_common_grain(double a, double b);

/* Raises a bound from a relaxation to the next multiple of a grain, if there is one, allowing for
 * the solver's rounding. */
double mrp_round_bound(double bound, double grain);

/* Like mrp_program_solve, by the program `cbc` on the PATH, in cbc.c. Work counts its
 * nodes. */
bool mrp_program_solve_by_cbc(const MrpProgram *program, MrpBudget *budget, MrpSolution *solution,
                              MrpDiag *diag);

/* Adds the program in CPLEX LP format, in lp_file.c. */
void mrp_program_format(const MrpProgram *program, MrpText *text);

#endif
