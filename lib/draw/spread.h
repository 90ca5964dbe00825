/* Gives the crowded parts of a map more room, at the cost of the empty ones. */
#ifndef MRP_DRAW_SPREAD_H
#define MRP_DRAW_SPREAD_H

#include "draw/geometry.h"
#include "net/network.h"

/* Magnifies the plane smoothly around nodes that are within `radius` of another, so that they keep
 * their bearings from one another. The map keeps its size. */
void mrp_magnify_crowds(MrpPoint *at, int count, double radius);

/* Pushes nodes apart until they are `spacing` from each other and half that from the links that
 * pass them, or a bounded number of rounds is over. */
void mrp_ease_apart(MrpPoint *at, const MrpNetwork *network, double spacing);

#endif
