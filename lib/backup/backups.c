/* Giving lightpaths their backups, and repairing those that do not hold. */
#include "backup/backups.h"

#include <math.h>
#include <stdlib.h>

#include "backup/search.h"
#include "design/checks.h"
#include "net/disjoint.h"
#include "verify/verify.h"

typedef struct {
    const MrpProblem *problem;
    MrpDesign *design;
    MrpPools pools;
    /* Weights by fibre, which bar those that no signal can cross. The route of fewest errors, with
     * a 3R at every site, passes if any does. */
    double *km, *errors;
    MrpRoutePair last; /* a demand's lightpaths come together, and can use the same routes */
} Protector;

static void weigh_fibres(Protector *protector)
{
    const MrpNetwork *network = &protector->problem->network;
    const MrpModel *model = &protector->problem->model;
    protector->km = mrp_passable_lengths(protector->problem);
    protector->errors = MRP_NEW(double, network->fibre_count);
    for (int s = 0; s < network->span_count; s++) {
        int fibre = network->spans[s].fibre;
        protector->errors[fibre] +=
            isinf(protector->km[fibre]) ? HUGE_VAL : mrp_signal_ber(model, model->span_loss[s]);
    }
}

/* Places the path anew unless it passes and fits the pools as it is, and counts it in. */
static bool hold(Protector *protector, MrpCircuit *path, const MrpRoute *working)
{
    const MrpModel *model = &protector->problem->model;
    bool holds = path->regen && mrp_path_ber(model, path->route, path->regen) <= model->threshold &&
                 mrp_pools_admit(&protector->pools, path, working);
    if (!holds && !mrp_pools_place(&protector->pools, path, working, &protector->design->arena))
        return false;
    mrp_pools_count_circuit(&protector->pools, path, working, 1);
    return true;
}

/* Moves the lightpath to these routes if both can hold. A circuit that stays on its route keeps its
 * regenerators if they will do. */
static bool try_routes(Protector *protector, MrpLightpath *lightpath, MrpRoutePair routes)
{
    if (!routes.working ||
        (!routes.backup && mrp_route_is_protectable(&protector->problem->network, routes.working)))
        return false;
    MrpCircuit working = lightpath->working;
    MrpCircuit backup = lightpath->backup;
    if (routes.working != working.route)
        working = (MrpCircuit){.route = routes.working};
    if (routes.backup != backup.route)
        backup = (MrpCircuit){.route = routes.backup};
    if (!hold(protector, &working, NULL))
        return false;
    if (backup.route && !hold(protector, &backup, lightpath->dedicated ? NULL : working.route)) {
        mrp_pools_count_circuit(&protector->pools, &working, NULL, -1);
        return false;
    }
    mrp_lightpath_reroute(protector->problem, protector->design, lightpath, working, backup);
    return true;
}

/* Lines 4 to 19 of Algorithm 2, after the routes that the lightpath has, and then the routes that
 * are left to try where those of the algorithm fail. */
static bool protect(Protector *protector, MrpLightpath *lightpath, MrpDiag *diag)
{
    const MrpNetwork *network = &protector->problem->network;
    MrpArena *arena = &protector->design->arena;
    MrpRoutePair routes = {lightpath->working.route, lightpath->backup.route};
    int source = mrp_route_source(routes.working);
    int destination = mrp_route_destination(routes.working);
    if ((!routes.backup || mrp_routes_are_disjoint(network, routes.working, routes.backup)) &&
        try_routes(protector, lightpath, routes))
        return true;
    if (protector->last.working != routes.working)
        protector->last = mrp_protected_route(arena, network, protector->km, routes.working);
    if (try_routes(protector, lightpath, protector->last))
        return true;
    routes = mrp_protected_route(arena, network, protector->errors, routes.working);
    if (try_routes(protector, lightpath, routes))
        return true;
    MrpRouteTerms terms = mrp_route_terms(network, protector->errors);
    routes = mrp_find_pair(arena, &terms, source, destination);
    return try_routes(protector, lightpath, routes) ||
           mrp_fail_at(diag, MRP_NO, lightpath->working.where,
                       "found no two disjoint routes from %s to %s on which a signal meets the "
                       "threshold, even with a 3R at every site\n"
                       "shorten the spans with mrp-qot --set span=KM, or add a link",
                       network->nodes[source].name, network->nodes[destination].name);
}

/* Protects the lightpaths that have a backup, or all of them. */
static bool protect_each(const MrpProblem *problem, MrpDesign *design, bool all, MrpDiag *diag)
{
    Protector protector = {.problem = problem, .design = design};
    weigh_fibres(&protector);
    mrp_pools_init(&protector.pools, problem);
    for (int c = 0; c < design->carriers.count; c++)
        mrp_pools_count_circuit(&protector.pools, &design->carriers.at[c], NULL, 1);
    for (int l = 0; !all && l < design->lightpaths.count; l++)
        if (!design->lightpaths.at[l].backup.route)
            mrp_pools_count_lightpath(&protector.pools, &design->lightpaths.at[l], 1);
    bool ok = true;
    for (int l = 0; ok && l < design->lightpaths.count; l++) {
        MrpLightpath *lightpath = &design->lightpaths.at[l];
        if (lightpath->backup.route || all)
            ok = protect(&protector, lightpath, diag);
        mrp_progress(diag, "placing backups", (double)l / design->lightpaths.count);
    }
    mrp_pools_free(&protector.pools);
    free(protector.km);
    free(protector.errors);
    return ok;
}

bool mrp_give_backups(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    return protect_each(problem, design, true, diag) && mrp_settle_backups(problem, design, diag);
}

bool mrp_complete_backups(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    int backups = 0;
    int dedicated = 0;
    for (int l = 0; l < design->lightpaths.count; l++) {
        backups += design->lightpaths.at[l].backup.route != NULL;
        dedicated += design->lightpaths.at[l].backup.route && design->lightpaths.at[l].dedicated;
    }
    if (backups == 0)
        return true;
    if (design->carriers.count > 0)
        return protect_each(problem, design, false, diag);
    for (int l = 0; l < design->lightpaths.count; l++) /* New backups follow the design's custom. */
        if (!design->lightpaths.at[l].backup.route)
            design->lightpaths.at[l].dedicated = dedicated == backups;
    return protect_each(problem, design, true, diag) &&
           ((mrp_design_check_complete(design, &(MrpDiag){0}) &&
             mrp_verify(problem, design, &(MrpDiag){0})) ||
            mrp_settle_backups(problem, design, diag));
}
