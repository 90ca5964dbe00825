#include "plan/fit.h"

#include "plan/repair.h"
#include "plan/wavelengths.h"

bool mrp_fit(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    MrpCatalog catalog;
    mrp_catalog_init(&catalog, problem);
    mrp_catalog_add_all(&catalog, &problem->cycles);
    mrp_catalog_add_design(&catalog, design);
    MrpDraft draft;
    mrp_draft_init(&draft, &catalog, design);
    bool ok = mrp_repair(&draft) || mrp_repair_explain(&draft, diag);
    if (ok) {
        MrpDesign fitted;
        mrp_draft_finish(&draft, &fitted);
        mrp_design_replace(design, &fitted);
    }
    mrp_draft_free(&draft);
    mrp_catalog_free(&catalog);
    return ok && mrp_assign_wavelengths(problem, design, diag);
}
