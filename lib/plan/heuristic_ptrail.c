/* Protection from end to end on pre-cross-connected trails, which lightpaths share. */
#include "plan/heuristics.h"
#include "trail/trails.h"

/* A trail that closes round lightpaths of one hop looks like a link p-cycle. */
const MrpProtection MRP_PROTECTION_TRAILS = {
    .name = "trails",
    .keeps = MRP_KEEPS_ALL,
    .makes = MRP_BY_TRAILS | MRP_BY_LINK_PCYCLES,
    .takes = MRP_BY_TRAILS | MRP_BY_LINK_PCYCLES | MRP_BY_BACKUPS,
    .check_input = mrp_check_end_to_end_input,
    .rework = mrp_refine_trails,
};

static bool plan(const MrpProblem *problem, MrpDesign *design, bool partial, MrpDiag *diag)
{
    mrp_add_preferred_lightpaths(problem, design);
    return mrp_plan_trails(problem, design, partial, diag);
}

const MrpHeuristic MRP_HEURISTIC_PTRAIL = {"ptrail", &MRP_PROTECTION_TRAILS, plan};
