/* Listing cycles: a depth-first walk from each cycle's lowest node, which takes a branch only if
 * there is still a way home from it. */
#include "net/cycles.h"

#include <stdlib.h>

#include "base/random.h"

typedef struct {
    bool taken; /* by the path, or as an earlier root */
    bool queued;
    int closing; /* the fibre by which a cycle may end from here, or -1 */
    /* The least that it takes to get home from here, if `survey` is the latest. */
    int64_t survey;
    int hops_home;
    double km_home;
} Stop;

typedef struct {
    const MrpNetwork *network;
    MrpCycleBounds bounds;
    MrpCycleVisitor *visit;
    void *context;
    Stop *stops; /* one a node */
    int root;
    int64_t survey;
    MrpInts path, branches, queue;
} Walk;

static void reach(Walk *walk, int node, int hops, double km)
{
    Stop *stop = &walk->stops[node];
    if (stop->survey != walk->survey) {
        stop->survey = walk->survey;
        stop->hops_home = hops;
    } else if (walk->bounds.max_km == 0 || km >= stop->km_home) {
        return;
    }
    stop->km_home = km;
    if (!stop->queued)
        MRP_PUSH(&walk->queue, node);
    stop->queued = true;
}

/* Floods the free nodes from the root, as far as a path of `km` so far could still use them. Hops
 * are counted on the first visit, which breadth-first order makes the least. */
static void survey_ways_home(Walk *walk, double km)
{
    const MrpNetwork *network = walk->network;
    const MrpNode *root = &network->nodes[walk->root];
    walk->survey++;
    walk->queue.count = 0;
    for (int i = 0; i < root->degree; i++) {
        int node = network->fibres[root->fibre[i]].to;
        if (walk->stops[node].closing >= 0 && !walk->stops[node].taken)
            reach(walk, node, 1, mrp_fibre_km(walk->network, root->fibre[i]));
    }
    for (int head = 0; head < walk->queue.count; head++) {
        const MrpNode *node = &network->nodes[walk->queue.at[head]];
        Stop *stop = &walk->stops[walk->queue.at[head]];
        stop->queued = false;
        if (!mrp_cycle_within(walk->bounds, walk->path.count + stop->hops_home + 2,
                              walk->bounds.max_hops ? 0 : km + stop->km_home))
            continue;
        for (int i = 0; i < node->degree; i++) {
            int next = network->fibres[node->fibre[i]].to;
            if (!walk->stops[next].taken)
                reach(walk, next, stop->hops_home + 1,
                      stop->km_home + mrp_fibre_km(walk->network, node->fibre[i]));
        }
    }
}

/* Pushes the fibres from `at` that can lead home. A lone way on is taken without a survey, since
 * following it costs less. */
static void push_branches(Walk *walk, int at, double km)
{
    const MrpNetwork *network = walk->network;
    const MrpNode *node = &network->nodes[at];
    MrpInts *branches = &walk->branches;
    int first = branches->count;
    for (int i = 0; i < node->degree; i++)
        if (!walk->stops[network->fibres[node->fibre[i]].to].taken &&
            mrp_cycle_within(walk->bounds, walk->path.count + 2,
                             km + mrp_fibre_km(walk->network, node->fibre[i])))
            MRP_PUSH(branches, node->fibre[i]);
    if (branches->count - first < 2)
        return;
    survey_ways_home(walk, km);
    int kept = first;
    for (int b = first; b < branches->count; b++) {
        const Stop *stop = &walk->stops[network->fibres[branches->at[b]].to];
        if (stop->survey == walk->survey &&
            mrp_cycle_within(walk->bounds, walk->path.count + 1 + stop->hops_home,
                             km + mrp_fibre_km(walk->network, branches->at[b]) + stop->km_home))
            branches->at[kept++] = branches->at[b];
    }
    branches->count = kept;
}

void mrp_cycle_reverse(int *fibres, int hop_count)
{
    for (int low = 0, high = hop_count - 1; low <= high; low++, high--) {
        int fibre = fibres[low];
        fibres[low] = mrp_fibre_reverse(fibres[high]);
        fibres[high] = mrp_fibre_reverse(fibre);
    }
}

uint64_t mrp_cycle_key(const int *fibres, int hop_count)
{
    uint64_t key = 0;
    for (int h = 0; h < hop_count; h++)
        key += mrp_scramble((uint64_t)fibres[h] + 1);
    return key;
}

static bool visit_both_ways(Walk *walk, int closing)
{
    MRP_PUSH(&walk->path, closing);
    bool go_on = true;
    for (int way = 0; way < 2; way++) {
        go_on = go_on && walk->visit(walk->context, walk->path.at, walk->path.count);
        mrp_cycle_reverse(walk->path.at, walk->path.count);
    }
    walk->path.count--;
    return go_on;
}

static bool extend(Walk *walk, int fibre, double km) /* NOLINT(misc-no-recursion) */
{
    int at = walk->network->fibres[fibre].to;
    Stop *stop = &walk->stops[at];
    km += mrp_fibre_km(walk->network, fibre);
    MRP_PUSH(&walk->path, fibre);
    stop->taken = true;
    bool go_on = true;
    if (stop->closing >= 0 && mrp_cycle_within(walk->bounds, walk->path.count + 1,
                                               km + mrp_fibre_km(walk->network, stop->closing)))
        go_on = visit_both_ways(walk, stop->closing);
    int first = walk->branches.count;
    push_branches(walk, at, km);
    for (int b = first; go_on && b < walk->branches.count; b++)
        go_on = extend(walk, walk->branches.at[b], km);
    walk->branches.count = first;
    stop->taken = false;
    walk->path.count--;
    return go_on;
}

/* A cycle leaves the root for a lower neighbour than it comes back from, so it is met once. */
static bool walk_from_root(Walk *walk)
{
    const MrpNetwork *network = walk->network;
    const MrpNode *root = &network->nodes[walk->root];
    walk->stops[walk->root].taken = true;
    for (int i = 0; i < root->degree; i++)
        walk->stops[network->fibres[root->fibre[i]].to].closing = mrp_fibre_reverse(root->fibre[i]);
    bool go_on = true;
    for (int i = 0; i < root->degree; i++) {
        Stop *first = &walk->stops[network->fibres[root->fibre[i]].to];
        first->closing = -1;
        if (go_on && !first->taken && i + 1 < root->degree &&
            !mrp_fibre_is_bridge(network, root->fibre[i]))
            go_on = extend(walk, root->fibre[i], 0);
    }
    return go_on;
}

bool mrp_cycles_walk(const MrpNetwork *network, MrpCycleBounds bounds, MrpCycleVisitor *visit,
                     void *context)
{
    Walk walk = {network, bounds, visit, context, MRP_NEW(Stop, network->node_count)};
    for (int n = 0; n < network->node_count; n++)
        walk.stops[n].closing = -1;
    bool go_on = true;
    for (; go_on && walk.root < network->node_count; walk.root++)
        go_on = walk_from_root(&walk);
    free(walk.stops);
    free(walk.path.at);
    free(walk.branches.at);
    free(walk.queue.at);
    return go_on;
}

typedef struct {
    MrpInts fibres, hop_counts;
    int limit;
} Collection;

static bool collect(void *context, const int *fibres, int hop_count)
{
    Collection *collection = context;
    for (int h = 0; h < hop_count; h++)
        MRP_PUSH(&collection->fibres, fibres[h]);
    MRP_PUSH(&collection->hop_counts, hop_count);
    return collection->hop_counts.count <= collection->limit;
}

bool mrp_cycles_list(MrpRoutes *cycles, MrpArena *arena, const MrpNetwork *network,
                     MrpCycleBounds bounds, int limit)
{
    Collection all = {.limit = limit};
    bool whole = mrp_cycles_walk(network, bounds, collect, &all);
    for (int c = 0, at = 0; whole && c < all.hop_counts.count; at += all.hop_counts.at[c++])
        MRP_PUSH(cycles, mrp_route_new(arena, network, all.fibres.at + at, all.hop_counts.at[c]));
    free(all.fibres.at);
    free(all.hop_counts.at);
    return whole;
}
