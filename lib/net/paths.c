#include "net/paths.h"

#include <stdlib.h>

#include "net/graph.h"

/* Added to each link, so that of two equally long routes that with fewer hops wins. */
static const double HOP_KM = 1e-7;

typedef struct {
    const MrpNetwork *network;
    MrpArena *arena;
    MrpGraph graph;
    igraph_vector_int_list_t found;
    MrpInts fibres;
} Finder;

/* The route along links that join up, starting from the end of the list at which `source` is. */
static const MrpRoute *follow(Finder *finder, const igraph_vector_int_t *links, int source,
                              bool backwards)
{
    int count = (int)igraph_vector_int_size(links);
    finder->fibres.count = 0;
    for (int h = 0, at = source; h < count; h++) {
        int link = (int)VECTOR(*links)[backwards ? count - 1 - h : h];
        int fibre = 2 * link + (finder->network->links[link].a != at);
        MRP_PUSH(&finder->fibres, fibre);
        at = finder->network->fibres[fibre].to;
    }
    return mrp_route_new(finder->arena, finder->network, finder->fibres.at, count);
}

/* Where the routes of one pair stand in the list of all that were found. */
typedef struct {
    int first, count;
} Slice;

static Slice keep_found(Finder *finder, int source, bool backwards, MrpRoutes *kept)
{
    Slice slice = {kept->count, (int)igraph_vector_int_list_size(&finder->found)};
    for (int i = 0; i < slice.count; i++)
        MRP_PUSH(kept, follow(finder, igraph_vector_int_list_get_ptr(&finder->found, i), source,
                              backwards));
    return slice;
}

/* One search serves a pair in both directions. */
static bool find_all(Finder *finder, const MrpDemands *pairs, int k, MrpRoutes *routes,
                     MrpDiag *diag)
{
    Slice *slices = MRP_NEW(Slice, pairs->count);
    MrpRoutes kept = {0};
    bool ok = true;
    for (int p = 0; p < pairs->count; p++) {
        int source = pairs->at[p].source;
        int destination = pairs->at[p].destination;
        if (slices[p].count == 0) {
            ok = igraph_get_k_shortest_paths(&finder->graph.graph, &finder->graph.weights, NULL,
                                             &finder->found, k, MRP_MIN(source, destination),
                                             MRP_MAX(source, destination),
                                             IGRAPH_ALL) == IGRAPH_SUCCESS;
            if (!ok)
                break;
            slices[p] = keep_found(finder, source, source > destination, &kept);
            int back = mrp_demands_find(pairs, destination, source);
            if (back > p)
                slices[back] = keep_found(finder, destination, true, &kept);
        }
        for (int i = 0; i < slices[p].count; i++)
            // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a slice lies within `kept`
            MRP_PUSH(routes, kept.at[slices[p].first + i]);
        mrp_progress(diag, "finding routes", (p + 1.0) / pairs->count);
    }
    free(kept.at);
    free(slices);
    return ok;
}

/* Stops one past `most`. */
static void list_all_pairs(const MrpNetwork *network, int most, MrpDemands *pairs)
{
    const MrpNode *nodes = network->nodes;
    for (int s = 0; s < network->node_count; s++)
        for (int d = 0; d < network->node_count && pairs->count <= most; d++)
            if (s != d && nodes[s].component == nodes[d].component && !nodes[s].transit &&
                !nodes[d].transit)
                MRP_PUSH(pairs, (MrpDemand){.source = s, .destination = d, .count = 1});
}

static bool search(MrpRoutes *routes, Finder *finder, const MrpDemands *pairs, int k, MrpDiag *diag)
{
    bool ok = mrp_graph_open(&finder->graph, finder->network) &&
              igraph_vector_int_list_init(&finder->found, 0) == IGRAPH_SUCCESS;
    if (ok) {
        igraph_vector_add_constant(&finder->graph.weights, HOP_KM);
        ok = find_all(finder, pairs, k, routes, diag);
        igraph_vector_int_list_destroy(&finder->found);
    }
    mrp_graph_close(&finder->graph);
    free(finder->fibres.at);
    return ok || mrp_fail(diag, MRP_BAD, "igraph ran out of memory\nuse a smaller -k");
}

bool mrp_paths_find(MrpRoutes *routes, MrpArena *arena, const MrpNetwork *network,
                    const MrpDemands *demands, int k, MrpDiag *diag)
{
    int most_pairs = MRP_MAX_RECORDS / k;
    MrpDemands all = {0};
    if (demands->count == 0)
        list_all_pairs(network, most_pairs, &all);
    const MrpDemands *pairs = demands->count > 0 ? demands : &all;
    bool ok = (pairs->count <= most_pairs ||
               mrp_fail(diag, MRP_BAD,
                        "%d route%s for each pair could pass the limit of %d records\n"
                        "use a smaller -k, or give demands for fewer pairs with mrp-traffic",
                        k, mrp_plural(k), MRP_MAX_RECORDS)) &&
              mrp_demands_check_reachable(demands, network, diag) &&
              search(routes, &(Finder){.network = network, .arena = arena}, pairs, k, diag);
    free(all.at);
    return ok;
}
