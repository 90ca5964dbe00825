/* The core of a program: what is left for the solver once the lazy columns are held at their min.
 *
 * Most pairs of nodes then have one route left, whose count the demand decides. Such a row and
 * column go too, which takes a program of thousands of rows down to hundreds. */
#ifndef MRP_LP_PRESOLVE_H
#define MRP_LP_PRESOLVE_H

#include "lp/program.h"

/* Owns its program and its arrays, which have an entry for each row or column of the whole. */
typedef struct {
    MrpProgram program;
    int *row, *column; /* its index in the core, or -1 */
    int *decides;      /* the column that a row decides alone, or -1 */
    double *held;      /* the value of a column that is not in the core, else 0 */
    double held_cost;
} MrpCore;

void mrp_core_init(MrpCore *core, const MrpProgram *whole);
void mrp_core_free(MrpCore *core);

/* Fills in the values of the whole from those of the core. */
void mrp_core_spread(const MrpCore *core, const MrpProgram *whole, const double *core_value,
                     double *value);

#endif
