#include "backup/protect.h"

#include <stdlib.h>
#include <string.h>

#include "backup/router.h"
#include "design/twins.h"
#include "resources/sharing.h"

typedef struct {
    const MrpProblem *problem;
    MrpDesign *design;
    bool partial;
    MrpRouter router;
    MrpPools pools;
    int *twin;
    bool *settled; /* by lightpath: its working route is final */
    int unproved;  /* exposed lightpaths whose search reached its bound */
    /* A demand's lightpaths come together, and can use the same routes. */
    MrpRouteRequest last_request;
    MrpRoutePair last;
} Protector;

/* Those with the least choice go first. */
typedef enum { STATED, FIXED, PROTECTED, UNPROTECTED, TURN_COUNT } Turn;

static Turn turn_of(const MrpLightpath *lightpath)
{
    if (!lightpath->working.fixed && !lightpath->backup.fixed)
        return lightpath->unprotected ? UNPROTECTED : PROTECTED;
    return lightpath->working.regen && (lightpath->unprotected || lightpath->backup.regen) ? STATED
                                                                                           : FIXED;
}

static bool same_route(const MrpRoute *a, const MrpRoute *b)
{
    return a->hop_count == b->hop_count &&
           memcmp(a->fibre, b->fibre, (size_t)a->hop_count * sizeof *a->fibre) == 0;
}

/* Places the path anew unless it is stated, or passes and fits the pools, and counts it in. */
static bool hold(Protector *protector, MrpCircuit *path, const MrpRoute *shared_for)
{
    const MrpModel *model = &protector->problem->model;
    bool holds =
        path->regen &&
        (path->fixed || (mrp_path_ber(model, path->route, path->regen) <= model->threshold &&
                         mrp_pools_admit(&protector->pools, path, shared_for)));
    if (!holds && !mrp_pools_place(&protector->pools, path, shared_for, &protector->design->arena))
        return false;
    mrp_pools_count_circuit(&protector->pools, path, shared_for, 1);
    return true;
}

/* Moves the lightpath to these routes if both can hold. A circuit that stays on its route keeps its
 * regenerators if they will do. */
static bool take_routes(Protector *protector, MrpLightpath *lightpath, MrpRoutePair routes)
{
    MrpCircuit working = lightpath->working;
    MrpCircuit backup = lightpath->backup;
    if (!same_route(routes.working, working.route))
        working = (MrpCircuit){.route = routes.working};
    if (!routes.backup || !backup.route || !same_route(routes.backup, backup.route))
        backup = (MrpCircuit){.route = routes.backup};
    if (!hold(protector, &working, NULL))
        return false;
    if (backup.route && !hold(protector, &backup, lightpath->dedicated ? NULL : working.route)) {
        mrp_pools_count_circuit(&protector->pools, &working, NULL, -1);
        return false;
    }
    mrp_lightpath_reroute(protector->design, lightpath, working, backup);
    return true;
}

/* Whether the routes are a pair, and the lightpath is already exposed to all that hits both. */
static bool exposures_are_stated(const MrpNetwork *network, const MrpLightpath *lightpath,
                                 MrpRoutePair routes)
{
    MrpInts exposures = {0};
    bool stated = mrp_list_exposures(network, routes.working, routes.backup, &exposures) >= 0;
    for (int i = 0; i < exposures.count; i++)
        stated = stated && mrp_lightpath_is_exposed(lightpath, exposures.at[i]);
    free(exposures.at);
    return stated;
}

/* Whether the lightpath may keep the two routes that it has. */
static bool routes_will_do(const Protector *protector, const MrpLightpath *lightpath,
                           MrpRouteRequest request)
{
    const MrpRouteTerms *terms = &protector->router.terms;
    MrpRoutePair routes = {lightpath->working.route, lightpath->backup.route};
    return routes.backup && !request.unprotected && same_route(routes.working, request.preferred) &&
           exposures_are_stated(terms->network, lightpath, routes) &&
           routes.backup->km <= mrp_furthest_km(&protector->problem->limits, routes.working->km) &&
           (request.pinned || mrp_route_meets(terms, routes.working)) &&
           mrp_route_meets(terms, routes.backup);
}

static MrpRouteRequest request_for(Protector *protector, int index)
{
    const MrpLightpath *lightpaths = protector->design->lightpaths.at;
    MrpRouteRequest request = {lightpaths[index].working.route,
                               turn_of(&lightpaths[index]) <= FIXED, lightpaths[index].unprotected};
    int twin = protector->twin[index];
    if (!request.pinned && twin != MRP_NO_TWIN && protector->settled[twin]) {
        request.preferred =
            mrp_route_reverse(&protector->design->arena, &protector->problem->network,
                              lightpaths[twin].working.route);
        request.pinned = true;
    }
    return request;
}

static MrpRoutePair routes_for(Protector *protector, const MrpLightpath *lightpath,
                               MrpRouteRequest request)
{
    const MrpRoute *backup = lightpath->backup.route;
    if (lightpath->backup.fixed) {
        int exposures =
            mrp_list_exposures(&protector->problem->network, request.preferred, backup, NULL);
        return (MrpRoutePair){request.preferred, backup, request.unprotected ? 0 : exposures};
    }
    MrpRouteRequest last = protector->last_request;
    if (!last.preferred || !same_route(request.preferred, last.preferred) ||
        request.pinned != last.pinned || request.unprotected != last.unprotected)
        protector->last = mrp_router_find(&protector->router, request, &protector->design->arena);
    protector->last_request = request;
    return protector->last;
}

/* The lightpath's record, or else its demand's. */
static MrpWhere record_of(const MrpProblem *problem, const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    int d =
        mrp_demands_find(&problem->demands, mrp_route_source(route), mrp_route_destination(route));
    return lightpath->working.where.file || d < 0 ? lightpath->working.where
                                                  : problem->demands.at[d].where;
}

static bool refuse(Protector *protector, const MrpLightpath *lightpath, MrpWhere where,
                   MrpRouteRequest request, MrpRoutePair found, MrpDiag *diag)
{
    const char *subject = request.pinned ? "under symmetric=yes, the demand" : "the demand";
    if (turn_of(lightpath) <= FIXED)
        subject = mrp_arena_printf(&protector->design->arena, "the fixed lightpath %s%s",
                                   lightpath->working.id,
                                   lightpath->backup.fixed ? ", with its fixed backup," : "");
    return mrp_router_refuse(&protector->router, request, found, subject, where, diag);
}

static bool protect(Protector *protector, int index, MrpDiag *diag)
{
    const MrpNetwork *network = &protector->problem->network;
    MrpLightpath *lightpath = &protector->design->lightpaths.at[index];
    MrpWhere where = record_of(protector->problem, lightpath);
    MrpRouteRequest request = request_for(protector, index);
    protector->settled[index] = true;
    if (routes_will_do(protector, lightpath, request) &&
        take_routes(protector, lightpath,
                    (MrpRoutePair){request.preferred, lightpath->backup.route}))
        return true;
    MrpRoutePair found = routes_for(protector, lightpath, request);
    if (!found.working || (found.exposures > 0 && !protector->partial &&
                           !exposures_are_stated(network, lightpath, found)))
        return refuse(protector, lightpath, where, request, found, diag);
    protector->unproved += found.gave_up;
    return take_routes(protector, lightpath, found) ||
           refuse(protector, lightpath, where, request, (MrpRoutePair){0}, diag);
}

static bool check_twins(const Protector *protector, MrpDiag *diag)
{
    const MrpNode *nodes = protector->problem->network.nodes;
    for (int l = 0; protector->problem->limits.symmetric && l < protector->design->lightpaths.count;
         l++) {
        const MrpCircuit *working = &protector->design->lightpaths.at[l].working;
        if (protector->twin[l] == MRP_NO_TWIN && (working->fixed || !protector->settled[l]))
            return mrp_fail_at(
                diag, MRP_NO, working->where,
                "symmetric=yes: a %slightpath from %s to %s has none that can take "
                "its route the other way\nadd a demand the other way, or drop the rule",
                working->fixed ? "fixed " : "", nodes[mrp_route_source(working->route)].name,
                nodes[mrp_route_destination(working->route)].name);
    }
    return true;
}

/* Lists the lightpaths to take, in their order, and counts in the others and the carriers. */
static MrpInts list_and_count(Protector *protector, bool all)
{
    const MrpDesign *design = protector->design;
    MrpInts order = {0};
    for (int c = 0; c < design->carriers.count; c++)
        mrp_pools_count_circuit(&protector->pools, &design->carriers.at[c], NULL, 1);
    for (Turn turn = STATED; turn < TURN_COUNT; turn++) {
        for (int l = 0; l < design->lightpaths.count; l++) {
            const MrpLightpath *lightpath = &design->lightpaths.at[l];
            if (turn_of(lightpath) != turn)
                continue;
            bool taken = !mrp_lightpath_uses_carrier(lightpath) && (all || lightpath->backup.route);
            protector->settled[l] = !taken || turn <= FIXED;
            if (taken)
                MRP_PUSH(&order, l);
            else
                mrp_pools_count_lightpath(&protector->pools, lightpath, 1);
        }
    }
    return order;
}

bool mrp_protect_lightpaths(const MrpProblem *problem, MrpDesign *design, MrpProtectOptions options,
                            MrpProgress *progress, MrpDiag *diag)
{
    Protector protector = {problem, design, options.partial,
                           .settled = MRP_NEW(bool, design->lightpaths.count)};
    mrp_router_init(&protector.router, problem);
    mrp_pools_init(&protector.pools, problem);
    MrpInts order = list_and_count(&protector, options.all);
    protector.twin = mrp_match_twins(problem, design, protector.settled);
    bool ok = !options.all || check_twins(&protector, diag);
    for (int i = 0; ok && i < order.count; i++) {
        ok = protect(&protector, order.at[i], diag);
        mrp_progress_reach(progress, (double)i / order.count);
    }
    if (ok && protector.unproved > 0)
        mrp_warn(diag, MRP_NOWHERE,
                 "the search for routes reached the bound on its work, so %d exposed lightpath%s "
                 "may have better ones",
                 protector.unproved, mrp_plural(protector.unproved));
    free(order.at);
    free(protector.twin);
    free(protector.settled);
    mrp_pools_free(&protector.pools);
    mrp_router_free(&protector.router);
    return ok;
}
