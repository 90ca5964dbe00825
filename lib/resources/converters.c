#include "resources/converters.h"

#include <math.h>
#include <stdlib.h>

#include "resources/detours.h"

/* The surcharge of a segment that can have no converter. */
static const float NO_CONVERTER = 30;
/* A kind of converter is not tried further on a segment once it has broken a signal at this many
 * sites, which only very short spans offer. */
enum { MOST_FAILURES = 32 };

typedef struct {
    MrpAssignment *assignment;
    MrpChannelTable channels;
    MrpPools pools;
    MrpInts *carried; /* by carrier: the lightpaths that it covers somewhere */
    int added;
    bool learned; /* some segment's surcharge has risen */
} Converter;

/* Whether every signal that the segment's circuit may carry passes. */
static bool signals_pass(const Converter *converter, const MrpSegment *segment)
{
    const MrpProblem *problem = converter->assignment->problem;
    const MrpDesign *design = converter->assignment->design;
    const MrpLightpath *lightpaths = design->lightpaths.at;
    if (segment->carrier < 0)
        return mrp_path_ber(&problem->model, segment->route, segment->circuit->regen) <=
                   mrp_model_budget(&problem->model) &&
               (segment->lightpath < 0 ||
                mrp_detours_pass(problem, design, &lightpaths[segment->lightpath], -1));
    const MrpInts *carried = &converter->carried[segment->carrier];
    for (int i = 0; i < carried->count; i++)
        if (!mrp_detours_pass(problem, design, &lightpaths[carried->at[i]], segment->carrier))
            return false;
    return true;
}

/* What a converter `step` spans into the segment adds, or INFINITY if the site has none. */
static double price_converter(const Converter *converter, const MrpSegment *segment, int step,
                              MrpRegen regen)
{
    if (regen == MRP_2R && !converter->assignment->problem->model.has_2r)
        return HUGE_VAL;
    int site = segment->route->site[mrp_segment_position(segment, step)];
    return mrp_pools_price(&converter->pools, site, regen, segment->working);
}

static bool can_bear(const Converter *converter, const MrpSegment *segment, int step,
                     MrpRegen regen)
{
    MrpRegen *at = &segment->circuit->regen[mrp_segment_position(segment, step)];
    *at = regen;
    bool passes = signals_pass(converter, segment);
    *at = MRP_NO_REGEN;
    return passes;
}

static bool is_unbroken_ring(const MrpSegment *segment)
{
    return segment->route->closed && segment->circuit->regen[segment->from] == MRP_NO_REGEN;
}

/* The part of a segment before a step, and the part after it. */
static void split(const MrpSegment *segment, int step, MrpSegment part[2])
{
    part[0] = part[1] = *segment;
    part[0].span_count = step;
    part[1].from = mrp_segment_position(segment, step);
    part[1].span_count -= step;
}

static int first_fit(const Converter *converter, const MrpSegment *segment)
{
    return mrp_segment_first_fit(&converter->channels, segment, 0,
                                 converter->assignment->problem->limits.wavelengths);
}

/* How many of its spans would still have no wavelength after a split. */
static int spans_left(const Converter *converter, const MrpSegment *segment, int step)
{
    MrpSegment part[2];
    split(segment, step, part);
    int left = 0;
    for (int i = 0; i < 2; i++)
        left += first_fit(converter, &part[i]) == MRP_NO_WAVE ? part[i].span_count : 0;
    return left;
}

typedef struct {
    int step, spans_left;
    MrpRegen regen;
    double price;
} Choice;

/* Of the converters that tune the whole segment the cheapest, and else the one that tunes most. */
static Choice choose_converter(const Converter *converter, const MrpSegment *segment)
{
    Choice best = {.spans_left = INT_MAX, .price = HUGE_VAL};
    int failures[MRP_REGEN_KINDS] = {0};
    for (int step = !is_unbroken_ring(segment); step < segment->span_count; step++) {
        int left = is_unbroken_ring(segment) ? 0 : spans_left(converter, segment, step);
        for (MrpRegen regen = MRP_2R; left <= best.spans_left && regen <= MRP_3R; regen++) {
            double price = price_converter(converter, segment, step, regen);
            if (isinf(price) || (left == best.spans_left && price >= best.price) ||
                failures[regen] == MOST_FAILURES)
                continue;
            if (can_bear(converter, segment, step, regen))
                best = (Choice){step, left, regen, price};
            else
                failures[regen]++;
        }
    }
    return best;
}

static bool tune(Converter *converter, MrpSegment *segment)
{
    segment->wave = first_fit(converter, segment);
    mrp_segment_take(&converter->channels, segment);
    return segment->wave != MRP_NO_WAVE;
}

static void convert(Converter *converter, MrpSegment *segment, Choice choice)
{
    int position = mrp_segment_position(segment, choice.step);
    bool ring = is_unbroken_ring(segment);
    segment->circuit->regen[position] = choice.regen;
    mrp_pools_count(&converter->pools, segment->route->site[position], choice.regen,
                    segment->working, 1);
    if (ring) { /* A ring's first converter only gives it two ends. */
        segment->from = position;
        return;
    }
    MrpSegment part[2];
    split(segment, choice.step, part);
    tune(converter, &part[0]);
    tune(converter, &part[1]);
    *segment = part[0];
    MRP_PUSH(&converter->assignment->segments, part[1]);
}

static float surcharge_of(const MrpModel *model, double price)
{
    double cheapest = fmin(model->energy[MRP_3R], model->energy[model->has_2r ? MRP_2R : MRP_3R]);
    if (isinf(price))
        return NO_CONVERTER;
    return price <= cheapest ? 0 : (float)fmin(price / cheapest - 1, NO_CONVERTER / 2);
}

/* Tunes a waiting segment, or else finds what its converter costs and adds it. */
static void serve(Converter *converter, MrpSegment *segment, bool thrifty)
{
    if (tune(converter, segment) || segment->surcharge == NO_CONVERTER)
        return;
    Choice choice = segment->circuit->fixed ? (Choice){.price = HUGE_VAL}
                                            : choose_converter(converter, segment);
    float surcharge = surcharge_of(&converter->assignment->problem->model, choice.price);
    bool dearer_than_known = surcharge > segment->surcharge;
    converter->learned |= dearer_than_known;
    segment->surcharge = surcharge;
    if (isinf(choice.price) || (thrifty && dearer_than_known))
        return;
    segment->surcharge = 0;
    convert(converter, segment, choice);
    converter->added++;
}

static void list_carried(Converter *converter)
{
    const MrpDesign *design = converter->assignment->design;
    converter->carried = MRP_NEW(MrpInts, design->carriers.count);
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        for (int h = 0; h < lightpath->working.route->hop_count; h++) {
            if (lightpath->cover[h] < 0)
                continue;
            MrpInts *carried = &converter->carried[lightpath->cover[h]];
            if (carried->count == 0 || carried->at[carried->count - 1] != l)
                MRP_PUSH(carried, l);
        }
    }
}

bool mrp_add_converters(MrpAssignment *assignment, int most, bool thrifty)
{
    const MrpDesign *design = assignment->design;
    Converter converter = {assignment};
    list_carried(&converter);
    mrp_assignment_channels(assignment, assignment->problem->limits.wavelengths,
                            &converter.channels);
    mrp_pools_init(&converter.pools, assignment->problem);
    mrp_pools_count_design(&converter.pools, design);

    for (int s = 0, count = assignment->segments.count; s < count && converter.added < most; s++)
        if (assignment->segments.at[s].wave == MRP_NO_WAVE)
            serve(&converter, &assignment->segments.at[s], thrifty);

    for (int c = 0; c < design->carriers.count; c++)
        free(converter.carried[c].at);
    free(converter.carried);
    mrp_channels_free(&converter.channels);
    mrp_pools_free(&converter.pools);
    return converter.added > 0 || converter.learned;
}
