/* From a design to the trails of the search, and back. */
#ifndef MRP_TRAIL_TRANSFER_H
#define MRP_TRAIL_TRANSFER_H

#include "trail/held.h"
#include "trail/subproblem.h"

/* Gives an empty subproblem the design's carriers and all its lightpaths that are not held. A
 * lightpath keeps its route and its carrier as far as they will do, and otherwise gets a trail of
 * its own. `carriers` is from mrp_held_carriers. All are then counted in its tally. Fails if one
 * cannot be served at all. */
bool mrp_read_trails(MrpSubproblem *whole, const MrpDesign *design, const MrpHeld *held,
                     const MrpHeldCarrier *carriers, MrpDiag *diag);

/* Makes `result` a copy of the design with these trails in it. It borrows the design's routes and
 * IDs, and has no wavelengths for what has changed. A carrier that is still there keeps its ID. */
void mrp_write_trails(MrpDesign *result, const MrpSubproblem *whole, const MrpDesign *design);

#endif
