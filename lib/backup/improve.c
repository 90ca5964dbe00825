/* Lowers the energy of backups by annealing: the prices start smooth and noisy, and end as the
 * true energy. */
#include "backup/backups.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "backup/balance.h"
#include "backup/overload.h"
#include "backup/step.h"
#include "backup/workers.h"
#include "design/usage.h"

/* The share of the progress bar for the annealing. Balancing takes the rest. */
static const double ANNEALING_SHARE = 0.9;

typedef struct {
    MrpBackupSearch search;
    MrpWorkers workers;
    int threads;
    MrpRouting *best; /* the routings of least energy so far that keep to the limits */
    double best_energy;
} Annealer;

static double between(double first, double last, double progress)
{
    return first * pow(last / first, progress);
}

static void set_prices(Annealer *annealer, MrpSmoothness smoothness, double noise)
{
    for (int w = 0; w < annealer->workers.count; w++) {
        MrpBackupSearch *worker = annealer->workers.worker[w];
        mrp_pricing_smooth(&worker->pricing, smoothness);
        worker->noise = noise * worker->problem->model.energy[MRP_3R];
    }
}

static void cool(Annealer *annealer, double progress)
{
    MrpSmoothness first = MRP_FIRST_SMOOTHNESS;
    MrpSmoothness last = MRP_LAST_SMOOTHNESS;
    set_prices(annealer,
               (MrpSmoothness){between(first.sharpness, last.sharpness, progress),
                               between(first.taper, last.taper, progress),
                               between(first.clustering, last.clustering, progress)},
               between(MRP_FIRST_NOISE, MRP_LAST_NOISE, progress));
}

static void note_best(Annealer *annealer)
{
    MrpBackupSearch *search = &annealer->search;
    double energy = mrp_pools_energy(&search->pricing.pools);
    if (mrp_pricing_raise_penalties(&search->pricing) == 0 && energy < annealer->best_energy) {
        annealer->best_energy = energy;
        memcpy(annealer->best, search->routings.at,
               (size_t)search->routings.count * sizeof(MrpRouting));
    }
}

static double sweeps_of_use(const MrpBackupSearch *search)
{
    bool entangled = search->pricing.limited;
    for (int i = 0; i < search->routings.count; i++)
        entangled =
            entangled || (search->routings.at[i].backup && !search->routings.at[i].dedicated);
    return entangled ? MRP_SWEEPS + MRP_SWEEPS_A_LIGHTPATH * search->routings.count
                     : MRP_SWEEPS_ALONE;
}

/* The work that an effort of 1 may spend. */
static double work_for(const MrpBackupSearch *search)
{
    return MRP_ANNEALING_WORK *
           fmin(MRP_MAX_WORK_FACTOR, fmax(1, search->alternatives.count / MRP_PAIRS_FOR_WORK));
}

/* Runs the schedule from `from`, a share of it, to its end, or until no energy is left. */
static void run_schedule(Annealer *annealer, double effort, double from)
{
    MrpBackupSearch *search = &annealer->search;
    MrpWorkers *workers = &annealer->workers;
    double work = effort * work_for(search);
    double sweeps = effort * sweeps_of_use(search);
    double spent = 0;
    double done = 0;
    mrp_workers_init(workers, search, annealer->threads);
    for (int64_t count = 1; done < 1 && annealer->best_energy > 0; count++) {
        cool(annealer, from + (1 - from) * done);
        double exploring = 1 / (1 + (double)count / MRP_EXPLORING_SWEEPS);
        spent += mrp_workers_sweep(workers, fmax(MRP_LEAST_EXPLORING, exploring), work - spent);
        note_best(annealer);
        for (int w = 1; w < workers->count; w++)
            mrp_pricing_raise_penalties(&workers->worker[w]->pricing);
        done = fmax(spent / work, (double)count / sweeps);
        mrp_progress_reach(search->progress, done);
    }
    mrp_workers_free(workers);
}

/* Two sweeps at the true energy, on one thread so that every move sees all the others. */
static void quench(Annealer *annealer)
{
    MrpBackupSearch *search = &annealer->search;
    mrp_search_follow(search, annealer->best);
    mrp_pricing_smooth(&search->pricing, MRP_TRUE_ENERGY);
    search->noise = 0;
    for (int sweep = 0; sweep < 2; sweep++) {
        for (int i = 0; i < search->routings.count; i++)
            mrp_search_step(search, &search->routings.at[i], false);
        note_best(annealer);
    }
    mrp_search_follow(search, annealer->best);
}

/* Leaves the routings at the best that it finds, balanced. */
static void anneal(Annealer *annealer, double effort, double from)
{
    MrpBackupSearch *search = &annealer->search;
    memcpy(annealer->best, search->routings.at,
           (size_t)search->routings.count * sizeof(MrpRouting));
    annealer->best_energy = HUGE_VAL;
    note_best(annealer);
    mrp_progress_begin(search->progress, ANNEALING_SHARE);
    run_schedule(annealer, effort, from);
    mrp_progress_begin(search->progress, 0);
    if (mrp_meet_limits(search))
        note_best(annealer);
    quench(annealer);
    mrp_progress_begin(search->progress, ANNEALING_SHARE);
    mrp_balance(search, true, effort * MRP_BALANCE_SHARE * work_for(search));
}

void mrp_improve_backups(const MrpProblem *problem, MrpDesign *design,
                         const MrpRefineOptions *options, MrpDiag *diag)
{
    MrpProgress progress = {diag, "refining backups"};
    Annealer annealer = {.threads = options->threads};
    MrpBackupSearch *search = &annealer.search;
    mrp_search_init(search, problem, design, options->seed, &progress);
    annealer.best = mrp_search_copy_routings(search);
    MrpRouting *first = mrp_search_copy_routings(search);
    double energy = mrp_design_energy(problem, design);
    if (search->routings.count > 0 && options->effort > 0)
        anneal(&annealer, options->effort, 0);
    /* Converters may eat the gain, or the wavelengths run out. Then it needs more room. */
    while (mrp_search_has_moved(search, first)) {
        double unconverted = mrp_pools_energy(&search->pricing.pools);
        mrp_search_adopt(search, &energy, &(MrpDiag){0});
        if (unconverted >= energy || !mrp_lower_ceiling(search))
            break;
        anneal(&annealer, options->effort * MRP_REHEAT_EFFORT, MRP_REHEAT_FROM);
    }
    free(first);
    free(annealer.best);
    mrp_search_free(search);
}
