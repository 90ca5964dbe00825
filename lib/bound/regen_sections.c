#include "bound/regen_sections.h"

#include <math.h>
#include <stdlib.h>

/* With more signals under way than this, those that leave a 2R are merged, and with more than
 * the most, all are. */
enum { EXACT_SIGNALS = 24, MOST_SIGNALS = 200 };

/* A new section counts as this many steps, so that a limit on work also limits the tree's memory.
 */
enum { STEPS_PER_SECTION = 30 };

typedef struct {
    MrpSignal signal;
    int count_2r;
} Signal;

typedef MRP_ARRAY(Signal) Signals;

void mrp_regen_sections_init(MrpRegenSections *sections, const MrpModel *model,
                             const MrpNetwork *network)
{
    /* The verifier adds up errors in another order, and a bound must allow all that it passes. */
    *sections = (MrpRegenSections){.model = model, .threshold = model->threshold * (1 + 1e-9)};
    for (int s = 0; s < network->span_count; s++)
        MRP_PUSH(&sections->tree, (MrpRegenSection){0});
}

void mrp_regen_sections_free(MrpRegenSections *sections)
{
    free(sections->tree.at);
}

static int find_child(const MrpRegenSections *sections, int parent, int span)
{
    int child = sections->tree.at[parent].child;
    while (child != 0 && sections->tree.at[child].span != span)
        child = sections->tree.at[child].sibling;
    return child;
}

/* Carries the signals over a span, drops those that are lost, and sums up the rest. */
static MrpRegenSection cross(MrpRegenSections *sections, Signals *signals, int span)
{
    MrpRegenSection section = {.span = span};
    for (int n = 0; n <= MRP_SECTION_2RS; n++)
        section.errors[n] = HUGE_VAL;
    int kept = 0;
    for (int i = 0; i < signals->count; i++) {
        Signal at = signals->at[i];
        mrp_signal_add(&at.signal, sections->model->span_loss[span]);
        double errors = mrp_signal_ber(sections->model, at.signal);
        if (errors <= sections->threshold) {
            section.errors[at.count_2r] = MRP_MIN(section.errors[at.count_2r], errors);
            signals->at[kept++] = at;
        }
    }
    sections->steps += signals->count;
    signals->count = kept;
    section.lost = kept == 0;
    double least = HUGE_VAL;
    for (int n = 0; n <= MRP_SECTION_2RS; n++) {
        if (isinf(least))
            section.least_energy = n * sections->model->energy[MRP_2R];
        if (section.errors[n] < least)
            least = section.errors[n];
        else
            section.errors[n] = HUGE_VAL;
    }
    return section;
}

/* Leaves one signal from `first` on for each number of 2Rs, as good as each that it stands for. */
static void merge(Signals *signals, int first)
{
    MrpSignal *merged[MRP_SECTION_2RS + 1] = {0};
    int kept = first;
    for (int i = first; i < signals->count; i++) {
        Signal at = signals->at[i];
        MrpSignal *best = merged[at.count_2r];
        if (!best) {
            merged[at.count_2r] = &signals->at[kept].signal;
            signals->at[kept++] = at;
            continue;
        }
        best->noise = MRP_MIN(best->noise, at.signal.noise);
        best->jitter = MRP_MIN(best->jitter, at.signal.jitter);
        best->errors = MRP_MIN(best->errors, at.signal.errors);
    }
    signals->count = kept;
}

/* Adds what each signal becomes if this site has a 2R. */
static void offer_2r(const MrpModel *model, Signals *signals)
{
    int count = signals->count;
    for (int i = 0; i < count; i++) {
        Signal at = {signals->at[i].signal, MRP_MIN(signals->at[i].count_2r + 1, MRP_SECTION_2RS)};
        mrp_signal_regenerate(model, MRP_2R, &at.signal);
        MRP_PUSH(signals, at);
    }
    if (count > EXACT_SIGNALS)
        merge(signals, count > MOST_SIGNALS ? 0 : count);
}

/* Follows the signals from `from` until they are lost, and adds the sections that are new. */
static void grow(MrpRegenSections *sections, const MrpRoute *route, int from, int most)
{
    Signals signals = {0};
    MRP_PUSH(&signals, (Signal){0});
    int parent = route->span[from];
    for (int step = 0; step < most && signals.count > 0; step++) {
        if (step > 0 && sections->model->has_2r)
            offer_2r(sections->model, &signals);
        MrpRegenSection section =
            cross(sections, &signals, route->span[(from + step) % route->span_count]);
        int child = find_child(sections, parent, section.span);
        if (child == 0) {
            child = sections->tree.count;
            section.sibling = sections->tree.at[parent].child;
            sections->tree.at[parent].child = child;
            MRP_PUSH(&sections->tree, section);
            sections->steps += STEPS_PER_SECTION;
        }
        parent = child;
    }
    free(signals.at);
}

void mrp_regen_sections_from(MrpRegenSections *sections, const MrpRoute *route, int from, int most,
                             MrpInts *found)
{
    int at = route->span[from];
    for (int step = 0; step < most; step++) {
        int span = route->span[(from + step) % route->span_count];
        if (find_child(sections, at, span) == 0)
            grow(sections, route, from, most);
        at = find_child(sections, at, span);
        if (sections->tree.at[at].lost)
            return;
        MRP_PUSH(found, at);
    }
}
