#include "sim/pairs.h"

#include <stdlib.h>

#include "design/checks.h"
#include "net/disjoint.h"
#include "net/shortest.h"
#include "net/traffic.h"

static bool add_pair(MrpSim *sim, int source, int destination, int tickets)
{
    const MrpProblem *problem = sim->problem;
    const MrpNode *nodes = problem->network.nodes;
    if (nodes[source].component != nodes[destination].component)
        return mrp_fail(sim->diag, MRP_NO,
                        "no route joins %s to %s\n"
                        "add links, or keep the largest part with mrp-topo --core",
                        nodes[source].name, nodes[destination].name);
    int preferred = 0;
    if (mrp_problem_paths(problem, source, destination, &preferred) == 0)
        return mrp_fail(sim->diag, MRP_BAD,
                        "requests are drawn for every pair, and %s to %s has no candidate path\n"
                        "run mrp-paths on a stream without demands, or use --weighted to draw "
                        "requests by the demands",
                        nodes[source].name, nodes[destination].name);
    for (int t = 0; t < tickets; t++)
        MRP_PUSH(&sim->tickets, sim->pairs.count);
    MRP_PUSH(&sim->pairs, (MrpPair){.working.route = problem->paths.at[preferred].route});
    return true;
}

static bool list_demanded_pairs(MrpSim *sim)
{
    const MrpDemands *demands = &sim->problem->demands;
    if (demands->count == 0)
        return mrp_fail(sim->diag, MRP_BAD,
                        "--weighted draws requests by the demands, and the input has none\n"
                        "run mrp-traffic first, or leave out --weighted");
    bool ok = mrp_demands_check_reachable(demands, &sim->problem->network, sim->diag) &&
              mrp_check_paths(sim->problem, sim->diag);
    for (int d = 0; ok && d < demands->count; d++)
        ok = add_pair(sim, demands->at[d].source, demands->at[d].destination, demands->at[d].count);
    return ok;
}

static bool list_all_pairs(MrpSim *sim)
{
    MrpInts terminals = mrp_traffic_terminals(&sim->problem->network);
    bool ok = terminals.count >= 2 || mrp_fail(sim->diag, MRP_BAD,
                                               "fewer than two nodes may start or end requests\n"
                                               "take transit=yes off the nodes that should");
    if (ok && sim->problem->paths.count == 0)
        ok = mrp_check_paths(sim->problem, sim->diag);
    for (int s = 0; ok && s < terminals.count; s++)
        for (int d = 0; ok && d < terminals.count; d++)
            ok = s == d || add_pair(sim, terminals.at[s], terminals.at[d], 1);
    free(terminals.at);
    return ok;
}

bool mrp_sim_list_pairs(MrpSim *sim)
{
    return sim->options.weighted ? list_demanded_pairs(sim) : list_all_pairs(sim);
}

bool mrp_sim_check_bridges(const MrpSim *sim)
{
    const MrpNetwork *network = &sim->problem->network;
    for (int p = 0; p < sim->pairs.count; p++) {
        const MrpRoute *route = sim->pairs.at[p].working.route;
        for (int h = 0; h < route->hop_count; h++)
            if (network->links[mrp_fibre_link(route->fibre[h])].bridge)
                return mrp_fail(sim->diag, MRP_NO,
                                "requests from %s to %s must cross the link %s, and nothing can "
                                "protect it: it is a bridge\n"
                                "use mrp-topo --core to drop the spurs, or --scheme none",
                                network->nodes[mrp_route_source(route)].name,
                                network->nodes[mrp_route_destination(route)].name,
                                mrp_fibre_name(network, route->fibre[h]).text);
    }
    return true;
}

bool mrp_sim_route_backups(MrpSim *sim)
{
    if (!mrp_sim_check_bridges(sim))
        return false;
    const MrpNetwork *network = &sim->problem->network;
    double *km = mrp_fibre_lengths(network);
    double *passable_km = mrp_passable_lengths(sim->problem);
    int trapped = 0;
    for (int p = 0; p < sim->pairs.count; p++) {
        MrpPair *pair = &sim->pairs.at[p];
        MrpRoutePair routes =
            mrp_protected_route(&sim->arena, network, passable_km, pair->working.route);
        if (!routes.backup) /* Its requests will count as unservable. */
            routes = mrp_protected_route(&sim->arena, network, km, pair->working.route);
        trapped += routes.working != pair->working.route;
        pair->working.route = routes.working;
        pair->backup = (MrpSubject){.route = routes.backup};
    }
    free(passable_km);
    free(km);
    if (trapped > 0)
        mrp_note(sim->diag,
                 "for %d pair%s the preferred route leaves no backup, so requests take the "
                 "shortest two disjoint routes",
                 trapped, mrp_plural(trapped));
    return true;
}

void mrp_sim_describe_backups(const MrpSim *sim, MrpDesign *design, bool dedicated)
{
    MrpLightpath *lightpath = design->lightpaths.at;
    for (int i = 0; i < sim->present.count; i++) {
        const MrpConnection *connection = sim->present.at[i];
        if (connection) {
            lightpath->backup = mrp_booking_circuit(&connection->backup, design);
            lightpath->dedicated = dedicated;
            lightpath++;
        }
    }
}
