/* Shared backup path protection: the paper's Algorithm 2, with the demands as its requests. */
#include "backup/backups.h"
#include "plan/fixed_carriers.h"
#include "plan/heuristics.h"

static bool plan(const MrpProblem *problem, MrpDesign *design, bool partial, MrpDiag *diag)
{
    mrp_add_preferred_lightpaths(problem, design);
    mrp_complete_carriers(problem, design);
    return mrp_give_backups(problem, design, partial, diag);
}

const MrpHeuristic MRP_HEURISTIC_SBPP = {"sbpp", &MRP_PROTECTION_BACKUPS, plan};
