/* Counting cycles without listing them, by a sweep over the links (Knuth's frontier method).
 *
 * All that matters of the links chosen so far is how they pair up the nodes of the frontier, so
 * choices are counted by that pairing. Backbones are nearly planar, which keeps it narrow. */
#include <stdlib.h>
#include <string.h>

#include "net/cycles.h"
#include "net/frontier.h"

enum {
    MOST_STATES = 1000000,  /* at one link, for memory */
    MOST_LIMBS = 100000000, /* over the whole sweep, for time */
    FEW_CYCLES = 100000,    /* so many are counted one by one in an instant */
    MOST_CYCLES = 20000000, /* and so many before giving up */
};

/* A count is a run of limbs, the lowest first. */
typedef uint64_t Limb;
typedef MRP_ARRAY(Limb) Limbs;
static const Limb LIMB_BASE = UINT64_C(1000000000000000000);

/* A frontier node has no chosen link, or two, or ends a path whose other end is in some slot. */
enum { UNUSED, PASSED, JOINED_TO };

typedef struct {
    uint16_t hops; /* 0 if they are not bounded */
    uint8_t mate[MRP_FRONTIER_SLOTS];
} State;

typedef struct {
    MrpIndex states;
    Limbs counts;
    int width; /* limbs a count; the top one is spare */
} Census;

static void add_limbs(Limb *sum, int sum_width, const Limb *term, int term_width)
{
    Limb carry = 0;
    for (int i = 0; i < sum_width; i++) {
        sum[i] += carry + (i < term_width ? term[i] : 0);
        carry = sum[i] >= LIMB_BASE;
        sum[i] -= carry * LIMB_BASE;
    }
}

static void record(Census *census, State state, MrpFrontierStep step, const Limb *count, int width)
{
    for (int end = 0; end < 2; end++) {
        if (step.last[end] && state.mate[step.slot[end]] >= JOINED_TO)
            return;
        if (step.last[end])
            state.mate[step.slot[end]] = UNUSED;
    }
    int at = mrp_index_add(&census->states, &state, sizeof state) * census->width;
    while (census->counts.count < at + census->width)
        MRP_PUSH(&census->counts, 0);
    add_limbs(census->counts.at + at, census->width, count, width);
}

static int loose_ends(const State *state)
{
    int count = 0;
    for (int slot = 0; slot < MRP_FRONTIER_SLOTS; slot++)
        count += state->mate[slot] >= JOINED_TO;
    return count;
}

/* Chooses the link between two slots, which are neither passed nor the ends of one path. */
static void join(State *state, int a, int b)
{
    int end_a = state->mate[a] == UNUSED ? a : state->mate[a] - JOINED_TO;
    int end_b = state->mate[b] == UNUSED ? b : state->mate[b] - JOINED_TO;
    state->mate[a] = state->mate[b] = PASSED;
    state->mate[end_a] = (uint8_t)(JOINED_TO + end_b);
    state->mate[end_b] = (uint8_t)(JOINED_TO + end_a);
}

/* Takes the census over one link, and adds the cycles that it closes, both ways, to `total`. */
static Census cross(const Census *census, MrpFrontierStep step, int max_hops, Limbs *total)
{
    Census next = {.width = census->width};
    for (int s = 0; s < census->states.keys.count; s++)
        if (census->counts.at[(s + 1) * census->width - 1] > 0)
            next.width = census->width + 1;
    while (total->count < next.width + 1)
        MRP_PUSH(total, 0);
    int a = step.slot[0];
    int b = step.slot[1];
    for (int s = 0; s < census->states.keys.count; s++) {
        State state;
        memcpy(&state, census->states.keys.at[s].bytes, sizeof state);
        const Limb *count = &census->counts.at[(size_t)s * (size_t)census->width];
        record(&next, state, step, count, census->width);
        if (state.mate[a] == PASSED || state.mate[b] == PASSED ||
            (max_hops > 0 && ++state.hops > max_hops))
            continue;
        if (state.mate[a] != JOINED_TO + b) {
            join(&state, a, b);
            record(&next, state, step, count, census->width);
        } else if (loose_ends(&state) == 2) {
            add_limbs(total->at, total->count, count, census->width);
            add_limbs(total->at, total->count, count, census->width);
        }
    }
    return next;
}

static void free_census(Census *census)
{
    mrp_index_free(&census->states);
    free(census->counts.at);
}

/* Returns false if the sweep would take too much memory or time. */
static bool sweep(const MrpFrontierSteps *steps, int max_hops, Limbs *total)
{
    Census census = {.width = 2};
    record(&census, (State){0}, (MrpFrontierStep){0}, &(Limb){1}, 1);
    int64_t work = 0;
    int done = 0;
    for (; done < steps->count && census.states.keys.count <= MOST_STATES && work <= MOST_LIMBS;
         done++) {
        Census next = cross(&census, steps->at[done], max_hops, total);
        free_census(&census);
        census = next;
        work += census.counts.count;
    }
    free_census(&census);
    return done == steps->count;
}

static bool count_by_sweep(const MrpNetwork *network, int max_hops, MrpText *digits)
{
    MrpFrontierSteps steps = {0};
    Limbs total = {0};
    MRP_PUSH(&total, 0);
    bool counted = mrp_frontier_order(network, &steps) &&
                   sweep(&steps, max_hops < network->node_count ? max_hops : 0, &total);
    while (total.count > 1 && total.at[total.count - 1] == 0)
        total.count--;
    for (int i = total.count - 1; counted && i >= 0; i--)
        mrp_text_printf(digits, "%0*llu", i == total.count - 1 ? 1 : 18,
                        (unsigned long long)total.at[i]);
    free(total.at);
    free(steps.at);
    return counted;
}

static bool tally(void *left, const int *fibres, int hop_count)
{
    (void)fibres;
    (void)hop_count;
    return --*(int64_t *)left >= 0;
}

static bool count_by_walk(const MrpNetwork *network, MrpCycleBounds bounds, int64_t most,
                          MrpText *digits)
{
    int64_t left = most;
    bool counted = mrp_cycles_walk(network, bounds, tally, &left);
    if (counted)
        mrp_text_add_int(digits, most - left);
    return counted;
}

bool mrp_cycles_count(MrpText *digits, const MrpNetwork *network, MrpCycleBounds bounds,
                      bool persist, MrpDiag *diag)
{
    return (bounds.max_hops > 0 && count_by_walk(network, bounds, FEW_CYCLES, digits)) ||
           (bounds.max_km == 0 && count_by_sweep(network, bounds.max_hops, digits)) ||
           count_by_walk(network, bounds, persist ? INT64_MAX : MOST_CYCLES, digits) ||
           mrp_fail(diag, MRP_GAVE_UP,
                    "there are over %d cycles, and %s they must be counted one by one\n"
                    "add --limit 0 to count on however long it takes, or lower the bounds",
                    MOST_CYCLES, bounds.max_km > 0 ? "with --max-km" : "in so dense a network");
}
