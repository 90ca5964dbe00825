/* Choosing a trail's regenerators, so that the arc of every client passes. */
#ifndef MRP_TRAIL_REGENERATORS_H
#define MRP_TRAIL_REGENERATORS_H

#include "trail/place_cache.h"
#include "trail/trail.h"

typedef struct {
    int from, span_count;
} MrpSignalRun;

/* For one thread at a time. Initialise `cache`, and leave the rest zero. */
typedef struct {
    MrpPlaceCache cache;
    MRP_ARRAY(MrpSignalRun) arcs; /* of the trail in hand: those that lie within no other */
    MRP_ARRAY(MrpRegen) saved;
} MrpTrailPlacer;

void mrp_trail_placer_free(MrpTrailPlacer *placer);

/* Takes the cheaper of two placements: the trail's own with what its arcs lack, and a new one.
 * Neither has a regenerator that no arc needs. Returns false if some arc cannot pass. */
bool mrp_place_trail(MrpTrailPlacer *placer, const MrpRouteTable *table, MrpTrail *trail);

#endif
