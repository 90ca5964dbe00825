/* The two calls that reach GLPK. Each hands it the whole program, lazy columns too. Other modules
 * use lp/program.h. */
#ifndef MRP_LP_GLPK_H
#define MRP_LP_GLPK_H

#include "lp/program.h"

/* The simplex method, from the program's basis, which it updates. */
bool mrp_glpk_relax(MrpProgram *program, MrpBudget *budget, MrpSolution *solution, MrpDiag *diag);

/* Branch and cut. `start` is NULL or an answer that the program admits. */
bool mrp_glpk_branch(MrpProgram *program, const double *start, MrpBudget *budget,
                     MrpSolution *solution, MrpDiag *diag);

#endif
