#include "qot/sweep.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A placement of the sites so far. */
typedef struct {
    double price;
    MrpSignal worst; /* each number's highest over the duties */
    int signals;     /* where those of its duties start in its layer */
    int trail;       /* its last regenerator, or -1 */
    MrpRegen regen;  /* at the latest site */
} Label;

typedef struct {
    MRP_ARRAY(Label) labels;
    MRP_ARRAY(MrpSignal) signals;
} Layer;

typedef struct {
    int site, previous;
    MrpRegen regen;
} Trail;

/* A duty, with its ends counted in steps from the seam. */
typedef struct {
    int entry, exit; /* it passes through the seam if exit <= entry */
    double reserve;  /* the errors that its lightpath adds after the cycle, at the least */
} Lane;

struct MrpSweeper {
    const MrpModel *model;
    const MrpRoute *cycle;
    const MrpDuty *duties;
    int duty_count;
    MrpIncumbent *best;
    double budget;
    MrpBeam beam;
    Lane *lanes;
    MrpInts passing, leaving, entering; /* the duties at the latest site; passing by age */
    Layer now, next;
    MRP_ARRAY(Trail) trails;
    MrpRegen *trial;
};

MrpSweeper *mrp_sweeper_new(const MrpModel *model, const MrpRoute *cycle, const MrpDuty *duties,
                            int duty_count, MrpIncumbent *best)
{
    MrpSweeper *sweeper = MRP_NEW(MrpSweeper, 1);
    *sweeper = (MrpSweeper){model, cycle, duties, duty_count, best, mrp_model_budget(model)};
    sweeper->lanes = MRP_NEW(Lane, duty_count);
    sweeper->trial = MRP_NEW(MrpRegen, cycle->span_count);
    for (int d = 0; d < duty_count; d++) {
        const MrpCase *restoration = duties[d].restoration;
        sweeper->lanes[d].reserve =
            d > 0 && restoration == duties[d - 1].restoration
                ? sweeper->lanes[d - 1].reserve
                : mrp_case_finish(model, restoration, (MrpSignal){0}, MRP_3R);
    }
    return sweeper;
}

void mrp_sweeper_free(MrpSweeper *sweeper)
{
    free(sweeper->lanes);
    free(sweeper->passing.at);
    free(sweeper->leaving.at);
    free(sweeper->entering.at);
    free(sweeper->now.labels.at);
    free(sweeper->now.signals.at);
    free(sweeper->next.labels.at);
    free(sweeper->next.signals.at);
    free(sweeper->trails.at);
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

static bool wraps(const Lane *lane)
{
    return lane->exit <= lane->entry;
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
        if (sweeper->lanes[d].exit == step)
            MRP_PUSH(&sweeper->leaving, d);
        else
            passing->at[kept++] = d;
    }
    passing->count = kept;
    for (int d = 0; d < sweeper->duty_count; d++)
        if (sweeper->lanes[d].entry == step)
            MRP_PUSH(&sweeper->entering, d);
}

static bool same_shape(MrpSignal a, MrpSignal b)
{
    return a.noise == b.noise && a.jitter == b.jitter;
}

/* Each of these three turns the signals `in` that reach a site into those `out` that leave it, and
 * is false if one fails. Duties that have passed a 3R together differ only in their errors, so the
 * model is asked once for them all. */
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
        const Lane *lane = &sweeper->lanes[d];
        if (sweeper->duties[d].restoration != known || !same_shape(in[d], before)) {
            known = sweeper->duties[d].restoration;
            before = (MrpSignal){in[d].noise, in[d].jitter, 0};
            added = mrp_case_finish(sweeper->model, known, before, regen) - lane->reserve;
        }
        if (in[d].errors + added > sweeper->budget)
            return false;
        out[d] = (MrpSignal){.errors = wraps(lane) ? in[d].errors + added : 0};
    }
    return true;
}

static void enter(const MrpSweeper *sweeper, MrpSignal *out)
{
    for (int i = 0; i < sweeper->entering.count; i++) {
        int d = sweeper->entering.at[i];
        MrpSignal before = sweeper->duties[d].restoration->before;
        before.errors =
            wraps(&sweeper->lanes[d]) ? out[d].errors : before.errors + sweeper->lanes[d].reserve;
        out[d] = before;
    }
}

static bool no_worse(MrpSignal a, MrpSignal b)
{
    return a.errors <= b.errors && a.noise <= b.noise && a.jitter <= b.jitter;
}

static bool dominates(const MrpSweeper *sweeper, const Label *a, const Label *b)
{
    if (a->price > b->price)
        return false;
    const MrpBeam *beam = &sweeper->beam;
    double stretch = 1 + beam->signal_slack;
    if (!no_worse(a->worst, (MrpSignal){b->worst.noise * stretch, b->worst.jitter * stretch,
                                        b->worst.errors + beam->error_slack * sweeper->budget}))
        return false;
    const MrpSignal *signals = sweeper->next.signals.at;
    for (int d = 0; beam->keep == MRP_KEEP_PARETO && d < sweeper->duty_count; d++)
        if (!no_worse(signals[a->signals + d], signals[b->signals + d]))
            return false;
    return true;
}

/* Of two labels that are within the slack of each other, that with fewer errors stays. */
static void offer(MrpSweeper *sweeper, Label label)
{
    Layer *next = &sweeper->next;
    for (int d = 0; d < sweeper->duty_count; d++) {
        MrpSignal signal = next->signals.at[label.signals + d];
        label.worst.noise = MRP_MAX(label.worst.noise, signal.noise);
        label.worst.jitter = MRP_MAX(label.worst.jitter, signal.jitter);
        label.worst.errors = MRP_MAX(label.worst.errors, signal.errors);
    }
    if (sweeper->beam.keep != MRP_KEEP_ALL) {
        Label *labels = next->labels.at;
        for (int i = 0; i < next->labels.count; i++)
            if (dominates(sweeper, &labels[i], &label) &&
                !(label.worst.errors < labels[i].worst.errors &&
                  dominates(sweeper, &label, &labels[i])))
                return;
        int kept = 0;
        for (int i = 0; i < next->labels.count; i++)
            if (!dominates(sweeper, &label, &labels[i]))
                labels[kept++] = labels[i];
        next->labels.count = kept;
    }
    MRP_PUSH(&next->labels, label);
    next->signals.count += sweeper->duty_count;
}

/* Takes a label over a span, and offers each choice at the site beyond. Returns false if not even
 * a 3R there can save its signals. `ceiling` is the most that a label may cost. */
static bool branch(MrpSweeper *sweeper, const Label *label, MrpSignal loss, const MrpPrices *price,
                   double ceiling)
{
    MrpSignal *in = sweeper->now.signals.at + label->signals;
    for (int i = 0; i < sweeper->passing.count; i++)
        mrp_signal_add(&in[sweeper->passing.at[i]], loss);
    for (int i = 0; i < sweeper->leaving.count; i++)
        mrp_signal_add(&in[sweeper->leaving.at[i]], loss);
    Layer *next = &sweeper->next;
    for (int choice = MRP_3R; choice >= MRP_NO_REGEN; choice--) {
        MrpRegen regen = (MrpRegen)choice;
        double total = label->price + price->of[regen];
        bool affordable = total <= ceiling && !isinf(total);
        if (!affordable && regen != MRP_3R)
            continue;
        MRP_RESERVE(&next->signals, next->signals.count + sweeper->duty_count + 1);
        MrpSignal *out = next->signals.at + next->signals.count;
        memcpy(out, in, (size_t)sweeper->duty_count * sizeof *out);
        if (!pass(sweeper, regen, in, out)) {
            if (regen == MRP_3R)
                return false;
        } else if (affordable && leave(sweeper, regen, in, out)) {
            enter(sweeper, out);
            offer(sweeper, (Label){total, {0}, next->signals.count, label->trail, regen});
        }
    }
    return true;
}

static int by_price(const void *a, const void *b)
{
    const Label *p = a;
    const Label *q = b;
    int order = MRP_COMPARE(p->price, q->price);
    order = order ? order : MRP_COMPARE(p->worst.errors, q->worst.errors);
    return order ? order : MRP_COMPARE(p->signals, q->signals);
}

/* Makes the labels that were offered at a site the current ones. */
static void settle(MrpSweeper *sweeper, int site)
{
    Layer spent = sweeper->now;
    Layer *now = &sweeper->now;
    *now = sweeper->next;
    sweeper->next = spent;
    sweeper->next.labels.count = sweeper->next.signals.count = 0;
    if (sweeper->beam.most > 0 && now->labels.count > sweeper->beam.most) {
        MRP_SORT(&now->labels, by_price);
        now->labels.count = sweeper->beam.most;
    }
    for (int i = 0; i < now->labels.count; i++) {
        Label *label = &now->labels.at[i];
        if (label->regen != MRP_NO_REGEN) {
            MRP_PUSH(&sweeper->trails, (Trail){site, label->trail, label->regen});
            label->trail = sweeper->trails.count - 1;
        }
    }
}

static void start(MrpSweeper *sweeper, int seam)
{
    int site_count = sweeper->cycle->span_count;
    Layer *now = &sweeper->now;
    MRP_RESERVE(&now->signals, sweeper->duty_count + 1);
    sweeper->passing.count = sweeper->entering.count = sweeper->trails.count = 0;
    for (int d = 0; d < sweeper->duty_count; d++) {
        const MrpDuty *duty = &sweeper->duties[d];
        Lane *lane = &sweeper->lanes[d];
        lane->entry = (duty->arc.entry - seam + site_count) % site_count;
        lane->exit = (lane->entry + duty->arc.span_count - 1) % site_count + 1;
        now->signals.at[d] = (MrpSignal){0};
        if (wraps(lane)) {
            now->signals.at[d].errors = duty->restoration->before.errors + lane->reserve;
            MRP_PUSH(&sweeper->passing, d);
        }
    }
    sort_duties(sweeper, 0);
    enter(sweeper, now->signals.at);
    now->labels.count = 0;
    MRP_PUSH(&now->labels, (Label){.trail = -1});
}

/* Tries the finished placements, and returns the least price among them. */
static double finish(MrpSweeper *sweeper)
{
    Layer *now = &sweeper->now;
    MRP_SORT(&now->labels, by_price);
    for (int i = 0; i < now->labels.count && now->labels.at[i].price <= sweeper->best->price; i++) {
        memset(sweeper->trial, MRP_NO_REGEN, (size_t)sweeper->cycle->span_count);
        for (int t = now->labels.at[i].trail; t >= 0; t = sweeper->trails.at[t].previous)
            sweeper->trial[sweeper->trails.at[t].site] = sweeper->trails.at[t].regen;
        mrp_sweeper_try(sweeper, sweeper->trial, now->labels.at[i].price);
    }
    return now->labels.count > 0 ? now->labels.at[0].price : HUGE_VAL;
}

MrpSweepResult mrp_sweep(MrpSweeper *sweeper, int seam, const MrpPrices *price, MrpBeam beam)
{
    const MrpRoute *cycle = sweeper->cycle;
    const double *at_seam = price[seam].of;
    double owed = fmin(at_seam[MRP_NO_REGEN], fmin(at_seam[MRP_2R], at_seam[MRP_3R]));
    MrpSweepResult result = {0};
    sweeper->beam = beam;
    start(sweeper, seam);
    for (int step = 1; step <= cycle->span_count && sweeper->now.labels.count > 0; step++) {
        int site = (seam + step) % cycle->span_count;
        int span = cycle->span[(seam + step - 1) % cycle->span_count];
        double ceiling = sweeper->best->price - (site == seam ? 0 : owed);
        sort_duties(sweeper, step);
        for (int i = 0; i < sweeper->now.labels.count; i++)
            if (branch(sweeper, &sweeper->now.labels.at[i], sweeper->model->span_loss[span],
                       &price[site], ceiling))
                result.reach = step;
        settle(sweeper, site);
    }
    result.cheapest = finish(sweeper);
    return result;
}
