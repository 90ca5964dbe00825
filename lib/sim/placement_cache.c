#include "sim/placement_cache.h"

#include <stdlib.h>
#include <string.h>

#include "qot/restore.h"
#include "resources/detours.h"

enum { KNOWN_CASES = 1024, KNOWN_TRACES = 256 };

struct MrpKnownCase {
    const MrpPlacement *working; /* NULL in a slot that holds nothing */
    int hop;
    MrpCase restoration;
};

struct MrpKnownTrace {
    const MrpPlacement *cycle; /* the same */
    MRP_ARRAY(MrpSignal) signals;
};

void mrp_placement_cache_init(MrpPlacementCache *cache, const MrpProblem *problem)
{
    *cache = (MrpPlacementCache){.problem = problem,
                                 .verdicts = MRP_NEW(uint64_t, 1 << MRP_VERDICT_BITS),
                                 .cases = MRP_NEW(struct MrpKnownCase, KNOWN_CASES),
                                 .traces = MRP_NEW(struct MrpKnownTrace, KNOWN_TRACES)};
    cache->model = mrp_model_quick(&problem->model, &cache->arena);
}

void mrp_placement_cache_free(MrpPlacementCache *cache)
{
    for (int l = 0; l < cache->all.count; l++)
        free(cache->all.at[l]);
    free(cache->all.at);
    free(cache->key.at);
    free(cache->verdicts);
    free(cache->cases);
    for (int slot = 0; cache->traces && slot < KNOWN_TRACES; slot++)
        free(cache->traces[slot].signals.at);
    free(cache->traces);
    mrp_arena_free(&cache->arena);
    mrp_index_free(&cache->index);
}

/* One block, so that a request touches few cache lines. */
static MrpPlacement *allocate(const MrpRoute *route, const MrpRegen *regen)
{
    int sites = mrp_route_site_count(route);
    int regens = 0;
    for (int p = 0; p < sites; p++)
        regens += regen[p] != MRP_NO_REGEN;
    int segments = route->closed ? MRP_MAX(regens, 1) : regens + 1;
    int ints = 2 * regens + route->span_count + segments + 1;
    MrpPlacement *placement =
        mrp_alloc(1, sizeof *placement + (size_t)ints * sizeof(int) + (size_t)sites);
    placement->route = route;
    placement->weak_hop = -1;
    placement->segment_count = segments;
    placement->pool = (int *)(placement + 1);
    placement->segment = placement->pool + regens;
    placement->span = placement->segment + segments + 1;
    placement->position = placement->span + route->span_count;
    placement->regen = memcpy(placement->position + regens, regen, (size_t)sites);
    return placement;
}

static MrpPlacement *placement_new(const MrpModel *model, const MrpRoute *route,
                                   const MrpRegen *regen)
{
    MrpPlacement *placement = allocate(route, regen);
    placement->energy = mrp_route_energy(model, route, regen);
    for (int p = 0; p < route->span_count; p++) {
        if (regen[p] != MRP_NO_REGEN) {
            placement->count_of[regen[p]]++;
            placement->pool[placement->regen_count] = mrp_pool_number(route->site[p], regen[p]);
            placement->position[placement->regen_count++] = p;
        }
    }
    if (route->closed && placement->regen_count > 0)
        placement->origin = placement->position[0];
    for (int i = 0, segment = 0; i < route->span_count; i++) {
        int p = (placement->origin + i) % route->span_count;
        placement->span[i] = route->span[p];
        if (i > 0 && regen[p] != MRP_NO_REGEN)
            placement->segment[++segment] = i;
    }
    placement->segment[placement->segment_count] = route->span_count;
    return placement;
}

static int number_of(MrpPlacementCache *cache, const MrpRoute *route, const MrpRegen *regen)
{
    uintptr_t address = (uintptr_t)route;
    mrp_text_clear(&cache->key);
    mrp_text_add_bytes(&cache->key, (const char *)&address, sizeof address);
    mrp_text_add_bytes(&cache->key, (const char *)regen, (size_t)mrp_route_site_count(route));
    return mrp_index_add(&cache->index, cache->key.at, (size_t)cache->key.count);
}

MrpPlacement *mrp_placement_intern(MrpPlacementCache *cache, const MrpRoute *route,
                                   const MrpRegen *regen)
{
    int number = number_of(cache, route, regen);
    if (number == cache->all.count) {
        MRP_PUSH(&cache->all, placement_new(&cache->model, route, regen));
        cache->all.at[number]->number = number;
    }
    return cache->all.at[number];
}

MrpPlacement *mrp_placement_mirror(MrpPlacementCache *cache, MrpPlacement *path,
                                   const MrpRoute *reverse)
{
    if (!path->mirror || path->mirror->route != reverse) {
        MrpRegen *regen = MRP_NEW(MrpRegen, reverse->span_count + 1);
        for (int p = 0; p <= reverse->span_count; p++)
            regen[p] = path->regen[reverse->span_count - p];
        path->mirror = mrp_placement_intern(cache, reverse, regen);
        free(regen);
    }
    return path->mirror;
}

void mrp_placement_cache_forget(MrpPlacementCache *cache)
{
    mrp_index_free(&cache->index);
    memset(cache->verdicts, 0, sizeof *cache->verdicts << MRP_VERDICT_BITS);
    for (int slot = 0; slot < KNOWN_CASES; slot++)
        cache->cases[slot].working = NULL;
    for (int slot = 0; slot < KNOWN_TRACES; slot++)
        cache->traces[slot].cycle = NULL;
    int kept = 0;
    for (int l = 0; l < cache->all.count; l++) {
        MrpPlacement *placement = cache->all.at[l];
        if (placement->users > 0) {
            placement->number = number_of(cache, placement->route, placement->regen);
            placement->mirror = NULL;
            cache->all.at[kept++] = placement;
        } else {
            free(placement);
        }
    }
    cache->all.count = kept;
}

/* The cycle's way round a hop, if it has one within the limits on length. */
static bool find_arc(const MrpProblem *problem, const MrpRoute *cycle, const MrpRoute *route,
                     int hop, MrpArc *arc)
{
    return mrp_cycle_arc(&problem->network, cycle, route->fibre[hop], arc) &&
           (!mrp_limits_have_lengths(&problem->limits) ||
            mrp_arc_detour_km(&problem->network, cycle, *arc) <=
                mrp_allowed_detour_km(&problem->limits, route));
}

bool mrp_cycle_is_near(const MrpProblem *problem, const MrpRoute *cycle, const MrpRoute *route,
                       int hop)
{
    MrpArc arc;
    return !mrp_limits_have_lengths(&problem->limits) || find_arc(problem, cycle, route, hop, &arc);
}

bool mrp_placement_follow(const MrpPlacementCache *cache, const MrpRoute *cycle,
                          const MrpRegen *regen, const MrpPlacement *working, int hop)
{
    MrpArc arc;
    if (!find_arc(cache->problem, cycle, working->route, hop, &arc))
        return false;
    MrpCase restoration;
    MrpDetour detour;
    mrp_case_init(&restoration, &cache->model, working->route, working->regen, hop);
    mrp_detour_init(&detour, &cache->model, cycle, regen, arc);
    return mrp_restores(&cache->model, &restoration, &detour);
}

static const MrpCase *case_at(MrpPlacementCache *cache, const MrpPlacement *working, int hop)
{
    uint64_t hash = mrp_scramble((uint64_t)working->number << 32 | (uint64_t)hop);
    struct MrpKnownCase *known = &cache->cases[hash % KNOWN_CASES];
    if (known->working != working || known->hop != hop) {
        known->working = working;
        known->hop = hop;
        mrp_case_init(&known->restoration, &cache->model, working->route, working->regen, hop);
    }
    return &known->restoration;
}

static const MrpSignal *trace_of(MrpPlacementCache *cache, const MrpPlacement *cycle)
{
    struct MrpKnownTrace *known = &cache->traces[cycle->number % KNOWN_TRACES];
    if (known->cycle != cycle) {
        known->cycle = cycle;
        MRP_RESERVE(&known->signals, 2 * cycle->route->span_count);
        mrp_trace(&cache->model, cycle->route, cycle->regen, known->signals.at);
    }
    return known->signals.at;
}

bool mrp_placement_judge(MrpPlacementCache *cache, const MrpPlacement *cycle,
                         const MrpPlacement *working, int hop)
{
    MrpArc arc;
    if (!find_arc(cache->problem, cycle->route, working->route, hop, &arc))
        return false;
    MrpDetour detour;
    mrp_detour_from_trace(&detour, &cache->model, cycle->route, cycle->regen,
                          trace_of(cache, cycle), arc);
    return mrp_restores(&cache->model, case_at(cache, working, hop), &detour);
}
