#include "net/disjoint.h"

#include <math.h>

bool mrp_route_is_protectable(const MrpNetwork *network, const MrpRoute *route)
{
    return mrp_list_exposures(network, route, NULL, NULL) < 0;
}

bool mrp_routes_are_disjoint(const MrpNetwork *network, const MrpRoute *a, const MrpRoute *b)
{
    return mrp_list_exposures(network, a, b, NULL) == 0;
}

int mrp_list_exposures(const MrpNetwork *network, const MrpRoute *working, const MrpRoute *backup,
                       MrpInts *failures)
{
    int count = 0;
    for (int r = 0; r < working->risk_count; r++) {
        int failure = working->risk[r];
        if (network->failures[failure].bridge || (backup && !mrp_route_is_hit(backup, failure)))
            continue;
        if (failure < network->link_count)
            return -1;
        if (failures)
            MRP_PUSH(failures, failure);
        count++;
    }
    return count;
}

void mrp_bar_failure(const MrpNetwork *network, int failure, double *weight)
{
    for (int i = 0; i < network->failures[failure].link_count; i++) {
        int link = network->failures[failure].link[i];
        weight[2 * link] = weight[2 * link + 1] = HUGE_VAL;
    }
}

void mrp_bar_route(const MrpNetwork *network, const MrpRoute *working, double *weight)
{
    for (int r = 0; r < working->risk_count; r++)
        if (!network->failures[working->risk[r]].bridge)
            mrp_bar_failure(network, working->risk[r], weight);
}

MrpRoutePair mrp_find_route(MrpArena *arena, const MrpRouteTerms *terms, int source,
                            int destination)
{
    MrpWorkBound bound = mrp_route_work_bound(terms->network);
    const MrpRoute *route = mrp_constrained_route(arena, terms, source, destination, &bound);
    return (MrpRoutePair){route, .gave_up = !route && bound.exceeded};
}

MrpRoutePair mrp_protect_route(MrpArena *arena, const MrpRouteTerms *terms,
                               const MrpRoute *preferred)
{
    MrpRoutePair kept = {0};
    if (mrp_route_meets(terms, preferred))
        kept = mrp_find_backup(arena, terms, preferred);
    if (kept.working && kept.exposures == 0)
        return kept;
    MrpRoutePair other =
        mrp_find_pair(arena, terms, mrp_route_source(preferred), mrp_route_destination(preferred));
    kept.gave_up = other.gave_up;
    return kept.working && (!other.working || kept.exposures <= other.exposures) ? kept : other;
}

MrpRoutePair mrp_protected_route(MrpArena *arena, const MrpNetwork *network, const double *weight,
                                 const MrpRoute *preferred)
{
    MrpRouteTerms terms = mrp_route_terms(network, weight);
    MrpRoutePair pair = mrp_protect_route(arena, &terms, preferred);
    return pair.working && pair.exposures == 0 ? pair : (MrpRoutePair){preferred};
}
