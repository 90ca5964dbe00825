#include "net/graph.h"

#include <stdlib.h>

bool mrp_graph_open(MrpGraph *graph, const MrpNetwork *network)
{
    *graph = (MrpGraph){
        .on_error = igraph_set_error_handler(igraph_error_handler_ignore),
        .on_warning = igraph_set_warning_handler(igraph_warning_handler_ignore),
    };
    if (igraph_vector_init(&graph->weights, network->link_count) != IGRAPH_SUCCESS)
        return false;
    igraph_integer_t *ends = MRP_NEW(igraph_integer_t, network->fibre_count);
    for (int l = 0, end = 0; l < network->link_count; l++) {
        const MrpLink *link = &network->links[l];
        ends[end++] = MRP_MIN(link->a, link->b);
        ends[end++] = MRP_MAX(link->a, link->b);
        VECTOR(graph->weights)[l] = link->km;
    }
    igraph_vector_int_t view;
    igraph_error_t status =
        igraph_create(&graph->graph, igraph_vector_int_view(&view, ends, network->fibre_count),
                      network->node_count, IGRAPH_UNDIRECTED);
    free(ends);
    return status == IGRAPH_SUCCESS;
}

void mrp_graph_close(MrpGraph *graph)
{
    igraph_destroy(&graph->graph);
    igraph_vector_destroy(&graph->weights);
    igraph_set_error_handler(graph->on_error);
    igraph_set_warning_handler(graph->on_warning);
}
