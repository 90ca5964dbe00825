/* The last resort of wavelength assignment: a regenerator that is there only to convert. */
#include <math.h>
#include <stdlib.h>

#include "qot/restore.h"
#include "resources/segments.h"

typedef struct {
    MrpAssignment *assignment;
    MrpPools pools;
    MrpInts *carried; /* by p-cycle: the lightpaths that it covers somewhere */
} Converter;

/* Whether the lightpath is restored at each hop that `pcycle` covers, or any p-cycle for -1. */
static bool is_restored(const MrpAssignment *assignment, int index, int pcycle)
{
    const MrpProblem *problem = assignment->problem;
    const MrpLightpath *lightpath = &assignment->design->lightpaths.at[index];
    const MrpCircuit *working = &lightpath->working;
    for (int h = 0; h < working->route->hop_count; h++) {
        if (lightpath->cover[h] < 0 || (pcycle >= 0 && lightpath->cover[h] != pcycle))
            continue;
        const MrpCircuit *cycle = &assignment->design->carriers.at[lightpath->cover[h]];
        MrpArc arc;
        MrpCase restoration;
        MrpDetour detour;
        if (!mrp_cycle_arc(&problem->network, cycle->route, working->route->fibre[h], &arc))
            return false;
        mrp_case_init(&restoration, &problem->model, working->route, working->regen, h);
        mrp_detour_init(&detour, &problem->model, cycle->route, cycle->regen, arc);
        if (!mrp_restores(&problem->model, &restoration, &detour))
            return false;
    }
    return true;
}

/* Whether every signal that the segment's circuit may carry passes. */
static bool signals_pass(const Converter *converter, const MrpSegment *segment)
{
    const MrpAssignment *assignment = converter->assignment;
    const MrpModel *model = &assignment->problem->model;
    if (segment->pcycle < 0)
        return mrp_path_ber(model, segment->circuit->route, segment->circuit->regen) <=
                   mrp_model_budget(model) &&
               (segment->lightpath < 0 || is_restored(assignment, segment->lightpath, -1));
    const MrpInts *carried = &converter->carried[segment->pcycle];
    for (int i = 0; i < carried->count; i++)
        if (!is_restored(assignment, carried->at[i], segment->pcycle))
            return false;
    return true;
}

/* What a converter `step` spans into the segment adds, or INFINITY if it may not stand there. */
static double price_converter(const Converter *converter, const MrpSegment *segment, int step,
                              MrpRegen regen)
{
    if (regen == MRP_2R && !converter->assignment->problem->model.has_2r)
        return HUGE_VAL;
    int position = mrp_segment_position(segment, step);
    double price = mrp_pools_price(&converter->pools, segment->circuit->route->site[position],
                                   regen, segment->working);
    segment->circuit->regen[position] = regen;
    bool passes = !isinf(price) && signals_pass(converter, segment);
    segment->circuit->regen[position] = MRP_NO_REGEN;
    return passes ? price : HUGE_VAL;
}

static bool is_unbroken_ring(const MrpSegment *segment)
{
    return segment->circuit->route->closed &&
           segment->circuit->regen[segment->from] == MRP_NO_REGEN;
}

/* The part of a segment before a step, and the part after it. */
static void split(const MrpSegment *segment, int step, MrpSegment part[2])
{
    part[0] = part[1] = *segment;
    part[0].span_count = step;
    part[1].from = mrp_segment_position(segment, step);
    part[1].span_count -= step;
}

static int first_fit(const MrpAssignment *assignment, const MrpSegment *segment)
{
    return mrp_segment_first_fit(assignment, segment, 0, assignment->problem->limits.wavelengths);
}

/* How many of its spans would still have no wavelength after a split. */
static int spans_left(const MrpAssignment *assignment, const MrpSegment *segment, int step)
{
    MrpSegment part[2];
    split(segment, step, part);
    int left = 0;
    for (int i = 0; i < 2; i++)
        left += first_fit(assignment, &part[i]) == MRP_NO_WAVE ? part[i].span_count : 0;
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
    for (int step = !is_unbroken_ring(segment); step < segment->span_count; step++) {
        int left = is_unbroken_ring(segment) ? 0 : spans_left(converter->assignment, segment, step);
        for (MrpRegen regen = MRP_2R; left <= best.spans_left && regen <= MRP_3R; regen++) {
            double price = price_converter(converter, segment, step, regen);
            if (!isinf(price) && (left < best.spans_left || price < best.price))
                best = (Choice){step, left, regen, price};
        }
    }
    return best;
}

/* Adds one converter to a waiting segment, if it needs one and may have one. */
static bool convert(Converter *converter, int index)
{
    MrpAssignment *assignment = converter->assignment;
    MrpSegment *segment = &assignment->segments.at[index];
    int wave = first_fit(assignment, segment);
    Choice choice = wave == MRP_NO_WAVE ? choose_converter(converter, segment) : (Choice){0};
    if (choice.regen != MRP_NO_REGEN) {
        int position = mrp_segment_position(segment, choice.step);
        bool ring = is_unbroken_ring(segment);
        segment->circuit->regen[position] = choice.regen;
        mrp_pools_count(&converter->pools, segment->circuit->route->site[position], choice.regen,
                        segment->working, 1);
        if (ring) { /* A ring's first converter only gives it two ends. */
            segment->from = position;
        } else {
            MrpSegment part[2];
            split(segment, choice.step, part);
            *segment = part[0];
            wave = first_fit(assignment, &part[0]);
            MRP_PUSH(&assignment->segments, part[1]);
            mrp_segment_tune(assignment, assignment->segments.count - 1,
                             first_fit(assignment, &part[1]));
        }
    }
    mrp_segment_tune(assignment, index, wave);
    return choice.regen != MRP_NO_REGEN;
}

int mrp_add_converters(MrpAssignment *assignment)
{
    const MrpDesign *design = assignment->design;
    Converter converter = {assignment, .carried = MRP_NEW(MrpInts, design->carriers.count)};
    mrp_pools_init(&converter.pools, assignment->problem);
    mrp_pools_count_design(&converter.pools, design);
    for (int l = 0; l < design->lightpaths.count; l++)
        for (int h = 0; h < design->lightpaths.at[l].working.route->hop_count; h++)
            if (design->lightpaths.at[l].cover[h] >= 0)
                MRP_PUSH(&converter.carried[design->lightpaths.at[l].cover[h]], l);

    MrpInts waiting = assignment->waiting;
    assignment->waiting = (MrpInts){0};
    int added = 0;
    for (int i = 0; i < waiting.count; i++)
        added += convert(&converter, waiting.at[i]);

    free(waiting.at);
    for (int c = 0; c < design->carriers.count; c++)
        free(converter.carried[c].at);
    free(converter.carried);
    mrp_pools_free(&converter.pools);
    return added;
}
