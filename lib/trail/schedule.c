#include "trail/schedule.h"

#include <stdlib.h>

#include "trail/dive.h"
#include "trail/tuning.h"

/* A round costs a deal or a solve, and a start of the threads, so it gets at least this work, and
 * so much for each lightpath. */
enum { LEAST_ROUND_WORK = 50000, ROUND_WORK_A_LIGHTPATH = 2000, LEAST_ROUNDS = 16 };

typedef struct {
    MrpSubproblem *whole;
    MrpTrailRun run;
    MrpTrailTeam team;
    double unit;
    int rounds, round;
    MrpTrails best;
    double best_energy; /* INFINITY until the limits are met */
} Search;

double mrp_trail_work(const MrpSubproblem *whole)
{
    double count = mrp_client_count(&whole->trails);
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

/* The copies are not indexed. */
static void copy_trails(MrpTrails *copies, const MrpTrails *trails, const MrpRouteTable *table)
{
    while (copies->count > trails->count)
        mrp_trail_free(copies->at[--copies->count]);
    while (copies->count < trails->count)
        MRP_PUSH(copies, mrp_trail_new(table));
    for (int t = 0; t < trails->count; t++)
        mrp_trail_assign(copies->at[t], trails->at[t], &table->problem->network);
}

/* A later design of equal energy is the better, as it has been through more of the finish. */
static void note_best(Search *search)
{
    MrpSubproblem *whole = search->whole;
    double energy = energy_of(whole);
    if (mrp_tally_excess(&whole->tally) > 0) {
        whole->tally.penalty = fmin(whole->tally.penalty * MRP_TRAIL_PENALTY_RISE,
                                    MRP_TRAIL_MOST_PENALTY * search->unit);
    } else if (energy <= search->best_energy * (1 + 1e-12)) {
        search->best_energy = energy;
        copy_trails(&search->best, &whole->trails, whole->table);
    }
}

static void restore(Search *search)
{
    MrpSubproblem *whole = search->whole;
    mrp_count_trails(&whole->tally, &whole->trails, -1);
    copy_trails(&whole->trails, &search->best, whole->table);
    whole->trails.count = 0;
    for (int t = 0; t < search->best.count; t++) {
        mrp_trail_index(whole->trails.at[t], whole->table);
        mrp_adopt_trail(whole, whole->trails.at[t]);
    }
    mrp_count_trails(&whole->tally, &whole->trails, 1);
}

static void return_to_best(Search *search)
{
    if (!isinf(search->best_energy))
        restore(search);
}

static void end_round(Search *search)
{
    const MrpTrailRun *run = &search->run;
    search->round++;
    mrp_progress(run->diag, run->task,
                 run->from + (run->to - run->from) * search->round / search->rounds);
}

static void anneal_round(Search *search, double temperature)
{
    mrp_anneal_round(&search->team, temperature, search->run.work / search->rounds);
    note_best(search);
    end_round(search);
}

static MrpTrailPrices prices_of(const Search *search, double working, double length_price)
{
    double km_unit = search->unit / search->whole->placer.cache.quick.fresh_km;
    return (MrpTrailPrices){working, length_price * km_unit, MRP_TRAIL_NEW_LENGTH_PRICE * km_unit};
}

/* Cools until a share of all the rounds is done. `heat` is 1 to start hot, and 0 to stay cold. The
 * weight of working routes eases in the second half, and is gone before the end. */
static void anneal(Search *search, double until, double heat)
{
    int rounds = (int)(until * search->rounds) - search->round;
    for (int r = 0; r < rounds && search->best_energy > 0; r++) {
        double left = heat * (1 - (r + 1.0) / rounds);
        double ease = fmin(fmax(2 * left - 0.2, 0), 1);
        search->whole->prices =
            prices_of(search, 1 + (MRP_TRAIL_WORKING_WEIGHT - 1) * ease, MRP_TRAIL_LENGTH_PRICE);
        anneal_round(search,
                     search->unit * MRP_TRAIL_COLD * pow(MRP_TRAIL_HOT / MRP_TRAIL_COLD, left));
    }
}

static void generate_columns(Search *search, double until)
{
    int rounds = (int)(until * search->rounds) - search->round;
    int steps = (int)(rounds * MRP_TRAIL_DIVE_SHARE) + 1;
    if (search->best_energy == 0)
        return;
    return_to_best(search);
    if (isinf(search->best_energy)) /* to fall back on, though it breaks a limit */
        copy_trails(&search->best, &search->whole->trails, search->whole->table);
    search->whole->prices = prices_of(search, 1, MRP_TRAIL_COLUMN_LENGTH_PRICE);
    MrpTrailDive dive;
    mrp_dive_start(&dive, &search->team);
    for (int r = 0; r < rounds; r++) {
        if (r >= rounds - steps)
            mrp_dive_fix(&dive, 1 - pow(MRP_TRAIL_DIVE_END, 1.0 / steps));
        mrp_dive_generate(&dive, search->run.work / search->rounds);
        end_round(search);
    }
    if (mrp_dive_finish(&dive))
        note_best(search);
    else
        restore(search);
}

/* Among designs of the least energy, looks for short routes and a light busiest fibre. */
static void finish(Search *search, MrpTrailPrices tie_breaks)
{
    MrpSubproblem *whole = search->whole;
    return_to_best(search);
    whole->prices = tie_breaks;
    whole->tally.peak_toll = MRP_TRAIL_PEAK_TOLL * search->unit;
    search->round =
        MRP_MAX(search->round, (int)(search->rounds * (1 - MRP_TRAIL_MOST_FINISH_SHARE)));
    while (search->round < search->rounds) {
        whole->tally.peak = MRP_MAX(mrp_tally_peak(&whole->tally), 1);
        anneal_round(search, 0);
    }
    whole->tally.peak_toll = 0;
    return_to_best(search);
}

/* Whether annealing has a job that the linear program does badly or not at all: to choose the
 * routes of twins, to settle limits to the last unit, or to round a small problem. */
static bool needs_annealing(const MrpSubproblem *whole, int lightpaths)
{
    for (int s = 0; s < whole->tally.stock_count; s++)
        if (mrp_stock_is_tight(&whole->tally.stock[s]))
            return true;
    return whole->table->problem->limits.symmetric || lightpaths < MRP_TRAIL_FEW_LIGHTPATHS;
}

bool mrp_search_trails(MrpSubproblem *whole, MrpTrailRun run)
{
    int lightpaths = mrp_client_count(&whole->trails);
    if (run.work <= 0 || lightpaths == 0)
        return mrp_tally_excess(&whole->tally) == 0;
    double rounds = run.work / (LEAST_ROUND_WORK + (double)ROUND_WORK_A_LIGHTPATH * lightpaths);
    Search search = {.whole = whole,
                     .run = run,
                     .unit = mrp_energy_unit(&whole->table->model),
                     .rounds = (int)fmax(fmin(rounds, MRP_TRAIL_ROUNDS), LEAST_ROUNDS),
                     .best_energy = HUGE_VAL};
    MrpTrailPrices tie_breaks = whole->prices;
    mrp_team_init(&search.team, whole, run.work, run.threads);
    note_best(&search);
    double end = 1 - MRP_TRAIL_FINISH_SHARE;
    double share = needs_annealing(whole, lightpaths) ? MRP_TRAIL_MOST_ANNEALING_SHARE
                                                      : MRP_TRAIL_ANNEALING_SHARE;
    if (rounds < MRP_TRAIL_ROUNDS_FOR_COLUMNS) {
        anneal(&search, end, 1);
    } else {
        anneal(&search, share, 1);
        generate_columns(&search, end - share);
        anneal(&search, end, MRP_TRAIL_REHEAT);
    }
    finish(&search, tie_breaks);
    mrp_team_free(&search.team);
    copy_trails(&search.best, &(MrpTrails){0}, whole->table);
    free(search.best.at);
    return !isinf(search.best_energy);
}
