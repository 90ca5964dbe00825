/* The rules that count lightpaths: `demand`, and the symmetry of `limit`. */
#include "verify/audit.h"

#include <stdlib.h>

static void check_counts(MrpAudit *audit, const MrpDemand *demand, const MrpDemand *served)
{
    const char *source = audit->network->nodes[demand->source].name;
    const char *destination = audit->network->nodes[demand->destination].name;
    if (served->count > demand->count || (served->count < demand->count && !audit->unfinished))
        mrp_audit_fault(audit, MRP_RULE_DEMAND, demand->where,
                        "%s to %s has %d lightpath%s for a demand of %d", source, destination,
                        served->count, mrp_plural(served->count), demand->count);
    else if (served->unprotected > demand->unprotected)
        mrp_audit_fault(audit, MRP_RULE_DEMAND, demand->where,
                        "%s to %s has %d lightpath%s with protect=no, and its demand allows %d",
                        source, destination, served->unprotected, mrp_plural(served->unprotected),
                        demand->unprotected);
}

void mrp_audit_demands(MrpAudit *audit)
{
    const MrpDemands *demands = &audit->problem->demands;
    const MrpNode *nodes = audit->network->nodes;
    MrpDemand *served = MRP_NEW(MrpDemand, demands->count);
    for (int l = 0; l < audit->design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &audit->design->lightpaths.at[l];
        int source = mrp_route_source(lightpath->working.route);
        int destination = mrp_route_destination(lightpath->working.route);
        int d = mrp_demands_find(demands, source, destination);
        if (d < 0) {
            mrp_audit_fault(audit, MRP_RULE_DEMAND, lightpath->working.where,
                            "%s runs from %s to %s, where there is no demand",
                            mrp_audit_name(audit, MRP_USE_WORKING, l).text, nodes[source].name,
                            nodes[destination].name);
            continue;
        }
        served[d].count++;
        served[d].unprotected += lightpath->unprotected;
    }
    for (int d = 0; d < demands->count; d++)
        check_counts(audit, &demands->at[d], &served[d]);
    free(served);
}

/* The lightpaths on a route, and on its reverse. */
typedef struct {
    int first[2], count[2];
} Twins;

/* Whether the lightpaths that are still to be planned could make up what the other way lacks. Those
 * of `surplus` more on some routes of a pair need as many new ones the other way. */
static bool may_be_matched(const MrpAudit *audit, const MrpRoute *route, int surplus,
                           MrpDemands *left)
{
    int back = mrp_demands_find(left, mrp_route_destination(route), mrp_route_source(route));
    if (!audit->unfinished || back < 0 || left->at[back].count < surplus)
        return false;
    left->at[back].count -= surplus;
    return true;
}

static void check_twins(MrpAudit *audit, Twins twins, MrpDemands *left)
{
    int way = twins.count[1] > twins.count[0];
    int surplus = twins.count[way] - twins.count[!way];
    const MrpCircuit *working = &audit->design->lightpaths.at[twins.first[way]].working;
    if (surplus > 0 && !may_be_matched(audit, working->route, surplus, left))
        mrp_audit_fault(audit, MRP_RULE_LIMIT, working->where,
                        "the route of %s has %d lightpath%s and its reverse has %d, under "
                        "symmetric=yes",
                        mrp_audit_name(audit, MRP_USE_WORKING, twins.first[way]).text,
                        twins.count[way], mrp_plural(twins.count[way]), twins.count[!way]);
}

void mrp_audit_symmetry(MrpAudit *audit)
{
    if (!audit->problem->limits.symmetric)
        return;
    MrpIndex routes = {0}; /* by their nodes, from the lower end */
    Twins *twins = MRP_NEW(Twins, audit->design->lightpaths.count);
    MrpInts nodes = {0};
    for (int l = 0; l < audit->design->lightpaths.count; l++) {
        const MrpRoute *route = audit->design->lightpaths.at[l].working.route;
        int way = mrp_route_source(route) > mrp_route_destination(route);
        nodes.count = 0;
        for (int n = 0; n <= route->hop_count; n++)
            MRP_PUSH(&nodes, route->node[way ? route->hop_count - n : n]);
        Twins *both = &twins[mrp_index_add(&routes, nodes.at, (size_t)nodes.count * sizeof(int))];
        if (both->count[way]++ == 0)
            both->first[way] = l;
    }
    MrpDemands left = mrp_demands_left(audit->problem, audit->design);
    for (int r = 0; r < routes.keys.count; r++)
        check_twins(audit, twins[r], &left);
    free(left.at);
    free(nodes.at);
    free(twins);
    mrp_index_free(&routes);
}
