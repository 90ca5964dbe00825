/* The detours that carriers offer: how long they are, whether a signal passes on them, and which
 * are free. The verifier has its own reading of the same rules. */
#ifndef MRP_RESOURCES_DETOURS_H
#define MRP_RESOURCES_DETOURS_H

#include "design/design.h"

/* The most that a restoration may add to a lightpath on this route. It is below zero if the route
 * itself is too long. */
static inline double mrp_allowed_detour_km(const MrpLimits *limits, const MrpRoute *route)
{
    return mrp_furthest_km(limits, route->km) - route->km;
}

/* How much longer an arc of a cycle is than the fibre that it protects. */
double mrp_arc_detour_km(const MrpNetwork *network, const MrpRoute *cycle, MrpArc arc);

/* Where a stretch's signal runs on its carrier. */
typedef struct {
    int entry, hop_count; /* no hops if the carrier does not lead round the stretch */
} MrpStretchArc;

MrpStretchArc mrp_stretch_arc(const MrpDesign *design, const MrpLightpath *lightpath,
                              MrpStretch stretch);

/* Whether the lightpath's signal passes under each failure that sends it over this carrier, or over
 * any carrier for -1. */
bool mrp_detours_pass(const MrpProblem *problem, const MrpDesign *design,
                      const MrpLightpath *lightpath, int carrier);

/* For each fibre, the design's p-cycles that could protect it and carry nothing when it is cut. */
MrpInts *mrp_spare_cycles(const MrpNetwork *network, const MrpDesign *design);
void mrp_spare_cycles_free(MrpInts *spare, const MrpNetwork *network);

/* Takes a lightpath's covers off those lists. */
void mrp_spare_cycles_take(MrpInts *spare, const MrpLightpath *lightpath);

#endif
