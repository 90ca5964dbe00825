/* All that mrp-ilp does between reading and writing: the checks, new cycles if they are asked for,
 * the joint model, and the fit. */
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

/* Plans `problem`, which was read from `stream`, into a valid `design`. Replaces the stream's
 * design and results, and adds any new cycles to both the stream and the problem. */
bool mrp_ilp_plan(MrpProblem *problem, const MrpIlpRequest *request, MrpDesign *design,
                  MrpStream *stream, MrpDiag *diag);

#endif
