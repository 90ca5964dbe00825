#include "pcycle/fit.h"

#include <math.h>
#include <stdlib.h>

#include "pcycle/anneal.h"
#include "pcycle/repair.h"
#include "pcycle/routing.h"
#include "resources/wavelengths.h"

/* A fibre that is full to the last wavelength may defeat the assignment, as a circuit must find the
 * same one free on many spans. Then the fit tries again with this many left spare. */
enum { MOST_SPARE_WAVELENGTHS = 2 };

/* Names the rules that may stand between a case and a cycle. */
static void explain_unmatched(const MrpDraft *draft, int fibre, MrpDiag *diag)
{
    const MrpLimits *limits = &draft->problem->limits;
    int count = mrp_matching_unmatched(&draft->matchings[fibre]);
    bool few_wavelengths = limits->wavelengths != MRP_UNLIMITED;
    bool is_short = few_wavelengths && mrp_matching_shortage(&draft->matchings[fibre]) > 0;
    MrpText rules = {0};
    mrp_text_add(&rules, "the BER threshold");
    if (few_wavelengths)
        mrp_text_printf(&rules, ", wavelengths=%d", limits->wavelengths);
    if (mrp_limits_have_pools(limits))
        mrp_text_add(&rules, ", the sites' pools (pool2r=, pool3r=)");
    if (isfinite(limits->max_km))
        mrp_text_printf(&rules, ", max_km=" MRP_REAL, limits->max_km);
    if (isfinite(limits->max_detour_km))
        mrp_text_printf(&rules, ", max_detour_km=" MRP_REAL, limits->max_detour_km);
    if (limits->symmetric)
        mrp_text_add(&rules, ", symmetric=yes");
    if (mrp_design_has_fixed(draft->origin))
        mrp_text_add(&rules, ", the circuits with fixed=yes");
    mrp_set_error(diag, MRP_GAVE_UP, MRP_NOWHERE,
                  "%sfound no cycle to carry %d lightpath%s round a cut of %s within %s\n%s",
                  is_short ? "ran out of wavelengths: " : "", count, mrp_plural(count),
                  mrp_fibre_name(&draft->problem->network, fibre).text, rules.at,
                  few_wavelengths ? "allow more wavelengths with -W, or ease the other limits"
                  : mrp_limits_have_pools(limits)
                      ? "allow larger pools, or offer more routes and cycles"
                      : "shorten the spans, or offer more routes and cycles");
    free(rules.at);
}

/* Fails with what keeps the draft from being whole, and the cure. */
static bool explain(const MrpDraft *draft, MrpDiag *diag)
{
    const MrpNetwork *network = &draft->problem->network;
    int busiest = 0;
    for (int f = 0; f < network->fibre_count; f++) {
        if (mrp_matching_unmatched(&draft->matchings[f]) > 0) {
            explain_unmatched(draft, f, diag);
            return false;
        }
        busiest = draft->fibres[f].used > draft->fibres[busiest].used ? f : busiest;
    }
    for (int pool = 0; pool < mrp_pool_count(network); pool++) {
        MrpLoad load = draft->pools[pool];
        int kind = mrp_pool_regen(pool) + 1;
        if (load.used > load.limit)
            return mrp_fail(diag, MRP_GAVE_UP,
                            "the best design found has %d %dR%s at site %s, whose pool has %d\n"
                            "raise pool%dr= in the limit record, or in a site record",
                            load.used, kind, mrp_plural(load.used),
                            mrp_site_name(network, mrp_pool_site(pool)).text, load.limit, kind);
    }
    return mrp_fail(
        diag, MRP_GAVE_UP,
        "ran out of wavelengths: the best design found takes %d on the fibre %s, of %d\n"
        "allow more wavelengths with -W, or in the limit record",
        draft->fibres[busiest].used, mrp_fibre_name(network, busiest).text,
        draft->problem->limits.wavelengths);
}

static bool make_whole(const MrpCatalog *catalog, MrpDesign *design, int spare_wavelengths,
                       MrpDiag *diag)
{
    MrpDraft draft;
    mrp_draft_init(&draft, catalog, design, spare_wavelengths);
    bool whole = mrp_repair_thoroughly(&draft) ||
                 mrp_anneal_until_whole(&draft, mrp_random_start(0, spare_wavelengths), diag);
    if (whole) {
        MrpDesign fitted;
        mrp_draft_finish(&draft, &fitted);
        mrp_design_replace(design, &fitted);
    } else if (spare_wavelengths == 0) { /* else the assignment has said why */
        explain(&draft, diag);
    }
    mrp_draft_free(&draft);
    return whole;
}

bool mrp_fit_from(const MrpCatalog *catalog, MrpDesign *design, MrpDiag *diag)
{
    if (!mrp_keep_to_routes(catalog, design, diag))
        return false;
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
    bool ok =
        mrp_catalog_add_design(&catalog, design, diag) && mrp_fit_from(&catalog, design, diag);
    mrp_catalog_hand_over(&catalog, design);
    return ok;
}
