#include "pcycle/anneal.h"

#include <math.h>

#include "base/parallel.h"
#include "pcycle/moves.h"
#include "pcycle/parts.h"
#include "pcycle/repair.h"
#include "pcycle/schedule.h"

/* Parts are dealt anew after this many rounds: each deal costs about as much as one round. */
enum { ROUNDS_A_DEAL = 10 };

/* A round's end has this many times a move's patience, to pick up what the moves gave up on. */
enum { END_PATIENCE = 5 };

/* Cooling ends when a whole draft's energy has stood still for this many rounds. */
enum { FROZEN_ROUNDS = 20 };

/* Rounds on the undivided draft for the last unmatched cases, which greedy repair pays dearly for.
 */
enum { CLOSING_ROUNDS = 8 };

/* The descent ends with the first round that gains nothing, or after this many. */
enum { DESCENT_ROUNDS = 12 };

/* In the descent, one wavelength less on a busiest fibre is worth this many hops elsewhere. */
enum { HOPS_A_PEAK_WAVELENGTH = 32 };

static void settle(MrpDraft *draft, const MrpRound *round)
{
    draft->journal.patience = END_PATIENCE * round->patience;
    mrp_draft_settle(draft);
    draft->journal.patience = 0;
}

static void do_round(MrpMover *mover, const MrpRound *round)
{
    MrpDraft *draft = mover->draft;
    for (int f = 0; f < draft->problem->network.fibre_count; f++) {
        const MrpMatching *matching = &draft->matchings[f];
        bool wanting = mrp_matching_shortage(matching) > 0 ||
                       (round->follows_unmatched && mrp_matching_unmatched(matching) > 0);
        double change = wanting ? round->rise : -round->fall;
        draft->unmatched_price[f] = fmax(round->least_price, draft->unmatched_price[f] + change);
    }
    draft->shortage_price = round->shortage_price;
    draft->hop_price = fmax(round->hop_price, mrp_energy_noise(draft));
    draft->excess_price += draft->totals.excess > 0 ? round->excess_rise : 0;
    draft->journal.patience = round->patience;
    mover->aim = round->aim;
    double on_lightpaths = 0;
    for (double spent = 0; spent < round->work;) {
        bool lightpath = on_lightpaths < round->lightpath_share * (spent + 1);
        int64_t before = draft->journal.work;
        mrp_visit(mover, lightpath ? MRP_CASES : MRP_DETOURS, round->temperature);
        spent += (double)(draft->journal.work - before);
        on_lightpaths += lightpath ? (double)(draft->journal.work - before) : 0;
    }
    settle(draft, round);
    mrp_draft_tidy_users(draft);
}

bool mrp_anneal_until_whole(MrpDraft *draft, MrpRandom random, const MrpDiag *diag)
{
    MrpSchedule schedule = mrp_schedule(draft->problem, draft->origin, 1);
    MrpRound round = mrp_rescue_round(&schedule);
    MrpMover mover;
    mrp_mover_init(&mover, draft, random);
    mrp_draft_tidy_users(draft);
    for (int r = 0; r < MRP_ROUNDS && !mrp_draft_is_whole(draft); r++) {
        mrp_progress(diag, "fitting", (double)r / MRP_ROUNDS);
        do_round(&mover, &round);
    }
    mrp_progress(diag, "fitting", 1);
    mrp_mover_free(&mover);
    mrp_draft_settle(draft);
    return mrp_repair_thoroughly(draft);
}

/* Takes only changes that keep the draft whole and add no energy, and of those it prefers the ones
 * that relieve the busiest fibres, and then those that take fewer hops. */
static void descend(MrpMover *mover, const MrpSchedule *schedule)
{
    MrpDraft *draft = mover->draft;
    draft->excess_price = MRP_MAX_LIGHTPATHS * mrp_energy_step(schedule->model) +
                          draft->totals.energy; /* more than any move can gain */
    MrpRound round = mrp_descent_round(schedule, draft->excess_price);
    draft->load_price = HOPS_A_PEAK_WAVELENGTH * round.hop_price;
    mrp_draft_tidy_users(draft);
    double last = HUGE_VAL;
    for (int r = 0; r < DESCENT_ROUNDS; r++) {
        int peak = 0;
        double cost = draft->totals.energy;
        for (int f = 0; f < draft->problem->network.fibre_count; f++) {
            peak = MRP_MAX(peak, draft->fibres[f].used);
            cost += round.hop_price * draft->fibres[f].used;
        }
        cost += peak * draft->load_price;
        if (cost >= last)
            break;
        last = cost;
        draft->load_goal = peak - 1;
        for (int f = 0; f < draft->problem->network.fibre_count; f++)
            draft->fibres[f].limit = MRP_MIN(draft->fibres[f].limit, peak);
        do_round(mover, &round);
    }
}

/* Some rounds on the parts of a draft. */
typedef struct {
    MrpParts parts;
    const MrpSchedule *schedule;
    int64_t seed;
    int first_round;
} Deal;

/* Lightpaths and cycles have every other deal, so each gets its share of two rounds' work. */
static void anneal_part(void *context, int index, bool on_caller)
{
    (void)on_caller;
    const Deal *deal = context;
    MrpDraft *part = &deal->parts.at[index];
    bool lightpaths = deal->parts.side == MRP_CASES;
    MrpMover mover;
    mrp_mover_init(&mover, part, mrp_random_start(deal->seed, index));
    for (int r = 0; r < ROUNDS_A_DEAL; r++) {
        MrpRound round =
            mrp_cooling_round(deal->schedule, (double)(deal->first_round + r) / MRP_ROUNDS);
        round.work *= 2 * (lightpaths ? round.lightpath_share : 1 - round.lightpath_share) /
                      deal->parts.count;
        round.lightpath_share = lightpaths;
        if (r == 0) {
            settle(part, &round);
            mrp_draft_tidy_users(part);
        }
        do_round(&mover, &round);
    }
    mrp_mover_free(&mover);
}

/* Does the next few rounds, and returns how many. */
static int cool(MrpMover *mover, const MrpSchedule *schedule, int done, int threads)
{
    MrpRound round = mrp_cooling_round(schedule, (double)done / MRP_ROUNDS);
    if (schedule->part_count == 1) {
        do_round(mover, &round);
        return 1;
    }
    MrpSide side = done / ROUNDS_A_DEAL % 2 == 0 ? MRP_CASES : MRP_DETOURS;
    Deal deal = {.parts = {.whole = mover->draft,
                           .side = side,
                           .count = schedule->part_count,
                           .threads = threads},
                 .schedule = schedule,
                 .seed = (int64_t)(mrp_random_bits(&mover->random) >> 1),
                 .first_round = done};
    mrp_parts_split(&deal.parts, &mover->random);
    mrp_parallel(deal.parts.count, threads, anneal_part, &deal);
    mrp_parts_join(&deal.parts);
    settle(mover->draft, &round);
    return ROUNDS_A_DEAL;
}

static bool is_finished(const MrpDraft *draft, int still_rounds)
{
    return mrp_draft_is_whole(draft) &&
           (draft->totals.energy < mrp_energy_noise(draft) || still_rounds >= FROZEN_ROUNDS);
}

bool mrp_anneal(MrpDraft *draft, MrpAnnealing annealing)
{
    MrpSchedule schedule = mrp_schedule(draft->problem, draft->origin, annealing.effort);
    schedule.lenient = annealing.lenient;
    MrpMover mover;
    mrp_mover_init(&mover, draft, annealing.random);
    for (int done = 0, changed = 0; done < MRP_ROUNDS && !is_finished(draft, done - changed);) {
        MrpTotals before = draft->totals;
        done += cool(&mover, &schedule, done, annealing.threads);
        if (before.unmatched > 0 ||
            fabs(draft->totals.energy - before.energy) > mrp_energy_noise(draft))
            changed = done;
        if (annealing.diag)
            mrp_progress(annealing.diag, "refining",
                         annealing.from + (annealing.to - annealing.from) * done / MRP_ROUNDS);
    }
    MrpRound closing = mrp_closing_round(&schedule);
    for (int r = 0; r < CLOSING_ROUNDS && !mrp_draft_is_whole(draft); r++)
        do_round(&mover, &closing);
    mrp_draft_settle(draft);
    bool whole = mrp_repair(draft) || mrp_anneal_until_whole(draft, mover.random, &(MrpDiag){0});
    if (whole)
        descend(&mover, &schedule);
    mrp_mover_free(&mover);
    return whole;
}
