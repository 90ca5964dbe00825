/* From candidates to a valid design: solve the joint model, choose among its equal answers, and fit
 * the choice. Where the limits defeat the fit, solve again to leave it more room. */
#ifndef MRP_PLAN_ILP_DESIGN_H
#define MRP_PLAN_ILP_DESIGN_H

#include "ilp/ilp.h"

/* All is borrowed. */
typedef struct {
    MrpIlpOptions options; /* with the fixed circuits, which may be an empty design */
    double margin_km;      /* that cycles are placed for */
    double deadline;       /* from mrp_deadline, or 0 for a fixed amount of work */
    const char *lp_path;   /* where to write the model, or NULL */
    bool probing;          /* only whether the first answer can be fitted is of interest */
} MrpIlpTask;

typedef struct {
    double objective;  /* of the answer that was fitted */
    double bound;      /* on the model as it was given */
    double energy;     /* of that answer and the fixed circuits, before the fit */
    bool pools_lifted; /* no choice of the candidates, as they came, keeps to the pools */
    bool timed_out;
} MrpIlpAccount;

/* Fills a design that starts as all zeros, and which the caller frees whatever this returns. It
 * borrows from the problem and the fixed circuits. */
bool mrp_ilp_design(const MrpProblem *problem, const MrpIlpTask *task, MrpDesign *design,
                    MrpIlpAccount *account, MrpDiag *diag);

#endif
