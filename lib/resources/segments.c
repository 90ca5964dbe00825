#include "resources/segments.h"

#include <stdlib.h>

/* `whole` says whose the segments are. */
static void cut_circuit(MrpAssignment *assignment, MrpSegment whole)
{
    const MrpRoute *route = whole.circuit->route;
    const MrpRegen *regen = whole.circuit->regen;
    if (!route)
        return;
    for (int p = route->span_count - 1; route->closed && p >= 0; p--)
        if (regen[p] != MRP_NO_REGEN)
            whole.from = p;
    MrpSegment segment = whole;
    for (int step = 1; step <= route->span_count; step++) {
        int position = mrp_segment_position(&whole, step);
        segment.span_count++;
        if (step == route->span_count || regen[position] != MRP_NO_REGEN) {
            MRP_PUSH(&assignment->segments, segment);
            segment.from = position;
            segment.span_count = 0;
        }
    }
}

static int hops_at_risk(const MrpSegment *segment)
{
    return segment->working ? segment->working->hop_count : 0;
}

static int compare_needs(const MrpSegment *a, const MrpSegment *b)
{
    int order = MRP_COMPARE(!a->working, !b->working);
    order = order ? order : MRP_COMPARE(b->span_count, a->span_count);
    order = order ? order : MRP_COMPARE(hops_at_risk(b), hops_at_risk(a));
    for (int step = 0; !order && step < a->span_count; step++)
        order = MRP_COMPARE(mrp_segment_span(a, step), mrp_segment_span(b, step));
    for (int h = 0; !order && a->working && b->working && h < a->working->hop_count; h++)
        order = MRP_COMPARE(a->working->fibre[h], b->working->fibre[h]);
    return order;
}

bool mrp_segments_are_alike(const MrpSegment *a, const MrpSegment *b)
{
    return compare_needs(a, b) == 0;
}

/* While they are sorted, `wave` holds the order in which the segments were cut. */
static int compare_segments(const void *left, const void *right)
{
    const MrpSegment *a = left;
    const MrpSegment *b = right;
    int order = compare_needs(a, b);
    return order ? order : MRP_COMPARE(a->wave, b->wave);
}

void mrp_assignment_init(MrpAssignment *assignment, const MrpProblem *problem, MrpDesign *design)
{
    *assignment = (MrpAssignment){.problem = problem, .design = design};
    mrp_channels_init(&assignment->channels, &problem->network);
    for (int l = 0; l < design->lightpaths.count; l++) {
        MrpLightpath *lightpath = &design->lightpaths.at[l];
        cut_circuit(assignment, (MrpSegment){&lightpath->working, NULL, l, -1});
        cut_circuit(assignment,
                    (MrpSegment){&lightpath->backup, mrp_shared_for(lightpath), -1, -1});
    }
    for (int c = 0; c < design->carriers.count; c++)
        cut_circuit(assignment, (MrpSegment){&design->carriers.at[c], NULL, -1, c});
    for (int s = 0; s < assignment->segments.count; s++)
        assignment->segments.at[s].wave = s;
    MRP_SORT(&assignment->segments, compare_segments);
    for (int s = 0; s < assignment->segments.count; s++)
        assignment->segments.at[s].wave = MRP_NO_WAVE;
}

void mrp_assignment_free(MrpAssignment *assignment)
{
    mrp_channels_free(&assignment->channels);
    free(assignment->segments.at);
    free(assignment->waiting.at);
}

int mrp_segment_first_fit(const MrpAssignment *assignment, const MrpSegment *segment, int lowest,
                          int limit)
{
    const MrpChannelTable *channels = &assignment->channels;
    for (int band = lowest / 64; band * 64 < limit; band++) {
        MrpBits open = band == lowest / 64 ? ~(mrp_bit(lowest) - 1) : ~(MrpBits)0;
        for (int step = 0; open && step < segment->span_count; step++) {
            int span = mrp_segment_span(segment, step);
            open &= mrp_channels_idle(channels, span, band) |
                    mrp_channels_sharable(channels, span, band, segment->working);
        }
        if (open) {
            int wave = band * 64 + mrp_bits_lowest(open);
            return wave < limit ? wave : MRP_NO_WAVE;
        }
    }
    return MRP_NO_WAVE;
}

void mrp_segment_tune(MrpAssignment *assignment, int index, int wave)
{
    MrpSegment *segment = &assignment->segments.at[index];
    for (int step = 0; step < segment->span_count; step++) {
        int span = mrp_segment_span(segment, step);
        if (segment->wave != MRP_NO_WAVE)
            mrp_channels_release(&assignment->channels, span, segment->wave, segment->working);
        if (wave != MRP_NO_WAVE)
            mrp_channels_take(&assignment->channels, span, wave, segment->working);
    }
    segment->wave = wave;
    if (wave == MRP_NO_WAVE)
        MRP_PUSH(&assignment->waiting, index);
}
