/* A quick answer in whole numbers: round the relaxation up, a few columns at a time. */
#ifndef MRP_LP_DIVE_H
#define MRP_LP_DIVE_H

#include "lp/program.h"

/* Offers `best` what it finds, if anything, and leaves the program as it was. It takes longer steps
 * once the budget's work is spent, and stops when the budget is exhausted. */
bool mrp_program_dive(const MrpProgram *program, MrpBudget *budget, MrpSolution *best,
                      MrpDiag *diag);

#endif
