#include "backup/circuit_cache.h"

#include <stdlib.h>

#include "backup/tuning.h"

void mrp_cache_free(MrpCircuitCache *cache)
{
    mrp_index_free(&cache->keys);
    free(cache->circuits.at);
    mrp_arena_free(&cache->arena);
}

void mrp_alternatives_free(MrpAlternatives *alternatives)
{
    free(alternatives->exposures.at);
    free(alternatives->workings.at);
    free(alternatives->backups.at);
}

static bool is_listed(const MrpInts *list, int number)
{
    for (int i = 0; i < list->count; i++)
        if (list->at[i] == number)
            return true;
    return false;
}

/* `working` without the risks that call on no backup's regenerators: bridges, and `exposures`. */
static const MrpRoute *restored_risks(MrpArena *arena, const MrpNetwork *network,
                                      const MrpRoute *working, const MrpInts *exposures)
{
    MrpInts risks = {0};
    for (int r = 0; r < working->risk_count; r++)
        if (!network->failures[working->risk[r]].bridge && !is_listed(exposures, working->risk[r]))
            MRP_PUSH(&risks, working->risk[r]);
    const MrpRoute *restored = working;
    if (risks.count < working->risk_count) {
        MrpRoute fewer = *working;
        fewer.risk = mrp_arena_copy(arena, risks.at, (size_t)risks.count, sizeof *risks.at);
        fewer.risk_count = risks.count;
        restored = mrp_arena_copy(arena, &fewer, 1, sizeof fewer);
    }
    free(risks.at);
    return restored;
}

/* The circuit on these fibres with these pools, or with none at all for the route alone. If it is
 * new, it is all zeros. */
static MrpCachedCircuit *look_up(MrpAlternatives *alternatives, const int *fibres, int hop_count,
                                 const MrpInts *pools)
{
    MrpCircuitCache *cache = alternatives->cache;
    MrpInts key = {0};
    MRP_RESERVE(&key, 2 + hop_count + (pools ? pools->count : 0));
    MRP_PUSH(&key, alternatives->number);
    MRP_PUSH(&key, pools ? pools->count : -1);
    for (int i = 0; pools && i < pools->count; i++)
        MRP_PUSH(&key, pools->at[i]);
    for (int h = 0; h < hop_count; h++)
        MRP_PUSH(&key, fibres[h]);
    int number = mrp_index_add(&cache->keys, key.at, (size_t)key.count * sizeof *key.at);
    if (number == cache->circuits.count)
        MRP_PUSH(&cache->circuits, MRP_ARENA_NEW(&cache->arena, MrpCachedCircuit, 1));
    free(key.at);
    return cache->circuits.at[number];
}

MrpCachedCircuit *mrp_cached_fibres(MrpAlternatives *alternatives, const int *fibres, int hop_count)
{
    MrpCachedCircuit *cached = look_up(alternatives, fibres, hop_count, NULL);
    if (cached->circuit.route)
        return cached;
    const MrpNetwork *network = &alternatives->cache->problem->network;
    MrpArena *arena = &alternatives->cache->arena;
    const MrpRoute *route = mrp_route_new(arena, network, fibres, hop_count);
    const MrpRoute *restored = restored_risks(arena, network, route, &alternatives->exposures);
    MrpBits *risks = MRP_ARENA_NEW(arena, MrpBits, mrp_bits_words(network->failure_count));
    for (int r = 0; r < restored->risk_count; r++)
        mrp_bits_add(risks, restored->risk[r]);
    *cached = (MrpCachedCircuit){.circuit.route = route, .restored = restored, .risks = risks};
    return cached;
}

MrpCachedCircuit *mrp_cached_route(MrpAlternatives *alternatives, const MrpRoute *route)
{
    return mrp_cached_fibres(alternatives, route->fibre, route->hop_count);
}

MrpCachedCircuit *mrp_cached_reverse(MrpAlternatives *alternatives, const MrpRoute *route)
{
    int *fibres = MRP_NEW(int, route->hop_count);
    for (int h = 0; h < route->hop_count; h++)
        fibres[h] = mrp_fibre_reverse(route->fibre[route->hop_count - 1 - h]);
    MrpCachedCircuit *cached = mrp_cached_fibres(alternatives, fibres, route->hop_count);
    free(fibres);
    return cached;
}

MrpCachedCircuit *mrp_cached_circuit(MrpAlternatives *alternatives, const MrpCircuit *circuit)
{
    const MrpRoute *route = circuit->route;
    MrpCircuitCache *cache = alternatives->cache;
    MrpInts pools = {0};
    for (int p = 0; p < route->span_count; p++)
        if (circuit->regen[p] != MRP_NO_REGEN)
            MRP_PUSH(&pools, mrp_pool_number(route->site[p], circuit->regen[p]));
    MrpCachedCircuit *cached = look_up(alternatives, route->fibre, route->hop_count, &pools);
    if (!cached->circuit.route) {
        const MrpCachedCircuit *bare = mrp_cached_route(alternatives, route);
        *cached = (MrpCachedCircuit){
            .circuit = mrp_circuit_new(&cache->arena, bare->circuit.route, circuit->regen),
            .restored = bare->restored,
            .risks = bare->risks,
            .pool = mrp_arena_copy(&cache->arena, pools.at, (size_t)pools.count, sizeof(int)),
            .pool_count = pools.count,
            .energy = mrp_route_energy(&cache->problem->model, route, circuit->regen),
        };
    }
    free(pools.at);
    return cached;
}

static void remember(MrpCachedCircuits *list, int room, MrpCachedCircuit *cached, int64_t step)
{
    cached->chosen_at = step;
    int stalest = 0;
    for (int i = 0; i < list->count; i++) {
        if (list->at[i] == cached)
            return;
        if (list->at[i]->chosen_at < list->at[stalest]->chosen_at)
            stalest = i;
    }
    if (list->count < room)
        MRP_PUSH(list, cached);
    else
        list->at[stalest] = cached;
}

void mrp_alternatives_remember(MrpAlternatives *alternatives, MrpCachedCircuit *working,
                               MrpCachedCircuit *backup, int64_t step)
{
    remember(&alternatives->workings, MRP_MAX_WORKINGS, working, step);
    if (backup)
        remember(&alternatives->backups, MRP_MAX_BACKUPS, backup, step);
}
