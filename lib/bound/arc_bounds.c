#include "bound/arc_bounds.h"

#include <math.h>
#include <stdlib.h>

void mrp_arc_bounder_init(MrpArcBounder *bounder, const MrpModel *model, const MrpNetwork *network)
{
    *bounder = (MrpArcBounder){.network = network};
    mrp_path_bounds_init(&bounder->paths, model, network);
}

void mrp_arc_bounder_free(MrpArcBounder *bounder)
{
    mrp_path_bounds_free(&bounder->paths);
    free(bounder->arcs.at);
    mrp_arena_free(&bounder->arena);
}

static int by_energy(const void *a, const void *b)
{
    const MrpArcBound *p = a;
    const MrpArcBound *q = b;
    return p->energy != q->energy ? MRP_COMPARE(p->energy, q->energy)
                                  : MRP_COMPARE(p->arc.fibre, q->arc.fibre);
}

static void set_bounds(MrpArcBounder *bounder, MrpArcBounds *cycle, MrpBoundKind kind)
{
    MrpArcs *arcs = &bounder->arcs;
    mrp_cycle_arcs(bounder->network, cycle->route, arcs);
    double *energy = MRP_NEW(double, arcs->count);
    if (!mrp_bound_arcs(&bounder->paths, kind, cycle->route, arcs, energy) && cycle->at) {
        free(energy);
        return;
    }
    if (!cycle->at)
        cycle->at = MRP_ARENA_NEW(&bounder->arena, MrpArcBound, arcs->count);
    cycle->count = 0;
    for (int a = 0; a < arcs->count; a++)
        if (!isinf(energy[a]))
            cycle->at[cycle->count++] = (MrpArcBound){arcs->at[a], energy[a]};
    mrp_sort(cycle->at, cycle->count, sizeof(MrpArcBound), by_energy);
    free(energy);
}

void mrp_arc_bounds_tighten(MrpArcBounder *bounder, MrpArcBounds *cycle)
{
    if (!cycle->tight)
        set_bounds(bounder, cycle, MRP_TIGHT_BOUND);
    cycle->tight = true;
}

double mrp_arc_bounds_gain(MrpArcBounder *bounder, MrpArcBounds *cycle, const double *dual)
{
    /* Where few regenerators are needed, most cycles are worth nothing and need no bounds. */
    if (!cycle->at) {
        mrp_cycle_arcs(bounder->network, cycle->route, &bounder->arcs);
        bool worthless = true;
        for (int a = 0; a < bounder->arcs.count; a++)
            worthless = worthless && dual[bounder->arcs.at[a].fibre] <= 0;
        if (worthless)
            return cycle->gain = 0;
        set_bounds(bounder, cycle, MRP_ROUGH_BOUND);
    }
    cycle->gain = -HUGE_VAL;
    double sum = 0;
    for (int r = 0; r < cycle->count; r++) {
        sum += dual[cycle->at[r].arc.fibre];
        cycle->gain = MRP_MAX(cycle->gain, sum - cycle->at[r].energy);
    }
    return cycle->gain;
}
