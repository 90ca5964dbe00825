/* 1+1 protection: the routes of Algorithm 2, with backups that share nothing. */
#include "backup/backups.h"
#include "plan/fixed_carriers.h"
#include "plan/heuristics.h"

static bool plan(const MrpProblem *problem, MrpDesign *design, bool partial, MrpDiag *diag)
{
    mrp_add_preferred_lightpaths(problem, design);
    for (int l = 0; l < design->lightpaths.count; l++)
        if (!design->lightpaths.at[l].backup.route)
            design->lightpaths.at[l].dedicated = true;
    mrp_complete_carriers(problem, design);
    return mrp_give_backups(problem, design, partial, diag);
}

const MrpHeuristic MRP_HEURISTIC_DEDICATED = {"dedicated", &MRP_PROTECTION_BACKUPS, plan,
                                              mrp_need_of_dedicated};
