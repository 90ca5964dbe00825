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
} Batch;

static void anneal_from(const Batch *batch, const MrpDesign *start, int index, const MrpDiag *diag)
{
    Run *run = &batch->runs[index];
    MrpAnnealing annealing = mrp_anneal_is_large(batch->design) ? MRP_ANNEAL_BRISK
                             : batch->restarting || index == 0  ? MRP_ANNEAL_STRICT
                                                                : MRP_ANNEAL_LENIENT;
    MrpDraft draft;
    mrp_draft_init(&draft, batch->catalog, start, 0);
    if (annealing != MRP_ANNEAL_BRISK)
        mrp_repair(&draft);
    MrpRandom random = mrp_random_start(batch->options->seed, 2 * index + batch->restarting);
    bool whole = mrp_anneal(&draft, annealing, batch->effort * mrp_anneal_work(start), random, diag,
                            batch->restarting ? "comparing starts" : "refining");
    if (whole)
        mrp_draft_finish(&draft, &run->design);
    mrp_draft_free(&draft);
    MrpDiag silent = {0};
    if (whole && mrp_fit_from(batch->catalog, &run->design, &silent))
        run->energy = mrp_design_energy(batch->catalog->problem, &run->design);
}

static void do_run(void *context, int index, bool on_caller)
{
    const Batch *batch = context;
    const MrpDiag *diag = on_caller ? batch->diag : NULL;
    batch->runs[index].energy = HUGE_VAL;
    if (index == 0 || !batch->restarting) {
        anneal_from(batch, batch->design, index, diag);
        return;
    }
    MrpDesign start;
    if (mrp_restart(batch->catalog, batch->design, index - 1, batch->options->effort, &start))
        anneal_from(batch, &start, index, diag);
    mrp_design_free(&start);
}

/* Returns whether some run did better than the design. */
static bool keep_best(Batch batch, MrpDesign *design)
{
    batch.runs = MRP_NEW(Run, batch.run_count);
    mrp_parallel(batch.run_count, batch.options->threads, do_run, &batch);
    Run *best = batch.runs;
    for (int r = 1; r < batch.run_count; r++)
        best = batch.runs[r].energy < best->energy ? &batch.runs[r] : best;
    bool improved = best->energy < mrp_design_energy(batch.catalog->problem, design);
    if (improved)
        mrp_design_replace(design, &best->design);
    for (int r = 0; r < batch.run_count; r++)
        mrp_design_free(&batch.runs[r].design);
    free(batch.runs);
    return improved;
}

/* One run is all that there is time for. It starts from the design itself if that has been refined
 * so well already that a run from a varied copy does no better. */
static void improve_large(Batch batch, MrpDesign *design)
{
    MrpDesign varied;
    mrp_design_copy(&varied, design);
    mrp_diversify(batch.catalog, &varied, batch.options, batch.diag);
    batch.run_count = 1;
    batch.effort = batch.options->effort;
    batch.design = &varied;
    bool improved = keep_best(batch, design);
    mrp_design_free(&varied);
    batch.design = design;
    if (!improved && mrp_design_energy(batch.catalog->problem, design) > 0)
        keep_best(batch, design);
}

void mrp_improve_pcycles(const MrpCatalog *catalog, MrpDesign *design,
                         const MrpRefineOptions *options, const MrpDiag *diag)
{
    Batch batch = {.catalog = catalog, .design = design, .options = options, .diag = diag};
    if (mrp_anneal_is_large(design)) {
        improve_large(batch, design);
        return;
    }
    int restarts = mrp_design_has_backups(design) ? 0 : mrp_restart_count(catalog, options->effort);
    double trial_share = restarts > 0 ? TRIAL_SHARE : 0;
    if (restarts > 0) {
        batch.restarting = true;
        batch.run_count = 1 + restarts;
        batch.effort = options->effort * trial_share * RUNS / batch.run_count;
        keep_best(batch, design);
    }
    batch.restarting = false;
    batch.run_count = RUNS;
    batch.effort = options->effort * (1 - trial_share);
    keep_best(batch, design);
}
