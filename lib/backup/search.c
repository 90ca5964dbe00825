#include "backup/search.h"

#include <math.h>
#include <stdlib.h>

#include "backup/router.h"
#include "design/checks.h"
#include "design/usage.h"
#include "resources/wavelengths.h"

/* Whether the search may change anything of it. */
static bool may_change(const MrpLightpath *lightpath)
{
    return !mrp_lightpath_uses_carrier(lightpath) && lightpath->working.regen &&
           !(lightpath->unprotected && lightpath->backup.route) &&
           (!lightpath->working.fixed || (lightpath->backup.route && !lightpath->backup.fixed));
}

/* The index of a lightpath's alternatives, which it makes if need be. `pairs` numbers the pairs of
 * nodes either way round, so that twins have the same worker. */
static int alternatives_for(MrpBackupSearch *search, const MrpLightpath *lightpath, MrpIndex *kinds,
                            MrpIndex *pairs)
{
    const MrpRoute *route = lightpath->working.route;
    int source = mrp_route_source(route);
    int destination = mrp_route_destination(route);
    MrpInts key = {0};
    if (lightpath->backup.route)
        mrp_list_exposures(&search->problem->network, route, lightpath->backup.route, &key);
    int exposure_count = key.count;
    MRP_PUSH(&key, source);
    MRP_PUSH(&key, destination);
    MRP_PUSH(&key, lightpath->backup.route != NULL);
    int number = mrp_index_add(kinds, key.at, (size_t)key.count * sizeof *key.at);
    if (number < search->alternatives.count) {
        free(key.at);
        return number;
    }
    int ends[] = {MRP_MIN(source, destination), MRP_MAX(source, destination)};
    int worker = mrp_index_add(pairs, ends, sizeof ends) % search->worker_count;
    key.count = exposure_count;
    MRP_PUSH(&search->alternatives, (MrpAlternatives){number, &search->caches[worker], key});
    return number;
}

static MrpRouting routing_of(MrpBackupSearch *search, int index, int alternatives)
{
    const MrpLightpath *lightpath = &search->start.lightpaths.at[index];
    MrpAlternatives *its = &search->alternatives.at[alternatives];
    const MrpCircuit *backup = &lightpath->backup;
    return (MrpRouting){
        .lightpath = index,
        .alternatives = alternatives,
        .twin = MRP_NO_TWIN,
        .dedicated = lightpath->dedicated,
        .keeps_route = lightpath->working.fixed,
        .keeps_working = lightpath->working.fixed,
        .keeps_backup = backup->fixed,
        .working = mrp_cached_circuit(its, &lightpath->working),
        .backup = backup->route ? mrp_cached_circuit(its, backup) : NULL,
    };
}

static void link_twins(MrpBackupSearch *search)
{
    int count = search->start.lightpaths.count;
    int *movable = MRP_NEW(int, count); /* by lightpath: its routing plus 1, if that may move */
    bool *stays = MRP_NEW(bool, count);
    for (int i = 0; i < search->routings.count; i++)
        if (!search->routings.at[i].keeps_route)
            movable[search->routings.at[i].lightpath] = i + 1;
    for (int l = 0; l < count; l++)
        stays[l] = movable[l] == 0;
    int *twin = mrp_match_twins(search->problem, &search->start, stays);
    for (int l = 0; l < count; l++) {
        if (stays[l] || twin[l] == MRP_NO_TWIN)
            continue;
        MrpRouting *routing = &search->routings.at[movable[l] - 1];
        routing->keeps_route = stays[twin[l]];
        routing->twin = stays[twin[l]] ? MRP_NO_TWIN : movable[twin[l]] - 1;
    }
    free(twin);
    free(stays);
    free(movable);
}

/* Makes a routing of each lightpath that may change, and counts the whole design in. */
static void open_books(MrpBackupSearch *search)
{
    MrpPricing *pricing = &search->pricing;
    MrpIndex kinds = {0};
    MrpIndex pairs = {0};
    for (int l = 0; l < search->start.lightpaths.count; l++) {
        const MrpLightpath *lightpath = &search->start.lightpaths.at[l];
        if (may_change(lightpath)) {
            MrpRouting routing =
                routing_of(search, l, alternatives_for(search, lightpath, &kinds, &pairs));
            MRP_PUSH(&search->routings, routing);
            mrp_search_count(search, &routing, 1);
        } else {
            mrp_pools_count_lightpath(&pricing->pools, lightpath, 1);
            mrp_loads_count_lightpath(&pricing->loads, lightpath, 1);
        }
    }
    for (int c = 0; c < search->start.carriers.count; c++) {
        mrp_pools_count_circuit(&pricing->pools, &search->start.carriers.at[c], NULL, 1);
        mrp_loads_count(&pricing->loads, search->start.carriers.at[c].route, NULL, 1);
    }
    mrp_index_free(&kinds);
    mrp_index_free(&pairs);
}

void mrp_search_init(MrpBackupSearch *search, const MrpProblem *problem, MrpDesign *design,
                     int64_t seed, MrpProgress *progress)
{
    int workers = design->lightpaths.count / MRP_LIGHTPATHS_A_WORKER;
    *search = (MrpBackupSearch){.problem = problem,
                                .design = design,
                                .progress = progress,
                                .km = mrp_passable_lengths(problem),
                                .worker_count = MRP_MAX(1, MRP_MIN(workers, MRP_MAX_WORKERS)),
                                .random = mrp_random_start(seed, 0)};
    search->worker_count &= search->worker_count > 1 ? ~1 : 1; /* Cores come in even numbers. */
    mrp_design_copy(&search->start, design);
    search->quick = mrp_model_quick(&problem->model, &search->arena);
    search->caches = MRP_ARENA_NEW(&search->arena, MrpCircuitCache, search->worker_count);
    for (int w = 0; w < search->worker_count; w++)
        search->caches[w].problem = problem;
    mrp_pricing_init(&search->pricing, problem);
    open_books(search);
    link_twins(search);
}

void mrp_search_free(MrpBackupSearch *search)
{
    for (int a = 0; a < search->alternatives.count; a++)
        mrp_alternatives_free(&search->alternatives.at[a]);
    for (int w = 0; w < search->worker_count; w++)
        mrp_cache_free(&search->caches[w]);
    free(search->alternatives.at);
    free(search->routings.at);
    free(search->km);
    mrp_design_free(&search->start);
    mrp_pricing_free(&search->pricing);
    mrp_arena_free(&search->arena);
}

void mrp_search_count(MrpBackupSearch *search, const MrpRouting *routing, int change)
{
    mrp_pricing_count(&search->pricing, routing->working, NULL, change);
    if (routing->backup)
        mrp_pricing_count(&search->pricing, routing->backup, mrp_routing_shared_for(routing),
                          change);
}

MrpRouting *mrp_search_copy_routings(const MrpBackupSearch *search)
{
    return mrp_copy(search->routings.at, (size_t)search->routings.count, sizeof(MrpRouting));
}

static bool differ(const MrpRouting *a, const MrpRouting *b)
{
    return a->working != b->working || a->backup != b->backup;
}

bool mrp_search_has_moved(const MrpBackupSearch *search, const MrpRouting *routings)
{
    for (int i = 0; i < search->routings.count; i++)
        if (differ(&search->routings.at[i], &routings[i]))
            return true;
    return false;
}

void mrp_search_follow(MrpBackupSearch *search, const MrpRouting *routings)
{
    int64_t work = search->pricing.work;
    for (int i = 0; i < search->routings.count; i++) {
        MrpRouting *routing = &search->routings.at[i];
        if (!differ(routing, &routings[i]))
            continue;
        mrp_search_count(search, routing, -1);
        *routing = routings[i];
        mrp_search_count(search, routing, 1);
    }
    search->pricing.work = work;
}

/* A copy that outlives the search. */
static MrpCircuit circuit_of(const MrpBackupSearch *search, const MrpCachedCircuit *cached,
                             MrpDesign *design)
{
    if (!cached)
        return (MrpCircuit){0};
    const MrpRoute *route = cached->circuit.route;
    route =
        mrp_route_new(&design->arena, &search->problem->network, route->fibre, route->hop_count);
    return mrp_circuit_new(&design->arena, route, cached->circuit.regen);
}

bool mrp_search_adopt(MrpBackupSearch *search, double *energy, MrpDiag *diag)
{
    MrpDesign trial;
    mrp_design_copy(&trial, &search->start);
    for (int i = 0; i < search->routings.count; i++) {
        const MrpRouting *routing = &search->routings.at[i];
        MrpLightpath *lightpath = &trial.lightpaths.at[routing->lightpath];
        mrp_lightpath_reroute(&trial, lightpath,
                              routing->keeps_working ? lightpath->working
                                                     : circuit_of(search, routing->working, &trial),
                              routing->keeps_backup ? lightpath->backup
                                                    : circuit_of(search, routing->backup, &trial));
    }
    bool ok = mrp_assign_wavelengths(search->problem, &trial, diag);
    double its = ok ? mrp_design_energy(search->problem, &trial) : HUGE_VAL;
    if (ok && its <= *energy) {
        *energy = its;
        mrp_design_replace(search->design, &trial);
    }
    mrp_design_free(&trial);
    return ok;
}
