#include "trail/services.h"

#include <stdlib.h>

#include "backup/router.h"
#include "design/twins.h"
#include "trail/route_sample.h"

/* A lightpath whose route cannot change, as it or its twin stays. */
typedef struct {
    const MrpRoute *route; /* NULL for any other lightpath */
    MrpInts exposures;
} Pin;

/* A pair of nodes for which the router has found routes. */
typedef struct {
    bool working, protected;
} Routed;

typedef struct {
    const MrpProblem *problem;
    const MrpDesign *design;
    const MrpHeld *held;
    bool partial;
    MrpRouter router;
    Pin *pins;           /* by lightpath */
    MrpPairSeeds *seeds; /* by demand */
    Routed *routed;      /* by demand */
    MrpArena arena;
} Lister;

static int demand_of(const MrpProblem *problem, const MrpRoute *route)
{
    return mrp_demands_find(&problem->demands, mrp_route_source(route),
                            mrp_route_destination(route));
}

static void add_seed(MrpPairSeeds *seeds, const MrpRoute *route)
{
    for (int r = 0; route && r < seeds->routes.count; r++)
        if (mrp_routes_are_equal(seeds->routes.at[r], route))
            return;
    if (route)
        MRP_PUSH(&seeds->routes, route);
}

/* The first lightpath of a demand brings in its candidate paths. */
static MrpPairSeeds *seeds_of(Lister *lister, const MrpRoute *route)
{
    const MrpProblem *problem = lister->problem;
    MrpPairSeeds *seeds = &lister->seeds[demand_of(problem, route)];
    int first = 0;
    int count = seeds->routes.count > 0 ? 0
                                        : mrp_problem_paths(problem, mrp_route_source(route),
                                                            mrp_route_destination(route), &first);
    for (int p = first; p < first + count; p++)
        add_seed(seeds, problem->paths.at[p].route);
    add_seed(seeds, route);
    return seeds;
}

/* Adds the routes that the router finds to the seeds, and what they are exposed to to the list. */
static bool route(Lister *lister, const MrpLightpath *lightpath, MrpRouteRequest request,
                  MrpInts *exposures, MrpDiag *diag)
{
    const MrpProblem *problem = lister->problem;
    MrpRoutePair found = mrp_router_find(&lister->router, request, &lister->arena);
    if (!found.working || (found.exposures > 0 && !lister->partial)) {
        if (lightpath->working.fixed)
            return mrp_router_refuse(
                &lister->router, request, found,
                mrp_arena_printf(&lister->arena, "the fixed lightpath %s", lightpath->working.id),
                lightpath->working.where, diag);
        return mrp_router_refuse(&lister->router, request, found, "the demand",
                                 problem->demands.at[demand_of(problem, request.preferred)].where,
                                 diag);
    }
    MrpPairSeeds *seeds = seeds_of(lister, found.working);
    add_seed(seeds, found.backup);
    if (!request.unprotected)
        mrp_list_exposures(&problem->network, found.working, found.backup, exposures);
    return true;
}

/* Whether the exposures that a fixed lightpath states leave it a way round all its other risks. */
static bool route_as_exposed(Lister *lister, const MrpRoute *working, const MrpInts *exposures)
{
    const MrpNetwork *network = &lister->problem->network;
    double *weight = mrp_copy(lister->router.km, (size_t)network->fibre_count, sizeof *weight);
    for (int r = 0; r < working->risk_count; r++)
        if (mrp_must_survive(network, working->risk[r], exposures))
            mrp_bar_failure(network, working->risk[r], weight);
    MrpRouteTerms terms = lister->router.terms;
    terms.weight = weight;
    terms.max_km = mrp_furthest_km(&lister->problem->limits, working->km);
    const MrpRoute *way = mrp_find_route(&lister->arena, &terms, mrp_route_source(working),
                                         mrp_route_destination(working))
                              .working;
    add_seed(seeds_of(lister, working), way);
    free(weight);
    return way != NULL;
}

static const MrpRoute *pinned_route(Lister *lister, int index)
{
    const MrpLightpath *lightpaths = lister->design->lightpaths.at;
    int twin = lister->held->twin[index];
    if (mrp_route_is_in_service(&lightpaths[index]))
        return lightpaths[index].working.route;
    if (twin == MRP_NO_TWIN ||
        !(lister->held->lightpath[twin] || mrp_route_is_in_service(&lightpaths[twin])))
        return NULL;
    return mrp_route_reverse(&lister->arena, &lister->problem->network,
                             lightpaths[twin].working.route);
}

static bool find_routes(Lister *lister, int index, MrpDiag *diag)
{
    const MrpLightpath *lightpath = &lister->design->lightpaths.at[index];
    Pin *pin = &lister->pins[index];
    pin->route = pinned_route(lister, index);
    MrpRouteRequest request = {pin->route ? pin->route : lightpath->working.route,
                               pin->route != NULL, lightpath->unprotected};
    if (pin->route) {
        for (int i = 0; lightpath->working.fixed && i < lightpath->exposure_count; i++)
            MRP_PUSH(&pin->exposures, lightpath->exposed_to[i]);
        return (pin->exposures.count > 0 &&
                route_as_exposed(lister, pin->route, &pin->exposures)) ||
               route(lister, lightpath, request, &pin->exposures, diag);
    }
    MrpPairSeeds *seeds = seeds_of(lister, request.preferred);
    Routed *routed = &lister->routed[seeds - lister->seeds];
    bool *done = lightpath->unprotected ? &routed->working : &routed->protected;
    if (*done)
        return true;
    *done = true;
    return route(lister, lightpath, request, &seeds->exposures, diag);
}

/* Twins share their exposures, so that the reverse of a route that one can take suits the other. */
static void mirror_exposures(Lister *lister)
{
    const MrpDemands *demands = &lister->problem->demands;
    for (int d = 0; d < demands->count; d++) {
        int back = mrp_demands_find(demands, demands->at[d].destination, demands->at[d].source);
        if (back < 0 || back > d || !lister->routed[d].protected || !lister->routed[back].protected)
            continue;
        lister->seeds[d].exposures.count = 0;
        for (int i = 0; i < lister->seeds[back].exposures.count; i++)
            MRP_PUSH(&lister->seeds[d].exposures, lister->seeds[back].exposures.at[i]);
    }
}

static void build_table(Lister *lister, MrpRouteTable *table, const MrpTrailTally *tally,
                        const MrpRefineOptions *options)
{
    if (lister->problem->limits.symmetric)
        mirror_exposures(lister);
    MRP_ARRAY(MrpPairSeeds) used = {0};
    for (int d = 0; d < lister->problem->demands.count; d++)
        if (lister->seeds[d].routes.count > 0)
            MRP_PUSH(&used, lister->seeds[d]);
    mrp_route_table_init(table, tally, lister->router.km, used.at, used.count, options->effort,
                         options->threads);
    free(used.at);
}

/* The router allows for the pools' limits, but not for the held circuits that have emptied them. */
static bool fail_full_pools(const Lister *lister, const MrpRoute *route, MrpDiag *diag)
{
    const MrpNode *nodes = lister->problem->network.nodes;
    return mrp_fail(diag, MRP_GAVE_UP,
                    "limit: found no route from %s to %s with the regenerators that are left in "
                    "the pools\nraise pool2r= or pool3r=",
                    nodes[mrp_route_source(route)].name, nodes[mrp_route_destination(route)].name);
}

static bool describe(const Lister *lister, MrpRouteTable *table, int index, MrpService *service,
                     MrpDiag *diag)
{
    const MrpLightpath *lightpath = &lister->design->lightpaths.at[index];
    const MrpRoute *route = lightpath->working.route;
    const Pin *pin = &lister->pins[index];
    *service = (MrpService){
        .pair = mrp_routes_between(table, mrp_route_source(route), mrp_route_destination(route)),
        .keeps_regen = lightpath->working.fixed,
        .unprotected = lightpath->unprotected,
        .twin = pin->route ? MRP_NO_TWIN : lister->held->twin[index]};
    if (!pin->route)
        return service->pair || fail_full_pools(lister, route, diag);
    const MrpRouteOption *listed = mrp_find_option(table, pin->route);
    if (!service->keeps_regen && !listed)
        return fail_full_pools(lister, route, diag);
    service->only = service->keeps_regen
                        ? mrp_own_option(table, route, lightpath->working.regen, &pin->exposures)
                        : mrp_own_option(table, listed->route, listed->regen, &pin->exposures);
    if (!service->pair) /* it has its own regenerators, and may need no other route */
        service->pair =
            mrp_arena_copy(&table->arena,
                           &(MrpPairRoutes){mrp_route_source(route), mrp_route_destination(route),
                                            0, NULL, route->km},
                           1, sizeof(MrpPairRoutes));
    return true;
}

static void free_lister(Lister *lister)
{
    for (int l = 0; l < lister->design->lightpaths.count; l++)
        free(lister->pins[l].exposures.at);
    for (int d = 0; d < lister->problem->demands.count; d++) {
        free(lister->seeds[d].routes.at);
        free(lister->seeds[d].exposures.at);
    }
    free(lister->pins);
    free(lister->seeds);
    free(lister->routed);
    mrp_router_free(&lister->router);
    mrp_arena_free(&lister->arena);
}

bool mrp_list_services(MrpService *services, MrpRouteTable *table, const MrpTrailTally *tally,
                       const MrpDesign *design, const MrpHeld *held,
                       const MrpRefineOptions *options, MrpDiag *diag)
{
    const MrpProblem *problem = tally->problem;
    Lister lister = {.problem = problem,
                     .design = design,
                     .held = held,
                     .partial = options->partial,
                     .pins = MRP_NEW(Pin, design->lightpaths.count),
                     .seeds = MRP_NEW(MrpPairSeeds, problem->demands.count),
                     .routed = MRP_NEW(Routed, problem->demands.count)};
    mrp_router_init(&lister.router, problem);
    *table = (MrpRouteTable){0};
    bool ok = true;
    for (int l = 0; ok && l < design->lightpaths.count; l++)
        ok = held->lightpath[l] || find_routes(&lister, l, diag);
    if (ok)
        build_table(&lister, table, tally, options);
    for (int l = 0; ok && l < design->lightpaths.count; l++)
        ok = held->lightpath[l] || describe(&lister, table, l, &services[l], diag);
    free_lister(&lister);
    return ok;
}
