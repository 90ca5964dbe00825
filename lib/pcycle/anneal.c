#include "pcycle/anneal.h"

#include <math.h>

#include "pcycle/moves.h"
#include "pcycle/repair.h"

enum { ROUNDS = 200 };

/* Temperatures are in units of temperature_unit, and prices in those of price_unit. */
typedef struct {
    double hot, cold;
    /* The least price of an unmatched case. It ends above a 3R, or the cases that need one would
     * stay unmatched. */
    double first_price, last_price;
    /* How far a fibre's price climbs in a round that leaves a case unmatched, or else falls. */
    double price_step;
    double shortage_price; /* on top, for each case that a fibre has more than it has cycles */
} Schedule;

static const Schedule SCHEDULES[] = {
    [MRP_ANNEAL_STRICT] = {1, 0.2, 1, 2, 0.05, 0},
    [MRP_ANNEAL_LENIENT] = {1, 0.2, 0.15, 1.3, 0.1, 0},
    [MRP_ANNEAL_BRISK] = {0.15, 0.1, 0.6, 2.5, 0, 1},
};

/* Prices only climb, so whatever stands in the way of a whole draft is outbid in the end. */
static const Schedule RESCUE = {1, 1, 2, 2, 0.25, 0};

/* The share of the work that is left for the descent at the end. */
static const double DESCENT_SHARE = 0.04;

static const double LARGE_CASES = 5000;

/* The steps that a brisk move may spend on finding one case a new cycle, and how many times that a
 * round's end may spend on picking up what the moves gave up on. */
enum { PATIENCE = 300, END_PATIENCE = 5 };

static double count_cases(const MrpDesign *design)
{
    double cases = 0;
    for (int l = 0; l < design->lightpaths.count; l++)
        if (!design->lightpaths.at[l].backup.route)
            cases += design->lightpaths.at[l].working.route->hop_count;
    return cases;
}

bool mrp_anneal_is_large(const MrpDesign *design)
{
    return count_cases(design) > LARGE_CASES;
}

double mrp_anneal_work(const MrpDesign *design)
{
    static const double USUAL_WORK = 1.5e8;
    static const double FEW_CASES = 200;
    static const double MANY_CASES = 8000;
    double cases = count_cases(design);
    return USUAL_WORK * fmin(cases / FEW_CASES, 1) * sqrt(fmax(cases / MANY_CASES, 1));
}

static double price_unit(const MrpDraft *draft)
{
    const MrpModel *model = &draft->problem->model;
    return fmax(model->energy[MRP_3R], mrp_energy_step(model));
}

/* The cheapest regenerator's energy, but well below a 3R's: with 3Rs alone, moves that cost nothing
 * are many, and a higher temperature only moves regenerators to no purpose. */
static double temperature_unit(const MrpDraft *draft)
{
    return fmin(mrp_energy_step(&draft->problem->model), price_unit(draft) / 7.5);
}

static void walk(MrpMover *mover, double temperature, double work)
{
    MrpDraft *draft = mover->draft;
    int64_t until = draft->journal.work + (int64_t)work;
    temperature *= temperature_unit(draft);
    draft->journal.patience = mover->brisk ? PATIENCE : 0;
    while (draft->journal.work < until)
        mrp_move(mover, -temperature * log(mrp_random_real(&mover->random)));
    draft->journal.patience *= END_PATIENCE;
    mrp_draft_settle(draft);
    draft->journal.patience = 0;
    mrp_draft_tidy_users(draft);
}

/* One round, when the share `done` of the schedule lies behind. */
static void do_round(MrpMover *mover, const Schedule *schedule, double done, double work)
{
    MrpDraft *draft = mover->draft;
    double unit = price_unit(draft);
    double least =
        schedule->first_price * pow(schedule->last_price / schedule->first_price, done * done);
    for (int f = 0; f < draft->problem->network.fibre_count; f++) {
        double step = mrp_matching_unmatched(&draft->matchings[f]) > 0 ? schedule->price_step
                      : schedule == &RESCUE                            ? 0
                                                                       : -schedule->price_step;
        draft->unmatched_price[f] = fmax(least * unit, draft->unmatched_price[f] + step * unit);
    }
    draft->shortage_price = schedule->shortage_price * unit;
    if (draft->totals.excess > 0)
        draft->excess_price += RESCUE.price_step * unit;
    walk(mover, schedule->hot * pow(schedule->cold / schedule->hot, done), work / ROUNDS);
}

static bool rescue(MrpMover *mover, double work)
{
    for (int round = 0; round < ROUNDS && !mrp_draft_is_whole(mover->draft); round++)
        do_round(mover, &RESCUE, 0, work);
    mrp_draft_settle(mover->draft);
    mrp_relieve_2r_pools(mover->draft);
    return mrp_repair(mover->draft);
}

bool mrp_anneal_until_whole(MrpDraft *draft, double work, MrpRandom random)
{
    MrpMover mover;
    mrp_mover_init(&mover, draft, random, mrp_anneal_is_large(draft->origin));
    bool whole = rescue(&mover, work);
    mrp_mover_free(&mover);
    return whole;
}

/* Takes only changes that keep the draft whole and cost nothing. */
static void descend(MrpMover *mover, double work)
{
    MrpDraft *draft = mover->draft;
    draft->excess_price = 2 * (draft->totals.energy + 1000 * price_unit(draft));
    for (int f = 0; f < draft->problem->network.fibre_count; f++)
        draft->unmatched_price[f] = draft->excess_price;
    walk(mover, 0, work);
}

bool mrp_anneal(MrpDraft *draft, MrpAnnealing annealing, double work, MrpRandom random,
                const MrpDiag *diag, const char *task)
{
    MrpMover mover;
    mrp_mover_init(&mover, draft, random, annealing == MRP_ANNEAL_BRISK);
    for (int round = 0; round < ROUNDS; round++) {
        double done = (double)round / ROUNDS;
        do_round(&mover, &SCHEDULES[annealing], done, work * (1 - DESCENT_SHARE));
        if (diag)
            mrp_progress(diag, task, done);
    }
    mrp_draft_settle(draft);
    bool whole = mrp_repair(draft) || rescue(&mover, work / 2);
    if (whole)
        descend(&mover, work * DESCENT_SHARE);
    mrp_mover_free(&mover);
    return whole;
}
