#include "net/graph.h"

bool mrp_graph_open(MrpGraph *graph, const MrpNetwork *network)
{
    *graph = (MrpGraph){
        .on_error = igraph_set_error_handler(igraph_error_handler_ignore),
        .on_warning = igraph_set_warning_handler(igraph_warning_handler_ignore),
    };
    igraph_vector_int_t ends;
    if (igraph_vector_init(&graph->weights, network->link_count) != IGRAPH_SUCCESS ||
        igraph_vector_int_init(&ends, network->fibre_count) != IGRAPH_SUCCESS)
        return false;
    for (int l = 0, end = 0; l < network->link_count; l++) {
        const MrpLink *link = &network->links[l];
        VECTOR(ends)[end++] = MRP_MIN(link->a, link->b);
        VECTOR(ends)[end++] = MRP_MAX(link->a, link->b);
        VECTOR(graph->weights)[l] = link->km;
    }
    igraph_error_t status =
        igraph_create(&graph->graph, &ends, network->node_count, IGRAPH_UNDIRECTED);
    igraph_vector_int_destroy(&ends);
    return status == IGRAPH_SUCCESS;
}

void mrp_graph_close(MrpGraph *graph)
{
    igraph_destroy(&graph->graph);
    igraph_vector_destroy(&graph->weights);
    igraph_set_error_handler(graph->on_error);
    igraph_set_warning_handler(graph->on_warning);
}
