#include "bound/arc_bounds.h"

#include <math.h>
#include <stdlib.h>

static const double MOST_WORK = 30;

void mrp_ladder_shop_init(MrpLadderShop *shop, const MrpModel *model, const MrpNetwork *network)
{
    *shop = (MrpLadderShop){.network = network};
    mrp_floors_init(&shop->floors, model, network);
}

void mrp_ladder_shop_free(MrpLadderShop *shop)
{
    mrp_floors_free(&shop->floors);
    free(shop->arcs.at);
    mrp_arena_free(&shop->arena);
}

bool mrp_ladder_shop_is_open(const MrpLadderShop *shop)
{
    return shop->floors.work < MOST_WORK;
}

static int by_floor(const void *a, const void *b)
{
    const MrpRung *p = a;
    const MrpRung *q = b;
    return p->floor != q->floor ? MRP_COMPARE(p->floor, q->floor)
                                : MRP_COMPARE(p->arc.fibre, q->arc.fibre);
}

static void set_rungs(MrpLadderShop *shop, MrpLadder *ladder, MrpFloorKind kind)
{
    bool open = mrp_ladder_shop_is_open(shop);
    if (!open && ladder->rungs)
        return;
    MrpArcs *arcs = &shop->arcs;
    mrp_cycle_arcs(shop->network, ladder->route, arcs);
    double *floors = MRP_NEW(double, arcs->count);
    if (open)
        mrp_arc_floors(&shop->floors, kind, ladder->route, arcs, floors);
    if (!ladder->rungs)
        ladder->rungs = MRP_ARENA_NEW(&shop->arena, MrpRung, arcs->count);
    ladder->rung_count = 0;
    for (int a = 0; a < arcs->count; a++)
        if (!isinf(floors[a]))
            ladder->rungs[ladder->rung_count++] = (MrpRung){arcs->at[a], floors[a]};
    mrp_sort(ladder->rungs, ladder->rung_count, sizeof(MrpRung), by_floor);
    free(floors);
}

void mrp_ladder_tighten(MrpLadderShop *shop, MrpLadder *ladder)
{
    if (!ladder->tight)
        set_rungs(shop, ladder, MRP_TIGHT_FLOOR);
    ladder->tight = true;
}

double mrp_ladder_gain(MrpLadderShop *shop, MrpLadder *ladder, const double *worth)
{
    /* Where few regenerators are needed, most cycles are worth nothing and need no floors. */
    if (!ladder->rungs) {
        mrp_cycle_arcs(shop->network, ladder->route, &shop->arcs);
        bool worthless = true;
        for (int a = 0; a < shop->arcs.count; a++)
            worthless = worthless && worth[shop->arcs.at[a].fibre] <= 0;
        if (worthless)
            return ladder->gain = 0;
        set_rungs(shop, ladder, MRP_ROUGH_FLOOR);
    }
    ladder->gain = -HUGE_VAL;
    double sum = 0;
    for (int r = 0; r < ladder->rung_count; r++) {
        sum += worth[ladder->rungs[r].arc.fibre];
        ladder->gain = MRP_MAX(ladder->gain, sum - ladder->rungs[r].floor);
    }
    return ladder->gain;
}
