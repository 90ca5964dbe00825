/* The network as an igraph graph. While one is open, igraph returns its errors and prints nothing.
 * Not thread-safe, as igraph is not. */
#ifndef MRP_NET_GRAPH_H
#define MRP_NET_GRAPH_H

#include <igraph.h>

#include "net/network.h"

/* Vertices are the nodes and edges the links, under their own numbers. The graph is the same
 * whatever the order and direction of the records, so igraph breaks its ties the same way. */
typedef struct {
    igraph_t graph;
    igraph_vector_t weights; /* each link's km, for the caller to change */
    igraph_error_handler_t *on_error;
    igraph_warning_handler_t *on_warning;
} MrpGraph;

/* False if igraph runs out of memory. Call mrp_graph_close whatever this returns. */
bool mrp_graph_open(MrpGraph *graph, const MrpNetwork *network);
void mrp_graph_close(MrpGraph *graph);

#endif
