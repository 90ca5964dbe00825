/* Which segments hold which wavelengths on each span, so that a search can ask whom a segment would
 * displace on each wavelength. */
#ifndef MRP_RESOURCES_OCCUPANCY_H
#define MRP_RESOURCES_OCCUPANCY_H

#include "resources/segments.h"

typedef struct {
    int segment, wave;
    float weight; /* what it costs to displace it */
} MrpHolder;

typedef MRP_ARRAY(MrpHolder) MrpHolders;

/* Borrows the segments, whose array may grow. */
typedef struct {
    const MrpNetwork *network;
    MrpSegments *segments;
    int limit;           /* wavelengths from here on are not looked at */
    MrpHolders *holders; /* by span */
    /* By span. Two segments overlap only if one of them holds a span that starts a fibre or the
     * other, so no other spans are looked at. */
    bool *watched;
    MRP_ARRAY(unsigned) seen; /* by segment: the last question that counted it */
    unsigned *at_risk;        /* by failure: the last question whose working route it hits */
    unsigned question;
    float *cost;  /* by wavelength: the answer of mrp_occupancy_price */
    int64_t work; /* holders and wavelengths looked at */
} MrpOccupancy;

/* Starts empty. It is ready for the assignment's segments, and those of `paths` unless it is NULL.
 */
void mrp_occupancy_init(MrpOccupancy *occupancy, MrpAssignment *assignment, int limit,
                        const MrpCircuits *paths);
void mrp_occupancy_free(MrpOccupancy *occupancy);

/* Puts a segment on a wavelength, or takes it off the one that it has. */
void mrp_occupancy_add(MrpOccupancy *occupancy, int segment, int wave, float weight);
void mrp_occupancy_remove(MrpOccupancy *occupancy, int segment);

/* Sets `cost` to the weights of those that the segment would displace. */
void mrp_occupancy_price(MrpOccupancy *occupancy, int segment);

/* Replaces `clashes` with the segments that it would displace from one wavelength. */
void mrp_occupancy_clashes(MrpOccupancy *occupancy, int segment, int wave, MrpInts *clashes);

#endif
