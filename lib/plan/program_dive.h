/* A quick answer in whole numbers: round the relaxation up, a few columns at a time. */
#ifndef MRP_PLAN_PROGRAM_DIVE_H
#define MRP_PLAN_PROGRAM_DIVE_H

#include "plan/program.h"

/* Offers `best` what it finds, if anything, and leaves the program as it was. It takes longer steps
 * once the budget's work is spent, and stops at its deadline. */
bool mrp_program_dive(const MrpProgram *program, MrpBudget *budget, MrpSolution *best,
                      MrpDiag *diag);

#endif
