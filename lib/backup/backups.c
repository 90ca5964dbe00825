/* Giving lightpaths their backups, and repairing those that do not hold. */
#include "backup/backups.h"

#include <math.h>

#include "backup/balance.h"
#include "backup/overload.h"
#include "backup/protect.h"
#include "verify/verify.h"

/* Each part of the work takes this share of what is left of the progress bar. */
static const double PART = 0.4;

/* Assigns wavelengths, and makes more room for them as long as that may save a converter. */
static bool assign_with_room(MrpBackupSearch *search, MrpDiag *diag)
{
    double energy = HUGE_VAL;
    do {
        double unconverted = mrp_pools_energy(&search->pricing.pools);
        if (unconverted < energy)
            mrp_search_adopt(search, &energy, diag);
        if (unconverted >= energy)
            break;
        mrp_progress_begin(search->progress, PART);
    } while (mrp_lower_ceiling(search));
    if (!isinf(energy))
        mrp_clear_error(diag);
    return !isinf(energy);
}

/* Brings a design whose signals all pass within the limits, and assigns its wavelengths. */
static bool settle(const MrpProblem *problem, MrpDesign *design, bool balance,
                   MrpProgress *progress, MrpDiag *diag)
{
    MrpBackupSearch search;
    mrp_search_init(&search, problem, design, 0, progress);
    bool overloaded = mrp_loads_peak(&search.pricing.loads) > problem->limits.wavelengths;
    double work = fmin(MRP_BALANCE_WORK + MRP_BALANCE_WORK_A_LIGHTPATH * search.routings.count,
                       MRP_MAX_BALANCE_WORK);
    mrp_progress_begin(progress, PART);
    if (balance || overloaded)
        mrp_balance(&search, overloaded, work);
    mrp_progress_begin(progress, PART);
    bool ok = (mrp_meet_limits(&search) || mrp_pricing_fail(&search.pricing, diag)) &&
              assign_with_room(&search, diag);
    mrp_search_free(&search);
    return ok;
}

bool mrp_give_backups(const MrpProblem *problem, MrpDesign *design, bool partial, MrpDiag *diag)
{
    MrpProgress progress = {diag, "planning backups"};
    mrp_progress_begin(&progress, PART);
    return mrp_protect_lightpaths(problem, design, (MrpProtectOptions){true, partial}, &progress,
                                  diag) &&
           settle(problem, design, true, &progress, diag) &&
           (design->carriers.count == 0 || mrp_verify(problem, design, diag));
}

/* New backups are dedicated if all the others are. */
static void follow_custom(MrpDesign *design)
{
    bool dedicated = true;
    for (int l = 0; l < design->lightpaths.count; l++)
        if (design->lightpaths.at[l].backup.route && !design->lightpaths.at[l].dedicated)
            dedicated = false;
    for (int l = 0; l < design->lightpaths.count; l++)
        if (!design->lightpaths.at[l].backup.route)
            design->lightpaths.at[l].dedicated = dedicated;
}

bool mrp_complete_backups(const MrpProblem *problem, MrpDesign *design, bool partial, MrpDiag *diag)
{
    follow_custom(design);
    MrpProgress progress = {diag, "completing backups"};
    mrp_progress_begin(&progress, PART);
    MrpDiag silent = {0};
    return mrp_protect_lightpaths(problem, design, (MrpProtectOptions){true, partial}, &progress,
                                  diag) &&
           ((mrp_design_check_complete(design, &silent) && mrp_verify(problem, design, &silent)) ||
            settle(problem, design, false, &progress, diag));
}

bool mrp_repair_backups(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    MrpProgress progress = {diag, "completing backups", .to = 1};
    return !mrp_design_has_backups(design) ||
           mrp_protect_lightpaths(problem, design, (MrpProtectOptions){0}, &progress, diag);
}
