#include "plan/refine.h"

#include <stdlib.h>

#include "design/channels.h"
#include "design/usage.h"
#include "plan/complete.h"
#include "plan/limit_advice.h"
#include "verify/verify.h"

static bool holds(const MrpProblem *problem, const MrpDesign *design)
{
    MrpDiag silent = {0};
    return mrp_design_check_complete(design, &silent) && mrp_verify(problem, design, &silent);
}

/* The most wavelengths that are in use on any span. */
static int peak_load(const MrpDesign *design)
{
    MrpUses uses = mrp_design_uses(design);
    int peak = 0;
    for (int u = 0, load = 0; u < uses.count; u += mrp_channel_use_count(&uses, u)) {
        load = u > 0 && uses.at[u - 1].span == uses.at[u].span ? load + 1 : 1;
        peak = MRP_MAX(peak, load);
    }
    free(uses.at);
    return peak;
}

/* A search prefers short routes and light fibres among designs of one energy, so its result also
 * wins a tie, unless its busiest fibre is busier. */
static bool is_better(const MrpProblem *problem, const MrpDesign *reworked, const MrpDesign *design,
                      bool searched)
{
    double energy = mrp_design_energy(problem, reworked);
    double before = mrp_design_energy(problem, design);
    return energy < before ||
           (searched && energy == before && peak_load(reworked) <= peak_load(design));
}

/* An `exposed` record that is not in service shows that the user has allowed such records. */
static bool allows_exposure(const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        const MrpRoute *route = lightpath->working.route;
        for (int r = 0; !lightpath->working.fixed && r < route->risk_count; r++)
            if (mrp_lightpath_is_exposed(lightpath, route->risk[r]))
                return true;
    }
    return false;
}

static bool rework(const MrpHeuristic *scheme, const MrpProblem *problem, MrpDesign *design,
                   MrpRefineOptions options, MrpDiag *diag)
{
    options.partial = options.partial || allows_exposure(design);
    mrp_leave_unprotected(problem, design);
    bool needs_plan =
        scheme->protection->rework_needs_plan && !mrp_ways_of_protection(design, false);
    return (!needs_plan || scheme->plan(problem, design, options.partial, diag)) &&
           scheme->protection->rework(problem, design, &options, diag);
}

typedef struct {
    const MrpHeuristic *scheme;
    const MrpDesign *design;
    MrpRefineOptions options;
} Order;

/* Completing is enough to learn whether some limits will do. */
static bool complete_again(const MrpProblem *problem, void *context, MrpDesign *design,
                           MrpDiag *diag)
{
    Order *order = context;
    order->options.effort = 0;
    mrp_design_copy(design, order->design);
    return rework(order->scheme, problem, design, order->options, diag);
}

bool mrp_refine(const MrpHeuristic *scheme, const MrpProblem *problem, MrpDesign *design,
                const MrpRefineOptions *options, MrpDiag *diag)
{
    const char *who = mrp_arena_printf(&design->arena, "a design of %s", scheme->protection->name);
    if (!mrp_check_rules_kept(problem, design, scheme->protection->keeps, who, diag) ||
        !mrp_verify_fixed(problem, design, diag) ||
        !mrp_check_completable(problem, design, options->partial, diag))
        return false;
    bool held = holds(problem, design);
    MrpDesign reworked;
    mrp_design_copy(&reworked, design);
    bool ok = rework(scheme, problem, &reworked, *options, diag);
    if (ok && !mrp_verify(problem, &reworked, diag)) {
        ok = false;
        if (held)
            mrp_report_defect(diag, "the refined design does not hold, so the input is written");
    } else if (!ok && held) { /* a fresh fit may miss limits that the input just meets */
        mrp_warn(diag, MRP_NOWHERE, "found no other design, so the input is written: %s",
                 diag->message);
        mrp_clear_error(diag);
    } else if (!ok) {
        mrp_advise_on_limits(problem, complete_again, &(Order){scheme, design, *options}, NULL,
                             diag);
    }
    if (ok && (!held || is_better(problem, &reworked, design, options->effort > 0)))
        mrp_design_replace(design, &reworked);
    mrp_design_free(&reworked);
    return ok || held;
}
