#include "lp/dive.h"

#include <math.h>
#include <stdlib.h>

static const double WHOLE_TOLERANCE = 1e-6;
/* A step rounds one in so many of the fractional columns. */
enum { CAREFUL_SHARE = 16, HASTY_SHARE = 3 };

typedef struct {
    int column;
    double value;
    double old_min;
} Fraction;

typedef struct {
    MrpProgram program; /* its own rows and columns, and the caller's entries */
    MrpRelaxations *series;
    MrpSolution relaxed;
    MRP_ARRAY(Fraction) fractions; /* the nearest to the next whole number first */
    MrpBudget *budget;
    MrpDiag *diag;
} Dive;

static int by_fraction(const void *a, const void *b)
{
    const Fraction *p = a;
    const Fraction *q = b;
    int order = MRP_COMPARE(q->value - floor(q->value), p->value - floor(p->value));
    return order ? order : MRP_COMPARE(p->column, q->column);
}

static bool relax(Dive *dive)
{
    return mrp_relaxations_next(dive->series, &dive->program, dive->budget, &dive->relaxed,
                                dive->diag);
}

bool mrp_round_if_whole(double *value)
{
    if (*value == 0) /* as most are */
        return true;
    double whole = round(*value);
    if (fabs(*value - whole) > WHOLE_TOLERANCE)
        return false;
    *value = whole;
    return true;
}

/* Lists the fractional values, and makes the others exactly whole. */
static void list_fractions(Dive *dive)
{
    double *value = dive->relaxed.value;
    dive->fractions.count = 0;
    for (int c = 0; c < dive->program.columns.count; c++)
        if (!mrp_round_if_whole(&value[c]))
            MRP_PUSH(&dive->fractions, (Fraction){c, value[c], dive->program.columns.at[c].min});
    MRP_SORT(&dive->fractions, by_fraction);
}

/* A large program has many answers of nearly one cost, and a dive can wander among them for
 * hundreds of steps. This leaves it only the fractions to settle. */
static void keep_whole_parts(Dive *dive)
{
    for (int c = 0; c < dive->program.columns.count; c++)
        dive->program.columns.at[c].min = floor(dive->relaxed.value[c] + WHOLE_TOLERANCE);
}

/* Rounds up as many of the first `count` fractions as leaves the relaxation feasible. If not even
 * one does, it rounds that one down. */
static bool step(Dive *dive, int count)
{
    MrpColumn *columns = dive->program.columns.at;
    const Fraction *fractions = dive->fractions.at;
    for (; count > 0; count /= 2) {
        for (int i = 0; i < count; i++)
            columns[fractions[i].column].min = ceil(fractions[i].value);
        if (!relax(dive))
            return false;
        if (dive->relaxed.outcome != MRP_INFEASIBLE)
            return true;
        for (int i = 0; i < count; i++)
            columns[fractions[i].column].min = fractions[i].old_min;
    }
    columns[fractions[0].column].max = floor(fractions[0].value);
    return relax(dive);
}

/* The size of the next step. Fractions of a half or less go one by one, as two of them may share a
 * row that has room for only one. */
static int step_size(const Dive *dive, int share)
{
    int count = 1;
    while (count < dive->fractions.count / share) {
        double value = dive->fractions.at[count].value;
        if (value - floor(value) <= 0.5 + WHOLE_TOLERANCE)
            break;
        count++;
    }
    return count;
}

bool mrp_program_dive(MrpRelaxations *series, const MrpProgram *program, MrpBudget *budget,
                      MrpSolution *best, MrpDiag *diag)
{
    Dive dive = {.program = *program, .series = series, .budget = budget, .diag = diag};
    dive.program.rows.at = mrp_copy(program->rows.at, (size_t)program->rows.count, sizeof(MrpRow));
    dive.program.columns.at =
        mrp_copy(program->columns.at, (size_t)program->columns.count, sizeof(MrpColumn));
    bool ok = relax(&dive);
    while (ok && dive.relaxed.outcome == MRP_OPTIMAL && dive.relaxed.objective < best->objective) {
        bool careful = mrp_budget_spend(budget, 0, diag);
        if (!careful)
            keep_whole_parts(&dive);
        list_fractions(&dive);
        if (dive.fractions.count == 0) {
            mrp_solution_offer(best, program, dive.relaxed.value);
            break;
        }
        if (mrp_budget_is_exhausted(budget))
            break;
        ok = step(&dive, step_size(&dive, careful ? CAREFUL_SHARE : HASTY_SHARE));
    }
    free(dive.program.rows.at);
    free(dive.program.columns.at);
    free(dive.fractions.at);
    mrp_solution_free(&dive.relaxed);
    return ok;
}
