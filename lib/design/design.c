/* Building a design, and looking at it. */
#include "design/design.h"

#include <stdlib.h>

void mrp_design_free(MrpDesign *design)
{
    free(design->lightpaths.at);
    free(design->carriers.at);
    free(design->misfits.at);
    mrp_arena_free(&design->arena);
    *design = (MrpDesign){0};
}

MrpLightpath *mrp_design_add_lightpath(MrpDesign *design, const MrpRoute *route,
                                       const MrpRegen *regen)
{
    MrpLightpath lightpath = {.working = mrp_circuit_new(&design->arena, route, regen),
                              .cover = MRP_ARENA_NEW(&design->arena, int, route->hop_count)};
    for (int h = 0; h < route->hop_count; h++)
        lightpath.cover[h] = MRP_NO_CARRIER;
    MRP_PUSH(&design->lightpaths, lightpath);
    return &design->lightpaths.at[design->lightpaths.count - 1];
}

int mrp_design_add_carrier(MrpDesign *design, const MrpRoute *route, const MrpRegen *regen)
{
    MRP_PUSH(&design->carriers, mrp_circuit_new(&design->arena, route, regen));
    return design->carriers.count - 1;
}

void mrp_lightpath_expose(MrpLightpath *lightpath, const MrpNetwork *network)
{
    const MrpRoute *route = lightpath->working.route;
    for (int h = 0; h < route->hop_count; h++)
        if (network->links[mrp_fibre_link(route->fibre[h])].bridge)
            lightpath->cover[h] = MRP_HOP_EXPOSED;
}

void mrp_lightpath_protect(MrpDesign *design, MrpLightpath *lightpath, int first_hop, int hop_count,
                           int carrier)
{
    if (hop_count > 1 && !lightpath->continues)
        lightpath->continues =
            MRP_ARENA_NEW(&design->arena, bool, lightpath->working.route->hop_count);
    for (int h = first_hop; h < first_hop + hop_count; h++) {
        if (lightpath->cover[h] != MRP_HOP_EXPOSED)
            lightpath->cover[h] = carrier;
        if (lightpath->continues)
            lightpath->continues[h] = h > first_hop;
    }
}

MrpStretch mrp_lightpath_stretch(const MrpLightpath *lightpath, int hop)
{
    const bool *continues = lightpath->continues;
    int first = hop;
    int end = hop + 1;
    while (continues && continues[first])
        first--;
    while (continues && end < lightpath->working.route->hop_count && continues[end])
        end++;
    MrpStretch stretch = {first, end - first, MRP_NO_CARRIER};
    for (int h = first; h < end; h++)
        stretch.carrier = MRP_MAX(stretch.carrier, lightpath->cover[h]);
    return stretch;
}

bool mrp_stretch_is_hit(const MrpNetwork *network, const MrpRoute *route, MrpStretch stretch,
                        int failure)
{
    for (int h = stretch.first_hop; h < stretch.first_hop + stretch.hop_count; h++) {
        const MrpLink *link = &network->links[mrp_fibre_link(route->fibre[h])];
        for (int i = 0; i < link->failure_count; i++)
            if (link->failure[i] == failure)
                return true;
    }
    return false;
}

void mrp_lightpath_expose_to(MrpDesign *design, MrpLightpath *lightpath, int failure)
{
    int hop = mrp_route_find_link(lightpath->working.route, failure); /* failure l cuts link l */
    if (hop >= 0) {
        lightpath->cover[hop] = MRP_HOP_EXPOSED;
    } else if (!mrp_lightpath_is_exposed(lightpath, failure)) {
        int count = lightpath->exposure_count++;
        int *list = lightpath->exposed_to;
        if ((count & (count - 1)) == 0) { /* it has room up to the next power of two */
            list = MRP_ARENA_NEW(&design->arena, int, 2 * count + 1);
            for (int i = 0; i < count; i++)
                list[i] = lightpath->exposed_to[i];
        }
        list[count] = failure;
        lightpath->exposed_to = list;
    }
}

bool mrp_lightpath_is_exposed(const MrpLightpath *lightpath, int failure)
{
    for (int i = 0; i < lightpath->exposure_count; i++)
        if (lightpath->exposed_to[i] == failure)
            return true;
    int hop = mrp_route_find_link(lightpath->working.route, failure);
    return hop >= 0 && lightpath->cover[hop] == MRP_HOP_EXPOSED;
}

bool mrp_lightpath_calls_backup(const MrpLightpath *lightpath, int failure)
{
    return lightpath->backup.route && !lightpath->unprotected &&
           !mrp_route_is_hit(lightpath->backup.route, failure) &&
           !mrp_lightpath_is_exposed(lightpath, failure);
}

bool mrp_lightpath_has_protection(const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    const MrpRoute *backup = lightpath->backup.route;
    for (int h = 0; h < route->hop_count; h++) {
        bool is_bare = lightpath->cover[h] == MRP_NO_CARRIER;
        if (is_bare && (!backup || mrp_route_is_hit(backup, route->risk[h])))
            return false;
    }
    return true;
}

static MrpCircuit copy_circuit(MrpArena *arena, const MrpCircuit *circuit)
{
    MrpCircuit copy = *circuit;
    copy.regen = mrp_circuit_new(arena, circuit->route, circuit->regen).regen;
    if (circuit->wave)
        copy.wave = mrp_arena_copy(arena, circuit->wave, (size_t)circuit->route->span_count,
                                   sizeof *circuit->wave);
    return copy;
}

void mrp_design_copy(MrpDesign *copy, const MrpDesign *design)
{
    *copy = (MrpDesign){.converter_energy = design->converter_energy};
    for (int l = 0; l < design->lightpaths.count; l++) {
        MrpLightpath lightpath = design->lightpaths.at[l];
        lightpath.working = copy_circuit(&copy->arena, &lightpath.working);
        lightpath.backup = copy_circuit(&copy->arena, &lightpath.backup);
        lightpath.cover = mrp_arena_copy(&copy->arena, lightpath.cover,
                                         (size_t)lightpath.working.route->hop_count, sizeof(int));
        if (lightpath.continues)
            lightpath.continues =
                mrp_arena_copy(&copy->arena, lightpath.continues,
                               (size_t)lightpath.working.route->hop_count, sizeof(bool));
        int *exposed_to = MRP_ARENA_NEW(&copy->arena, int, 2 * lightpath.exposure_count);
        for (int i = 0; i < lightpath.exposure_count; i++)
            exposed_to[i] = lightpath.exposed_to[i];
        lightpath.exposed_to = exposed_to;
        MRP_PUSH(&copy->lightpaths, lightpath);
    }
    for (int c = 0; c < design->carriers.count; c++)
        MRP_PUSH(&copy->carriers, copy_circuit(&copy->arena, &design->carriers.at[c]));
}

bool mrp_design_has_backups(const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++)
        if (design->lightpaths.at[l].backup.route)
            return true;
    return false;
}

bool mrp_design_has_fixed(const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++)
        if (design->lightpaths.at[l].working.fixed)
            return true;
    for (int c = 0; c < design->carriers.count; c++)
        if (design->carriers.at[c].fixed)
            return true;
    return false;
}

MrpDemands mrp_demands_left(const MrpProblem *problem, const MrpDesign *design)
{
    int count = problem->demands.count;
    MrpDemands left = {mrp_copy(problem->demands.at, (size_t)count, sizeof(MrpDemand)), count,
                       count};
    for (int d = 0; d < count; d++)
        left.at[d].in_service = 0;
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        const MrpRoute *route = lightpath->working.route;
        int d = mrp_demands_find(&left, mrp_route_source(route), mrp_route_destination(route));
        if (d < 0)
            continue;
        MrpDemand *demand = &left.at[d];
        demand->count = MRP_MAX(demand->count - 1, 0);
        demand->unprotected = MRP_MAX(demand->unprotected - lightpath->unprotected, 0);
        demand->unprotected = MRP_MIN(demand->unprotected, demand->count);
    }
    return left;
}

void mrp_design_replace(MrpDesign *design, MrpDesign *successor)
{
    mrp_arena_absorb(&successor->arena, &design->arena);
    mrp_design_free(design);
    *design = *successor;
    *successor = (MrpDesign){0};
}

static bool check_circuit(const MrpCircuit *circuit, const char *type, MrpDiag *diag)
{
    return !circuit->route || (circuit->regen && circuit->wave) ||
           mrp_bad_input(diag, circuit->where, "%s %s has no %s=\nrun mrp-refine to fill it in",
                         type, circuit->id, circuit->regen ? "waves" : "regen");
}

bool mrp_design_check_complete(const MrpDesign *design, MrpDiag *diag)
{
    if (design->lightpaths.count + design->carriers.count + design->misfits.count == 0)
        return mrp_fail(diag, MRP_BAD,
                        "the input has no lightpath records, so there is no design\n"
                        "run mrp-ilp or mrp-heur first, or mrp-dynsim with --snapshot");
    for (int l = 0; l < design->lightpaths.count; l++)
        if (!check_circuit(&design->lightpaths.at[l].working, "lightpath", diag) ||
            !check_circuit(&design->lightpaths.at[l].backup, "backup", diag))
            return false;
    for (int c = 0; c < design->carriers.count; c++)
        if (!check_circuit(&design->carriers.at[c],
                           design->carriers.at[c].route->closed ? "pcycle" : "ptrail", diag))
            return false;
    return true;
}
