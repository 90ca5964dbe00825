/* The least energy that each arc of a cycle needs, taken alone as a path. With energy E the cycle
 * can protect at most the arcs that need no more, whatever its placement: that set is a level. */
#ifndef MRP_BOUND_ARC_BOUNDS_H
#define MRP_BOUND_ARC_BOUNDS_H

#include "bound/path_bounds.h"

typedef struct {
    MrpArc arc;
    double energy;
} MrpArcBound;

/* Those of one cycle. It starts with a route alone, and gets better bounds as they are needed. */
typedef struct {
    const MrpRoute *route;
    MrpArcBound *at; /* by rising energy, in the arena; NULL while every bound counts as 0 */
    int count;
    bool tight;
    double gain; /* from the last mrp_arc_bounds_gain */
} MrpArcBounds;

/* What all cycles share. Borrows the network. */
typedef struct {
    const MrpNetwork *network;
    MrpPathBounds paths;
    MrpArcs arcs; /* scratch */
    MrpArena arena;
} MrpArcBounder;

void mrp_arc_bounder_init(MrpArcBounder *bounder, const MrpModel *model, const MrpNetwork *network);
void mrp_arc_bounder_free(MrpArcBounder *bounder);

/* Makes the cycle's bounds tight, unless the work allowed for bounds is spent. */
void mrp_arc_bounds_tighten(MrpArcBounder *bounder, MrpArcBounds *cycle);

/* The most by which the duals of a level's fibres exceed its energy: minus its reduced cost. No
 * placement of the cycle gains more. */
double mrp_arc_bounds_gain(MrpArcBounder *bounder, MrpArcBounds *cycle, const double *dual);

#endif
