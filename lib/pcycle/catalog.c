#include "pcycle/catalog.h"

#include <stdlib.h>
#include <string.h>

void mrp_catalog_init(MrpCatalog *catalog, const MrpProblem *problem)
{
    *catalog = (MrpCatalog){.problem = problem};
    catalog->model = mrp_model_quick(&problem->model, &catalog->arena);
    catalog->protectors =
        MRP_ARENA_NEW(&catalog->arena, MrpDraftCircuits, problem->network.fibre_count);
}

void mrp_catalog_free(MrpCatalog *catalog)
{
    for (int f = 0; f < catalog->problem->network.fibre_count; f++)
        free(catalog->protectors[f].at);
    free(catalog->candidates.at);
    free(catalog->first_route.at);
    mrp_index_free(&catalog->routes);
    mrp_index_free(&catalog->pairs);
    mrp_arena_free(&catalog->arena);
}

static void make_canonical(const MrpNetwork *network, MrpInts *fibres)
{
    if (network->fibres[fibres->at[0]].from != network->fibres[fibres->at[fibres->count - 1]].to)
        return;
    int lowest = 0;
    for (int h = 1; h < fibres->count; h++)
        lowest = fibres->at[h] < fibres->at[lowest] ? h : lowest;
    for (int h = 0; h < lowest; h++) {
        int fibre = fibres->at[h];
        MRP_PUSH(fibres, fibre);
    }
    fibres->count -= lowest;
    memmove(fibres->at, fibres->at + lowest, (size_t)fibres->count * sizeof(int));
}

const MrpDraftCircuit *mrp_catalog_find(const MrpCatalog *catalog, MrpInts *fibres)
{
    make_canonical(&catalog->problem->network, fibres);
    int index = mrp_index_find(&catalog->routes, fibres->at, (size_t)fibres->count * sizeof(int));
    return index < 0 ? NULL : catalog->candidates.at[index];
}

static void join_pair(MrpCatalog *catalog, MrpDraftCircuit *path)
{
    int ends[] = {mrp_route_source(path->route), mrp_route_destination(path->route)};
    int pair = mrp_index_add(&catalog->pairs, ends, sizeof ends);
    if (pair == catalog->first_route.count)
        MRP_PUSH(&catalog->first_route, path);
    MrpDraftCircuit *first = catalog->first_route.at[pair];
    path->next_route = first->next_route;
    first->next_route = path;
}

static void add_candidate(MrpCatalog *catalog, const MrpCircuit *circuit)
{
    const MrpNetwork *network = &catalog->problem->network;
    const MrpRoute *route = circuit->route;
    MrpArcs arcs = {0};
    if (route->closed)
        mrp_cycle_arcs(network, route, &arcs);
    for (int h = 0; h < route->hop_count && !route->closed; h++)
        if (!network->links[mrp_fibre_link(route->fibre[h])].bridge)
            MRP_PUSH(&arcs, (MrpArc){.fibre = route->fibre[h], .entry = h});
    MrpDraftCircuit *candidate = MRP_ARENA_NEW(&catalog->arena, MrpDraftCircuit, 1);
    *candidate = (MrpDraftCircuit){
        .route = route,
        .arcs = mrp_arena_copy(&catalog->arena, arcs.at, (size_t)arcs.count, sizeof(MrpArc)),
        .arc_count = arcs.count,
        .regen = circuit->regen,
        .energy = mrp_route_energy(&catalog->model, route, circuit->regen),
    };
    for (int k = 0; k < arcs.count && route->closed; k++)
        MRP_PUSH(&catalog->protectors[arcs.at[k].fibre], candidate);
    MRP_PUSH(&catalog->candidates, candidate);
    if (!route->closed)
        join_pair(catalog, candidate);
    free(arcs.at);
}

static MrpInts copy_fibres(const MrpRoute *route)
{
    int count = route->hop_count;
    return (MrpInts){mrp_copy(route->fibre, (size_t)count, sizeof(int)), count, count};
}

const MrpDraftCircuit *mrp_catalog_candidate(const MrpCatalog *catalog, const MrpRoute *route)
{
    MrpInts fibres = copy_fibres(route);
    const MrpDraftCircuit *candidate = mrp_catalog_find(catalog, &fibres);
    free(fibres.at);
    return candidate;
}

void mrp_catalog_add(MrpCatalog *catalog, const MrpCircuit *circuit)
{
    MrpInts fibres = copy_fibres(circuit->route);
    make_canonical(&catalog->problem->network, &fibres);
    if (mrp_index_add(&catalog->routes, fibres.at, (size_t)fibres.count * sizeof(int)) ==
        catalog->candidates.count)
        add_candidate(catalog, circuit);
    free(fibres.at);
}

void mrp_catalog_add_design(MrpCatalog *catalog, const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++)
        if (!design->lightpaths.at[l].backup.route)
            mrp_catalog_add(catalog, &design->lightpaths.at[l].working);
    mrp_catalog_add_all(catalog, &design->carriers);
}

void mrp_catalog_add_all(MrpCatalog *catalog, const MrpCircuits *circuits)
{
    for (int i = 0; i < circuits->count; i++)
        if (circuits->at[i].regen)
            mrp_catalog_add(catalog, &circuits->at[i]);
}

void mrp_copy_regen(const MrpRoute *from, const MrpRegen *from_regen, const MrpRoute *to,
                    MrpRegen *to_regen, MrpRegen *scratch)
{
    for (int p = 0; p < from->span_count; p++)
        scratch[from->site[p]] = (MrpRegen)(from_regen[p] + 1);
    for (int p = !to->closed; p < to->span_count; p++)
        if (scratch[to->site[p]] > 0)
            to_regen[p] = (MrpRegen)(scratch[to->site[p]] - 1);
    for (int p = 0; p < from->span_count; p++)
        scratch[from->site[p]] = 0;
}
