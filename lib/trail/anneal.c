#include "trail/anneal.h"

#include <stdlib.h>

#include "base/parallel.h"
#include "trail/moves.h"
#include "trail/partition.h"
#include "trail/tuning.h"

/* A round costs a deal and a start of the threads, so it gets at least this work, and so much for
 * each lightpath. */
enum { LEAST_ROUND_WORK = 50000, ROUND_WORK_A_LIGHTPATH = 500, LEAST_ROUNDS = 8 };
/* About the work that goes with one placement which is worth remembering. */
enum { WORK_A_PLACEMENT = 1000 };

typedef struct {
    MrpSubproblem *whole;
    MrpTrailAnnealing options;
    MrpSubproblem *parts;
    int part_count;
    double unit, km_unit;
    int rounds, round;
    double temperature;
    MrpTrails best;
    double best_energy; /* INFINITY until the limits are met */
} Annealer;

static int lightpath_count(const MrpSubproblem *whole)
{
    int count = 0;
    for (int t = 0; t < whole->trails.count; t++)
        count += whole->trails.at[t]->clients.count;
    return count;
}

double mrp_trail_work(const MrpSubproblem *whole)
{
    double count = lightpath_count(whole);
    return fmin(MRP_TRAIL_WORK * pow(count / 1000, MRP_TRAIL_WORK_POWER),
                count * fmax(MRP_TRAIL_SMALL_WORK * count, MRP_TRAIL_LEAST_WORK));
}

static double energy_of(const MrpSubproblem *whole)
{
    double energy = 0;
    for (int t = 0; t < whole->trails.count; t++)
        energy += mrp_trail_cost(whole->trails.at[t], &whole->table->model,
                                 (MrpTrailPrices){.working = 1});
    return energy;
}

static void free_trails(MrpTrails *trails)
{
    for (int t = 0; t < trails->count; t++)
        mrp_trail_free(trails->at[t]);
    trails->count = 0;
}

/* A later design of equal energy is the better, as it has been through more of the finish. */
static void note_best(Annealer *annealer)
{
    MrpSubproblem *whole = annealer->whole;
    if (mrp_tally_excess(&whole->tally) > 0) {
        whole->tally.penalty = fmin(whole->tally.penalty * MRP_TRAIL_PENALTY_RISE,
                                    MRP_TRAIL_MOST_PENALTY * annealer->unit);
        return;
    }
    double energy = energy_of(whole);
    if (energy > annealer->best_energy * (1 + 1e-12))
        return;
    annealer->best_energy = energy;
    while (annealer->best.count > whole->trails.count)
        mrp_trail_free(annealer->best.at[--annealer->best.count]);
    while (annealer->best.count < whole->trails.count)
        MRP_PUSH(&annealer->best, mrp_trail_new(whole->table));
    for (int t = 0; t < whole->trails.count; t++)
        mrp_trail_assign(annealer->best.at[t], whole->trails.at[t],
                         &whole->table->problem->network);
}

static void return_to_best(Annealer *annealer)
{
    MrpSubproblem *whole = annealer->whole;
    if (isinf(annealer->best_energy))
        return;
    for (int t = 0; t < whole->trails.count; t++)
        mrp_count_trail(&whole->tally, whole->trails.at[t], -1);
    free_trails(&whole->trails);
    for (int t = 0; t < annealer->best.count; t++) {
        MrpTrail *trail = mrp_trail_new(whole->table);
        mrp_trail_assign(trail, annealer->best.at[t], &whole->table->problem->network);
        mrp_trail_index(trail, whole->table);
        mrp_adopt_trail(whole, trail);
        mrp_count_trail(&whole->tally, trail, 1);
    }
}

/* A subproblem that overran its last round gets that much less in this one. */
static void anneal_part(void *context, int index, bool on_caller)
{
    (void)on_caller;
    const Annealer *annealer = context;
    MrpSubproblem *part = &annealer->parts[index];
    int64_t *work = &part->placer.cache.quick.work;
    int64_t quota = (int64_t)(annealer->options.work / annealer->rounds / annealer->part_count) + 1;
    while (*work < quota && part->trails.count > 0)
        mrp_try_move(part, annealer->temperature);
    *work = MRP_MAX(*work - quota, 0);
}

static void run_round(Annealer *annealer)
{
    const MrpTrailAnnealing *options = &annealer->options;
    mrp_deal_trails(annealer->whole, annealer->parts, annealer->part_count);
    mrp_parallel(annealer->part_count, options->threads, anneal_part, annealer);
    mrp_gather_trails(annealer->whole, annealer->parts, annealer->part_count);
    note_best(annealer);
    annealer->round++;
    mrp_progress(options->diag, options->task,
                 options->from +
                     (options->to - options->from) * annealer->round / annealer->rounds);
}

static void cool(Annealer *annealer, int rounds)
{
    for (int r = 0; r < rounds && annealer->best_energy > 0; r++) {
        double left = 1 - (r + 1.0) / rounds;
        double km_price = annealer->unit / annealer->km_unit;
        annealer->temperature =
            annealer->unit * MRP_TRAIL_COLD * pow(MRP_TRAIL_HOT / MRP_TRAIL_COLD, left);
        annealer->whole->prices = (MrpTrailPrices){
            .working = 1 + (MRP_TRAIL_WORKING_WEIGHT - 1) * fmin(fmax(2 * left - 0.2, 0), 1),
            .trail_km = MRP_TRAIL_LENGTH_PRICE * km_price,
            .signal_km = MRP_TRAIL_SIGNAL_PRICE * km_price,
            .new_km = MRP_TRAIL_NEW_LENGTH_PRICE * km_price};
        run_round(annealer);
    }
}

/* Among designs of the least energy, looks for short routes and a light busiest fibre. */
static void finish(Annealer *annealer, MrpTrailPrices prices)
{
    MrpSubproblem *whole = annealer->whole;
    return_to_best(annealer);
    whole->prices = prices;
    whole->tally.peak_toll = MRP_TRAIL_PEAK_TOLL * annealer->unit;
    annealer->temperature = 0;
    annealer->round =
        MRP_MAX(annealer->round, (int)(annealer->rounds * (1 - MRP_TRAIL_MOST_FINISH_SHARE)));
    while (annealer->round < annealer->rounds) {
        whole->tally.peak = MRP_MAX(mrp_tally_peak(&whole->tally), 1);
        run_round(annealer);
    }
    whole->tally.peak_toll = 0;
    return_to_best(annealer);
}

static void start_parts(Annealer *annealer, int lightpaths)
{
    MrpSubproblem *whole = annealer->whole;
    annealer->part_count = 1;
    while (2 * annealer->part_count * MRP_TRAIL_SUBPROBLEM_SIZE <= sqrt(lightpaths))
        annealer->part_count *= 2;
    double cache_size = fmin(MRP_TRAIL_CACHE_SIZE, annealer->options.work / WORK_A_PLACEMENT);
    annealer->parts = MRP_NEW(MrpSubproblem, annealer->part_count);
    for (int p = 0; p < annealer->part_count; p++) {
        mrp_subproblem_init(&annealer->parts[p], whole->table, whole->services, &whole->tally,
                            (int)(cache_size / annealer->part_count));
        annealer->parts[p].random =
            mrp_random_start((int64_t)(mrp_random_bits(&whole->random) >> 1), p);
    }
}

bool mrp_anneal_trails(MrpSubproblem *whole, MrpTrailAnnealing annealing)
{
    int lightpaths = lightpath_count(whole);
    if (annealing.work <= 0 || lightpaths == 0)
        return mrp_tally_excess(&whole->tally) == 0;
    double rounds =
        annealing.work / (LEAST_ROUND_WORK + (double)ROUND_WORK_A_LIGHTPATH * lightpaths);
    Annealer annealer = {.whole = whole,
                         .options = annealing,
                         .unit = mrp_energy_unit(&whole->table->model),
                         .km_unit = whole->placer.cache.quick.fresh_km,
                         .rounds = (int)fmax(fmin(rounds, MRP_TRAIL_ROUNDS), LEAST_ROUNDS),
                         .best_energy = HUGE_VAL};
    MrpTrailPrices tie_breaks = whole->prices;
    start_parts(&annealer, lightpaths);
    note_best(&annealer);
    cool(&annealer, (int)(annealer.rounds * (1 - MRP_TRAIL_FINISH_SHARE)));
    finish(&annealer, tie_breaks);
    for (int p = 0; p < annealer.part_count; p++) {
        mrp_arena_absorb(&whole->placements.arena, &annealer.parts[p].placements.arena);
        mrp_subproblem_free(&annealer.parts[p]);
    }
    free(annealer.parts);
    free_trails(&annealer.best);
    free(annealer.best.at);
    return !isinf(annealer.best_energy);
}
