#include "backup/router.h"

#include <math.h>
#include <stdlib.h>

#include "design/checks.h"
#include "qot/place.h"

/* Whether some placement on the route meets the threshold and uses no empty pool. A 3R wherever one
 * may stand is the best there is, so it takes a search only where a site may hold 2Rs alone. */
static bool passes_one_way(const MrpProblem *problem, const MrpRoute *route)
{
    const MrpModel *model = &problem->model;
    MrpRegen *regen = MRP_NEW(MrpRegen, route->span_count + 1);
    MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
    bool has_choice = false;
    for (int p = 1; p < route->span_count; p++) {
        bool has_3r = mrp_pool_limit(&problem->limits, route->site[p], MRP_3R) > 0;
        bool has_2r = model->has_2r && mrp_pool_limit(&problem->limits, route->site[p], MRP_2R) > 0;
        regen[p] = has_3r ? MRP_3R : MRP_NO_REGEN;
        price[p].of[MRP_3R] = has_3r ? 0 : HUGE_VAL;
        price[p].of[MRP_2R] = has_2r && !has_3r ? 0 : HUGE_VAL;
        has_choice = has_choice || (has_2r && !has_3r);
    }
    bool passes = mrp_path_ber(model, route, regen) <= mrp_model_budget(model) ||
                  (has_choice &&
                   !isinf(mrp_place_path(model, route, &(MrpPlaceTerms){.price = price}, regen)));
    free(price);
    free(regen);
    return passes;
}

static bool passes(const void *context, const MrpRoute *route)
{
    const MrpProblem *problem = context;
    MrpArena arena = {0};
    bool ok = passes_one_way(problem, route) &&
              (!problem->limits.symmetric ||
               passes_one_way(problem, mrp_route_reverse(&arena, &problem->network, route)));
    mrp_arena_free(&arena);
    return ok;
}

/* Whether every route passes: all sites may hold 3Rs, and all spans together make few errors. */
static bool all_routes_pass(const MrpProblem *problem)
{
    const MrpModel *model = &problem->model;
    for (int site = 0; site < problem->network.site_count; site++)
        if (mrp_pool_limit(&problem->limits, site, MRP_3R) == 0)
            return false;
    double errors = 0;
    for (int s = 0; s < problem->network.span_count; s++)
        errors += mrp_signal_ber(model, model->span_loss[s]);
    return errors <= mrp_model_budget(model);
}

static void bar_impassable_fibres(MrpRouter *router)
{
    const MrpNetwork *network = &router->problem->network;
    MrpArena arena = {0};
    for (int f = 0; f < network->fibre_count; f++)
        if (!isinf(router->km[f]) &&
            !passes(router->problem, mrp_route_new(&arena, network, &f, 1)))
            router->km[f] = HUGE_VAL;
    mrp_arena_free(&arena);
}

void mrp_router_init(MrpRouter *router, const MrpProblem *problem)
{
    *router = (MrpRouter){problem, mrp_passable_lengths(problem)};
    router->terms = mrp_route_terms(&problem->network, router->km);
    MrpLimits only = problem->limits;
    only.max_detour_km = HUGE_VAL;
    router->terms.max_km = mrp_furthest_km(&only, 0);
    only = problem->limits;
    only.max_km = HUGE_VAL;
    router->terms.max_detour_km = mrp_furthest_km(&only, 0);
    if (!all_routes_pass(problem)) {
        router->terms.usable = passes;
        router->terms.context = problem;
        bar_impassable_fibres(router);
    }
}

void mrp_router_free(MrpRouter *router)
{
    free(router->km);
}

static MrpRoutePair on_route(const MrpRouter *router, const MrpRoute *route, bool unprotected,
                             MrpArena *arena)
{
    if (unprotected)
        return (MrpRoutePair){route};
    if (!mrp_route_is_protectable(router->terms.network, route))
        return (MrpRoutePair){route, NULL,
                              mrp_list_exposures(router->terms.network, route, NULL, NULL)};
    return mrp_find_backup(arena, &router->terms, route);
}

static MrpRoutePair best_with_candidates(const MrpRouter *router, MrpRouteRequest request,
                                         MrpRoutePair best, MrpArena *arena)
{
    const MrpProblem *problem = router->problem;
    int first = 0;
    int count = mrp_problem_paths(problem, mrp_route_source(request.preferred),
                                  mrp_route_destination(request.preferred), &first);
    for (int p = first; p < first + count && (!best.working || best.exposures > 0); p++) {
        const MrpRoute *route = problem->paths.at[p].route;
        if (!mrp_route_meets(&router->terms, route))
            continue;
        MrpRoutePair pair = on_route(router, route, request.unprotected, arena);
        if (pair.working && (!best.working || pair.exposures < best.exposures))
            best = pair;
    }
    best.gave_up = !best.working || best.exposures > 0;
    return best;
}

MrpRoutePair mrp_router_find(const MrpRouter *router, MrpRouteRequest request, MrpArena *arena)
{
    const MrpRoute *route = request.preferred;
    if (request.pinned)
        return on_route(router, route, request.unprotected, arena);
    MrpRoutePair pair = {route};
    if (!request.unprotected)
        pair = mrp_protect_route(arena, &router->terms, route);
    else if (!mrp_route_meets(&router->terms, route))
        pair = mrp_find_route(arena, &router->terms, mrp_route_source(route),
                              mrp_route_destination(route));
    return pair.gave_up ? best_with_candidates(router, request, pair, arena) : pair;
}

bool mrp_lightpath_uses_carrier(const MrpLightpath *lightpath)
{
    for (int h = 0; h < lightpath->working.route->hop_count; h++)
        if (lightpath->cover[h] >= 0)
            return true;
    return false;
}

void mrp_lightpath_reroute(MrpDesign *design, MrpLightpath *lightpath, MrpCircuit working,
                           MrpCircuit backup)
{
    const MrpRoute *route = working.route;
    if (!lightpath->working.fixed) {
        lightpath->cover = MRP_ARENA_NEW(&design->arena, int, route->hop_count);
        for (int h = 0; h < route->hop_count; h++)
            lightpath->cover[h] = MRP_NO_CARRIER;
        lightpath->continues = NULL;
        lightpath->exposure_count = 0;
    }
    working.id = backup.id = lightpath->working.id;
    working.where = lightpath->working.where;
    lightpath->working = working;
    lightpath->backup = backup;
    for (int r = 0; !lightpath->unprotected && r < route->risk_count; r++)
        if (!backup.route || mrp_route_is_hit(backup.route, route->risk[r]))
            mrp_lightpath_expose_to(design, lightpath, route->risk[r]);
}
