#include "net/paths.h"

#include <igraph.h>
#include <stdlib.h>

/* Added to each link, so that of two equally long routes that with fewer hops wins. */
static const double HOP_KM = 1e-7;

typedef struct {
    const MrpNetwork *network;
    MrpArena *arena;
    igraph_t graph; /* its edges are the links, under their own numbers */
    igraph_vector_t weights;
    igraph_vector_int_list_t found;
    MrpInts fibres;
} Finder;

/* The network's numbering does not depend on the order of its records, and nor does the graph if
 * each edge is given lower node first. So igraph always breaks a tie the same way. */
static bool open_finder(Finder *finder)
{
    const MrpNetwork *network = finder->network;
    igraph_integer_t *ends = MRP_NEW(igraph_integer_t, network->fibre_count);
    bool ok = igraph_vector_init(&finder->weights, network->link_count) == IGRAPH_SUCCESS &&
              igraph_vector_int_list_init(&finder->found, 0) == IGRAPH_SUCCESS;
    for (int l = 0, end = 0; ok && l < network->link_count; l++) {
        const MrpLink *link = &network->links[l];
        ends[end++] = MRP_MIN(link->a, link->b);
        ends[end++] = MRP_MAX(link->a, link->b);
        VECTOR(finder->weights)[l] = link->km + HOP_KM;
    }
    igraph_vector_int_t edges;
    ok = ok &&
         igraph_create(&finder->graph, igraph_vector_int_view(&edges, ends, network->fibre_count),
                       network->node_count, IGRAPH_UNDIRECTED) == IGRAPH_SUCCESS;
    free(ends);
    return ok;
}

static void close_finder(Finder *finder)
{
    igraph_destroy(&finder->graph);
    igraph_vector_destroy(&finder->weights);
    igraph_vector_int_list_destroy(&finder->found);
    free(finder->fibres.at);
}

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
            ok = igraph_get_k_shortest_paths(&finder->graph, &finder->weights, NULL, &finder->found,
                                             k, MRP_MIN(source, destination),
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
    igraph_error_handler_t *on_error = igraph_set_error_handler(igraph_error_handler_ignore);
    igraph_warning_handler_t *on_warning =
        igraph_set_warning_handler(igraph_warning_handler_ignore);
    bool ok = open_finder(finder) && find_all(finder, pairs, k, routes, diag);
    close_finder(finder);
    igraph_set_error_handler(on_error);
    igraph_set_warning_handler(on_warning);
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
