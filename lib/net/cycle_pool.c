#include "net/cycle_pool.h"

#include <stdlib.h>

void mrp_cycle_pool_free(MrpCyclePool *pool)
{
    free(pool->cycles.at);
    mrp_index_free(&pool->keys);
    mrp_arena_free(&pool->arena);
}

static void add_one_way(MrpCyclePool *pool, const int *fibres, int hop_count)
{
    uint64_t key = mrp_cycle_key(fibres, hop_count);
    mrp_index_add(&pool->keys, &key, sizeof key);
    const MrpRoute *route = mrp_route_new(&pool->arena, pool->network, fibres, hop_count);
    MrpArcs arcs = {0};
    mrp_cycle_arcs(pool->network, route, &arcs);
    int *protected_fibres = MRP_ARENA_NEW(&pool->arena, int, arcs.count);
    for (int a = 0; a < arcs.count; a++)
        protected_fibres[a] = arcs.at[a].fibre;
    MRP_PUSH(&pool->cycles, (MrpPooledCycle){route, protected_fibres, arcs.count});
    free(arcs.at);
}

void mrp_cycle_pool_add(MrpCyclePool *pool, const int *fibres, int hop_count)
{
    const MrpNetwork *network = pool->network;
    double km = 0;
    int lowest = 0;
    for (int h = 0; h < hop_count; h++) {
        km += mrp_fibre_km(network, fibres[h]);
        if (network->fibres[fibres[h]].from < network->fibres[fibres[lowest]].from)
            lowest = h;
    }
    uint64_t key = mrp_cycle_key(fibres, hop_count);
    if (!mrp_cycle_within(pool->bounds, hop_count, km) ||
        mrp_index_find(&pool->keys, &key, sizeof key) >= 0)
        return;
    int *turned = MRP_NEW(int, hop_count);
    for (int h = 0; h < hop_count; h++)
        turned[h] = fibres[(lowest + h) % hop_count];
    add_one_way(pool, turned, hop_count);
    mrp_cycle_reverse(turned, hop_count);
    add_one_way(pool, turned, hop_count);
    free(turned);
}

static int newly_covered(const MrpPooledCycle *cycle, const bool *covered)
{
    int count = 0;
    for (int i = 0; i < cycle->protected_count; i++)
        count += !covered[mrp_fibre_link(cycle->protected_fibres[i])];
    return count;
}

/* Greedy set cover: each pass takes the cycles that add the most links. Returns how many. */
static int choose_cover(const MrpCyclePool *pool, bool *chosen)
{
    bool *covered = MRP_NEW(bool, pool->network->link_count);
    int count = 0;
    for (int wanted = pool->network->link_count + 1, most = 0; wanted > 0; wanted = most) {
        most = 0;
        for (int c = 0; c < pool->cycles.count; c += 2) {
            const MrpPooledCycle *cycle = &pool->cycles.at[c];
            int gain = newly_covered(cycle, covered);
            if (gain < wanted) {
                most = MRP_MAX(most, gain);
                continue;
            }
            chosen[c] = chosen[c + 1] = true;
            count += 2;
            for (int i = 0; i < cycle->protected_count; i++)
                covered[mrp_fibre_link(cycle->protected_fibres[i])] = true;
        }
    }
    free(covered);
    return count;
}

static int by_length(const void *a, const void *b)
{
    const MrpRoute *p = *(const MrpRoute *const *)a;
    const MrpRoute *q = *(const MrpRoute *const *)b;
    int order = MRP_COMPARE(p->km, q->km);
    order = order ? order : MRP_COMPARE(p->hop_count, q->hop_count);
    for (int h = 0; order == 0 && h < p->hop_count; h++)
        order = MRP_COMPARE(p->node[h], q->node[h]);
    return order;
}

/* The room that the cover leaves is spread evenly over the pool, so each scale keeps a share. */
void mrp_cycle_pool_choose(const MrpCyclePool *pool, int limit, MrpArena *arena, MrpRoutes *cycles)
{
    bool *chosen = MRP_NEW(bool, pool->cycles.count);
    int cover_count = choose_cover(pool, chosen);
    int64_t others = (pool->cycles.count - cover_count) / 2;
    int64_t room = MRP_MAX(limit - cover_count, 0) / 2;
    int64_t seen = 0;
    int first = cycles->count;
    for (int c = 0; c < pool->cycles.count; c += 2) {
        if (!chosen[c] && (seen++ * room) % others >= room)
            continue;
        for (int way = 0; way < 2; way++) {
            const MrpRoute *route = pool->cycles.at[c + way].route;
            MRP_PUSH(cycles, mrp_route_new(arena, pool->network, route->fibre, route->hop_count));
        }
    }
    if (cycles->count > first)
        mrp_sort(cycles->at + first, cycles->count - first, sizeof(const MrpRoute *), by_length);
    free(chosen);
}
