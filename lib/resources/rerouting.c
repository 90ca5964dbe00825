#include "resources/rerouting.h"

#include <stdlib.h>

#include "design/twins.h"
#include "qot/restore.h"
#include "resources/detours.h"

/* Another route is judged one hop at a time, which is enough only if failures are single links. */
static bool may_move(const MrpProblem *problem, const MrpDesign *design,
                     const MrpLightpath *lightpath)
{
    if (lightpath->working.fixed || lightpath->backup.fixed || lightpath->continues ||
        lightpath->exposure_count > 0 || (lightpath->backup.route && !lightpath->dedicated))
        return false;
    bool on_cycles = !lightpath->unprotected && !lightpath->backup.route;
    if (on_cycles && problem->network.failure_count > problem->network.link_count)
        return false;
    for (int h = 0; h < lightpath->working.route->hop_count; h++) {
        int cover = lightpath->cover[h];
        if (on_cycles ? cover < 0 || !design->carriers.at[cover].route->closed
                      : cover != MRP_NO_CARRIER)
            return false;
    }
    return true;
}

static bool has_fibres(const MrpRoute *route, const MrpRoute *other, bool reversed)
{
    for (int h = 0; route->hop_count == other->hop_count && h < route->hop_count; h++)
        if (route->fibre[h] != (reversed ? mrp_fibre_reverse(other->fibre[other->hop_count - 1 - h])
                                         : other->fibre[h]))
            return false;
    return route->hop_count == other->hop_count;
}

/* Under `symmetric` a lightpath may move only with a twin that mirrors it, and may move too. */
static void find_movers(MrpRerouter *rerouter)
{
    const MrpDesign *design = rerouter->design;
    const MrpLightpath *lightpaths = design->lightpaths.at;
    bool *stays = MRP_NEW(bool, design->lightpaths.count);
    for (int l = 0; l < design->lightpaths.count; l++)
        stays[l] = !may_move(rerouter->problem, design, &lightpaths[l]);
    rerouter->twin = mrp_match_twins(rerouter->problem, design, stays);
    for (int l = 0; l < design->lightpaths.count; l++) {
        int *twin = &rerouter->twin[l];
        if (!rerouter->problem->limits.symmetric)
            *twin = stays[l] ? MRP_NO_TWIN : l;
        else if (*twin != MRP_NO_TWIN &&
                 (stays[l] || stays[*twin] ||
                  !has_fibres(lightpaths[l].working.route, lightpaths[*twin].working.route, true)))
            *twin = MRP_NO_TWIN;
    }
    free(stays);
}

void mrp_rerouter_init(MrpRerouter *rerouter, const MrpProblem *problem, MrpDesign *design)
{
    *rerouter = (MrpRerouter){
        .problem = problem, .design = design, .spare = mrp_spare_cycles(&problem->network, design)};
    mrp_pools_init(&rerouter->pools, problem);
    mrp_pools_count_design(&rerouter->pools, design);
    find_movers(rerouter);
}

void mrp_rerouter_free(MrpRerouter *rerouter)
{
    mrp_pools_free(&rerouter->pools);
    mrp_spare_cycles_free(rerouter->spare, &rerouter->problem->network);
    free(rerouter->twin);
}

static double energy_of(const MrpProblem *problem, const MrpCircuit *path)
{
    return mrp_route_energy(&problem->model, path->route, path->regen);
}

/* All but the pools and the p-cycles, whose room changes as others move. */
static bool may_take(const MrpProblem *problem, const MrpLightpath *lightpath,
                     const MrpCircuit *path)
{
    const MrpRoute *backup = lightpath->backup.route;
    if (!path->regen || energy_of(problem, path) > energy_of(problem, &lightpath->working) ||
        MRP_MAX(path->route->km, backup ? backup->km : 0) >
            mrp_furthest_km(&problem->limits, path->route->km))
        return false;
    for (int r = 0; backup && r < path->route->risk_count; r++)
        if (mrp_route_is_hit(backup, path->route->risk[r]))
            return false;
    return mrp_path_ber(&problem->model, path->route, path->regen) <=
           mrp_model_budget(&problem->model);
}

/* Adds a lightpath to the routing, on a path that it may take. */
static bool add_mover(MrpRerouter *rerouter, MrpRouting *routing, int index, const MrpCircuit *path)
{
    MrpLightpath moved = rerouter->design->lightpaths.at[index];
    if (!path || !may_take(rerouter->problem, &moved, path))
        return false;
    MrpArena *arena = &rerouter->design->arena;
    moved.working.route = path->route;
    moved.working.regen = mrp_circuit_new(arena, path->route, path->regen).regen;
    moved.working.wave = NULL;
    moved.cover = MRP_ARENA_NEW(arena, int, path->route->hop_count);
    for (int h = 0; h < path->route->hop_count; h++)
        moved.cover[h] = MRP_NO_CARRIER;
    routing->index[routing->count] = index;
    routing->lightpath[routing->count++] = moved;
    return true;
}

const MrpCircuit *mrp_reverse_candidate(const MrpProblem *problem, const MrpRoute *route)
{
    int first = 0;
    int count =
        mrp_problem_paths(problem, mrp_route_destination(route), mrp_route_source(route), &first);
    for (int p = first; p < first + count; p++)
        if (has_fibres(problem->paths.at[p].route, route, true))
            return &problem->paths.at[p];
    return NULL;
}

void mrp_list_routings(MrpRerouter *rerouter, int lightpath, MrpRoutings *routings)
{
    const MrpProblem *problem = rerouter->problem;
    const MrpLightpath *lightpaths = rerouter->design->lightpaths.at;
    const MrpRoute *route = lightpaths[lightpath].working.route;
    int twin = rerouter->twin[lightpath];
    MRP_PUSH(routings, (MrpRouting){twin == lightpath ? 1 : 2,
                                    {lightpath, twin},
                                    {lightpaths[lightpath], lightpaths[twin]}});
    int first = 0;
    int count =
        mrp_problem_paths(problem, mrp_route_source(route), mrp_route_destination(route), &first);
    for (int p = first; p < first + count; p++) {
        const MrpCircuit *path = &problem->paths.at[p];
        MrpRouting routing = {0};
        rerouter->signals_checked++;
        if (!has_fibres(path->route, route, false) &&
            add_mover(rerouter, &routing, lightpath, path) &&
            (twin == lightpath ||
             add_mover(rerouter, &routing, twin, mrp_reverse_candidate(problem, path->route))))
            MRP_PUSH(routings, routing);
    }
}

/* A spare p-cycle that restores a hop, or MRP_NO_CARRIER. */
static int find_cover(MrpRerouter *rerouter, const MrpCircuit *working, int hop)
{
    const MrpProblem *problem = rerouter->problem;
    int fibre = working->route->fibre[hop];
    double allowed_km = mrp_allowed_detour_km(&problem->limits, working->route);
    const MrpInts *spare = &rerouter->spare[fibre];
    MrpCase restoration;
    mrp_case_init(&restoration, &problem->model, working->route, working->regen, hop);
    rerouter->signals_checked++;
    for (int i = spare->count - 1; i >= 0; i--) {
        const MrpCircuit *cycle = &rerouter->design->carriers.at[spare->at[i]];
        MrpArc arc;
        MrpDetour detour;
        rerouter->signals_checked++;
        if (!mrp_cycle_arc(&problem->network, cycle->route, fibre, &arc) ||
            mrp_arc_detour_km(&problem->network, cycle->route, arc) > allowed_km)
            continue;
        mrp_detour_init(&detour, &problem->model, cycle->route, cycle->regen, arc);
        if (mrp_restores(&problem->model, &restoration, &detour))
            return spare->at[i];
    }
    return MRP_NO_CARRIER;
}

/* Sets the lightpath's covers, but takes nothing. */
static bool has_room(MrpRerouter *rerouter, const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    bool on_cycles = !lightpath->unprotected && !lightpath->backup.route;
    for (int h = 0; on_cycles && h < route->hop_count; h++)
        if (rerouter->spare[route->fibre[h]].count == 0)
            return false;
    for (int h = 0; on_cycles && h < route->hop_count; h++) {
        lightpath->cover[h] = find_cover(rerouter, &lightpath->working, h);
        if (lightpath->cover[h] == MRP_NO_CARRIER)
            return false;
    }
    return mrp_pools_admit(&rerouter->pools, &lightpath->working, NULL);
}

static void take(MrpRerouter *rerouter, const MrpLightpath *lightpath)
{
    mrp_pools_count_circuit(&rerouter->pools, &lightpath->working, NULL, 1);
    mrp_spare_cycles_take(rerouter->spare, lightpath);
}

static void release(MrpRerouter *rerouter, const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    mrp_pools_count_circuit(&rerouter->pools, &lightpath->working, NULL, -1);
    for (int h = 0; h < route->hop_count; h++)
        if (lightpath->cover[h] >= 0)
            MRP_PUSH(&rerouter->spare[route->fibre[h]], lightpath->cover[h]);
}

bool mrp_reroute(MrpRerouter *rerouter, const MrpRouting *routing)
{
    MrpLightpath *lightpaths = rerouter->design->lightpaths.at;
    for (int i = 0; i < routing->count; i++)
        release(rerouter, &lightpaths[routing->index[i]]);
    int taken = 0;
    while (taken < routing->count && has_room(rerouter, &routing->lightpath[taken]))
        take(rerouter, &routing->lightpath[taken++]);
    if (taken == routing->count) {
        for (int i = 0; i < routing->count; i++)
            lightpaths[routing->index[i]] = routing->lightpath[i];
        return true;
    }
    for (int i = 0; i < taken; i++)
        release(rerouter, &routing->lightpath[i]);
    for (int i = 0; i < routing->count; i++)
        take(rerouter, &lightpaths[routing->index[i]]);
    return false;
}
