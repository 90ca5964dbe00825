#include "net/suurballe.h"

#include <math.h>
#include <stdlib.h>

#include "net/shortest.h"

static void bar_links(const MrpNetwork *network, const MrpRoute *route, double *weight)
{
    for (int h = 0; h < route->hop_count; h++)
        if (!mrp_fibre_is_bridge(network, route->fibre[h]))
            weight[route->fibre[h]] = weight[mrp_fibre_reverse(route->fibre[h])] = HUGE_VAL;
}

/* The weights of Suurballe's second search. Each is reduced by the distances to the destination,
 * so that undoing a hop of `first` weighs nothing and none is negative. The caller frees them. */
static double *residual_weights(const MrpNetwork *network, const double *weight,
                                const MrpRoute *first)
{
    double *distance = mrp_distances_to(network, weight, mrp_route_destination(first));
    double *reduced = MRP_NEW(double, network->fibre_count);
    for (int f = 0; f < network->fibre_count; f++) {
        double before = distance[network->fibres[f].from];
        double after = distance[network->fibres[f].to];
        reduced[f] = isinf(before) ? HUGE_VAL : fmax(0, weight[f] + after - before);
    }
    bar_links(network, first, reduced);
    for (int h = 0; h < first->hop_count; h++)
        reduced[mrp_fibre_reverse(first->fibre[h])] = 0;
    free(distance);
    return reduced;
}

/* Keeps `weight` on the fibres of both routes, but for those that one takes and the other undoes,
 * and bars all the rest. The caller frees the result. */
static double *net_flow(const MrpNetwork *network, const double *weight, const MrpRoute *first,
                        const MrpRoute *second)
{
    double *flow = MRP_NEW(double, network->fibre_count);
    for (int f = 0; f < network->fibre_count; f++)
        flow[f] = HUGE_VAL;
    for (int h = 0; h < first->hop_count; h++)
        flow[first->fibre[h]] = weight[first->fibre[h]];
    for (int h = 0; h < second->hop_count; h++) {
        int fibre = second->fibre[h];
        if (isinf(flow[mrp_fibre_reverse(fibre)]))
            flow[fibre] = weight[fibre];
        flow[mrp_fibre_reverse(fibre)] = HUGE_VAL;
    }
    return flow;
}

bool mrp_suurballe(MrpArena *arena, const MrpNetwork *network, const double *weight, int source,
                   int destination, const MrpRoute *routes[2])
{
    const MrpRoute *first = mrp_lightest_route(arena, network, weight, source, destination);
    if (!first)
        return false;
    double *reduced = residual_weights(network, weight, first);
    const MrpRoute *second = mrp_lightest_route(arena, network, reduced, source, destination);
    free(reduced);
    if (!second)
        return false;
    double *flow = net_flow(network, weight, first, second);
    routes[0] = mrp_lightest_route(arena, network, flow, source, destination);
    if (routes[0])
        bar_links(network, routes[0], flow);
    routes[1] = mrp_lightest_route(arena, network, flow, source, destination);
    free(flow);
    return routes[1] != NULL;
}
