#include "plan/pcycles_improve.h"

#include <math.h>
#include <stdlib.h>

#include "base/parallel.h"
#include "design/usage.h"
#include "pcycle/anneal.h"
#include "pcycle/fit.h"
#include "pcycle/repair.h"
#include "plan/diversify.h"
#include "plan/restart.h"

/* An effort buys this many runs of full length. */
enum { RUNS = 2 };

/* The share of the work that goes to comparing starts. */
static const double TRIAL_SHARE = 0.3;

typedef struct {
    MrpDesign design;
    double energy; /* INFINITY if the run ended with no valid design */
} Run;

/* Runs that go side by side. All start from the design, or only the first if `restarting`. */
typedef struct {
    const MrpCatalog *catalog;
    const MrpDesign *design;
    const MrpRefineOptions *options;
    const MrpDiag *diag;
    bool restarting;
    int run_count;
    double effort; /* of each */
    Run *runs;
} Heat;

static void anneal_from(const Heat *heat, const MrpDesign *start, int index, const MrpDiag *diag)
{
    Run *run = &heat->runs[index];
    MrpAnnealing annealing = mrp_anneal_is_large(heat->design) ? MRP_ANNEAL_BRISK
                             : heat->restarting || index == 0  ? MRP_ANNEAL_STRICT
                                                               : MRP_ANNEAL_LENIENT;
    MrpDraft draft;
    mrp_draft_init(&draft, heat->catalog, start, 0);
    if (annealing != MRP_ANNEAL_BRISK)
        mrp_repair(&draft);
    MrpRandom random = mrp_random_start(heat->options->seed, 2 * index + heat->restarting);
    bool whole = mrp_anneal(&draft, annealing, heat->effort * mrp_anneal_work(start), random, diag,
                            heat->restarting ? "comparing starts" : "refining");
    if (whole)
        mrp_draft_finish(&draft, &run->design);
    mrp_draft_free(&draft);
    MrpDiag silent = {0};
    if (whole && mrp_fit_from(heat->catalog, &run->design, &silent))
        run->energy = mrp_design_energy(heat->catalog->problem, &run->design);
}

static void do_run(void *context, int index, bool on_caller)
{
    const Heat *heat = context;
    const MrpDiag *diag = on_caller ? heat->diag : NULL;
    heat->runs[index].energy = HUGE_VAL;
    if (index == 0 || !heat->restarting) {
        anneal_from(heat, heat->design, index, diag);
        return;
    }
    MrpDesign start;
    if (mrp_restart(heat->catalog, heat->design, index - 1, heat->options->effort, &start))
        anneal_from(heat, &start, index, diag);
    mrp_design_free(&start);
}

/* Returns whether some run did better than the design. */
static bool keep_best(Heat heat, MrpDesign *design)
{
    heat.runs = MRP_NEW(Run, heat.run_count);
    mrp_parallel(heat.run_count, heat.options->threads, do_run, &heat);
    Run *best = heat.runs;
    for (int r = 1; r < heat.run_count; r++)
        best = heat.runs[r].energy < best->energy ? &heat.runs[r] : best;
    bool improved = best->energy < mrp_design_energy(heat.catalog->problem, design);
    if (improved)
        mrp_design_replace(design, &best->design);
    for (int r = 0; r < heat.run_count; r++)
        mrp_design_free(&heat.runs[r].design);
    free(heat.runs);
    return improved;
}

/* One run is all that there is time for. It starts from the design itself if that has been refined
 * so well already that a run from a scattered copy does no better. */
static void improve_large(Heat heat, MrpDesign *design)
{
    MrpDesign scattered;
    mrp_design_copy(&scattered, design);
    mrp_diversify(heat.catalog, &scattered, heat.options, heat.diag);
    heat.run_count = 1;
    heat.effort = heat.options->effort;
    heat.design = &scattered;
    bool improved = keep_best(heat, design);
    mrp_design_free(&scattered);
    heat.design = design;
    if (!improved && mrp_design_energy(heat.catalog->problem, design) > 0)
        keep_best(heat, design);
}

void mrp_improve_pcycles(const MrpCatalog *catalog, MrpDesign *design,
                         const MrpRefineOptions *options, const MrpDiag *diag)
{
    Heat heat = {.catalog = catalog, .design = design, .options = options, .diag = diag};
    if (mrp_anneal_is_large(design)) {
        improve_large(heat, design);
        return;
    }
    int restarts = mrp_design_has_backups(design) ? 0 : mrp_restart_count(catalog, options->effort);
    double trial_share = restarts > 0 ? TRIAL_SHARE : 0;
    if (restarts > 0) {
        heat.restarting = true;
        heat.run_count = 1 + restarts;
        heat.effort = options->effort * trial_share * RUNS / heat.run_count;
        keep_best(heat, design);
    }
    heat.restarting = false;
    heat.run_count = RUNS;
    heat.effort = options->effort * (1 - trial_share);
    keep_best(heat, design);
}
