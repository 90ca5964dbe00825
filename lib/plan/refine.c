#include "plan/refine.h"

#include "backup/backups.h"
#include "design/usage.h"
#include "pcycle/fit.h"
#include "plan/complete.h"
#include "plan/pcycles_improve.h"
#include "verify/verify.h"

static bool holds(const MrpProblem *problem, const MrpDesign *design)
{
    MrpDiag silent = {0};
    return mrp_design_check_complete(design, &silent) && mrp_verify(problem, design, &silent);
}

static bool rework(const MrpProblem *problem, MrpDesign *design, const MrpRefineOptions *options,
                   MrpDiag *diag)
{
    MrpCatalog catalog;
    mrp_catalog_init(&catalog, problem);
    if (design->carriers.count > 0 || !mrp_design_has_backups(design))
        mrp_complete_candidates(&catalog);
    bool ok = mrp_complete(&catalog, design, diag) && mrp_fit_from(&catalog, design, diag);
    if (ok && options->effort > 0 && design->carriers.count > 0)
        mrp_improve_pcycles(&catalog, design, options, diag);
    if (ok && options->effort > 0 && mrp_design_has_backups(design))
        mrp_improve_backups(problem, design, options, diag);
    mrp_arena_absorb(&design->arena, &catalog.arena); /* it holds the routes that it made up */
    mrp_catalog_free(&catalog);
    return ok;
}

bool mrp_refine(const MrpProblem *problem, MrpDesign *design, const MrpRefineOptions *options,
                MrpDiag *diag)
{
    if (!mrp_check_completable(problem, design, options->partial, diag))
        return false;
    bool held = holds(problem, design);
    MrpDesign reworked;
    mrp_design_copy(&reworked, design);
    bool ok = rework(problem, &reworked, options, diag);
    if (ok && !mrp_verify(problem, &reworked, diag)) {
        ok = false;
        if (held)
            mrp_report_defect(diag, "the refined design does not hold, so the input is written");
    } else if (!ok && held) { /* a fresh fit may miss limits that the input just meets */
        mrp_warn(diag, MRP_NOWHERE, "found no other design, so the input is written: %s",
                 diag->message);
        mrp_clear_error(diag);
    }
    if (ok && (!held || mrp_design_energy(problem, &reworked) < mrp_design_energy(problem, design)))
        mrp_design_replace(design, &reworked);
    mrp_design_free(&reworked);
    return ok || held;
}
