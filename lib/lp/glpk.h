/* The calls that reach GLPK. Each hands it the whole program, lazy columns too. Other modules use
 * lp/program.h. */
#ifndef MRP_LP_GLPK_H
#define MRP_LP_GLPK_H

#include "lp/program.h"

/* The program that GLPK still holds from the last relaxation. All zeros is none. GLPK's state
 * belongs to the thread, so unload it before the thread makes any other use of GLPK. */
typedef struct {
    struct glp_prob *loaded;
    bool pivoted;  /* since its basis was factorised */
    bool feasible; /* for the caller to set, if it knows that the next basis is primal feasible */
} MrpGlpk;

void mrp_glpk_unload(MrpGlpk *glpk);

/* The simplex method, from the program's basis, which it updates. A program that is still loaded
 * must differ from this one only in its bounds. The answer is then the same to the last bit. */
bool mrp_glpk_relax(MrpGlpk *glpk, MrpProgram *program, MrpBudget *budget, MrpSolution *solution,
                    MrpDiag *diag);

/* Branch and cut. `start` is NULL or an answer that the program admits. */
bool mrp_glpk_branch(MrpProgram *program, const double *start, MrpBudget *budget,
                     MrpSolution *solution, MrpDiag *diag);

#endif
