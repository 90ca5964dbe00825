#include "resources/segments.h"

#include <stdlib.h>

/* A fixed circuit that changes its wavelength with no regenerator is not valid, but what it states
 * is still kept clear. */
static bool ends_segment(const MrpCircuit *circuit, bool stated, int position)
{
    int before = (position > 0 ? position : circuit->route->span_count) - 1;
    return circuit->regen[position] != MRP_NO_REGEN ||
           (stated && circuit->wave[position] != circuit->wave[before]);
}

void mrp_segments_cut(MrpSegments *segments, const MrpCircuit *circuit, MrpSegment owner)
{
    const MrpRoute *route = owner.route = circuit->route;
    if (!route)
        return;
    owner.stated = circuit->fixed && circuit->wave;
    for (int p = route->span_count - 1; route->closed && p >= 0; p--)
        if (ends_segment(circuit, owner.stated, p))
            owner.from = p;
    MrpSegment segment = owner;
    for (int step = 1; step <= route->span_count; step++) {
        int position = mrp_segment_position(&owner, step);
        segment.span_count++;
        if (step == route->span_count || ends_segment(circuit, owner.stated, position)) {
            segment.wave = owner.stated ? circuit->wave[segment.from] - 1 : MRP_NO_WAVE;
            MRP_PUSH(segments, segment);
            segment.from = position;
            segment.span_count = 0;
        }
    }
}

static int hops_at_risk(const MrpSegment *segment)
{
    return segment->working ? segment->working->hop_count : 0;
}

/* The order of first fit: the longest first, with equal ones together. Shared backups go before all
 * others, so that they are packed onto each other and not into the gaps that the others leave. */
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

/* Equal segments keep the design's order. Carriers are in one array and the rest in another. */
static int compare_segments(const void *left, const void *right)
{
    const MrpSegment *a = left;
    const MrpSegment *b = right;
    int order = MRP_COMPARE(a->stated, b->stated);
    order = order ? order : compare_needs(a, b);
    order = order ? order : MRP_COMPARE(a->carrier, b->carrier);
    order = order ? order : MRP_COMPARE(a->circuit, b->circuit);
    return order ? order : MRP_COMPARE(a->from, b->from);
}

/* A segment's search goes on from where that of its like ended, which keeps the whole linear. */
static void first_fit_all(MrpAssignment *assignment, int limit)
{
    MrpSegment *segments = assignment->segments.at;
    /* No segment needs more, and a fixed circuit may state one that is far above. */
    limit = MRP_MIN(limit, assignment->segments.count);
    MrpChannelTable channels;
    mrp_assignment_channels(assignment, limit, &channels);
    for (int s = 0; s < assignment->segments.count && !segments[s].stated; s++) {
        int lowest = 0;
        if (s > 0 && compare_needs(&segments[s - 1], &segments[s]) == 0)
            lowest = segments[s - 1].wave == MRP_NO_WAVE ? limit : segments[s - 1].wave + 1;
        segments[s].wave = mrp_segment_first_fit(&channels, &segments[s], lowest, limit);
        mrp_segment_take(&channels, &segments[s]);
    }
    mrp_channels_free(&channels);
}

void mrp_assignment_init(MrpAssignment *assignment, const MrpProblem *problem, MrpDesign *design,
                         int limit)
{
    *assignment = (MrpAssignment){.problem = problem, .design = design};
    MrpSegments *segments = &assignment->segments;
    for (int l = 0; l < design->lightpaths.count; l++) {
        MrpLightpath *lightpath = &design->lightpaths.at[l];
        mrp_segments_cut(segments, &lightpath->working,
                         (MrpSegment){&lightpath->working, .lightpath = l, .carrier = -1});
        mrp_segments_cut(segments, &lightpath->backup,
                         (MrpSegment){&lightpath->backup, .working = mrp_shared_for(lightpath),
                                      .lightpath = -1, .carrier = -1});
    }
    for (int c = 0; c < design->carriers.count; c++)
        mrp_segments_cut(segments, &design->carriers.at[c],
                         (MrpSegment){&design->carriers.at[c], .lightpath = -1, .carrier = c});
    MRP_SORT(segments, compare_segments);
    first_fit_all(assignment, limit);
}

int mrp_assignment_waiting(const MrpAssignment *assignment)
{
    int count = 0;
    for (int s = 0; s < assignment->segments.count; s++)
        count += assignment->segments.at[s].wave == MRP_NO_WAVE;
    return count;
}

void mrp_assignment_write(const MrpAssignment *assignment)
{
    for (int s = 0; s < assignment->segments.count; s++) {
        const MrpSegment *segment = &assignment->segments.at[s];
        MrpCircuit *circuit = segment->circuit;
        if (!circuit->wave)
            circuit->wave =
                MRP_ARENA_NEW(&assignment->design->arena, int, circuit->route->span_count);
        for (int step = 0; step < segment->span_count; step++)
            circuit->wave[mrp_segment_position(segment, step)] = segment->wave + 1;
    }
}

void mrp_assignment_channels(const MrpAssignment *assignment, int limit, MrpChannelTable *channels)
{
    mrp_channels_init(channels, &assignment->problem->network);
    for (int s = 0; s < assignment->segments.count; s++)
        if (assignment->segments.at[s].wave < limit)
            mrp_segment_take(channels, &assignment->segments.at[s]);
}

int mrp_segment_first_fit(const MrpChannelTable *channels, const MrpSegment *segment, int lowest,
                          int limit)
{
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

void mrp_segment_take(MrpChannelTable *channels, const MrpSegment *segment)
{
    for (int step = 0; segment->wave != MRP_NO_WAVE && step < segment->span_count; step++)
        mrp_channels_take(channels, mrp_segment_span(segment, step), segment->wave,
                          segment->working);
}
