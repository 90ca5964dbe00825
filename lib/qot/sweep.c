#include "qot/sweep.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int site, previous;
    MrpRegen regen;
} Choice; /* of a regenerator, with the one before it */

enum { CHOICES_A_SITE = 8 }; /* what most sweeps make */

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
    /* The duties at the latest site. Those that pass are in order of age, and the idle ones are
     * those that did not cross the span before it. */
    MrpInts passing, leaving, entering, idle;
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
    MRP_RESERVE(&sweeper->passing, duty_count + 1);
    MRP_RESERVE(&sweeper->leaving, duty_count + 1);
    MRP_RESERVE(&sweeper->entering, duty_count + 1);
    MRP_RESERVE(&sweeper->idle, duty_count + 1);
    MRP_RESERVE(&sweeper->choices, CHOICES_A_SITE * cycle->span_count);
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
    free(sweeper->idle.at);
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
    const Interval *intervals = sweeper->intervals;
    int *passing = sweeper->passing.at;
    int count = sweeper->passing.count;
    for (int i = 0; i < sweeper->entering.count; i++)
        passing[count++] = sweeper->entering.at[i];
    int kept = 0;
    int leaving = 0;
    for (int i = 0; i < count; i++) {
        int d = passing[kept] = sweeper->leaving.at[leaving] = passing[i];
        kept += intervals[d].exit != step;
        leaving += intervals[d].exit == step;
    }
    int entering = 0;
    int idle = 0;
    for (int d = 0; d < sweeper->duty_count; d++) {
        sweeper->entering.at[entering] = sweeper->idle.at[idle] = d;
        entering += intervals[d].entry == step;
        idle += ((step > intervals[d].entry) == (step > intervals[d].exit)) != wraps(&intervals[d]);
    }
    sweeper->passing.count = kept;
    sweeper->leaving.count = leaving;
    sweeper->entering.count = entering;
    sweeper->idle.count = idle;
}

static bool same_shape(MrpSignal a, MrpSignal b)
{
    return memcmp(&a, &b, offsetof(MrpSignal, errors)) == 0;
}

static inline MrpSignal after_span(MrpSignal signal, MrpSignal loss)
{
    mrp_signal_add(&signal, loss);
    return signal;
}

enum { LOST = -1 };

/* One site, and the span that leads to it. */
typedef struct {
    MrpSignal loss;
    const MrpPrices *price;
    double ceiling; /* the most that a label may cost */
} Step;

/* Each of the next three sets, for its own duties, the signals that leave a site.
 *
 * This one does so for every kind of regenerator at once. Of the set `kinds` it returns those under
 * which no duty fails, or LOST if one fails even at a 3R. Duties that have passed a 3R together
 * differ only in their errors, so the model is asked once for them all. */
static inline int pass(const MrpSweeper *sweeper, MrpSignal loss, int kinds, const MrpSignal *in,
                       MrpSignal *const *out)
{
    const MrpModel *model = sweeper->model;
    double budget = sweeper->budget;
    MrpSignal before = {.noise = -1};
    MrpSignal after_3r = {0};
    MrpSignal after_2r = {0};
    bool with_2r = kinds & 1 << MRP_2R;
    bool fails_2r = false;
    for (const int *d = sweeper->passing.at, *end = d + sweeper->passing.count; d != end; d++) {
        MrpSignal signal = after_span(in[*d], loss);
        if (!same_shape(signal, before)) {
            after_3r = after_2r = before = (MrpSignal){signal.noise, signal.jitter, 0};
            if (with_2r)
                mrp_signal_regenerate_both(model, &after_2r, &after_3r);
            else
                mrp_signal_regenerate(model, MRP_3R, &after_3r);
        }
        double errors_3r = signal.errors + after_3r.errors;
        double errors_2r = signal.errors + after_2r.errors;
        if (errors_3r > budget)
            return LOST;
        fails_2r |= errors_2r > budget;
        out[MRP_3R][*d] = (MrpSignal){after_3r.noise, after_3r.jitter, errors_3r};
        out[MRP_2R][*d] = (MrpSignal){after_2r.noise, after_2r.jitter, errors_2r};
        out[MRP_NO_REGEN][*d] = signal;
    }
    return kinds & ~(fails_2r << MRP_2R);
}

/* False if one fails. */
static bool leave(const MrpSweeper *sweeper, MrpSignal loss, MrpRegen regen, const MrpSignal *in,
                  MrpSignal *out)
{
    const MrpCase *known = NULL;
    MrpSignal before = {0};
    double added = 0;
    for (int i = 0; i < sweeper->leaving.count; i++) {
        int d = sweeper->leaving.at[i];
        const Interval *interval = &sweeper->intervals[d];
        MrpSignal signal = after_span(in[d], loss);
        if (sweeper->duties[d].restoration != known || !same_shape(signal, before)) {
            known = sweeper->duties[d].restoration;
            before = (MrpSignal){signal.noise, signal.jitter, 0};
            added = mrp_case_finish(sweeper->model, known, before, regen) - interval->reserve;
        }
        if (in[d].errors + added > sweeper->budget)
            return false;
        out[d] = (MrpSignal){.errors = wraps(interval) ? in[d].errors + added : 0};
    }
    return true;
}

static inline void enter(const MrpSweeper *sweeper, MrpSignal *out)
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

/* Takes a label over a span, and offers each choice at the site beyond, in the next three drafts.
 * Returns false if not even a 3R there can save its signals. */
static inline bool branch(MrpSweeper *sweeper, const MrpLabel *label, const Step *step,
                          MrpSignal *drafts)
{
    const MrpSignal *in = label->signals;
    MrpSignal *out[] = {[MRP_3R] = drafts,
                        [MRP_2R] = drafts + sweeper->duty_count,
                        [MRP_NO_REGEN] = drafts + 2 * sweeper->duty_count};
    int kinds = 0;
#pragma GCC unroll 3
    for (int kind = 0; kind < MRP_REGEN_KINDS; kind++)
        kinds |= (label->price + step->price->of[kind] <= step->ceiling) << kind;
    kinds = pass(sweeper, step->loss, kinds, in, out);
    if (kinds == LOST)
        return false;
    for (int i = 0; i < sweeper->idle.count; i++) {
        int d = sweeper->idle.at[i];
        out[MRP_3R][d] = out[MRP_2R][d] = out[MRP_NO_REGEN][d] = in[d];
    }
#pragma GCC unroll 3
    for (int kind = MRP_3R; kind >= MRP_NO_REGEN; kind--) {
        MrpRegen regen = (MrpRegen)kind;
        if (kinds >> kind & 1 &&
            (sweeper->leaving.count == 0 || leave(sweeper, step->loss, regen, in, out[kind]))) {
            enter(sweeper, out[kind]);
            mrp_beam_offer(&sweeper->beam, out[kind], label->price + step->price->of[kind],
                           label->last_choice, regen);
        }
    }
    return true;
}

/* Moves on from a site, and records the regenerators that the surviving labels put there. */
static void settle(MrpSweeper *sweeper, int site, int spans_left)
{
    mrp_beam_advance(&sweeper->beam, spans_left);
    MrpLayer *now = &sweeper->beam.now;
    int count = sweeper->choices.count;
    MRP_RESERVE(&sweeper->choices, count + now->labels.count);
    for (int i = 0; i < now->labels.count; i++) {
        MrpLabel *label = &now->labels.at[i];
        sweeper->choices.at[count] = (Choice){site, label->last_choice, label->regen};
        label->last_choice = label->regen != MRP_NO_REGEN ? count : label->last_choice;
        count += label->regen != MRP_NO_REGEN;
    }
    sweeper->choices.count = count;
}

static void start(MrpSweeper *sweeper, int seam)
{
    int site_count = sweeper->cycle->span_count;
    MrpSignal *signals = mrp_beam_drafts(&sweeper->beam, 1);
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
    mrp_beam_offer(&sweeper->beam, signals, 0, -1, MRP_NO_REGEN);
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
    const MrpLayer *now = &sweeper->beam.now;
    for (int done = 1, site = seam; done <= cycle->span_count && now->labels.count > 0; done++) {
        Step step = {.loss = sweeper->model->span_loss[cycle->span[site]]};
        site = site + 1 < cycle->span_count ? site + 1 : 0;
        step.price = &price[site];
        /* Finite, so that it bars what has no price; or NaN, which bars all, if the seam does. */
        step.ceiling = MRP_MIN(DBL_MAX, highest_price(sweeper->best) - (site == seam ? 0 : owed));
        result.branches += now->labels.count;
        sort_duties(sweeper, done);
        MrpSignal *drafts = mrp_beam_drafts(&sweeper->beam, MRP_REGEN_KINDS * now->labels.count);
        for (int i = 0; i < now->labels.count; i++, drafts += MRP_REGEN_KINDS * sweeper->duty_count)
            if (branch(sweeper, &now->labels.at[i], &step, drafts))
                result.reach = done;
        settle(sweeper, site, cycle->span_count - done);
    }
    result.cheapest = finish(sweeper);
    return result;
}
