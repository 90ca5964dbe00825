/* Link p-cycles. A design of them may also have lightpaths with backups. */
#include "backup/backups.h"
#include "design/checks.h"
#include "pcycle/fit.h"
#include "plan/complete.h"
#include "plan/pcycles_improve.h"
#include "plan/protection.h"

static bool rework(const MrpProblem *problem, MrpDesign *design, const MrpRefineOptions *options,
                   MrpDiag *diag)
{
    MrpCatalog catalog;
    mrp_catalog_init(&catalog, problem);
    mrp_complete_candidates(&catalog);
    bool ok = mrp_complete(&catalog, design, diag) && mrp_fit_from(&catalog, design, diag);
    if (ok && options->effort > 0 && design->carriers.count > 0)
        mrp_improve_pcycles(&catalog, design, options, diag);
    if (ok && options->effort > 0 && mrp_design_has_backups(design))
        mrp_improve_backups(problem, design, options, diag);
    mrp_catalog_hand_over(&catalog, design);
    return ok;
}

const MrpProtection MRP_PROTECTION_PCYCLES = {
    .name = "link p-cycles",
    .keeps = MRP_KEEPS_ALL & ~MRP_KEEPS_SURVIVE,
    .makes = MRP_BY_LINK_PCYCLES,
    .takes = MRP_BY_LINK_PCYCLES | MRP_BY_BACKUPS,
    .check_input = mrp_check_pcycle_input,
    .rework = rework,
};
