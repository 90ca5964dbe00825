/* Pricing. The most that one placement on a cycle can gain: the duals of the arcs that pass under
 * it, each taken alone as a path, less its energy.
 *
 * It tries the ways to put 3Rs round the cycle and so many 2Rs into each gap between them. Within a
 * gap each arc may have those 2Rs where it likes, so no real placement gains more than it finds. */
#ifndef MRP_BOUND_CYCLE_BOUNDS_H
#define MRP_BOUND_CYCLE_BOUNDS_H

#include "base/bits.h"
#include "bound/path_bounds.h"

enum { MRP_MAX_PRICED_ARCS = 64, MRP_MAX_PRICED_SITES = 64 };

typedef struct {
    double energy, gain;
    MrpBits passing; /* by index among the arcs */
} MrpCycleColumn;

/* `dual` has an entry for each fibre, none below zero. Replaces `best` if it finds a greater gain.
 * Returns false, and proves nothing, if the cycle is too large or `bounds->work` passes `until`. */
bool mrp_best_cycle_column(MrpPathBounds *bounds, const MrpRoute *cycle, const MrpArcs *arcs,
                           const double *dual, double until, MrpCycleColumn *best);

#endif
