/* A cycle's ladder: its arcs in the order of their floors. With a given energy the cycle can
 * protect no arc above that rung, whatever its placement. */
#ifndef MRP_BOUND_ARC_BOUNDS_H
#define MRP_BOUND_ARC_BOUNDS_H

#include "bound/path_bounds.h"

typedef struct {
    MrpArc arc;
    double floor;
} MrpRung;

/* It starts with a route alone, and gets better floors as they are needed. */
typedef struct {
    const MrpRoute *route;
    MrpRung *rungs; /* in the arena; NULL while every floor counts as 0 */
    int rung_count;
    bool tight;
    double gain; /* from the last mrp_ladder_gain */
} MrpLadder;

/* What ladders are made with. Borrows the network. */
typedef struct {
    const MrpNetwork *network;
    MrpFloors floors;
    MrpArcs arcs; /* scratch */
    MrpArena arena;
} MrpLadderShop;

void mrp_ladder_shop_init(MrpLadderShop *shop, const MrpModel *model, const MrpNetwork *network);
void mrp_ladder_shop_free(MrpLadderShop *shop);

/* False after a great deal of work on floors. From then on they stay as low as they are. */
bool mrp_ladder_shop_is_open(const MrpLadderShop *shop);

/* Gives the ladder rungs, with tight floors while the shop is open. */
void mrp_ladder_tighten(MrpLadderShop *shop, MrpLadder *ladder);

/* The most by which the `worth` of the fibres up to some rung exceeds its floor. No placement of
 * the cycle gains more. */
double mrp_ladder_gain(MrpLadderShop *shop, MrpLadder *ladder, const double *worth);

#endif
