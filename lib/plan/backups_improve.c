/* Lowers the energy of backups by annealing: the prices start smooth and noisy, and end as the
 * true energy. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "design/usage.h"
#include "plan/backup_search.h"
#include "plan/backups.h"

/* What an effort of 1 may spend. */
static const double WORK = 6e8;
static const double MAX_SWEEPS = 3000;

static const double FIRST_SHARPNESS = 0.5;
static const double LAST_SHARPNESS = 8;
/* In 3Rs. */
static const double FIRST_NOISE = 0.1;
static const double LAST_NOISE = 0.02;
/* The share of steps that look for new ways. */
static const double EXPLORING = 0.1;

typedef struct {
    MrpBackupSearch search;
    MrpPick *best; /* the picks of least energy so far that keep to the limits */
    double best_energy;
} Annealer;

static double between(double first, double last, double progress)
{
    return first * pow(last / first, progress);
}

static void note_best(Annealer *annealer)
{
    MrpBackupSearch *search = &annealer->search;
    double energy = mrp_pools_energy(&search->market.pools);
    if (mrp_market_raise_tolls(&search->market) == 0 && energy < annealer->best_energy) {
        annealer->best_energy = energy;
        memcpy(annealer->best, search->picks.at, (size_t)search->picks.count * sizeof(MrpPick));
    }
}

static void go_back_to_best(Annealer *annealer)
{
    MrpBackupSearch *search = &annealer->search;
    for (int i = 0; i < search->picks.count; i++) {
        mrp_search_count(search, &search->picks.at[i], -1);
        search->picks.at[i] = annealer->best[i];
        mrp_search_count(search, &search->picks.at[i], 1);
    }
}

static void anneal(Annealer *annealer, double effort, double from, MrpDiag *diag)
{
    MrpBackupSearch *search = &annealer->search;
    MrpMarket *market = &search->market;
    double budget = effort * WORK;
    double max_sweeps = effort * MAX_SWEEPS;
    double start = (double)market->work;
    double unit = search->problem->model.energy[MRP_3R];
    double explore = EXPLORING;
    annealer->best_energy = HUGE_VAL;
    note_best(annealer);
    for (int sweep = 0;; sweep++) {
        double done = fmax(((double)market->work - start) / budget, sweep / max_sweeps);
        if (done >= 1) {
            break;
        }
        mrp_progress(diag, "refining backups", done);
        double progress = from + (1 - from) * done;
        mrp_market_sharpen(market, between(FIRST_SHARPNESS, LAST_SHARPNESS, progress));
        search->noise = unit * between(FIRST_NOISE, LAST_NOISE, progress);
        for (int i = 0; i < search->picks.count; i++)
            mrp_search_step(search, &search->picks.at[i],
                            mrp_random_real(&search->random) < explore);
        note_best(annealer);
    }
    if (mrp_search_relieve(search))
        note_best(annealer);
    go_back_to_best(annealer);
}

void mrp_improve_backups(const MrpProblem *problem, MrpDesign *design,
                         const MrpRefineOptions *options, MrpDiag *diag)
{
    Annealer annealer;
    MrpBackupSearch *search = &annealer.search;
    mrp_search_init(search, problem, design, options->seed);
    annealer.best = mrp_copy(search->picks.at, (size_t)search->picks.count, sizeof(MrpPick));
    double energy = mrp_design_energy(problem, design);
    if (search->picks.count > 0 && options->effort > 0 && energy > 0) {
        anneal(&annealer, options->effort, 0, diag);
        /* Converters may eat the gain, or the wavelengths run out. Then it needs more room. */
        while (annealer.best_energy < energy) {
            mrp_search_adopt(search, &energy, &(MrpDiag){0});
            if (annealer.best_energy >= energy || !mrp_search_lower_ceiling(search))
                break;
            anneal(&annealer, options->effort / 16, 0.7, diag);
        }
    }
    free(annealer.best);
    mrp_search_free(search);
}
