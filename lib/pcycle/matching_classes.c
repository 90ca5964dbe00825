/* A matching's classes: finding the one that a case or a detour belongs to, and making room. */
#include "pcycle/matching.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"

enum {
    FIRST_CAPACITY = 64,
    ROOM_PER_CLASS_IN_USE = 3, /* the rest remember variants that a search may come back to */
    RECENT_PER_CLASS = 4,
    ERROR_STEPS = 2048, /* errors are rounded up to this fraction of the threshold */
};

static void *extend(void *items, int count, int new_count, size_t size)
{
    char *extended = mrp_resize(items, (size_t)new_count, size);
    memset(extended + (size_t)count * size, 0, (size_t)(new_count - count) * size);
    return extended;
}

static int *recent_entry(const MrpClasses *side, uint64_t hash)
{
    return &side->recent[hash & (uint64_t)(RECENT_PER_CLASS * side->capacity - 1)];
}

static void enlarge_side(MrpClasses *side, int capacity)
{
    int words = mrp_bits_words(side->capacity);
    int new_words = mrp_bits_words(capacity);
    side->classes = extend(side->classes, side->capacity, capacity, sizeof *side->classes);
    side->screens = mrp_resize(side->screens, (size_t)capacity, sizeof *side->screens);
    side->with_members = extend(side->with_members, words, new_words, sizeof(MrpBits));
    side->with_spare = extend(side->with_spare, words, new_words, sizeof(MrpBits));
    side->reached = extend(side->reached, words, new_words, sizeof(MrpBits));
    for (int c = capacity - 1; c >= side->capacity; c--)
        MRP_PUSH(&side->unused, c);
    side->capacity = capacity;
    free(side->recent);
    side->recent = MRP_NEW(int, (size_t)capacity *RECENT_PER_CLASS);
    for (int c = 0; c < capacity; c++)
        if (side->classes[c].hash != 0)
            *recent_entry(side, side->classes[c].hash) = c;
}

/* What is known of the fits is forgotten, which happens only while the design's variety grows. */
static void enlarge(MrpMatching *matching, MrpSide side, int capacity)
{
    enlarge_side(&matching->side[side], capacity);
    if (side == MRP_CASES)
        matching->cases = mrp_resize(matching->cases, (size_t)capacity, sizeof(MrpCase));
    else
        matching->detours = mrp_resize(matching->detours, (size_t)capacity, sizeof(MrpDetour));
    size_t words = (size_t)matching->side[MRP_CASES].capacity *
                   (size_t)mrp_bits_words(matching->side[MRP_DETOURS].capacity);
    free(matching->fits);
    matching->fits = MRP_NEW(struct MrpFits, words);
}

/* A little over the noise at which a signal fails, whatever else it has met. */
static double find_most_noise(const MrpModel *model)
{
    static const double CEILING = 1e30;
    double noise = CEILING;
    double factor = CEILING;
    while (factor > 1.001) {
        if (mrp_signal_ber(model, (MrpSignal){.noise = noise / factor}) > model->threshold)
            noise /= factor;
        factor = sqrt(factor);
    }
    return noise * 1.001;
}

void mrp_matching_init(MrpMatching *matching, const MrpModel *model, MrpJournal *journal)
{
    *matching =
        (MrpMatching){.model = model, .journal = journal, .most_noise = find_most_noise(model)};
    enlarge(matching, MRP_CASES, FIRST_CAPACITY);
    enlarge(matching, MRP_DETOURS, FIRST_CAPACITY);
}

void mrp_matching_free(MrpMatching *matching)
{
    for (int s = 0; s < MRP_COUNT(matching->side); s++) {
        MrpClasses *side = &matching->side[s];
        for (int c = 0; c < side->capacity; c++) {
            free(side->classes[c].pairings.at);
            free(side->classes[c].own_regen);
        }
        free(side->classes);
        free(side->screens);
        free(side->unused.at);
        free(side->recent);
        free(side->with_members);
        free(side->with_spare);
        free(side->reached);
    }
    free(matching->cases);
    free(matching->detours);
    free(matching->fits);
}

static void forget_fits(MrpMatching *matching, MrpSide side, const MrpBits *kept)
{
    int words = mrp_bits_words(matching->side[MRP_DETOURS].capacity);
    struct MrpFits *fits = matching->fits;
    for (int c = 0; c < matching->side[MRP_CASES].capacity; c++)
        for (int w = 0; w < words; w++)
            fits++->known &= side == MRP_DETOURS ? kept[w] : -(MrpBits)mrp_bits_has(kept, c);
}

/* Frees all classes that are not in use, and adds room if they are too few. */
static void reclaim(MrpMatching *matching, MrpSide side)
{
    MrpClasses *classes = &matching->side[side];
    MrpBits *kept = classes->reached;
    for (int c = classes->capacity - 1; c >= 0; c--) {
        MrpClass *class = &classes->classes[c];
        mrp_bits_add(kept, c);
        if (class->count == 0 && class->last_trial != matching->journal->trial) {
            class->hash = 0;
            mrp_bits_remove(kept, c);
            MRP_PUSH(&classes->unused, c);
        }
    }
    if (ROOM_PER_CLASS_IN_USE * (classes->capacity - classes->unused.count) > classes->capacity)
        enlarge(matching, side, 2 * classes->capacity);
    else
        forget_fits(matching, side, kept);
}

/* Two classes may come to have one hash, which only repeats some work. */
static int find_class(MrpMatching *matching, MrpSide side, uint64_t hash, bool *is_new)
{
    MrpClasses *classes = &matching->side[side];
    int index = *recent_entry(classes, hash);
    *is_new = classes->classes[index].hash != hash;
    if (*is_new) {
        if (classes->unused.count == 0)
            reclaim(matching, side);
        index = *recent_entry(classes, hash) = classes->unused.at[--classes->unused.count];
        classes->classes[index].hash = hash;
    }
    classes->classes[index].last_trial = matching->journal->trial;
    return index;
}

static uint64_t mix(uint64_t hash, uint64_t bits)
{
    hash = (hash ^ bits) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 29;
}

static uint64_t mix_real(uint64_t hash, double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return mix(hash, bits ^ bits >> 32);
}

static uint64_t mix_loss(uint64_t hash, MrpSignal loss)
{
    return mix_real(mix_real(hash, loss.noise), loss.jitter);
}

static uint64_t mix_leg(uint64_t hash, const MrpLeg *leg)
{
    for (int step = 0; leg->step_count < 0 && step < leg->span_count; step++) {
        int p = (leg->from + step) % leg->route->span_count;
        hash = mix(hash, (uint64_t)leg->route->span[p] << 2 | leg->regen[p]);
    }
    for (int step = 0; step <= leg->step_count; step++)
        hash = mix_loss(hash, leg->loss[step]);
    return leg->has_3r ? mix_loss(mix(hash, 1), leg->rest) : hash;
}

/* The allowance keeps a difference of two equal sums from counting as a step. */
static double round_up(const MrpModel *model, double errors)
{
    double steps = fmin(errors / model->threshold, 2) * ERROR_STEPS;
    return model->threshold / ERROR_STEPS * (int)(steps + (1 - 1e-8));
}

double mrp_matching_budget(const MrpModel *model)
{
    return mrp_model_budget(model) * (1 - 3.0 / ERROR_STEPS);
}

/* The class outlives the circuit whose regenerators its leg has borrowed. */
static void detach(MrpClass *class, MrpLeg *leg)
{
    if (leg->step_count >= 0)
        return;
    free(class->own_regen);
    leg->regen = class->own_regen =
        mrp_copy(leg->regen, (size_t)mrp_route_site_count(leg->route), sizeof(MrpRegen));
}

/* The last step of a hash, which is never 0. */
static uint64_t mix_rules(uint64_t hash, MrpArcRules rules)
{
    hash = mix(mix_real(hash, rules.km), (uint64_t)rules.pin);
    return mrp_scramble(hash) | UINT64_C(1) << 63;
}

static void set_case(MrpMatching *matching, int index, const MrpCase *restoration, MrpScreen screen)
{
    matching->cases[index] = *restoration;
    matching->side[MRP_CASES].screens[index] = screen;
    detach(&matching->side[MRP_CASES].classes[index], &matching->cases[index].after);
}

static void set_detour(MrpMatching *matching, int index, const MrpDetour *detour, MrpScreen screen)
{
    matching->detours[index] = *detour;
    matching->side[MRP_DETOURS].screens[index] = screen;
    detach(&matching->side[MRP_DETOURS].classes[index], &matching->detours[index].leg);
}

/* A regenerator at the arc's exit keeps the noise before it from adding to that after. */
static MrpScreen make_screen(const MrpMatching *matching, MrpArcRules rules, double errors,
                             double entry_noise, double exit_noise, MrpRegen exit)
{
    return (MrpScreen){rules, (float)(errors / matching->model->threshold),
                       (float)(entry_noise / matching->most_noise),
                       exit == MRP_NO_REGEN ? (float)(exit_noise / matching->most_noise)
                                            : -INFINITY};
}

int mrp_matching_case_class(MrpMatching *matching, MrpCase *restoration, MrpArcRules rules)
{
    MrpSignal *before = &restoration->before;
    before->errors = round_up(matching->model, before->errors + restoration->after.rest.errors);
    restoration->after.rest.errors = 0;
    uint64_t hash = mix(restoration->exit + 1U, (uint64_t)restoration->at_receiver << 8);
    hash = mix_leg(mix_real(mix_loss(hash, *before), before->errors), &restoration->after);
    bool is_new = false;
    int index = find_class(matching, MRP_CASES, mix_rules(hash, rules), &is_new);
    if (is_new)
        set_case(matching, index, restoration,
                 make_screen(matching, rules, before->errors, before->noise,
                             restoration->after.loss[0].noise, restoration->exit));
    return index;
}

int mrp_matching_detour_class(MrpMatching *matching, MrpDetour *detour, MrpArcRules rules)
{
    MrpLeg *leg = &detour->leg;
    leg->rest.errors = round_up(matching->model, leg->rest.errors);
    uint64_t hash = mix_leg(mix_real(detour->exit + 1U, leg->rest.errors), leg);
    bool is_new = false;
    int index = find_class(matching, MRP_DETOURS, mix_rules(hash, rules), &is_new);
    if (is_new) {
        double last = leg->has_3r           ? leg->rest.noise
                      : leg->step_count < 0 ? 0
                                            : leg->loss[leg->step_count].noise;
        double errors = mrp_detour_is_usable(matching->model, detour) ? leg->rest.errors : HUGE_VAL;
        set_detour(matching, index, detour,
                   make_screen(matching, rules, errors, leg->loss[0].noise, last, detour->exit));
    }
    return index;
}

int mrp_matching_copy_class(MrpMatching *matching, const MrpMatching *from, MrpSide side,
                            int class_index, bool apart)
{
    uint64_t hash = apart ? (uint64_t)class_index + 1 : from->side[side].classes[class_index].hash;
    bool is_new = false;
    int index = find_class(matching, side, hash, &is_new);
    MrpScreen screen = from->side[side].screens[class_index];
    if (is_new && side == MRP_CASES)
        set_case(matching, index, &from->cases[class_index], screen);
    else if (is_new)
        set_detour(matching, index, &from->detours[class_index], screen);
    return index;
}
