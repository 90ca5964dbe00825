#include "pcycle/catalog.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "pcycle/placement.h"

void mrp_catalog_init(MrpCatalog *catalog, const MrpProblem *problem)
{
    *catalog = (MrpCatalog){.problem = problem};
    catalog->model = mrp_model_quick(&problem->model, &catalog->arena);
    catalog->protectors =
        MRP_ARENA_NEW(&catalog->arena, MrpDraftCircuits, problem->network.fibre_count);
    catalog->shortest_detour_km =
        MRP_ARENA_NEW(&catalog->arena, double, problem->network.fibre_count);
    for (int f = 0; f < problem->network.fibre_count; f++)
        catalog->shortest_detour_km[f] = HUGE_VAL;
}

void mrp_catalog_free(MrpCatalog *catalog)
{
    for (int f = 0; f < catalog->problem->network.fibre_count; f++)
        free(catalog->protectors[f].at);
    free(catalog->candidates.at);
    free(catalog->first_route.at);
    mrp_index_free(&catalog->routes);
    mrp_index_free(&catalog->pairs);
    mrp_index_free(&catalog->unplaced);
    mrp_arena_free(&catalog->arena);
}

void mrp_catalog_hand_over(MrpCatalog *catalog, MrpDesign *design)
{
    mrp_arena_absorb(&design->arena, &catalog->arena);
    mrp_catalog_free(catalog);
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

/* How long a cycle's arc is, or how long a way round a path's hop may be. */
static double arc_km(const MrpProblem *problem, const MrpRoute *route, MrpArc arc)
{
    const MrpNetwork *network = &problem->network;
    if (!route->closed)
        return mrp_furthest_km(&problem->limits, route->km) - route->km +
               mrp_fibre_km(network, arc.fibre);
    double km = 0;
    for (int step = 0; step < arc.span_count; step++)
        km += network->spans[route->span[(arc.entry + step) % route->span_count]].km;
    return km;
}

MrpDraftCircuit mrp_catalog_describe(const MrpCatalog *catalog, const MrpRoute *route,
                                     MrpArena *arena)
{
    const MrpProblem *problem = catalog->problem;
    MrpArcs arcs = {0};
    if (route->closed)
        mrp_cycle_arcs(&problem->network, route, &arcs);
    for (int h = 0; h < route->hop_count && !route->closed; h++)
        if (!mrp_fibre_is_bridge(&problem->network, route->fibre[h]))
            MRP_PUSH(&arcs, (MrpArc){.fibre = route->fibre[h], .entry = h});
    MrpArcRules *rules = mrp_limits_have_lengths(&problem->limits)
                             ? MRP_ARENA_NEW(arena, MrpArcRules, arcs.count)
                             : NULL;
    for (int k = 0; rules && k < arcs.count; k++)
        rules[k].km = arc_km(problem, route, arcs.at[k]);
    MrpDraftCircuit circuit = {
        .route = route,
        .arcs = mrp_arena_copy(arena, arcs.at, (size_t)arcs.count, sizeof(MrpArc)),
        .rules = rules,
        .arc_count = arcs.count,
    };
    free(arcs.at);
    return circuit;
}

static void add_candidate(MrpCatalog *catalog, const MrpCircuit *circuit)
{
    const MrpRoute *route = circuit->route;
    MrpDraftCircuit *candidate = MRP_ARENA_NEW(&catalog->arena, MrpDraftCircuit, 1);
    *candidate = mrp_catalog_describe(catalog, route, &catalog->arena);
    MrpCircuit placed = mrp_circuit_new(&catalog->arena, route, circuit->regen);
    bool usable = !mrp_needs_empty_pool(catalog->problem, &placed) ||
                  mrp_place_within_pools(catalog->problem, &placed, NULL) || route->closed;
    candidate->regen = placed.regen;
    candidate->energy = usable ? mrp_route_energy(&catalog->model, route, placed.regen) : HUGE_VAL;
    for (int k = 0; k < candidate->arc_count && route->closed; k++) {
        int fibre = candidate->arcs[k].fibre;
        MRP_PUSH(&catalog->protectors[fibre], candidate);
        catalog->shortest_detour_km[fibre] =
            fmin(catalog->shortest_detour_km[fibre], mrp_circuit_rules(candidate, k).km);
    }
    MRP_PUSH(&catalog->candidates, candidate);
    if (!route->closed)
        join_pair(catalog, candidate);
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

void mrp_catalog_add_all(MrpCatalog *catalog, const MrpCircuits *circuits)
{
    for (int i = 0; i < circuits->count; i++)
        if (circuits->at[i].regen)
            mrp_catalog_add(catalog, &circuits->at[i]);
}

static void add_reverses(MrpCatalog *catalog)
{
    const MrpProblem *problem = catalog->problem;
    for (int i = 0; i < catalog->candidates.count; i++) {
        MrpDraftCircuit *path = catalog->candidates.at[i];
        if (path->route->closed)
            continue;
        MrpCircuit back = {.route =
                               mrp_route_reverse(&catalog->arena, &problem->network, path->route)};
        back.regen = MRP_ARENA_NEW(&catalog->arena, MrpRegen, mrp_route_site_count(back.route));
        if (!mrp_catalog_candidate(catalog, back.route) &&
            mrp_place_within_pools(problem, &back, NULL))
            mrp_catalog_add(catalog, &back);
        path->reverse = mrp_catalog_candidate(catalog, back.route);
    }
}

/* A cycle that has no placement for all its arcs may still serve on some. */
static bool place_fixed(MrpCatalog *catalog, MrpCircuit *circuit, MrpArena *arena, MrpDiag *diag)
{
    if (!circuit->route || circuit->regen)
        return true;
    mrp_index_add(&catalog->unplaced, &circuit->route, sizeof(const MrpRoute *));
    circuit->regen = MRP_ARENA_NEW(arena, MrpRegen, mrp_route_site_count(circuit->route));
    return mrp_place_within_pools(catalog->problem, circuit, NULL) || circuit->route->closed ||
           mrp_fail_at(
               diag, MRP_NO, circuit->where,
               "quality: no regenerators that the sites' pools allow bring this fixed "
               "circuit within the BER threshold\nraise pool3r= on its route, or give it another");
}

bool mrp_catalog_add_design(MrpCatalog *catalog, MrpDesign *design, MrpDiag *diag)
{
    for (int l = 0; l < design->lightpaths.count; l++) {
        MrpLightpath *lightpath = &design->lightpaths.at[l];
        if (!place_fixed(catalog, &lightpath->working, &design->arena, diag) ||
            !place_fixed(catalog, &lightpath->backup, &design->arena, diag))
            return false;
        mrp_catalog_add(catalog, &lightpath->working);
    }
    for (int c = 0; c < design->carriers.count; c++) {
        if (!place_fixed(catalog, &design->carriers.at[c], &design->arena, diag))
            return false;
        if (design->carriers.at[c].route->closed)
            mrp_catalog_add(catalog, &design->carriers.at[c]);
    }
    if (catalog->problem->limits.symmetric)
        add_reverses(catalog);
    return true;
}
