#include "qot/beam.h"

#include <math.h>
#include <stdlib.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { LOW, HIGH };
enum { NOISE, JITTER };

/* Room for the labels of most sweeps, which are too short to pay for growing it. */
enum { LEAST_ROOM = 96 };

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
    beam->next.labels.count = 0;
    beam->threshold_share = 1 / beam->model->threshold;
    /* Duties fail together, so their penalties count for less than their sum. */
    beam->root_duties = sqrt(MRP_MAX(beam->duty_count, 1));
    beam->unit = beam->model->energy[MRP_3R] > 0 ? beam->model->energy[MRP_3R] : 1;
}

MrpSignal *mrp_beam_drafts(MrpBeam *beam, int count)
{
    count = MRP_MAX(count, LEAST_ROOM);
    MRP_RESERVE(&beam->next.labels, count);
    MRP_RESERVE(&beam->next.signals, count * beam->duty_count + 1);
    return beam->next.signals.at;
}

static void set_keys(const MrpBeam *beam, MrpLabel *label)
{
    const MrpSignal *signals = label->signals;
    double share = beam->threshold_share;
    MrpKeyPair shape = {0};
    double headroom = 1;
    double penalty = 0;
    for (int d = 0; d < beam->duty_count; d++) {
        shape += (MrpKeyPair){signals[d].noise, signals[d].jitter};
        headroom *= MRP_MAX(1 - signals[d].errors * share, LEAST_HEADROOM);
        if (headroom < 1e-200) {
            penalty -= log(headroom);
            headroom = 1;
        }
    }
    penalty -= beam->rates[HIGH] > 0 ? log(headroom) : 0;
    label->keys = (MrpLabelKeys){label->price + beam->rates * penalty, shape};
}

static bool no_worse_for_any_duty(const MrpBeam *beam, const MrpLabel *a, const MrpLabel *b)
{
    const MrpSignal *p = a->signals;
    const MrpSignal *q = b->signals;
    for (int d = 0; d < beam->duty_count; d++)
        if (p[d].errors > q[d].errors || p[d].noise > q[d].noise || p[d].jitter > q[d].jitter)
            return false;
    return true;
}

static inline MrpLabelKeys with_slack(MrpLabelKeys keys, MrpLabelKeys slack)
{
    return (MrpLabelKeys){keys.charged + slack.charged, keys.shape + slack.shape};
}

/* The hottest code of all, and its outcome is hard to predict, so it has no branch. */
static inline bool is_within(MrpLabelKeys keys, MrpLabelKeys limit)
{
#ifdef __SSE2__
    return _mm_movemask_pd(_mm_and_pd(_mm_cmple_pd(keys.charged, limit.charged),
                                      _mm_cmple_pd(keys.shape, limit.shape))) == 3;
#else
    return (keys.charged[LOW] <= limit.charged[LOW]) & (keys.charged[HIGH] <= limit.charged[HIGH]) &
           (keys.shape[NOISE] <= limit.shape[NOISE]) & (keys.shape[JITTER] <= limit.shape[JITTER]);
#endif
}

static inline bool dominates(const MrpBeam *beam, const MrpLabel *a, const MrpLabel *b)
{
    return is_within(a->keys, with_slack(b->keys, beam->slack)) &&
           (beam->width.keep == MRP_KEEP_DISTINCT || no_worse_for_any_duty(beam, a, b));
}

/* Of two labels that are within the slack of each other, the cheaper at the high rate stays. */
static inline bool beats(const MrpBeam *beam, const MrpLabel *kept, const MrpLabel *label)
{
    return dominates(beam, kept, label) &&
           !(label->keys.charged[HIGH] < kept->keys.charged[HIGH] && dominates(beam, label, kept));
}

/* Adds a label to those from `first` to `end`, unless one of them beats it, and drops those that it
 * dominates. Returns their new end. */
static inline MrpLabel *admit(const MrpBeam *beam, MrpLabel *first, MrpLabel *end,
                              const MrpLabel *label)
{
    MrpLabelKeys keys = label->keys;
    MrpLabelKeys slack = beam->slack;
    MrpLabelKeys limit = with_slack(keys, slack);
    int rivals = 0;
    for (const MrpLabel *kept = end; kept != first;) {
        kept--;
        if (is_within(kept->keys, limit) && beats(beam, kept, label))
            return end;
        rivals += is_within(keys, with_slack(kept->keys, slack));
    }
    for (MrpLabel *kept = end; rivals > 0;) {
        kept--;
        if (is_within(keys, with_slack(kept->keys, slack))) {
            rivals--;
            if (dominates(beam, label, kept))
                *kept = *--end;
        }
    }
    *end = *label;
    return end + 1;
}

static void prune(MrpBeam *beam)
{
    MrpLabel *labels = beam->next.labels.at;
    MrpLabel *end = labels;
    for (int offered = 0, count = beam->next.labels.count; offered < count; offered++)
        end = admit(beam, labels, end, &labels[offered]);
    beam->next.labels.count = (int)(end - labels);
}

static int by_price(const void *a, const void *b)
{
    const MrpLabel *p = a;
    const MrpLabel *q = b;
    int order = MRP_COMPARE(p->price, q->price);
    order = order ? order : MRP_COMPARE(p->keys.charged[HIGH], q->keys.charged[HIGH]);
    return order ? order : MRP_COMPARE(p->signals, q->signals);
}

void mrp_beam_sort(MrpBeam *beam)
{
    MRP_SORT(&beam->now.labels, by_price);
}

static void set_rates(MrpBeam *beam, int spans_left)
{
    const MrpBeamWidth *width = &beam->width;
    double duties = beam->root_duties;
    double unit = beam->unit;
    double high = spans_left > 1 ? width->high_rate * unit / duties : 1e-6 * unit / duties;
    double low =
        MRP_MIN(width->low_rate * unit / duties * (spans_left - 1) / RATED_SPANS, high / 2);
    double noise = 0;
    double jitter = 0;
    for (int i = 0; i < beam->now.labels.count; i++) {
        noise = MRP_MAX(noise, beam->now.labels.at[i].keys.shape[NOISE]);
        jitter = MRP_MAX(jitter, beam->now.labels.at[i].keys.shape[JITTER]);
    }
    MrpKeyPair rates = {low, high};
    beam->slack = (MrpLabelKeys){width->penalty_slack * rates * duties,
                                 width->signal_slack * (MrpKeyPair){noise, jitter}};
    beam->rates = width->keep == MRP_KEEP_PARETO ? (MrpKeyPair){0} : rates;
}

/* All keys are worked out before any is compared, so that their logarithms overlap in time. */
void mrp_beam_advance(MrpBeam *beam, int spans_left)
{
    for (int i = 0; i < beam->next.labels.count; i++)
        set_keys(beam, &beam->next.labels.at[i]);
    if (beam->width.keep != MRP_KEEP_ALL)
        prune(beam);
    MrpLayer spent = beam->now;
    beam->now = beam->next;
    beam->next = spent;
    beam->next.labels.count = 0;
    if (beam->width.most > 0 && beam->now.labels.count > beam->width.most) {
        mrp_beam_sort(beam);
        beam->now.labels.count = beam->width.most;
    }
    set_rates(beam, spans_left);
}
