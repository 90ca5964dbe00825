/* Shared backup path protection: the paper's Algorithm 2, with the demands as its requests. */
#include "backup/backups.h"
#include "plan/heuristics.h"

static bool plan(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    mrp_add_preferred_lightpaths(problem, design);
    return mrp_give_backups(problem, design, false, diag);
}

const MrpHeuristic MRP_HEURISTIC_SBPP = {.name = "sbpp", .plan = plan};
