#include "qot/beam.h"

#include <math.h>
#include <stdlib.h>

enum { AT_LOW_RATE, AT_HIGH_RATE, NOISE, JITTER };

/* The low rate holds with this many spans to go, and shrinks with them. */
static const double RATED_SPANS = 20;
/* Keeps the logarithm finite for a signal that is just on the threshold. */
static const double LEAST_HEADROOM = 1e-6;

/* Allowing a factor e more errors saves a share of a long route's 3Rs that lies between these. */
static const double LOW_SHARE = 0.03;
static const double HIGH_SHARE = 0.5;
/* A label costs in proportion to the duties, so beyond this many the beam keeps fewer labels. */
enum { MANY_DUTIES = 150, MOST_COARSENING = 3, LONG_ROUTE_LABELS = 64 };

/* How many regenerator sections the route has with 3Rs alone, each as long as it can be. */
static int count_sections(const MrpModel *model, const MrpRoute *route)
{
    int count = 1;
    MrpSignal signal = {0};
    for (int p = 0; p < route->span_count; p++) {
        mrp_signal_add(&signal, model->span_loss[route->span[p]]);
        if (mrp_signal_ber(model, signal) > model->threshold) {
            signal = model->span_loss[route->span[p]];
            count++;
        }
    }
    return count;
}

MrpBeamWidth mrp_width_for_long_route(MrpBeamWidth usual, const MrpModel *model,
                                      const MrpRoute *route, int duty_count, double caution)
{
    double rate = caution * count_sections(model, route) / sqrt(MRP_MAX(duty_count, 1));
    double coarser = fmin(fmax((double)duty_count / MANY_DUTIES, 1), MOST_COARSENING);
    return (MrpBeamWidth){.keep = MRP_KEEP_DISTINCT,
                          .most = LONG_ROUTE_LABELS,
                          .low_rate = LOW_SHARE * rate * RATED_SPANS / route->span_count,
                          .high_rate = HIGH_SHARE * rate,
                          .penalty_slack = coarser * usual.penalty_slack,
                          .signal_slack = coarser * usual.signal_slack};
}

void mrp_beam_free(MrpBeam *beam)
{
    free(beam->now.labels.at);
    free(beam->now.signals.at);
    free(beam->next.labels.at);
    free(beam->next.signals.at);
}

void mrp_beam_start(MrpBeam *beam, MrpBeamWidth width)
{
    beam->width = width;
    beam->next.labels.count = beam->next.signals.count = 0;
}

static void set_keys(const MrpBeam *beam, MrpLabel *label)
{
    const MrpSignal *signals = beam->next.signals.at + label->signals;
    double share = 1 / beam->model->threshold;
    double noise = 0;
    double jitter = 0;
    double headroom = 1;
    double penalty = 0;
    for (int d = 0; d < beam->duty_count; d++) {
        noise += signals[d].noise;
        jitter += signals[d].jitter;
        headroom *= MRP_MAX(1 - signals[d].errors * share, LEAST_HEADROOM);
        if (headroom < 1e-200) {
            penalty -= log(headroom);
            headroom = 1;
        }
    }
    penalty -= beam->high_rate > 0 ? log(headroom) : 0;
    label->key[AT_LOW_RATE] = label->price + beam->low_rate * penalty;
    label->key[AT_HIGH_RATE] = label->price + beam->high_rate * penalty;
    label->key[NOISE] = noise;
    label->key[JITTER] = jitter;
}

static bool no_worse_for_any_duty(const MrpBeam *beam, const MrpLabel *a, const MrpLabel *b)
{
    const MrpSignal *p = beam->next.signals.at + a->signals;
    const MrpSignal *q = beam->next.signals.at + b->signals;
    for (int d = 0; d < beam->duty_count; d++)
        if (p[d].errors > q[d].errors || p[d].noise > q[d].noise || p[d].jitter > q[d].jitter)
            return false;
    return true;
}

/* The hottest code of all, and its outcome is hard to predict, so it takes a single branch. */
static inline bool dominates(const MrpBeam *beam, const MrpLabel *a, const MrpLabel *b)
{
    const double *p = a->key;
    const double *q = b->key;
    const double *slack = beam->slack;
    int within = (p[AT_LOW_RATE] <= q[AT_LOW_RATE] + slack[AT_LOW_RATE]) &
                 (p[AT_HIGH_RATE] <= q[AT_HIGH_RATE] + slack[AT_HIGH_RATE]) &
                 (p[NOISE] <= q[NOISE] + slack[NOISE]) & (p[JITTER] <= q[JITTER] + slack[JITTER]);
    return within && (beam->width.keep == MRP_KEEP_DISTINCT || no_worse_for_any_duty(beam, a, b));
}

/* Of two labels that are within the slack of each other, the cheaper at the high rate stays. */
void mrp_beam_offer(MrpBeam *beam, double price, int last_choice, MrpRegen regen)
{
    MrpLayer *next = &beam->next;
    MrpLabel label = {
        .price = price, .signals = next->signals.count, .last_choice = last_choice, .regen = regen};
    set_keys(beam, &label);
    if (beam->width.keep != MRP_KEEP_ALL) {
        MrpLabel *labels = next->labels.at;
        int count = next->labels.count;
        for (int i = count - 1; i >= 0; i--)
            if (dominates(beam, &labels[i], &label) &&
                !(label.key[AT_HIGH_RATE] < labels[i].key[AT_HIGH_RATE] &&
                  dominates(beam, &label, &labels[i])))
                return;
        for (int i = count - 1; i >= 0; i--)
            if (dominates(beam, &label, &labels[i]))
                labels[i] = labels[--count];
        next->labels.count = count;
    }
    MRP_PUSH(&next->labels, label);
    next->signals.count += beam->duty_count;
}

static int by_price(const void *a, const void *b)
{
    const MrpLabel *p = a;
    const MrpLabel *q = b;
    int order = MRP_COMPARE(p->price, q->price);
    order = order ? order : MRP_COMPARE(p->key[AT_HIGH_RATE], q->key[AT_HIGH_RATE]);
    return order ? order : MRP_COMPARE(p->signals, q->signals);
}

void mrp_beam_sort(MrpBeam *beam)
{
    MRP_SORT(&beam->now.labels, by_price);
}

static void set_rates(MrpBeam *beam, int spans_left)
{
    const MrpBeamWidth *width = &beam->width;
    /* Duties fail together, so their penalties count for less than their sum. */
    double duties = sqrt(MRP_MAX(beam->duty_count, 1));
    double unit = beam->model->energy[MRP_3R] > 0 ? beam->model->energy[MRP_3R] : 1;
    beam->high_rate = spans_left > 1 ? width->high_rate * unit / duties : 1e-6 * unit / duties;
    beam->low_rate =
        fmin(width->low_rate * unit / duties * (spans_left - 1) / RATED_SPANS, beam->high_rate / 2);
    beam->slack[AT_LOW_RATE] = width->penalty_slack * beam->low_rate * duties;
    beam->slack[AT_HIGH_RATE] = width->penalty_slack * beam->high_rate * duties;
    beam->slack[NOISE] = beam->slack[JITTER] = 0;
    for (int i = 0; i < beam->now.labels.count; i++)
        for (int k = NOISE; k <= JITTER; k++)
            beam->slack[k] =
                MRP_MAX(beam->slack[k], width->signal_slack * beam->now.labels.at[i].key[k]);
    if (width->keep == MRP_KEEP_PARETO)
        beam->high_rate = beam->low_rate = 0;
}

void mrp_beam_advance(MrpBeam *beam, int spans_left)
{
    MrpLayer spent = beam->now;
    beam->now = beam->next;
    beam->next = spent;
    beam->next.labels.count = beam->next.signals.count = 0;
    if (beam->width.most > 0 && beam->now.labels.count > beam->width.most) {
        mrp_beam_sort(beam);
        beam->now.labels.count = beam->width.most;
    }
    set_rates(beam, spans_left);
}
