#include "plan/pcycles_improve.h"

#include <math.h>
#include <stdlib.h>

#include "base/parallel.h"
#include "design/usage.h"
#include "pcycle/anneal.h"
#include "pcycle/fit.h"
#include "pcycle/routing.h"
#include "pcycle/schedule.h"
#include "plan/diversify.h"
#include "plan/restart.h"
#include "resources/sharing.h"

/* The starts, of which a higher effort makes more. Past the first, each has its circuits placed in
 * varied ways, and past the second its routes and cycles come from the ILP at this margin. */
enum { AS_GIVEN, VARIED, FIRST_RESTART };
static const double MARGINS_KM[] = {[FIRST_RESTART] = 150, 300, 0, 450};

static const double SECOND_RESTART_EFFORT = 2;
static const double ALL_RESTARTS_EFFORT = 20;

/* On larger designs the ILP is slow, and its cycles for a small margin leave too many cases
 * unmatched. */
static const double MOST_HASTE_TO_RESTART = 0.4;

/* Cycles are varied over margins up to this far beyond the ILP's. */
static const double MARGIN_SPREAD_KM = 150;
static const double GIVEN_MARGIN_KM = 300;

/* About what annealing pays to match a case that a start leaves unmatched, in 3Rs, and how much
 * more when it is in a hurry. */
static const double MENDING_COST = 0.08;
static const double HURRIED_MENDING_COST = 0.3;

/* A restart must promise this much less energy than the design's own cycles, which are proven. */
static const double RESTART_HANDICAP = 1.01;

/* Where the stages end on the progress bar. */
static const double STARTS_END = 0.1;
static const double RUNS_END = 0.95;

typedef struct {
    MrpDesign design;
    MrpDraft draft;
    double promise; /* the energy that it may lead to; INFINITY if there is no such start */
    bool restarted;
    bool valid; /* `result` is */
    MrpDesign result;
} Start;

typedef struct {
    const MrpCatalog *catalog;
    const MrpDesign *design;
    const MrpRefineOptions *options;
    const MrpDiag *diag;
    Start starts[MRP_COUNT(MARGINS_KM)];
    Start *ranked[MRP_COUNT(MARGINS_KM)];
    double mending_cost;
    int start_count, run_count;
} Search;

/* Whether every circuit is either fixed or of this scheme. */
static bool is_all_ours(const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++)
        if (!design->lightpaths.at[l].working.fixed &&
            mrp_is_protected_otherwise(design, &design->lightpaths.at[l]))
            return false;
    return true;
}

static void make_start(void *context, int index, bool on_caller)
{
    Search *search = context;
    int which = search->start_count - 1 - index; /* the slowest first */
    Start *start = &search->starts[which];
    start->promise = HUGE_VAL;
    if (which < FIRST_RESTART)
        mrp_design_copy(&start->design, search->design);
    else if (!mrp_restart(search->catalog, search->design, MARGINS_KM[which], search->options,
                          &start->design))
        return;
    double margin_km = which == VARIED ? GIVEN_MARGIN_KM : MARGINS_KM[which];
    if (which != AS_GIVEN)
        mrp_diversify(search->catalog, &start->design, margin_km + MARGIN_SPREAD_KM,
                      search->options);
    mrp_draft_init(&start->draft, search->catalog, &start->design, 0);
    MrpTotals totals = start->draft.totals;
    start->promise = totals.energy + search->mending_cost * search->catalog->model.energy[MRP_3R] *
                                         (totals.unmatched + totals.excess);
    start->restarted = which >= FIRST_RESTART;
    start->promise *= start->restarted ? RESTART_HANDICAP : 1;
    if (on_caller)
        mrp_progress(search->diag, "refining", STARTS_END * (index + 1) / search->start_count);
}

static void rank_starts(Search *search)
{
    for (int s = 0; s < search->start_count; s++) {
        int at = s;
        for (; at > 0 && search->ranked[at - 1]->promise > search->starts[s].promise; at--)
            search->ranked[at] = search->ranked[at - 1];
        search->ranked[at] = &search->starts[s];
    }
}

static void run(void *context, int index, bool on_caller)
{
    const Search *search = context;
    Start *start = search->ranked[index];
    if (isinf(start->promise))
        return;
    double share = (RUNS_END - STARTS_END) / search->run_count;
    MrpAnnealing annealing = {.effort = search->options->effort,
                              .lenient = start->restarted,
                              .random = mrp_random_start(search->options->seed, index),
                              .threads = search->options->threads,
                              .diag = on_caller ? search->diag : NULL,
                              .from = STARTS_END + share * index,
                              .to = STARTS_END + share * (index + 1)};
    if (!mrp_anneal(&start->draft, annealing))
        return;
    mrp_draft_finish(&start->draft, &start->result);
    MrpDiag silent = {0};
    start->valid = mrp_fit_from(search->catalog, &start->result, &silent);
}

typedef struct {
    double energy;
    int peak_load, wavelength_links;
} Merit;

static Merit merit_of(const MrpProblem *problem, const MrpDesign *design)
{
    MrpLoads loads;
    mrp_loads_init(&loads, problem);
    mrp_loads_count_design(&loads, design);
    Merit merit = {mrp_design_energy(problem, design), mrp_loads_peak(&loads), 0};
    for (int f = 0; f < problem->network.fibre_count; f++)
        merit.wavelength_links += mrp_stock_total(&loads.stock[f]);
    mrp_loads_free(&loads);
    return merit;
}

static bool is_better(Merit a, Merit b)
{
    if (a.energy != b.energy)
        return a.energy < b.energy;
    return a.peak_load != b.peak_load ? a.peak_load < b.peak_load
                                      : a.wavelength_links < b.wavelength_links;
}

void mrp_improve_pcycles(const MrpCatalog *catalog, MrpDesign *design,
                         const MrpRefineOptions *options, const MrpDiag *diag)
{
    const MrpProblem *problem = catalog->problem;
    Search search = {.catalog = catalog, .design = design, .options = options, .diag = diag};
    int more = options->effort < SECOND_RESTART_EFFORT ? 0
               : options->effort < ALL_RESTARTS_EFFORT ? 1
                                                       : MRP_COUNT(MARGINS_KM) - FIRST_RESTART - 1;
    bool varying = is_all_ours(design) && mrp_design_energy(problem, design) > 0;
    MrpSchedule schedule = mrp_schedule(problem, design, options->effort);
    search.mending_cost = MENDING_COST + HURRIED_MENDING_COST * schedule.haste * schedule.haste;
    bool restarting = schedule.haste < MOST_HASTE_TO_RESTART || more > 0;
    search.start_count = varying ? FIRST_RESTART + restarting + more : 1;
    search.run_count =
        MRP_MIN(schedule.run_count + (schedule.part_count == 1 ? more : 0), search.start_count);
    mrp_parallel(search.start_count, options->threads, make_start, &search);
    rank_starts(&search);
    mrp_parallel(search.run_count, options->threads, run, &search);
    for (int s = 0; s < search.start_count; s++) {
        Start *start = &search.starts[s];
        if (start->valid && is_better(merit_of(problem, &start->result), merit_of(problem, design)))
            mrp_design_replace(design, &start->result);
        if (start->draft.problem)
            mrp_draft_free(&start->draft);
        mrp_design_free(&start->design);
        mrp_design_free(&start->result);
    }
    mrp_progress(diag, "refining", 1);
}
