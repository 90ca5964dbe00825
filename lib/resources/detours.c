#include "resources/detours.h"

#include <stdlib.h>

double mrp_arc_detour_km(const MrpNetwork *network, const MrpRoute *cycle, MrpArc arc)
{
    double km = -mrp_fibre_km(network, arc.fibre);
    for (int step = 0; step < arc.span_count; step++)
        km += network->spans[cycle->span[(arc.entry + step) % cycle->span_count]].km;
    return km;
}

MrpStretchArc mrp_stretch_arc(const MrpDesign *design, const MrpLightpath *lightpath,
                              MrpStretch stretch)
{
    if (stretch.carrier < 0)
        return (MrpStretchArc){0};
    const MrpRoute *carrier = design->carriers.at[stretch.carrier].route;
    const int *node = lightpath->working.route->node + stretch.first_hop;
    int entry = mrp_route_find_node(carrier, node[0]);
    int exit = mrp_route_find_node(carrier, node[stretch.hop_count]);
    if (entry < 0 || exit < 0 || (exit < entry && !carrier->closed))
        return (MrpStretchArc){0};
    return (MrpStretchArc){entry, exit - entry + (exit < entry ? carrier->hop_count : 0)};
}

/* Carries a signal over an arc of a carrier, and returns the carrier's regenerator at its end. */
static MrpRegen travel_on(const MrpModel *model, const MrpCircuit *carrier, MrpStretchArc arc,
                          MrpSignal *signal)
{
    const MrpRoute *route = carrier->route;
    int end = arc.entry + arc.hop_count;
    bool wraps = route->closed && end >= route->hop_count;
    int from = route->position[arc.entry];
    int to = route->position[wraps ? end - route->hop_count : end];
    mrp_signal_travel(model, route, carrier->regen, from,
                      to - from + (wraps ? route->span_count : 0), signal);
    return carrier->regen[to];
}

/* Where a signal leaves a carrier, the better of the two regenerators there acts. */
static bool passes_under(const MrpProblem *problem, const MrpDesign *design,
                         const MrpLightpath *lightpath, int failure)
{
    const MrpModel *model = &problem->model;
    const MrpRoute *route = lightpath->working.route;
    const MrpRegen *regen = lightpath->working.regen;
    MrpSignal signal = {0};
    MrpRegen exit = MRP_NO_REGEN;
    for (int hop = 0; hop < route->hop_count;) {
        MrpStretch stretch = mrp_lightpath_stretch(lightpath, hop);
        int end = hop + stretch.hop_count;
        int from = route->position[hop];
        mrp_signal_regenerate(model, MRP_MAX(regen[from], exit), &signal);
        exit = MRP_NO_REGEN;
        if (stretch.carrier < 0 ||
            !mrp_stretch_is_hit(&problem->network, route, stretch, failure)) {
            mrp_signal_travel(model, route, regen, from, route->position[end] - from, &signal);
        } else {
            MrpStretchArc arc = mrp_stretch_arc(design, lightpath, stretch);
            if (arc.hop_count == 0)
                return false;
            exit = travel_on(model, &design->carriers.at[stretch.carrier], arc, &signal);
        }
        hop = end;
    }
    return mrp_signal_ber(model, signal) <= mrp_model_budget(model);
}

static bool calls_on(const MrpNetwork *network, const MrpLightpath *lightpath, int failure,
                     int carrier)
{
    const MrpRoute *route = lightpath->working.route;
    for (int hop = 0; hop < route->hop_count;) {
        MrpStretch stretch = mrp_lightpath_stretch(lightpath, hop);
        if (stretch.carrier >= 0 && (carrier < 0 || stretch.carrier == carrier) &&
            mrp_stretch_is_hit(network, route, stretch, failure))
            return !mrp_lightpath_is_exposed(lightpath, failure);
        hop += stretch.hop_count;
    }
    return false;
}

bool mrp_detours_pass(const MrpProblem *problem, const MrpDesign *design,
                      const MrpLightpath *lightpath, int carrier)
{
    const MrpRoute *route = lightpath->working.route;
    for (int r = 0; !lightpath->unprotected && r < route->risk_count; r++)
        if (calls_on(&problem->network, lightpath, route->risk[r], carrier) &&
            !passes_under(problem, design, lightpath, route->risk[r]))
            return false;
    return true;
}

static void take_cycle(MrpInts *spare, int cycle)
{
    for (int i = spare->count - 1; i >= 0; i--) {
        if (spare->at[i] == cycle) {
            spare->at[i] = spare->at[--spare->count];
            return;
        }
    }
}

/* A longer stretch may use any part of its cycle, whichever way its link is crossed. */
void mrp_spare_cycles_take(MrpInts *spare, const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    for (int h = 0; h < route->hop_count; h++) {
        if (lightpath->cover[h] < 0)
            continue;
        take_cycle(&spare[route->fibre[h]], lightpath->cover[h]);
        if (mrp_lightpath_stretch(lightpath, h).hop_count > 1)
            take_cycle(&spare[mrp_fibre_reverse(route->fibre[h])], lightpath->cover[h]);
    }
}

MrpInts *mrp_spare_cycles(const MrpNetwork *network, const MrpDesign *design)
{
    MrpInts *spare = MRP_NEW(MrpInts, network->fibre_count);
    MrpArcs arcs = {0};
    for (int c = 0; c < design->carriers.count; c++) {
        if (!design->carriers.at[c].route->closed)
            continue;
        mrp_cycle_arcs(network, design->carriers.at[c].route, &arcs);
        for (int a = 0; a < arcs.count; a++)
            MRP_PUSH(&spare[arcs.at[a].fibre], c);
    }
    free(arcs.at);
    for (int l = 0; l < design->lightpaths.count; l++)
        mrp_spare_cycles_take(spare, &design->lightpaths.at[l]);
    return spare;
}

void mrp_spare_cycles_free(MrpInts *spare, const MrpNetwork *network)
{
    for (int f = 0; f < network->fibre_count; f++)
        free(spare[f].at);
    free(spare);
}
