#include "plan/limit_advice.h"

#include <stdlib.h>
#include <string.h>

#include "design/usage.h"

/* Each run may take as long as the one that failed, and longest near the least limit that will do.
 * So the search also stops within one part in CLOSE_ENOUGH of a limit that will not. */
enum { BISECTIONS = 3, CLOSE_ENOUGH = 16 };
/* For how many of the pools that a design overdraws a proof is sought. */
enum { POOLS_EXAMINED = 4 };

typedef struct {
    const MrpProblem *problem;
    MrpPlanner *plan;
    void *context;
    const MrpDiag *listener; /* of the progress */
    int runs;
    /* Of the last design that was found. */
    int highest_wavelength;
    int *excess; /* by pool: how far it is over the problem's own limit */
} Advisor;

/* Limits that are at least these. Zeros leave them as they are. */
typedef struct {
    int wavelengths;
    int pool[MRP_REGEN_KINDS];
} Widening;

static int highest_of(const MrpCircuit *circuit, int highest)
{
    for (int p = 0; circuit->route && p < circuit->route->span_count; p++)
        highest = MRP_MAX(highest, circuit->wave[p]);
    return highest;
}

static void measure(Advisor *advisor, const MrpDesign *design)
{
    const MrpProblem *problem = advisor->problem;
    int highest = 0;
    for (int l = 0; l < design->lightpaths.count; l++)
        highest = highest_of(&design->lightpaths.at[l].backup,
                             highest_of(&design->lightpaths.at[l].working, highest));
    for (int c = 0; c < design->carriers.count; c++)
        highest = highest_of(&design->carriers.at[c], highest);
    advisor->highest_wavelength = highest;
    MrpSiteUsage *usage = mrp_site_usage(problem, design);
    for (int pool = 0; pool < mrp_pool_count(&problem->network); pool++) {
        int site = mrp_pool_site(pool);
        MrpRegen regen = mrp_pool_regen(pool);
        int used =
            regen == MRP_NO_REGEN ? 0 : usage[site].working[regen] + usage[site].backup[regen];
        advisor->excess[pool] = MRP_MAX(used - mrp_pool_limit(&problem->limits, site, regen), 0);
    }
    free(usage);
}

static bool finds_design(Advisor *advisor, Widening widening)
{
    mrp_progress(advisor->listener, "looking for a limit that will do",
                 advisor->runs++ / (BISECTIONS + 4.0));
    MrpProblem wider = *advisor->problem;
    MrpLimits *limits = &wider.limits;
    limits->wavelengths = MRP_MAX(limits->wavelengths, widening.wavelengths);
    for (MrpRegen regen = MRP_2R; regen <= (MrpRegen)MRP_3R; regen++)
        limits->pool[regen] = MRP_MAX(limits->pool[regen], widening.pool[regen]);
    int pool_count = limits->site_pool ? mrp_pool_count(&wider.network) : 0;
    int *site_pool = MRP_NEW(int, pool_count);
    for (int pool = 0; pool < pool_count; pool++) {
        int own = limits->site_pool[pool];
        site_pool[pool] =
            own == MRP_AS_EVERY_SITE ? own : MRP_MAX(own, widening.pool[mrp_pool_regen(pool)]);
    }
    limits->site_pool = limits->site_pool ? site_pool : NULL;
    MrpDesign design = {0};
    bool found = advisor->plan(&wider, advisor->context, &design, &(MrpDiag){0});
    if (found)
        measure(advisor, &design);
    mrp_design_free(&design);
    free(site_pool);
    return found;
}

static Widening halfway(Widening low, Widening high)
{
    Widening point = {low.wavelengths + (high.wavelengths - low.wavelengths) / 2};
    for (MrpRegen regen = MRP_2R; regen <= (MrpRegen)MRP_3R; regen++)
        point.pool[regen] = low.pool[regen] + (high.pool[regen] - low.pool[regen]) / 2;
    return point;
}

static bool is_close(int low, int high)
{
    return high - low <= MRP_MAX(1, low / CLOSE_ENOUGH);
}

static bool are_close(Widening low, Widening high)
{
    return is_close(low.wavelengths, high.wavelengths) &&
           is_close(low.pool[MRP_2R], high.pool[MRP_2R]) &&
           is_close(low.pool[MRP_3R], high.pool[MRP_3R]);
}

/* Lowers `high` to limits at which the planner has found a design. Returns false if it found none,
 * not even at `high`. */
static bool bisect(Advisor *advisor, Widening low, Widening *high)
{
    bool found = false;
    for (int i = 0; i < BISECTIONS && !are_close(low, *high); i++) {
        Widening middle = halfway(low, *high);
        if (finds_design(advisor, middle)) {
            *high = middle;
            found = true;
        } else {
            low = middle;
        }
    }
    return found || finds_design(advisor, *high);
}

static void name_pool(const MrpProblem *problem, int pool, int need, MrpText *text)
{
    int limit = mrp_pool_limit(&problem->limits, mrp_pool_site(pool), mrp_pool_regen(pool));
    mrp_text_printf(text, "\nthe site %s %s short of %dRs: its pool has %d, and ",
                    mrp_site_name(&problem->network, mrp_pool_site(pool)).text,
                    need > limit ? "is" : "seems", mrp_pool_regen(pool) + 1, limit);
    if (need > limit)
        mrp_text_printf(text, "on their candidate paths the lightpaths provably need %d there",
                        need);
    else
        mrp_text_add(text, "it is not proved that it needs more");
}

/* Adds a line on the overdrawn pool whose need can best be proved. Sets the pools of `low` and
 * `high` for the kinds that are overdrawn. */
static void explain_pools(Advisor *advisor, Widening *low, Widening *high, MrpText *text)
{
    const MrpProblem *problem = advisor->problem;
    int *excess = advisor->excess;
    int pool_count = mrp_pool_count(&problem->network);
    for (int pool = 0; pool < pool_count; pool++) {
        MrpRegen regen = mrp_pool_regen(pool);
        int limit = mrp_pool_limit(&problem->limits, mrp_pool_site(pool), regen);
        if (excess[pool] == 0)
            continue;
        low->pool[regen] = high->pool[regen] ? MRP_MIN(low->pool[regen], limit) : limit;
        high->pool[regen] = MRP_MAX(high->pool[regen], limit + excess[pool]);
    }
    int named = -1;
    int named_need = 0;
    int named_limit = 0;
    for (int i = 0; i < POOLS_EXAMINED; i++) {
        int worst = 0;
        for (int pool = 0; pool < pool_count; pool++)
            worst = excess[pool] > excess[worst] ? pool : worst;
        if (excess[worst] == 0)
            break;
        excess[worst] = 0;
        int need = mrp_pool_need(problem, worst);
        int limit = mrp_pool_limit(&problem->limits, mrp_pool_site(worst), mrp_pool_regen(worst));
        if (named < 0 || (need > limit && need - limit > named_need - named_limit)) {
            named = worst;
            named_need = need;
            named_limit = limit;
        }
    }
    if (named >= 0)
        name_pool(problem, named, named_need, text);
}

static void add_cure(MrpText *text, Widening high, bool found)
{
    bool pools = high.pool[MRP_2R] > 0 || high.pool[MRP_3R] > 0;
    mrp_text_printf(text, "\nraise %s%s%s: %s", high.wavelengths > 0 ? "-W" : "",
                    high.wavelengths > 0 && pools ? ", and " : "",
                    pools ? "pool2r= or pool3r= in the limit and site records" : "",
                    found ? "a design was found with"
                          : "the design found with no such limit keeps to");
    if (high.wavelengths > 0)
        mrp_text_printf(text, " -W %d", high.wavelengths);
    for (MrpRegen regen = MRP_2R; regen <= (MrpRegen)MRP_3R; regen++)
        if (high.pool[regen] > 0)
            mrp_text_printf(text, " pool%dr=%d", regen + 1, high.pool[regen]);
    mrp_text_add(text, pools ? " at every site that has fewer" : "");
}

/* A planner's own account of giving up is of one design that it tried, which may need more than
 * others do. A proof that there is none stays, and so does the name of a demand. */
static void add_cause(MrpText *text, const MrpProblem *problem, Widening lifted,
                      const MrpDiag *diag)
{
    size_t length = strcspn(diag->message, "\n");
    const char *demand = strstr(diag->message, "demand");
    if (diag->status == MRP_NO || (demand && demand < diag->message + length))
        mrp_text_add_bytes(text, diag->message, length);
    else if (lifted.wavelengths > 0)
        mrp_text_printf(text, "ran out of wavelengths: found no design within %d a fibre%s",
                        problem->limits.wavelengths, lifted.pool[MRP_3R] ? " and the pools" : "");
    else
        mrp_text_add(text, "ran out of regenerators: found no design within the pools");
}

static void advise(Advisor *advisor, Widening lifted, const MrpNeed *need, MrpDiag *diag)
{
    const MrpProblem *problem = advisor->problem;
    MrpText text = {0};
    Widening low = {0};
    Widening high = {0};
    add_cause(&text, problem, lifted, diag);
    if (lifted.wavelengths > 0) {
        mrp_text_printf(&text, "\n%s", need->proof);
        low.wavelengths = MRP_MAX(problem->limits.wavelengths, need->wavelengths - 1);
        high.wavelengths = MRP_MAX(advisor->highest_wavelength, low.wavelengths + 1);
    }
    explain_pools(advisor, &low, &high, &text);
    /* A design that keeps to the pools after all says nothing of how to change them. */
    if (high.wavelengths > 0 || high.pool[MRP_2R] > 0 || high.pool[MRP_3R] > 0) {
        bool found = bisect(advisor, low, &high);
        add_cure(&text, high, found);
        mrp_set_error(diag, diag->status, MRP_NOWHERE, "%s", text.at);
    }
    free(text.at);
}

void mrp_advise_on_limits(const MrpProblem *problem, MrpPlanner *plan, void *context,
                          const MrpNeed *proved, MrpDiag *diag)
{
    bool has_band = problem->limits.wavelengths != MRP_UNLIMITED;
    bool has_pools = mrp_limits_have_pools(&problem->limits);
    if (diag->status == MRP_BAD || (!has_band && !has_pools))
        return;
    MrpNeed need = mrp_need_across_cuts(problem);
    if (proved && proved->wavelengths > need.wavelengths)
        need = *proved;
    const Widening band = {MRP_UNLIMITED};
    const Widening pools = {0, {0, MRP_UNLIMITED, MRP_UNLIMITED}};
    const Widening both = {MRP_UNLIMITED, {0, MRP_UNLIMITED, MRP_UNLIMITED}};
    Advisor advisor = {problem, plan, context, diag,
                       .excess = MRP_NEW(int, mrp_pool_count(&problem->network))};
    if (has_band && finds_design(&advisor, band))
        advise(&advisor, band, &need, diag);
    else if (has_pools && need.wavelengths <= problem->limits.wavelengths &&
             finds_design(&advisor, pools))
        advise(&advisor, pools, &need, diag);
    else if (has_band && has_pools && finds_design(&advisor, both))
        advise(&advisor, both, &need, diag);
    free(advisor.excess);
}
