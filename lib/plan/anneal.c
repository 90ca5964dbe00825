#include "plan/anneal.h"

#include <math.h>
#include <stdlib.h>

#include "plan/moves.h"
#include "plan/repair.h"

enum { ROUNDS = 200 };

/* Temperatures, in units of the cheapest regenerator's energy. */
static const double HOT = 1;
static const double COLD = 0.2;

/* How the price of an unmatched case climbs on a fibre that has one, and falls back on one that has
 * not, each round, in units of a 3R's energy. It is never below one 3R, or the cases that need one
 * would stay unmatched. */
static const double FIRST_PRICE = 1;
static const double LAST_PRICE = 2;
static const double PRICE_RISE = 0.0;
static const double PRICE_FALL = 0.0;
static const double RESCUE_PRICE_RISE = 0.25;

/* The share of the work that is left for the descent at the end. */
static const double DESCENT_SHARE = 0.04;

double mrp_anneal_work(const MrpDraft *draft)
{
    static const double USUAL_WORK = 1.5e8; /* about four seconds */
    static const double FEW_CASES = 800;
    static const double MANY_CASES = 2000;
    double cases = 1;
    for (int f = 0; f < draft->problem->network.fibre_count; f++)
        cases += draft->matchings[f].side[MRP_CASES].count;
    return USUAL_WORK * fmin(cases / FEW_CASES, 1) * sqrt(fmax(cases / MANY_CASES, 1));
}

static double price_unit(const MrpDraft *draft)
{
    const MrpModel *model = &draft->problem->model;
    return fmax(model->energy[MRP_3R], mrp_energy_step(model));
}

static void walk(MrpMover *mover, double temperature, double work)
{
    MrpDraft *draft = mover->draft;
    int64_t until = draft->journal.work + (int64_t)work;
    temperature *= mrp_energy_step(&draft->problem->model);
    mrp_draft_tidy_users(draft);
    while (draft->journal.work < until)
        mrp_move(mover, draft->totals.cost - temperature * log(mrp_random_real(&mover->random)));
}

/* Prices are in units of a 3R's energy. */
static void reprice(MrpDraft *draft, double least, double rise, double fall)
{
    double unit = price_unit(draft);
    for (int f = 0; f < draft->problem->network.fibre_count; f++) {
        double change = mrp_matching_unmatched(&draft->matchings[f]) > 0 ? rise : -fall;
        mrp_draft_set_price(draft, f,
                            fmax(least * unit, draft->unmatched_price[f] + change * unit));
    }
    if (draft->totals.excess > 0)
        mrp_draft_set_excess_price(draft, draft->excess_price + RESCUE_PRICE_RISE * unit);
}

static bool rescue(MrpMover *mover, double work)
{
    MrpDraft *draft = mover->draft;
    for (int round = 0; round < ROUNDS && !mrp_draft_is_whole(draft); round++) {
        reprice(draft, 2, RESCUE_PRICE_RISE, 0);
        walk(mover, HOT, work / ROUNDS);
    }
    return mrp_repair(draft);
}

bool mrp_anneal_until_whole(MrpDraft *draft, double work, MrpRandom random)
{
    MrpMover mover;
    mrp_mover_init(&mover, draft, random);
    bool whole = rescue(&mover, work);
    mrp_mover_free(&mover);
    return whole;
}

/* Takes only changes that keep the draft whole and cost nothing. */
static void descend(MrpMover *mover, double work)
{
    MrpDraft *draft = mover->draft;
    double prohibitive = 2 * (draft->totals.cost + price_unit(draft));
    for (int f = 0; f < draft->problem->network.fibre_count; f++)
        mrp_draft_set_price(draft, f, prohibitive);
    mrp_draft_set_excess_price(draft, prohibitive);
    walk(mover, 0, work);
}

bool mrp_anneal(MrpDraft *draft, double work, MrpRandom random, const MrpDiag *diag,
                const char *task)
{
    MrpMover mover;
    mrp_mover_init(&mover, draft, random);
    for (int round = 0; round < ROUNDS; round++) {
        double done = (double)round / ROUNDS;
        double temperature = HOT * pow(COLD / HOT, done);
        reprice(draft, FIRST_PRICE * pow(LAST_PRICE / FIRST_PRICE, done * done), PRICE_RISE,
                PRICE_FALL);
        walk(&mover, temperature, work * (1 - DESCENT_SHARE) / ROUNDS);
        if (diag)
            mrp_progress(diag, task, done);
    }
    bool whole = mrp_repair(draft) || rescue(&mover, work / 2);
    if (whole)
        descend(&mover, work * DESCENT_SHARE);
    mrp_mover_free(&mover);
    return whole;
}
