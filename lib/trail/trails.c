#include "trail/trails.h"

#include <stdlib.h>

#include "design/usage.h"
#include "resources/wavelengths.h"
#include "trail/schedule.h"
#include "trail/services.h"
#include "trail/transfer.h"
#include "trail/tuning.h"

static const char TASK[] = "sharing trails";
static const char LIMITS_TASK[] = "meeting the limits";

/* One search, round one choice of what is held. */
typedef struct {
    const MrpProblem *problem;
    MrpRefineOptions options;
    MrpHolding holding;
    double from, to; /* its part of the progress bar */
} Attempt;

static bool fail_over_limit(const MrpTrailTally *tally, MrpDiag *diag)
{
    const MrpNetwork *network = &tally->problem->network;
    int fibre = 0;
    int pool = 0;
    for (int f = 0; f < network->fibre_count; f++)
        fibre = tally->fibre[f].used > tally->fibre[fibre].used ? f : fibre;
    for (int p = 0; p < mrp_pool_count(network); p++)
        pool = mrp_stock_excess(&tally->pool[p]) > mrp_stock_excess(&tally->pool[pool]) ? p : pool;
    int digit = mrp_pool_regen(pool) == MRP_2R ? 2 : 3;
    if (mrp_stock_excess(&tally->pool[pool]) > 0)
        return mrp_fail(diag, MRP_GAVE_UP,
                        "limit: found no trails within pool%dr=%d at site %s; the nearest design "
                        "needs %d there\nraise that pool, or give more sites one",
                        digit, tally->pool[pool].limit,
                        mrp_site_name(network, mrp_pool_site(pool)).text, tally->pool[pool].used);
    return mrp_fail(diag, MRP_GAVE_UP,
                    "limit: found no trails within wavelengths=%d; the nearest design needs %d on "
                    "the fibre %s\nraise -W",
                    tally->problem->limits.wavelengths, tally->fibre[fibre].used,
                    mrp_fibre_name(network, fibre).text);
}

/* Searches with more and more work until the limits are met. The work of all the runs is known in
 * advance, so their progress is one bar. */
static bool meet_limits(MrpSubproblem *whole, MrpTrailRun run)
{
    enum { RUNS = 3, GROWTH = 4, ALL_SHARES = 1 + GROWTH + GROWTH * GROWTH };
    double work = mrp_trail_work(whole);
    double most = fmax(MRP_TRAIL_LIMITS_EFFORT * work,
                       fmin(MRP_TRAIL_SMALL_LIMITS_EFFORT * work, MRP_TRAIL_LIMITS_WORK));
    double share = (run.to - run.from) / ALL_SHARES;
    run.work = most / (GROWTH * GROWTH);
    bool met = mrp_tally_excess(&whole->tally) == 0;
    for (int i = 0; i < RUNS && !met; i++) {
        run.to = run.from + share;
        met = mrp_search_trails(whole, run);
        run.from = run.to;
        run.work *= GROWTH;
        share *= GROWTH;
    }
    return met;
}

static void lower_ceiling(MrpTrailTally *tally)
{
    int peak = mrp_tally_peak(tally);
    for (int f = 0; f < tally->problem->network.fibre_count; f++)
        tally->fibre[f].limit = peak - 1 - peak / MRP_TRAIL_LOWERING_SHARE;
}

/* A fibre's load may be within the limit and its wavelengths still not fit. The load is then
 * lowered a little; if that cannot be done, the error of the assignment stands. */
static bool search(const Attempt *attempt, MrpSubproblem *whole, const MrpDesign *design,
                   MrpDesign *result, MrpDiag *diag)
{
    MrpTrailRun run = {attempt->options.effort * mrp_trail_work(whole),
                       attempt->options.threads,
                       diag,
                       TASK,
                       attempt->from,
                       attempt->to};
    mrp_search_trails(whole, run);
    run.task = LIMITS_TASK;
    for (int lowerings = 0; lowerings <= MRP_TRAIL_MOST_LOWERINGS; lowerings++) {
        run.from = lowerings / (MRP_TRAIL_MOST_LOWERINGS + 1.0);
        run.to = (lowerings + 1) / (MRP_TRAIL_MOST_LOWERINGS + 1.0);
        if (!meet_limits(whole, run))
            return lowerings == 0 && fail_over_limit(&whole->tally, diag);
        mrp_clear_error(diag);
        mrp_design_free(result);
        mrp_write_trails(result, whole, design);
        if (mrp_assign_wavelengths(attempt->problem, result, diag))
            return true;
        lower_ceiling(&whole->tally);
    }
    return false;
}

/* Leaves a design in `result` if it succeeds, and in any case something to free. */
static bool try_holding(const Attempt *attempt, const MrpDesign *design, MrpDesign *result,
                        MrpDiag *diag)
{
    MrpDesign start;
    mrp_design_copy(&start, design);
    MrpHeld held;
    mrp_held_init(&held, attempt->problem, &start, attempt->holding, attempt->options.partial);
    MrpTrailTally tally;
    mrp_tally_init(&tally, attempt->problem, &held.circuits);
    MrpService *services = MRP_NEW(MrpService, start.lightpaths.count);
    MrpRouteTable table;
    *result = (MrpDesign){0};
    bool ok = mrp_list_services(services, &table, &tally, &start, &held, &attempt->options, diag);
    if (ok) {
        MrpSubproblem whole;
        mrp_subproblem_init(&whole, &table, services, &tally, start.lightpaths.count);
        whole.random = mrp_random_start(attempt->options.seed, 0);
        ok = mrp_read_trails(&whole, &start, &held,
                             mrp_held_carriers(&held, &start, &table, &table.arena), diag) &&
             search(attempt, &whole, &start, result, diag);
        mrp_subproblem_free(&whole);
    }
    mrp_arena_absorb(&result->arena, &start.arena);
    mrp_route_table_free(&table);
    free(services);
    mrp_tally_free(&tally);
    mrp_held_free(&held);
    mrp_design_free(&start);
    return ok;
}

static bool has_free_backups(const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++)
        if (design->lightpaths.at[l].backup.route && !design->lightpaths.at[l].backup.fixed)
            return true;
    return false;
}

/* Makes another attempt, and keeps its design if that is the first or the cheaper. */
static bool try_again(const Attempt *attempt, const MrpDesign *design, MrpDesign *best, bool found,
                      MrpDiag *diag)
{
    MrpDesign other;
    mrp_clear_error(diag);
    bool ok = try_holding(attempt, design, &other, diag);
    if (ok && (!found || mrp_design_energy(attempt->problem, &other) <
                             mrp_design_energy(attempt->problem, best)))
        mrp_design_replace(best, &other);
    mrp_design_free(&other);
    if (found)
        mrp_clear_error(diag);
    return found || ok;
}

bool mrp_refine_trails(const MrpProblem *problem, MrpDesign *design,
                       const MrpRefineOptions *options, MrpDiag *diag)
{
    bool twice = mrp_design_has_short_stretches(design);
    Attempt attempt = {problem, *options, MRP_HOLD_STRETCHES, 0, twice ? 0.5 : 1};
    attempt.options.effort *= attempt.to;
    MrpDesign best;
    bool found = try_holding(&attempt, design, &best, diag);
    attempt.from = attempt.to;
    attempt.to = 1;
    attempt.holding = MRP_HOLD_BACKUPS;
    if (twice && (!found || options->effort > 0))
        found = try_again(&attempt, design, &best, found, diag);
    attempt.from = 1;
    attempt.holding = MRP_HOLD_FIXED;
    if (!found && has_free_backups(design))
        found = try_again(&attempt, design, &best, found, diag);
    if (found)
        mrp_design_replace(design, &best);
    mrp_design_free(&best);
    return found;
}

bool mrp_plan_trails(const MrpProblem *problem, MrpDesign *design, bool partial, MrpDiag *diag)
{
    MrpRefineOptions options = {.effort = MRP_TRAIL_PLANNING_EFFORT, .partial = partial};
    return mrp_refine_trails(problem, design, &options, diag);
}
