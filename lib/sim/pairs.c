#include "sim/pairs.h"

#include <stdlib.h>

#include "design/checks.h"
#include "net/disjoint.h"
#include "net/shortest.h"
#include "net/traffic.h"

static bool add_pair(MrpPairs *pairs, const MrpProblem *problem, MrpDemand demand, MrpDiag *diag)
{
    int source = demand.source;
    int destination = demand.destination;
    const MrpNode *nodes = problem->network.nodes;
    if (nodes[source].component != nodes[destination].component)
        return mrp_fail(diag, MRP_NO,
                        "no route joins %s to %s\n"
                        "add links, or keep the largest part with mrp-topo --core",
                        nodes[source].name, nodes[destination].name);
    int preferred = 0;
    if (mrp_problem_paths(problem, source, destination, &preferred) == 0)
        return mrp_fail(diag, MRP_BAD,
                        "requests are drawn for every pair, and %s to %s has no candidate path\n"
                        "run mrp-paths on a stream without demands, or use --weighted to draw "
                        "requests by the demands",
                        nodes[source].name, nodes[destination].name);
    for (int i = 0; i < demand.count; i++)
        MRP_PUSH(&pairs->draws, pairs->count);
    MRP_PUSH(pairs, (MrpPair){.working.route = problem->paths.at[preferred].route});
    return true;
}

static bool list_demanded_pairs(MrpPairs *pairs, const MrpProblem *problem, MrpDiag *diag)
{
    const MrpDemands *demands = &problem->demands;
    if (demands->count == 0)
        return mrp_fail(diag, MRP_BAD,
                        "--weighted draws requests by the demands, and the input has none\n"
                        "run mrp-traffic first, or leave out --weighted");
    bool ok = mrp_demands_check_reachable(demands, &problem->network, diag) &&
              mrp_check_paths(problem, diag);
    for (int d = 0; ok && d < demands->count; d++)
        ok = add_pair(pairs, problem, demands->at[d], diag);
    return ok;
}

static bool list_all_pairs(MrpPairs *pairs, const MrpProblem *problem, MrpDiag *diag)
{
    MrpInts terminals = mrp_traffic_terminals(&problem->network);
    bool ok = terminals.count >= 2 || mrp_fail(diag, MRP_BAD,
                                               "fewer than two nodes may start or end requests\n"
                                               "take transit=yes off the nodes that should");
    if (ok && problem->paths.count == 0)
        ok = mrp_check_paths(problem, diag);
    for (int s = 0; ok && s < terminals.count; s++)
        for (int d = 0; ok && d < terminals.count; d++)
            ok = s == d ||
                 add_pair(pairs, problem, (MrpDemand){terminals.at[s], terminals.at[d], 1}, diag);
    free(terminals.at);
    return ok;
}

bool mrp_pairs_list(MrpPairs *pairs, const MrpProblem *problem, bool weighted, MrpDiag *diag)
{
    return (weighted ? list_demanded_pairs : list_all_pairs)(pairs, problem, diag);
}

void mrp_pairs_free(MrpPairs *pairs)
{
    free(pairs->at);
    free(pairs->draws.at);
    mrp_arena_free(&pairs->arena);
}

bool mrp_pairs_check_bridges(const MrpPairs *pairs, const MrpNetwork *network, MrpDiag *diag)
{
    for (int p = 0; p < pairs->count; p++) {
        const MrpRoute *route = pairs->at[p].working.route;
        for (int h = 0; h < route->hop_count; h++)
            if (network->links[mrp_fibre_link(route->fibre[h])].bridge)
                return mrp_fail(diag, MRP_NO,
                                "requests from %s to %s must cross the link %s, and nothing can "
                                "protect it: it is a bridge\n"
                                "use mrp-topo --core to drop the spurs, or --scheme none",
                                network->nodes[mrp_route_source(route)].name,
                                network->nodes[mrp_route_destination(route)].name,
                                mrp_fibre_name(network, route->fibre[h]).text);
    }
    return true;
}

bool mrp_pairs_route_backups(MrpPairs *pairs, const MrpProblem *problem, MrpDiag *diag)
{
    if (!mrp_pairs_check_bridges(pairs, &problem->network, diag))
        return false;
    const MrpNetwork *network = &problem->network;
    double *km = mrp_fibre_lengths(network);
    double *passable_km = mrp_passable_lengths(problem);
    int trapped = 0;
    for (int p = 0; p < pairs->count; p++) {
        MrpPair *pair = &pairs->at[p];
        MrpRoutePair routes =
            mrp_protected_route(&pairs->arena, network, passable_km, pair->working.route);
        if (!routes.backup) /* Its requests will count as unservable. */
            routes = mrp_protected_route(&pairs->arena, network, km, pair->working.route);
        trapped += routes.working != pair->working.route;
        pair->working.route = routes.working;
        pair->backup = (MrpChoiceTree){.route = routes.backup};
    }
    free(passable_km);
    free(km);
    if (trapped > 0)
        mrp_note(diag,
                 "for %d pair%s the preferred route leaves no backup, so requests take the "
                 "shortest two disjoint routes",
                 trapped, mrp_plural(trapped));
    return true;
}
