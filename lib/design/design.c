/* Building a design, and writing it. */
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
    *copy = (MrpDesign){0};
    for (int l = 0; l < design->lightpaths.count; l++) {
        MrpLightpath lightpath = design->lightpaths.at[l];
        lightpath.working = copy_circuit(&copy->arena, &lightpath.working);
        lightpath.backup = copy_circuit(&copy->arena, &lightpath.backup);
        lightpath.cover = mrp_arena_copy(&copy->arena, lightpath.cover,
                                         (size_t)lightpath.working.route->hop_count, sizeof(int));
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
        if (!check_circuit(&design->carriers.at[c], "pcycle", diag))
            return false;
    return true;
}

static void write_lightpath(const MrpDesign *design, const MrpLightpath *lightpath,
                            const MrpProblem *problem, MrpStream *stream)
{
    const MrpNetwork *network = &problem->network;
    const MrpCircuit *working = &lightpath->working;
    mrp_circuit_write(working, MRP_LIGHTPATH, network, &problem->model, stream);
    for (int h = 0; h < working->route->hop_count; h++) {
        const char *from = network->nodes[working->route->node[h]].name;
        const char *to = network->nodes[working->route->node[h + 1]].name;
        if (lightpath->cover[h] == MRP_HOP_EXPOSED)
            mrp_stream_add(stream, MRP_EXPOSED, "%s %s,%s", working->id, from, to);
        else if (lightpath->cover[h] != MRP_NO_CARRIER)
            mrp_stream_add(stream, MRP_PROTECT, "%s %s,%s %s", working->id, from, to,
                           design->carriers.at[lightpath->cover[h]].id);
    }
    if (lightpath->backup.route) {
        MrpCircuit backup = lightpath->backup;
        backup.id = working->id;
        MrpRecord *record =
            mrp_circuit_write(&backup, MRP_BACKUP, network, &problem->model, stream);
        if (lightpath->dedicated)
            mrp_stream_set_key(stream, record, "shared=no");
    }
}

void mrp_design_write(MrpDesign *design, const MrpProblem *problem, MrpStream *stream)
{
    if (design->lightpaths.count > 0)
        mrp_circuits_name(&design->lightpaths.at->working, design->lightpaths.count,
                          sizeof(MrpLightpath), "L", &design->arena);
    mrp_circuits_name(design->carriers.at, design->carriers.count, sizeof(MrpCircuit), "P",
                      &design->arena);
    for (int l = 0; l < design->lightpaths.count; l++)
        write_lightpath(design, &design->lightpaths.at[l], problem, stream);
    for (int c = 0; c < design->carriers.count; c++)
        mrp_circuit_write(&design->carriers.at[c], MRP_PCYCLE, &problem->network, &problem->model,
                          stream);
}
