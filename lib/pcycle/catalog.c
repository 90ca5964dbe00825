#include "pcycle/catalog.h"

#include <stdlib.h>

void mrp_catalog_init(MrpCatalog *catalog, const MrpProblem *problem)
{
    *catalog = (MrpCatalog){.problem = problem};
    catalog->model = mrp_model_quick(&problem->model, &catalog->arena);
    catalog->protectors = MRP_ARENA_NEW(&catalog->arena, MrpInts, problem->network.fibre_count);
}

void mrp_catalog_free(MrpCatalog *catalog)
{
    for (int f = 0; f < catalog->problem->network.fibre_count; f++)
        free(catalog->protectors[f].at);
    free(catalog->shapes.at);
    free(catalog->first_route.at);
    mrp_index_free(&catalog->routes);
    mrp_index_free(&catalog->pairs);
    mrp_arena_free(&catalog->arena);
}

static void reverse(int *items, int count)
{
    for (int i = 0, j = count - 1; i < j; i++, j--) {
        int item = items[i];
        items[i] = items[j];
        items[j] = item;
    }
}

static void make_canonical(const MrpNetwork *network, MrpInts *fibres)
{
    if (network->fibres[fibres->at[0]].from != network->fibres[fibres->at[fibres->count - 1]].to)
        return;
    int lowest = 0;
    for (int h = 1; h < fibres->count; h++)
        lowest = fibres->at[h] < fibres->at[lowest] ? h : lowest;
    reverse(fibres->at, lowest);
    reverse(fibres->at + lowest, fibres->count - lowest);
    reverse(fibres->at, fibres->count);
}

const MrpShape *mrp_catalog_find(const MrpCatalog *catalog, MrpInts *fibres)
{
    make_canonical(&catalog->problem->network, fibres);
    int index = mrp_index_find(&catalog->routes, fibres->at, (size_t)fibres->count * sizeof(int));
    return index < 0 ? NULL : catalog->shapes.at[index];
}

static void join_pair(MrpCatalog *catalog, MrpShape *path)
{
    int ends[] = {mrp_route_source(path->route), mrp_route_destination(path->route)};
    int pair = mrp_index_add(&catalog->pairs, ends, sizeof ends);
    if (pair == catalog->first_route.count)
        MRP_PUSH(&catalog->first_route, path->index);
    MrpShape *first = catalog->shapes.at[catalog->first_route.at[pair]];
    path->next_route = first->next_route;
    first->next_route = path;
}

static void add_shape(MrpCatalog *catalog, const MrpCircuit *circuit)
{
    const MrpNetwork *network = &catalog->problem->network;
    const MrpRoute *route = circuit->route;
    MrpArcs arcs = {0};
    if (route->closed)
        mrp_cycle_arcs(network, route, &arcs);
    for (int h = 0; h < route->hop_count && !route->closed; h++)
        if (!network->links[mrp_fibre_link(route->fibre[h])].bridge)
            MRP_PUSH(&arcs, (MrpArc){.fibre = route->fibre[h], .entry = h});
    MrpShape *shape = MRP_ARENA_NEW(&catalog->arena, MrpShape, 1);
    *shape = (MrpShape){
        .route = route,
        .arcs = mrp_arena_copy(&catalog->arena, arcs.at, (size_t)arcs.count, sizeof(MrpArc)),
        .arc_count = arcs.count,
        .regen = circuit->regen,
        .index = catalog->shapes.count,
    };
    for (int k = 0; k < arcs.count && route->closed; k++)
        MRP_PUSH(&catalog->protectors[arcs.at[k].fibre], shape->index);
    MRP_PUSH(&catalog->shapes, shape);
    if (!route->closed)
        join_pair(catalog, shape);
    free(arcs.at);
}

static MrpInts copy_fibres(const MrpRoute *route)
{
    int count = route->hop_count;
    return (MrpInts){mrp_copy(route->fibre, (size_t)count, sizeof(int)), count, count};
}

const MrpShape *mrp_catalog_shape(const MrpCatalog *catalog, const MrpRoute *route)
{
    MrpInts fibres = copy_fibres(route);
    const MrpShape *shape = mrp_catalog_find(catalog, &fibres);
    free(fibres.at);
    return shape;
}

void mrp_catalog_add(MrpCatalog *catalog, const MrpCircuit *circuit)
{
    MrpInts fibres = copy_fibres(circuit->route);
    make_canonical(&catalog->problem->network, &fibres);
    if (mrp_index_add(&catalog->routes, fibres.at, (size_t)fibres.count * sizeof(int)) ==
        catalog->shapes.count)
        add_shape(catalog, circuit);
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
