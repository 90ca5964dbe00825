/* Completes protection that the trail search does not plan itself: stretches that are shorter than
 * their lightpaths, and those of lightpaths in service. */
#ifndef MRP_TRAIL_STRETCHES_H
#define MRP_TRAIL_STRETCHES_H

#include "trail/tally.h"

/* Gives each run of hops that has no cover a new trail of its own, which is not placed, if some
 * route avoids it. `km` is as mrp_shortest_route takes it. */
void mrp_cover_gaps(const MrpNetwork *network, const double *km, MrpDesign *design,
                    MrpLightpath *lightpath);

/* Gives a circuit that has no regenerators the cheapest with which a signal runs its whole length,
 * or the strongest if there are none or it is closed. If it is fixed and has wavelengths, there is
 * one wherever those change. */
void mrp_place_circuit(const MrpTrailTally *tally, MrpCircuit *circuit, MrpArena *arena);

/* Places what the lightpaths that are marked in `held` and their carriers lack. Where a restored
 * signal fails, it strengthens those of them whose regenerators are not stated as fixed. It keeps
 * to the pools that `start` leaves, as far as placing one circuit at a time can. */
void mrp_place_stretches(const MrpTrailTally *start, MrpDesign *design, const bool *held);

#endif
