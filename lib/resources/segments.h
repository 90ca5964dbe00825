/* What wavelength assignment works on: a design's transparent segments, each of which needs one
 * wavelength from end to end. Only wavelengths.c and converters.c use this. */
#ifndef MRP_RESOURCES_SEGMENTS_H
#define MRP_RESOURCES_SEGMENTS_H

#include "resources/channel_table.h"
#include "resources/sharing.h"

enum { MRP_NO_WAVE = -1 };

typedef struct {
    MrpCircuit *circuit;
    const MrpRoute *working; /* of a shared backup, else NULL */
    int lightpath, pcycle;   /* the index of the one that the circuit is, and else -1 */
    int from, span_count;    /* it may run round the seam of a cycle */
    int wave;                /* from 0, or MRP_NO_WAVE */
} MrpSegment;

/* Borrows the problem and the design. */
typedef struct {
    const MrpProblem *problem;
    MrpDesign *design;
    MRP_ARRAY(MrpSegment) segments;
    MrpChannelTable channels;
    MrpInts waiting; /* the segments that have no wavelength */
} MrpAssignment;

/* The position on its route that is `step` spans into the segment. */
static inline int mrp_segment_position(const MrpSegment *segment, int step)
{
    int position = segment->from + step;
    int round = segment->circuit->route->span_count;
    return position < round ? position : position - round;
}

static inline int mrp_segment_span(const MrpSegment *segment, int step)
{
    return segment->circuit->route->span[mrp_segment_position(segment, step)];
}

/* Cuts a design into segments, none of which has a wavelength yet. They come in the order to assign
 * them in: the longest first, with equal ones together. Shared backups go before all others, so
 * that first fit packs them onto each other and not into the gaps that the others leave. */
void mrp_assignment_init(MrpAssignment *assignment, const MrpProblem *problem, MrpDesign *design);
void mrp_assignment_free(MrpAssignment *assignment);

/* Whether two segments are open to the same wavelengths. */
bool mrp_segments_are_alike(const MrpSegment *a, const MrpSegment *b);

/* The lowest wavelength from `lowest` to below `limit` that is open to it, or MRP_NO_WAVE. */
int mrp_segment_first_fit(const MrpAssignment *assignment, const MrpSegment *segment, int lowest,
                          int limit);

/* Moves a segment to an open wavelength, or to MRP_NO_WAVE, which adds it to those waiting. */
void mrp_segment_tune(MrpAssignment *assignment, int index, int wave);

/* Splits waiting segments with converters, where the pools and every signal allow, and tunes the
 * parts that then fit. Returns how many converters it added. In converters.c. */
int mrp_add_converters(MrpAssignment *assignment);

#endif
