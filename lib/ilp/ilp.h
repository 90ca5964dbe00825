/* The joint model of working paths and p-cycles, the paper's equations 1 to 9, with one integer
 * column a candidate. share/doc/ilp.md describes it. */
#ifndef MRP_ILP_ILP_H
#define MRP_ILP_ILP_H

#include "ilp/joint.h"

typedef enum { MRP_GLPK, MRP_CBC } MrpSolver;

/* All zeros asks for the least energy over the problem's own candidates. All is borrowed. */
typedef struct {
    const MrpCircuits *paths, *cycles; /* NULL for the problem's; those not placed are left out */
    MrpObjective objective;
    MrpSolver solver;
    const MrpDesign *fixed; /* the circuits in service, for mrp_ilp_build; NULL for none */
} MrpIlpOptions;

typedef struct {
    MrpOutcome outcome;
    double objective, bound;
} MrpIlpResult;

/* Solves the model for the problem's demands and rules, round the circuits that `design` holds
 * already. Bridges need no protection. If the outcome is MRP_FEASIBLE or MRP_OPTIMAL, it adds the
 * lightpaths and p-cycles to `design`, with their regenerators, no covers and no wavelengths. They
 * borrow the candidates' routes. Fails only if the solver does. Thread-safe. */
bool mrp_ilp_solve(const MrpProblem *problem, const MrpIlpOptions *options, MrpBudget *budget,
                   MrpDesign *design, MrpIlpResult *result, MrpDiag *diag);

/* The same in steps, for a caller that edits the model in between. The first is undone by
 * mrp_joint_free. The second starts from mrp_joint_greedy, and its bound is never -HUGE_VAL.
 * It leaves most of a budget's work unspent if its answer is soon close to the bound. */
void mrp_ilp_build(MrpJoint *joint, const MrpProblem *problem, const MrpIlpOptions *options);
bool mrp_ilp_search(MrpJoint *joint, MrpSolver solver, MrpBudget *budget, MrpSolution *solution,
                    MrpDiag *diag);

#endif
