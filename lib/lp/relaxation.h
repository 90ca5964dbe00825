/* A series of relaxations of one program, between which only its bounds change. Most leave the same
 * rows and columns to the solver as the one before, which then need not be loaded again. */
#ifndef MRP_LP_RELAXATION_H
#define MRP_LP_RELAXATION_H

#include "lp/glpk.h"
#include "lp/presolve.h"
#include "lp/row_pricing.h"

/* All zeros is the start of a series. End it before the thread makes any other use of GLPK. */
typedef struct {
    MrpPresolved part; /* of the last relaxation */
    MrpGlpk glpk;
    MrpRowPricing pricing;
} MrpRelaxations;

/* As mrp_program_relax, with the same answer. */
bool mrp_relaxations_next(MrpRelaxations *series, MrpProgram *program, MrpBudget *budget,
                          MrpSolution *solution, MrpDiag *diag);

/* As mrp_program_solve with no start, and with the same answer. In solve.c. */
bool mrp_relaxations_solve(MrpRelaxations *series, MrpProgram *program, MrpBudget *budget,
                           MrpSolution *solution, MrpDiag *diag);

/* Frees what the series holds, and leaves it at its start. */
void mrp_relaxations_end(MrpRelaxations *series);

#endif
