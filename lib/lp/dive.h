/* A quick answer in whole numbers: round the relaxation up, a few columns at a time. */
#ifndef MRP_LP_DIVE_H
#define MRP_LP_DIVE_H

#include "lp/relaxation.h"

/* Offers `best` what it finds, if anything, and leaves the program as it was. It takes longer steps
 * once the budget's work is spent, and stops when the budget is exhausted. It goes on with
 * `series`. */
bool mrp_program_dive(MrpRelaxations *series, const MrpProgram *program, MrpBudget *budget,
                      MrpSolution *best, MrpDiag *diag);

/* Whether a value of a relaxation is whole but for the solver's rounding, which it then undoes. */
bool mrp_round_if_whole(double *value);

#endif
