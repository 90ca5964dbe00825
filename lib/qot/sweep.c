#include "qot/sweep.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int site, previous;
    MrpRegen regen;
} Choice; /* of a regenerator, with the one before it */

/* A duty, with its ends counted in steps from the seam. */
typedef struct {
    int entry, exit; /* it passes through the seam if exit <= entry */
    double reserve;  /* the errors that its lightpath adds after the cycle, at the least */
} Interval;

struct MrpSweeper {
    const MrpModel *model;
    const MrpRoute *cycle;
    const MrpDuty *duties;
    int duty_count;
    MrpIncumbent *best;
    double budget;
    MrpBeam beam;
    Interval *intervals;
    MrpInts passing, leaving, entering; /* the duties at the latest site; passing by age */
    MRP_ARRAY(Choice) choices;
    MrpRegen *trial;
};

MrpSweeper *mrp_sweeper_new(const MrpModel *model, const MrpRoute *cycle, const MrpDuty *duties,
                            int duty_count, MrpIncumbent *best)
{
    MrpSweeper *sweeper = MRP_NEW(MrpSweeper, 1);
    *sweeper = (MrpSweeper){model, cycle, duties, duty_count, best, mrp_model_budget(model)};
    sweeper->beam = (MrpBeam){.model = model, .duty_count = duty_count};
    sweeper->intervals = MRP_NEW(Interval, duty_count);
    sweeper->trial = MRP_NEW(MrpRegen, cycle->span_count);
    for (int d = 0; d < duty_count; d++) {
        const MrpCase *restoration = duties[d].restoration;
        sweeper->intervals[d].reserve =
            d > 0 && restoration == duties[d - 1].restoration
                ? sweeper->intervals[d - 1].reserve
                : mrp_case_finish(model, restoration, (MrpSignal){0}, MRP_3R);
    }
    return sweeper;
}

void mrp_sweeper_free(MrpSweeper *sweeper)
{
    free(sweeper->intervals);
    free(sweeper->passing.at);
    free(sweeper->leaving.at);
    free(sweeper->entering.at);
    mrp_beam_free(&sweeper->beam);
    free(sweeper->choices.at);
    free(sweeper->trial);
    free(sweeper);
}

void mrp_sweeper_try(MrpSweeper *sweeper, const MrpRegen *regen, double price)
{
    MrpIncumbent *best = sweeper->best;
    if (isinf(price) || price > best->price)
        return;
    double allowed = price < best->price ? sweeper->budget : nextafter(best->worst_ber, -1);
    double worst = 0;
    for (int d = 0; d < sweeper->duty_count && worst <= allowed; d++) {
        const MrpDuty *duty = &sweeper->duties[d];
        MrpDetour detour;
        mrp_detour_init(&detour, sweeper->model, sweeper->cycle, regen, duty->arc);
        worst = fmax(worst, mrp_restored_ber(sweeper->model, duty->restoration, &detour));
    }
    if (worst <= allowed) {
        memcpy(best->regen, regen, (size_t)sweeper->cycle->span_count);
        best->price = price;
        best->worst_ber = worst;
    }
}

void mrp_sweeper_try_strongest(MrpSweeper *sweeper, const MrpPrices *price)
{
    double total = 0;
    for (int site = 0; site < sweeper->cycle->span_count; site++) {
        const double *of = price[site].of;
        sweeper->trial[site] = !isinf(of[MRP_3R])        ? MRP_3R
                               : isinf(of[MRP_NO_REGEN]) ? MRP_2R
                                                         : MRP_NO_REGEN;
        total += of[sweeper->trial[site]];
    }
    mrp_sweeper_try(sweeper, sweeper->trial, total);
}

static bool wraps(const Interval *interval)
{
    return interval->exit <= interval->entry;
}

/* Sorts the duties into those that pass, leave and enter the cycle at a step. */
static void sort_duties(MrpSweeper *sweeper, int step)
{
    MrpInts *passing = &sweeper->passing;
    for (int i = 0; i < sweeper->entering.count; i++)
        MRP_PUSH(passing, sweeper->entering.at[i]);
    sweeper->leaving.count = sweeper->entering.count = 0;
    int kept = 0;
    for (int i = 0; i < passing->count; i++) {
        int d = passing->at[i];
        if (sweeper->intervals[d].exit == step)
            MRP_PUSH(&sweeper->leaving, d);
        else
            passing->at[kept++] = d;
    }
    passing->count = kept;
    for (int d = 0; d < sweeper->duty_count; d++)
        if (sweeper->intervals[d].entry == step)
            MRP_PUSH(&sweeper->entering, d);
}

static bool same_shape(MrpSignal a, MrpSignal b)
{
    return a.noise == b.noise && a.jitter == b.jitter;
}

/* Each of the next three sets, for its own duties, the signals `out` that leave a site, and
 * the first two are false if one fails. Duties that have passed a 3R together differ only in their
 * errors, so the model is asked once for them all. */
static bool pass(const MrpSweeper *sweeper, MrpRegen regen, const MrpSignal *in, MrpSignal *out)
{
    MrpSignal before = {.noise = -1};
    MrpSignal after = {0};
    for (int i = 0; regen != MRP_NO_REGEN && i < sweeper->passing.count; i++) {
        int d = sweeper->passing.at[i];
        if (!same_shape(in[d], before)) {
            after = before = (MrpSignal){in[d].noise, in[d].jitter, 0};
            mrp_signal_regenerate(sweeper->model, regen, &after);
        }
        out[d] = (MrpSignal){after.noise, after.jitter, in[d].errors + after.errors};
        if (out[d].errors > sweeper->budget)
            return false;
    }
    return true;
}

static bool leave(const MrpSweeper *sweeper, MrpRegen regen, const MrpSignal *in, MrpSignal *out)
{
    const MrpCase *known = NULL;
    MrpSignal before = {0};
    double added = 0;
    for (int i = 0; i < sweeper->leaving.count; i++) {
        int d = sweeper->leaving.at[i];
        const Interval *interval = &sweeper->intervals[d];
        if (sweeper->duties[d].restoration != known || !same_shape(in[d], before)) {
            known = sweeper->duties[d].restoration;
            before = (MrpSignal){in[d].noise, in[d].jitter, 0};
            added = mrp_case_finish(sweeper->model, known, before, regen) - interval->reserve;
        }
        if (in[d].errors + added > sweeper->budget)
            return false;
        out[d] = (MrpSignal){.errors = wraps(interval) ? in[d].errors + added : 0};
    }
    return true;
}

static void enter(const MrpSweeper *sweeper, MrpSignal *out)
{
    for (int i = 0; i < sweeper->entering.count; i++) {
        int d = sweeper->entering.at[i];
        MrpSignal before = sweeper->duties[d].restoration->before;
        before.errors = wraps(&sweeper->intervals[d])
                            ? out[d].errors
                            : before.errors + sweeper->intervals[d].reserve;
        out[d] = before;
    }
}

/* Takes a label over a span, and offers each choice at the site beyond. Returns false if not even
 * a 3R there can save its signals. `ceiling` is the most that a label may cost. */
static bool branch(MrpSweeper *sweeper, const MrpLabel *label, MrpSignal loss,
                   const MrpPrices *price, double ceiling)
{
    MrpSignal *in = sweeper->beam.now.signals.at + label->signals;
    for (int i = 0; i < sweeper->passing.count; i++)
        mrp_signal_add(&in[sweeper->passing.at[i]], loss);
    for (int i = 0; i < sweeper->leaving.count; i++)
        mrp_signal_add(&in[sweeper->leaving.at[i]], loss);
    for (int kind = MRP_3R; kind >= MRP_NO_REGEN; kind--) {
        MrpRegen regen = (MrpRegen)kind;
        double total = label->price + price->of[regen];
        bool affordable = total <= ceiling && !isinf(total);
        if (!affordable && regen != MRP_3R)
            continue;
        MrpSignal *out = mrp_beam_draft(&sweeper->beam);
        memcpy(out, in, (size_t)sweeper->duty_count * sizeof *out);
        if (!pass(sweeper, regen, in, out)) {
            if (regen == MRP_3R)
                return false;
        } else if (affordable && leave(sweeper, regen, in, out)) {
            enter(sweeper, out);
            mrp_beam_offer(&sweeper->beam, total, label->last_choice, regen);
        }
    }
    return true;
}

/* Moves on from a site, and records the regenerators that the surviving labels put there. */
static void settle(MrpSweeper *sweeper, int site, int spans_left)
{
    mrp_beam_advance(&sweeper->beam, spans_left);
    MrpLayer *now = &sweeper->beam.now;
    for (int i = 0; i < now->labels.count; i++) {
        MrpLabel *label = &now->labels.at[i];
        if (label->regen != MRP_NO_REGEN) {
            MRP_PUSH(&sweeper->choices, (Choice){site, label->last_choice, label->regen});
            label->last_choice = sweeper->choices.count - 1;
        }
    }
}

static void start(MrpSweeper *sweeper, int seam)
{
    int site_count = sweeper->cycle->span_count;
    MrpSignal *signals = mrp_beam_draft(&sweeper->beam);
    sweeper->passing.count = sweeper->entering.count = sweeper->choices.count = 0;
    for (int d = 0; d < sweeper->duty_count; d++) {
        const MrpDuty *duty = &sweeper->duties[d];
        Interval *interval = &sweeper->intervals[d];
        interval->entry = (duty->arc.entry - seam + site_count) % site_count;
        interval->exit = (interval->entry + duty->arc.span_count - 1) % site_count + 1;
        signals[d] = (MrpSignal){0};
        if (wraps(interval)) {
            signals[d].errors = duty->restoration->before.errors + interval->reserve;
            MRP_PUSH(&sweeper->passing, d);
        }
    }
    sort_duties(sweeper, 0);
    enter(sweeper, signals);
    mrp_beam_offer(&sweeper->beam, 0, -1, MRP_NO_REGEN);
    mrp_beam_advance(&sweeper->beam, site_count);
}

/* Tries the finished placements, and returns the least price among them. */
static double finish(MrpSweeper *sweeper)
{
    MrpLayer *now = &sweeper->beam.now;
    mrp_beam_sort(&sweeper->beam);
    for (int i = 0; i < now->labels.count && now->labels.at[i].price <= sweeper->best->price; i++) {
        memset(sweeper->trial, MRP_NO_REGEN, (size_t)sweeper->cycle->span_count);
        for (int t = now->labels.at[i].last_choice; t >= 0; t = sweeper->choices.at[t].previous)
            sweeper->trial[sweeper->choices.at[t].site] = sweeper->choices.at[t].regen;
        mrp_sweeper_try(sweeper, sweeper->trial, now->labels.at[i].price);
    }
    return now->labels.count > 0 ? now->labels.at[0].price : HUGE_VAL;
}

static double highest_price(const MrpIncumbent *best)
{
    return best->settle_ties ? best->price : best->price * (1 - 1e-12);
}

MrpSweepResult mrp_sweep(MrpSweeper *sweeper, int seam, const MrpPrices *price, MrpBeamWidth width)
{
    const MrpRoute *cycle = sweeper->cycle;
    const double *at_seam = price[seam].of;
    double owed = fmin(at_seam[MRP_NO_REGEN], fmin(at_seam[MRP_2R], at_seam[MRP_3R]));
    MrpSweepResult result = {0};
    mrp_beam_start(&sweeper->beam, width);
    start(sweeper, seam);
    for (int step = 1; step <= cycle->span_count && sweeper->beam.now.labels.count > 0; step++) {
        int site = (seam + step) % cycle->span_count;
        int span = cycle->span[(seam + step - 1) % cycle->span_count];
        double ceiling = highest_price(sweeper->best) - (site == seam ? 0 : owed);
        result.branches += sweeper->beam.now.labels.count;
        sort_duties(sweeper, step);
        for (int i = 0; i < sweeper->beam.now.labels.count; i++)
            if (branch(sweeper, &sweeper->beam.now.labels.at[i], sweeper->model->span_loss[span],
                       &price[site], ceiling))
                result.reach = step;
        settle(sweeper, site, cycle->span_count - step);
    }
    result.cheapest = finish(sweeper);
    return result;
}
