#include "pcycle/routing.h"

#include <math.h>
#include <stdlib.h>

#include "design/twins.h"
#include "pcycle/placement.h"

static bool is_too_long(const MrpCatalog *catalog, const MrpRoute *route)
{
    return route->km > mrp_furthest_km(&catalog->problem->limits, route->km);
}

/* The first of a path's arcs that no candidate cycle can lead round, or -1. */
static int first_unprotectable(const MrpCatalog *catalog, const MrpDraftCircuit *path)
{
    for (int k = 0; k < path->arc_count; k++)
        if (catalog->shortest_detour_km[path->arcs[k].fibre] > mrp_circuit_rules(path, k).km)
            return k;
    return -1;
}

bool mrp_may_take(const MrpCatalog *catalog, const MrpDraftCircuit *path, bool unprotected)
{
    return path && !isinf(path->energy) && !is_too_long(catalog, path->route) &&
           (unprotected || first_unprotectable(catalog, path) < 0);
}

bool mrp_is_protected_otherwise(const MrpDesign *design, const MrpLightpath *lightpath)
{
    for (int h = 0; h < lightpath->working.route->hop_count; h++)
        if (lightpath->cover[h] >= 0 && !design->carriers.at[lightpath->cover[h]].route->closed)
            return true;
    return lightpath->backup.route != NULL;
}

bool mrp_keeps_route(const MrpDesign *design, const MrpLightpath *lightpath)
{
    return lightpath->working.fixed || mrp_is_protected_otherwise(design, lightpath);
}

int *mrp_pcycle_twins(const MrpProblem *problem, const MrpDesign *design)
{
    bool *staying = MRP_NEW(bool, design->lightpaths.count);
    for (int l = 0; l < design->lightpaths.count; l++)
        staying[l] = mrp_keeps_route(design, &design->lightpaths.at[l]);
    int *twin = mrp_match_twins(problem, design, staying);
    free(staying);
    return twin;
}

/* Adds why a lightpath may not take the path, and the cure. */
static void explain_path(const MrpCatalog *catalog, const MrpDraftCircuit *path, MrpText *text)
{
    const MrpProblem *problem = catalog->problem;
    const MrpRoute *route = path->route;
    MrpName rule = mrp_length_rule(&problem->limits, route->km);
    mrp_route_format(text, &problem->network, route);
    if (is_too_long(catalog, route)) {
        mrp_text_printf(text, " is " MRP_REAL " km long, over %s\nraise the limit", route->km,
                        rule.text);
        return;
    }
    if (isinf(path->energy)) {
        mrp_text_add(text, " needs a regenerator at a site whose pool is empty\nraise pool3r= in "
                           "the limit or site records, or offer more routes with mrp-paths -k");
        return;
    }
    int fibre = path->arcs[first_unprotectable(catalog, path)].fibre;
    MrpName link = mrp_fibre_name(&problem->network, fibre);
    double km =
        route->km - mrp_fibre_km(&problem->network, fibre) + catalog->shortest_detour_km[fibre];
    if (isinf(km))
        mrp_text_printf(text,
                        " must cross the link %s, and no candidate cycle can protect it\nrun "
                        "mrp-cycles with wider limits, or add a cycle through both its nodes",
                        link.text);
    else
        mrp_text_printf(text,
                        " is " MRP_REAL " km long, and " MRP_REAL " km round a cut of %s on the "
                        "shortest candidate cycle, which breaks %s\nraise the limit, or offer more "
                        "routes and cycles",
                        route->km, km, link.text, rule.text);
}

/* A lightpath that may move, and its twin, which is NULL if it has none. */
typedef struct {
    const MrpCatalog *catalog;
    MrpDesign *design;
    MrpLightpath *lightpath, *twin;
} Service;

static const MrpDraftCircuit *own_route(const Service *service, const MrpLightpath *lightpath)
{
    return mrp_catalog_candidate(service->catalog, lightpath->working.route);
}

static bool is_open(const Service *service, const MrpDraftCircuit *path)
{
    const MrpLightpath *twin = service->twin;
    if (!mrp_may_take(service->catalog, path, service->lightpath->unprotected))
        return false;
    if (twin && mrp_keeps_route(service->design, twin))
        return path->reverse == own_route(service, twin);
    return !twin || mrp_may_take(service->catalog, path->reverse, twin->unprotected);
}

/* The lightpath's own route if that will do, and else the cheapest that will; or NULL. */
static const MrpDraftCircuit *choose_route(const Service *service)
{
    const MrpDraftCircuit *own = own_route(service, service->lightpath);
    if (is_open(service, own))
        return own;
    const MrpDraftCircuit *best = NULL;
    for (const MrpDraftCircuit *path = own->next_route; path != own; path = path->next_route)
        if (is_open(service, path) &&
            (!best || path->energy < best->energy ||
             (path->energy == best->energy && path->route->km < best->route->km)))
            best = path;
    return best;
}

static bool refuse(const Service *service, MrpDiag *diag)
{
    const MrpCatalog *catalog = service->catalog;
    const MrpNode *nodes = catalog->problem->network.nodes;
    const MrpDraftCircuit *path = own_route(service, service->lightpath);
    const MrpRoute *route = path->route;
    if (service->twin && mrp_keeps_route(service->design, service->twin))
        path = own_route(service, service->twin)->reverse;
    else if (mrp_may_take(catalog, path, service->lightpath->unprotected))
        path = path->reverse;
    MrpText why = {0};
    if (path)
        explain_path(catalog, path, &why);
    else
        mrp_text_add(&why, "one of them has no regenerators within the pools\nraise pool3r=");
    mrp_set_error(diag, MRP_NO, service->lightpath->working.where,
                  "no candidate route from %s to %s will do%s: %s",
                  nodes[mrp_route_source(route)].name, nodes[mrp_route_destination(route)].name,
                  service->twin ? " both ways, as symmetric=yes asks" : "", why.at);
    free(why.at);
    return false;
}

static void move_to(const Service *service, MrpLightpath *lightpath, const MrpDraftCircuit *path)
{
    MrpArena *arena = &service->design->arena;
    if (path == own_route(service, lightpath) &&
        !mrp_needs_empty_pool(service->catalog->problem, &lightpath->working))
        return;
    MrpLightpath moved = {.working = mrp_circuit_new(arena, path->route, path->regen),
                          .cover = MRP_ARENA_NEW(arena, int, path->route->hop_count),
                          .unprotected = lightpath->unprotected};
    moved.working.id = lightpath->working.id;
    moved.working.where = lightpath->working.where;
    for (int h = 0; h < path->route->hop_count; h++)
        moved.cover[h] = MRP_NO_CARRIER;
    *lightpath = moved;
}

/* A fixed lightpath that lacks protection has only its own route. */
static bool check_fixed(const Service *service, MrpDiag *diag)
{
    const MrpLightpath *lightpath = service->lightpath;
    const MrpDraftCircuit *path = own_route(service, lightpath);
    int arc = first_unprotectable(service->catalog, path);
    if (lightpath->unprotected || lightpath->backup.route || arc < 0 ||
        lightpath->cover[path->arcs[arc].entry] != MRP_NO_CARRIER)
        return true;
    MrpText why = {0};
    explain_path(service->catalog, path, &why);
    mrp_set_error(diag, MRP_NO, lightpath->working.where,
                  "the fixed lightpath %s cannot be protected: %s", lightpath->working.id, why.at);
    free(why.at);
    return false;
}

static bool route_service(const Service *service, MrpDiag *diag)
{
    const MrpCircuit *working = &service->lightpath->working;
    if (service->catalog->problem->limits.symmetric && !service->twin)
        return mrp_fail_at(diag, MRP_NO, working->where,
                           "symmetric=yes cannot be met: no lightpath can take this one's route "
                           "the other way\nremove fixed=yes from one of the two directions");
    if (mrp_keeps_route(service->design, service->lightpath))
        return !working->fixed || check_fixed(service, diag);
    const MrpDraftCircuit *path = choose_route(service);
    if (!path)
        return refuse(service, diag);
    move_to(service, service->lightpath, path);
    if (service->twin && !mrp_keeps_route(service->design, service->twin))
        move_to(service, service->twin, path->reverse);
    return true;
}

bool mrp_keep_to_routes(const MrpCatalog *catalog, MrpDesign *design, MrpDiag *diag)
{
    int *twin = mrp_pcycle_twins(catalog->problem, design);
    bool ok = true;
    for (int l = 0; ok && l < design->lightpaths.count; l++) {
        MrpLightpath *lightpaths = design->lightpaths.at;
        Service service = {catalog, design, &lightpaths[l],
                           twin[l] == MRP_NO_TWIN ? NULL : &lightpaths[twin[l]]};
        ok = route_service(&service, diag);
    }
    free(twin);
    for (int c = 0; c < design->carriers.count; c++) {
        MrpCircuit *cycle = &design->carriers.at[c];
        if (cycle->route->closed && !cycle->fixed && mrp_needs_empty_pool(catalog->problem, cycle))
            mrp_place_within_pools(catalog->problem, cycle, NULL);
    }
    return ok;
}
