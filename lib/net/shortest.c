#include "net/shortest.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    double distance;
    int onward; /* the first fibre of its best route to the destination */
} Label;

/* A backbone's frontier is a few dozen nodes, which a scan searches faster than a heap. */
static int take_nearest(MrpInts *frontier, const Label *labels)
{
    int best = 0;
    for (int i = 1; i < frontier->count; i++)
        if (labels[frontier->at[i]].distance < labels[frontier->at[best]].distance)
            best = i;
    int node = frontier->at[best];
    frontier->at[best] = frontier->at[--frontier->count];
    return node;
}

/* Dijkstra's search, run from the destination so that the labels spell the route forwards. It
 * stops at the source, which may be -1. */
static void label_nodes(const MrpNetwork *network, const double *weight, int source,
                        int destination, Label *labels)
{
    for (int n = 0; n < network->node_count; n++)
        labels[n].distance = n == destination ? 0 : HUGE_VAL;
    MrpInts frontier = {0};
    MRP_PUSH(&frontier, destination);
    while (frontier.count > 0) {
        int at = take_nearest(&frontier, labels);
        if (at == source)
            break;
        for (int i = 0; i < network->nodes[at].degree; i++) {
            int fibre = mrp_fibre_reverse(network->nodes[at].fibre[i]);
            int from = network->fibres[fibre].from;
            double distance = labels[at].distance + weight[fibre];
            if (distance >= labels[from].distance)
                continue;
            if (isinf(labels[from].distance))
                MRP_PUSH(&frontier, from);
            labels[from] = (Label){distance, fibre};
        }
    }
    free(frontier.at);
}

double mrp_shortest_route(const MrpNetwork *network, const double *weight, int source,
                          int destination, MrpInts *fibres)
{
    Label *labels = MRP_NEW(Label, network->node_count);
    label_nodes(network, weight, source, destination, labels);
    double distance = labels[source].distance;
    fibres->count = 0;
    for (int at = source; at != destination && !isinf(distance);) {
        MRP_PUSH(fibres, labels[at].onward);
        at = network->fibres[labels[at].onward].to;
    }
    free(labels);
    return distance;
}

const MrpRoute *mrp_lightest_route(MrpArena *arena, const MrpNetwork *network, const double *weight,
                                   int source, int destination)
{
    MrpInts fibres = {0};
    mrp_shortest_route(network, weight, source, destination, &fibres);
    const MrpRoute *route =
        fibres.count > 0 ? mrp_route_new(arena, network, fibres.at, fibres.count) : NULL;
    free(fibres.at);
    return route;
}

double *mrp_distances_to(const MrpNetwork *network, const double *weight, int destination)
{
    Label *labels = MRP_NEW(Label, network->node_count);
    label_nodes(network, weight, -1, destination, labels);
    double *distance = MRP_NEW(double, network->node_count);
    for (int n = 0; n < network->node_count; n++)
        distance[n] = labels[n].distance;
    free(labels);
    return distance;
}

double *mrp_fibre_lengths(const MrpNetwork *network)
{
    double *km = MRP_NEW(double, network->fibre_count);
    for (int f = 0; f < network->fibre_count; f++)
        km[f] = mrp_fibre_km(network, f);
    return km;
}
