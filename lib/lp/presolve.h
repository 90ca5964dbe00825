/* Presolve: what is left for the solver once the lazy columns are held at their min.
 *
 * Most pairs of nodes then have one route left, whose count the demand decides. Such a row and
 * column go too, which takes a program of thousands of rows down to hundreds. */
#ifndef MRP_LP_PRESOLVE_H
#define MRP_LP_PRESOLVE_H

#include "lp/program.h"

/* Owns its program and its arrays, which have an entry for each row or column of the whole. */
typedef struct {
    MrpProgram program;
    int *row, *column; /* its index in the reduced program, or -1 */
    int *decides;      /* the column that a row decides alone, or -1 */
    double *held;      /* the value of a column that was taken out, else 0 */
    double held_cost;
} MrpPresolved;

/* `part` is all zeros, or was made of the same rows, columns and entries under other bounds.
 * Returns whether it has kept the same rows and columns as it had then. */
bool mrp_presolve(MrpPresolved *part, const MrpProgram *whole);
void mrp_presolved_free(MrpPresolved *part);

/* Fills in the values of the whole from those of the reduced program. */
void mrp_postsolve(const MrpPresolved *part, const MrpProgram *whole, const double *part_value,
                   double *value);

#endif
