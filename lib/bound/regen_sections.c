#include "bound/regen_sections.h"

#include <math.h>
#include <stdlib.h>

/* With more signals under way than this, those that leave a 2R are merged. */
enum { EXACT_SIGNALS = 24 };

typedef struct {
    MrpSignal signal;
    int count_2r;
} Signal;

typedef MRP_ARRAY(Signal) Signals;

void mrp_stretches_init(MrpStretches *stretches, const MrpModel *model, const MrpNetwork *network)
{
    /* The verifier adds up errors in another order, and a bound must allow all that it passes. */
    *stretches = (MrpStretches){.model = model, .threshold = model->threshold * (1 + 1e-9)};
    for (int s = 0; s < network->span_count; s++)
        MRP_PUSH(&stretches->tree, (MrpStretch){0});
}

void mrp_stretches_free(MrpStretches *stretches)
{
    free(stretches->tree.at);
}

static int find_child(const MrpStretches *stretches, int parent, int span)
{
    int child = stretches->tree.at[parent].child;
    while (child != 0 && stretches->tree.at[child].span != span)
        child = stretches->tree.at[child].sibling;
    return child;
}

/* Carries the signals over a span, drops those that are lost, and sums up the rest. */
static MrpStretch cross(MrpStretches *stretches, Signals *signals, int span)
{
    MrpStretch stretch = {.span = span};
    for (int n = 0; n <= MRP_STRETCH_2RS; n++)
        stretch.errors[n] = HUGE_VAL;
    int kept = 0;
    for (int i = 0; i < signals->count; i++) {
        Signal at = signals->at[i];
        mrp_signal_add(&at.signal, stretches->model->span_loss[span]);
        double errors = mrp_signal_ber(stretches->model, at.signal);
        if (errors <= stretches->threshold) {
            stretch.errors[at.count_2r] = MRP_MIN(stretch.errors[at.count_2r], errors);
            signals->at[kept++] = at;
        }
    }
    stretches->steps += signals->count;
    signals->count = kept;
    stretch.lost = kept == 0;
    double least = HUGE_VAL;
    for (int n = 0; n <= MRP_STRETCH_2RS; n++) {
        if (stretch.errors[n] < least)
            least = stretch.errors[n];
        else
            stretch.errors[n] = HUGE_VAL;
    }
    return stretch;
}

/* Adds what each signal becomes if this site has a 2R. */
static void offer_2r(const MrpModel *model, Signals *signals)
{
    int count = signals->count;
    int merged[MRP_STRETCH_2RS + 1] = {0}; /* by the number of 2Rs, the index of the one kept */
    for (int i = 0; i < count; i++) {
        Signal at = {signals->at[i].signal, MRP_MIN(signals->at[i].count_2r + 1, MRP_STRETCH_2RS)};
        mrp_signal_regenerate(model, MRP_2R, &at.signal);
        if (count <= EXACT_SIGNALS || merged[at.count_2r] == 0) {
            merged[at.count_2r] = signals->count;
            MRP_PUSH(signals, at);
            continue;
        }
        MrpSignal *best = &signals->at[merged[at.count_2r]].signal;
        best->noise = MRP_MIN(best->noise, at.signal.noise);
        best->jitter = MRP_MIN(best->jitter, at.signal.jitter);
        best->errors = MRP_MIN(best->errors, at.signal.errors);
    }
}

/* Follows the signals from `from` until they are lost, and adds the stretches that are new. */
static void grow(MrpStretches *stretches, const MrpRoute *route, int from, int most)
{
    Signals signals = {0};
    MRP_PUSH(&signals, (Signal){0});
    int parent = route->span[from];
    for (int step = 0; step < most && signals.count > 0; step++) {
        if (step > 0 && stretches->model->has_2r)
            offer_2r(stretches->model, &signals);
        MrpStretch stretch =
            cross(stretches, &signals, route->span[(from + step) % route->span_count]);
        int child = find_child(stretches, parent, stretch.span);
        if (child == 0) {
            child = stretches->tree.count;
            stretch.sibling = stretches->tree.at[parent].child;
            stretches->tree.at[parent].child = child;
            MRP_PUSH(&stretches->tree, stretch);
        }
        parent = child;
    }
    free(signals.at);
}

void mrp_stretches_from(MrpStretches *stretches, const MrpRoute *route, int from, int most,
                        MrpInts *found)
{
    int at = route->span[from];
    for (int step = 0; step < most; step++) {
        int span = route->span[(from + step) % route->span_count];
        if (find_child(stretches, at, span) == 0)
            grow(stretches, route, from, most);
        at = find_child(stretches, at, span);
        if (stretches->tree.at[at].lost)
            return;
        MRP_PUSH(found, at);
    }
}
