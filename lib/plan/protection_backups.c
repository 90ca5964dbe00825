/* Backups from end to end, shared or dedicated. */
#include "backup/backups.h"
#include "plan/fixed_carriers.h"
#include "plan/protection.h"

static bool rework(const MrpProblem *problem, MrpDesign *design, const MrpRefineOptions *options,
                   MrpDiag *diag)
{
    mrp_complete_carriers(problem, design);
    bool ok = mrp_complete_backups(problem, design, options->partial, diag);
    if (ok && options->effort > 0)
        mrp_improve_backups(problem, design, options, diag);
    return ok;
}

const MrpProtection MRP_PROTECTION_BACKUPS = {
    .name = "backups",
    .keeps = MRP_KEEPS_ALL,
    .makes = MRP_BY_BACKUPS,
    .takes = MRP_BY_BACKUPS,
    .check_input = mrp_check_end_to_end_input,
    .rework = rework,
    .rework_needs_plan = true,
};
