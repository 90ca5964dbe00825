#include "pcycle/fit.h"

#include "pcycle/anneal.h"
#include "pcycle/repair.h"
#include "resources/wavelengths.h"

/* A fibre that is full to the last wavelength may defeat the assignment, as a circuit must find the
 * same one free on many spans. Then the fit tries again with this many left spare. */
enum { MOST_SPARE_WAVELENGTHS = 2 };

static const double RESCUE_EFFORT = 0.25;

static bool make_whole(const MrpCatalog *catalog, MrpDesign *design, int spare_wavelengths,
                       MrpDiag *diag)
{
    MrpDraft draft;
    mrp_draft_init(&draft, catalog, design, spare_wavelengths);
    bool whole = mrp_repair(&draft) ||
                 mrp_anneal_until_whole(&draft, RESCUE_EFFORT * mrp_anneal_work(design),
                                        mrp_random_start(0, spare_wavelengths));
    if (whole) {
        MrpDesign fitted;
        mrp_draft_finish(&draft, &fitted);
        mrp_design_replace(design, &fitted);
    } else if (spare_wavelengths == 0) { /* else the assignment has said why */
        mrp_repair_explain(&draft, diag);
    }
    mrp_draft_free(&draft);
    return whole;
}

bool mrp_fit_from(const MrpCatalog *catalog, MrpDesign *design, MrpDiag *diag)
{
    for (int spare = 0; spare <= MOST_SPARE_WAVELENGTHS; spare++) {
        if (!make_whole(catalog, design, spare, diag))
            return false;
        if (mrp_assign_wavelengths(catalog->problem, design, diag)) {
            mrp_clear_error(diag);
            return true;
        }
    }
    return false;
}

bool mrp_fit(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    MrpCatalog catalog;
    mrp_catalog_init(&catalog, problem);
    mrp_catalog_add_all(&catalog, &problem->paths);
    mrp_catalog_add_all(&catalog, &problem->cycles);
    mrp_catalog_add_design(&catalog, design);
    bool ok = mrp_fit_from(&catalog, design, diag);
    mrp_catalog_free(&catalog);
    return ok;
}
