#include "plan/heuristics.h"

#include <stdlib.h>
#include <string.h>

#include "plan/limit_advice.h"
#include "verify/verify.h"

/* A design that names no scheme is taken for the first that it agrees with. */
static const MrpHeuristic *const SCHEMES[] = {
    &MRP_HEURISTIC_PCYCLE,     /* link p-cycles, for all lightpaths at once */
    &MRP_HEURISTIC_PCYCLE_SEQ, /* and for one at a time */
    &MRP_HEURISTIC_SBPP,       /* shared backups */
    &MRP_HEURISTIC_DEDICATED,  /* 1+1 */
    &MRP_HEURISTIC_PTRAIL,     /* trails */
};

void mrp_heuristic_names(MrpText *names)
{
    for (int i = 0; i < MRP_COUNT(SCHEMES); i++)
        mrp_text_printf(names, "%s%s", i > 0 ? "|" : "", SCHEMES[i]->name);
}

const MrpHeuristic *mrp_heuristic(int position)
{
    return SCHEMES[position];
}

static bool agrees(const MrpProtection *protection, unsigned ways)
{
    return ways == 0 || ((ways & protection->makes) && !(ways & ~protection->takes));
}

/* Where all the protection is still to be chosen, the scheme must also keep the stream's rules. */
const MrpHeuristic *mrp_scheme_of(const MrpProblem *problem, const MrpDesign *design,
                                  const char *name)
{
    unsigned ways = mrp_ways_of_protection(design, false);
    for (int i = 0; name && i < MRP_COUNT(SCHEMES); i++)
        if (strcmp(name, SCHEMES[i]->name) == 0 && agrees(SCHEMES[i]->protection, ways))
            return SCHEMES[i];
    unsigned rules = ways ? 0 : mrp_rules_present(problem, design);
    ways = ways ? ways : mrp_ways_of_protection(design, true);
    for (int i = 0; i < MRP_COUNT(SCHEMES); i++)
        if (agrees(SCHEMES[i]->protection, ways) && !(rules & ~SCHEMES[i]->protection->keeps))
            return SCHEMES[i];
    return SCHEMES[0];
}

typedef struct {
    const MrpHeuristic *scheme;
    bool partial;
    MrpDesign fixed;
} Order;

/* No search is spent on wavelengths that provably cannot suffice. The proof takes every cut for
 * one that lightpaths must survive. */
static bool check_band(const MrpProblem *problem, bool partial, MrpDiag *diag)
{
    if (partial || problem->limits.wavelengths == MRP_UNLIMITED)
        return true;
    MrpNeed need = mrp_need_across_cuts(problem);
    return need.wavelengths <= problem->limits.wavelengths ||
           mrp_fail(diag, MRP_GAVE_UP, "ran out of wavelengths: %s\nraise -W", need.proof);
}

static bool plan_again(const MrpProblem *problem, void *context, MrpDesign *design, MrpDiag *diag)
{
    const Order *order = context;
    mrp_design_copy(design, &order->fixed);
    return check_band(problem, order->partial, diag) &&
           order->scheme->plan(problem, design, order->partial, diag);
}

static void advise(Order *order, const MrpProblem *problem, MrpDiag *diag)
{
    MrpNeed need = {0};
    if (order->scheme->need && problem->limits.wavelengths != MRP_UNLIMITED)
        need = order->scheme->need(problem, &order->fixed);
    mrp_advise_on_limits(problem, plan_again, order, &need, diag);
}

bool mrp_plan_heuristically(const MrpHeuristic *scheme, const MrpProblem *problem, bool partial,
                            MrpDesign *design, MrpDiag *diag)
{
    const char *who = mrp_arena_printf(&design->arena, "the scheme %s", scheme->name);
    if (!mrp_check_rules_kept(problem, design, scheme->protection->keeps, who, diag) ||
        !scheme->protection->check_input(problem, partial, diag))
        return false;
    Order order = {scheme, partial};
    mrp_design_copy(&order.fixed, design);
    bool ok = check_band(problem, partial, diag) && scheme->plan(problem, design, partial, diag);
    if (!ok)
        advise(&order, problem, diag);
    mrp_design_free(&order.fixed);
    return ok && mrp_verify_fixed(problem, design, diag);
}

void mrp_add_preferred_lightpaths(const MrpProblem *problem, MrpDesign *design)
{
    MrpDemands left = mrp_demands_left(problem, design);
    for (int d = 0; d < left.count; d++) {
        const MrpDemand *demand = &left.at[d];
        int first = 0;
        mrp_problem_paths(problem, demand->source, demand->destination, &first);
        for (int i = 0; i < demand->count; i++) {
            const MrpCircuit *path = &problem->paths.at[first];
            mrp_design_add_lightpath(design, path->route, path->regen)->unprotected =
                i >= mrp_demand_to_protect(demand);
        }
    }
    free(left.at);
}
