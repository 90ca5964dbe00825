/* All that mrp-ilp does between reading and writing: the checks, new candidates, the design, and
 * the account of it. */
#ifndef MRP_PLAN_ILP_PLANNER_H
#define MRP_PLAN_ILP_PLANNER_H

#include "ilp/ilp.h"

typedef struct {
    MrpObjective objective;
    MrpSolver solver;
    double seconds;      /* for the solver; 0 for a fixed amount of work instead */
    const char *lp_path; /* where to write the model, or NULL */
    bool generate;
    bool partial;
} MrpIlpRequest;

/* Plans `problem`, which was read from `stream`, round the fixed circuits that `design` holds, and
 * makes that a valid design. Replaces the stream's design and results, and adds any new cycles to
 * both the stream and the problem. */
bool mrp_ilp_plan(MrpProblem *problem, const MrpIlpRequest *request, MrpDesign *design,
                  MrpStream *stream, MrpDiag *diag);

#endif
