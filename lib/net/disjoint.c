#include "net/disjoint.h"

#include <math.h>
#include <stdlib.h>

#include "net/shortest.h"

bool mrp_route_is_protectable(const MrpNetwork *network, const MrpRoute *route)
{
    return !mrp_routes_are_disjoint(network, route, route);
}

bool mrp_routes_are_disjoint(const MrpNetwork *network, const MrpRoute *a, const MrpRoute *b)
{
    for (int r = 0; r < a->risk_count; r++)
        if (!network->failures[a->risk[r]].bridge && mrp_route_is_hit(b, a->risk[r]))
            return false;
    return true;
}

void mrp_bar_route(const MrpNetwork *network, const MrpRoute *working, double *weight)
{
    for (int r = 0; r < working->risk_count; r++) {
        const MrpFailure *failure = &network->failures[working->risk[r]];
        for (int i = 0; !failure->bridge && i < failure->link_count; i++)
            weight[2 * failure->link[i]] = weight[2 * failure->link[i] + 1] = HUGE_VAL;
    }
}

static const MrpRoute *lightest_route(MrpArena *arena, const MrpNetwork *network,
                                      const double *weight, int source, int destination)
{
    MrpInts fibres = {0};
    mrp_shortest_route(network, weight, source, destination, &fibres);
    const MrpRoute *route =
        fibres.count > 0 ? mrp_route_new(arena, network, fibres.at, fibres.count) : NULL;
    free(fibres.at);
    return route;
}

/* The lightest route that is disjoint from `working`, or NULL if there is none. */
static const MrpRoute *lightest_backup(MrpArena *arena, const MrpNetwork *network,
                                       const double *weight, const MrpRoute *working)
{
    double *left = mrp_copy(weight, (size_t)network->fibre_count, sizeof *weight);
    mrp_bar_route(network, working, left);
    const MrpRoute *backup = lightest_route(arena, network, left, mrp_route_source(working),
                                            mrp_route_destination(working));
    free(left);
    return backup;
}

/* The weights of Suurballe's second search. Each is reduced by the distances to the destination,
 * so that undoing a hop of `first` weighs nothing and none is negative. The caller frees them. */
static double *residual_weights(const MrpNetwork *network, const double *weight,
                                const MrpRoute *first)
{
    double *distance = MRP_NEW(double, network->node_count);
    MrpInts fibres = {0};
    for (int n = 0; n < network->node_count; n++)
        distance[n] = mrp_shortest_route(network, weight, n, mrp_route_destination(first), &fibres);
    double *reduced = MRP_NEW(double, network->fibre_count);
    for (int f = 0; f < network->fibre_count; f++) {
        double before = distance[network->fibres[f].from];
        double after = distance[network->fibres[f].to];
        reduced[f] = isinf(before) ? HUGE_VAL : fmax(0, weight[f] + after - before);
    }
    mrp_bar_route(network, first, reduced);
    for (int h = 0; h < first->hop_count; h++)
        reduced[mrp_fibre_reverse(first->fibre[h])] = 0;
    free(fibres.at);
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

MrpRoutePair mrp_disjoint_pair(MrpArena *arena, const MrpNetwork *network, const double *weight,
                               int source, int destination)
{
    const MrpRoute *first = lightest_route(arena, network, weight, source, destination);
    if (!first)
        return (MrpRoutePair){0};
    double *reduced = residual_weights(network, weight, first);
    const MrpRoute *second = lightest_route(arena, network, reduced, source, destination);
    free(reduced);
    if (!second)
        return (MrpRoutePair){0};
    double *flow = net_flow(network, weight, first, second);
    first = lightest_route(arena, network, flow, source, destination);
    second = first ? lightest_backup(arena, network, flow, first) : NULL;
    free(flow);
    if (!second)
        return (MrpRoutePair){0};
    return first->km <= second->km ? (MrpRoutePair){first, second} : (MrpRoutePair){second, first};
}

MrpRoutePair mrp_protected_route(MrpArena *arena, const MrpNetwork *network, const double *weight,
                                 const MrpRoute *preferred)
{
    MrpRoutePair pair = {preferred, NULL};
    if (!mrp_route_is_protectable(network, preferred))
        return pair;
    pair.backup = lightest_backup(arena, network, weight, preferred);
    if (pair.backup)
        return pair;
    MrpRoutePair other = mrp_disjoint_pair(arena, network, weight, mrp_route_source(preferred),
                                           mrp_route_destination(preferred));
    return other.backup ? other : pair;
}
