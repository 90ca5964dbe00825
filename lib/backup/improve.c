/* Lowers the energy of backups by annealing: the prices start smooth and noisy, and end as the
 * true energy. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "backup/backups.h"
#include "backup/search.h"
#include "design/usage.h"

/* What an effort of 1 may spend: this work, or up to four times as much for many pairs of nodes,
 * and no more sweeps over the lightpaths than a small design has use for. */
static const double WORK = 2.5e9;
static const double PAIRS_FOR_WORK = 600;
static const double SWEEPS = 300;
static const double SWEEPS_A_LIGHTPATH = 8;
static const double SWEEPS_ALONE = 60; /* if no lightpath's choice affects another's */

/* Where the annealing starts and ends. Noise is in 3Rs. */
static const MrpSmoothness FIRST = {.sharpness = 0.5, .taper = 0.6, .clustering = 1};
static const MrpSmoothness LAST = {.sharpness = 12, .taper = 0.9, .clustering = 0.4};
static const double FIRST_NOISE = 0.3;
static const double LAST_NOISE = 0.04;
static const MrpSmoothness QUENCHED = {.sharpness = 40, .taper = 1};

/* Every step explores at first. The share that do halves in this many sweeps, down to a floor. */
static const double EXPLORING_SWEEPS = 30;
static const double LEAST_EXPLORING = 0.2;

typedef struct {
    MrpBackupSearch search;
    MrpRouting *best; /* the routings of least energy so far that keep to the limits */
    double best_energy;
} Annealer;

static double between(double first, double last, double progress)
{
    return first * pow(last / first, progress);
}

static void cool(MrpBackupSearch *search, double progress)
{
    mrp_pricing_smooth(&search->pricing,
                       (MrpSmoothness){between(FIRST.sharpness, LAST.sharpness, progress),
                                       between(FIRST.taper, LAST.taper, progress),
                                       between(FIRST.clustering, LAST.clustering, progress)});
    search->noise =
        search->problem->model.energy[MRP_3R] * between(FIRST_NOISE, LAST_NOISE, progress);
}

static void note_best(Annealer *annealer)
{
    MrpBackupSearch *search = &annealer->search;
    double energy = mrp_pools_energy(&search->pricing.pools);
    if (mrp_pricing_raise_penalties(&search->pricing) == 0 && energy <= annealer->best_energy) {
        annealer->best_energy = energy;
        memcpy(annealer->best, search->routings.at,
               (size_t)search->routings.count * sizeof(MrpRouting));
    }
}

static void go_back_to_best(Annealer *annealer)
{
    MrpBackupSearch *search = &annealer->search;
    for (int i = 0; i < search->routings.count; i++) {
        mrp_search_count(search, &search->routings.at[i], -1);
        search->routings.at[i] = annealer->best[i];
        mrp_search_count(search, &search->routings.at[i], 1);
    }
}

/* Steps through the routings, but stops early once the pricing has done `until` work. */
static void sweep(Annealer *annealer, double exploring, double until)
{
    MrpBackupSearch *search = &annealer->search;
    for (int i = 0; i < search->routings.count && (double)search->pricing.work < until; i++)
        mrp_search_step(search, &search->routings.at[i],
                        mrp_random_chance(&search->random, exploring));
    note_best(annealer);
}

static double sweeps_of_use(const MrpBackupSearch *search)
{
    bool entangled = search->pricing.limited;
    for (int i = 0; i < search->routings.count; i++)
        entangled = entangled || !search->routings.at[i].dedicated;
    return entangled ? SWEEPS + SWEEPS_A_LIGHTPATH * search->routings.count : SWEEPS_ALONE;
}

/* Runs the schedule from `from`, a share of it, to its end, and leaves the routings at their best.
 */
static void anneal(Annealer *annealer, double effort, double from, MrpDiag *diag)
{
    MrpBackupSearch *search = &annealer->search;
    double start = (double)search->pricing.work;
    double work = effort * WORK * fmin(4, fmax(1, search->pairs.count / PAIRS_FOR_WORK));
    double sweeps = effort * sweeps_of_use(search);
    annealer->best_energy = HUGE_VAL;
    note_best(annealer);
    double done = 0;
    for (int64_t count = 1; done < 1; count++) {
        mrp_progress(diag, "refining backups", done);
        cool(search, from + (1 - from) * done);
        sweep(annealer, fmax(LEAST_EXPLORING, 1 / (1 + (double)count / EXPLORING_SWEEPS)),
              start + work);
        done = fmax(((double)search->pricing.work - start) / work, (double)count / sweeps);
    }
    if (mrp_search_meet_limits(search))
        note_best(annealer);
    go_back_to_best(annealer);
    mrp_pricing_smooth(&search->pricing, QUENCHED);
    search->noise = 0;
    sweep(annealer, 0, HUGE_VAL);
    sweep(annealer, 0, HUGE_VAL);
    go_back_to_best(annealer);
}

void mrp_improve_backups(const MrpProblem *problem, MrpDesign *design,
                         const MrpRefineOptions *options, MrpDiag *diag)
{
    Annealer annealer;
    MrpBackupSearch *search = &annealer.search;
    mrp_search_init(search, problem, design, options->seed);
    annealer.best =
        mrp_copy(search->routings.at, (size_t)search->routings.count, sizeof(MrpRouting));
    double energy = mrp_design_energy(problem, design);
    if (search->routings.count > 0 && options->effort > 0 && energy > 0) {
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
