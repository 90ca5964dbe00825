/* What wavelength assignment works on: a design's transparent segments, each of which needs one
 * wavelength from end to end. Other folders use wavelengths.h. */
#ifndef MRP_RESOURCES_SEGMENTS_H
#define MRP_RESOURCES_SEGMENTS_H

#include "resources/channel_table.h"
#include "resources/sharing.h"

enum { MRP_NO_WAVE = -1 };

typedef struct {
    MrpCircuit *circuit;
    const MrpRoute *route;   /* the circuit's, or one that it may move to */
    const MrpRoute *working; /* of a shared backup, else NULL */
    int lightpath, carrier;  /* the index of the one that the circuit is, and else -1 */
    int from, span_count;    /* it may run round the seam of a cycle */
    int wave;                /* from 0, or MRP_NO_WAVE */
    bool stated;             /* the circuit is fixed on this wavelength */
    float surcharge;         /* how many of the cheapest converters more its own is known to cost */
} MrpSegment;

typedef MRP_ARRAY(MrpSegment) MrpSegments;

/* Borrows the problem and the design. free(segments.at) releases it. */
typedef struct {
    const MrpProblem *problem;
    MrpDesign *design;
    MrpSegments segments;
} MrpAssignment;

/* The position on its route that is `step` spans into the segment. */
static inline int mrp_segment_position(const MrpSegment *segment, int step)
{
    int position = segment->from + step;
    int round = segment->route->span_count;
    return position < round ? position : position - round;
}

static inline int mrp_segment_span(const MrpSegment *segment, int step)
{
    return segment->route->span[mrp_segment_position(segment, step)];
}

/* Appends the segments of a circuit. `owner` says whose they are. */
void mrp_segments_cut(MrpSegments *segments, const MrpCircuit *circuit, MrpSegment owner);

/* Cuts a design into segments, and gives each that states none the lowest wavelength below `limit`
 * that is open to it, if there is one. */
void mrp_assignment_init(MrpAssignment *assignment, const MrpProblem *problem, MrpDesign *design,
                         int limit);

/* How many segments have no wavelength. */
int mrp_assignment_waiting(const MrpAssignment *assignment);

/* Gives the circuits their segments' wavelengths. */
void mrp_assignment_write(const MrpAssignment *assignment);

/* Starts a table with the segments' wavelengths that are below `limit`. */
void mrp_assignment_channels(const MrpAssignment *assignment, int limit, MrpChannelTable *channels);

/* The lowest wavelength from `lowest` to below `limit` that is open to it, or MRP_NO_WAVE. */
int mrp_segment_first_fit(const MrpChannelTable *channels, const MrpSegment *segment, int lowest,
                          int limit);

/* Enters the segment's wavelength, if it has one, in the table. */
void mrp_segment_take(MrpChannelTable *channels, const MrpSegment *segment);

#endif
