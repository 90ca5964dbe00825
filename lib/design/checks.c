#include "design/checks.h"

#include <math.h>
#include <stdlib.h>

#include "net/shortest.h"

#define LOST_CYCLES                                                                                \
    "no placement carries a signal round them\n"                                                   \
    "lay sites closer together with mrp-qot --set span=KM or shorter spans=, or give the model "   \
    "more "                                                                                        \
    "reach, and run mrp-cycles and mrp-qot again"

static bool check_symmetry(const MrpProblem *problem, MrpDiag *diag)
{
    const MrpDemands *demands = &problem->demands;
    for (int d = 0; problem->limits.symmetric && d < demands->count; d++) {
        const MrpDemand *there = &demands->at[d];
        int back = mrp_demands_find(demands, there->destination, there->source);
        int count = back < 0 ? 0 : demands->at[back].count;
        if (count != there->count)
            return mrp_fail_at(diag, MRP_NO, there->where,
                               "symmetric=yes cannot be met: %s asks for %d lightpath%s to %s, and "
                               "for %d back\nmake the demands with mrp-traffic --both-ways",
                               problem->network.nodes[there->source].name, there->count,
                               mrp_plural(there->count),
                               problem->network.nodes[there->destination].name, count);
    }
    return true;
}

bool mrp_check_demands(const MrpProblem *problem, MrpDiag *diag)
{
    if (problem->demands.count == 0)
        return mrp_fail(diag, MRP_BAD,
                        "the input has no demands, so there is nothing to plan\n"
                        "run mrp-traffic first, or add demand records");
    return mrp_demands_check_reachable(&problem->demands, &problem->network, diag) &&
           check_symmetry(problem, diag);
}

/* The lightpaths to protect on each link if all take their shortest routes. A bridge carries as
 * many whatever the routes. The caller frees the array. */
static int *shortest_route_loads(const MrpProblem *problem)
{
    const MrpNetwork *network = &problem->network;
    int *load = MRP_NEW(int, network->link_count);
    double *km = mrp_fibre_lengths(network);
    MrpInts fibres = {0};
    for (int d = 0; d < problem->demands.count; d++) {
        const MrpDemand *demand = &problem->demands.at[d];
        mrp_shortest_route(network, km, demand->source, demand->destination, &fibres);
        for (int h = 0; h < fibres.count; h++)
            load[mrp_fibre_link(fibres.at[h])] += mrp_demand_to_protect(demand);
    }
    free(fibres.at);
    free(km);
    return load;
}

bool mrp_check_bridges(const MrpProblem *problem, MrpDiag *diag)
{
    const MrpNetwork *network = &problem->network;
    int *load = NULL;
    int busiest = -1;
    int crossed = 0;
    for (int l = 0; l < network->link_count; l++) {
        if (!network->links[l].bridge)
            continue;
        load = load ? load : shortest_route_loads(problem);
        crossed += load[l] > 0;
        if (load[l] > (busiest < 0 ? 0 : load[busiest]))
            busiest = l;
    }
    int lightpaths = busiest < 0 ? 0 : load[busiest];
    free(load);
    if (lightpaths == 0)
        return true;
    MrpText others = {0};
    mrp_text_clear(&others);
    if (crossed > 1)
        mrp_text_printf(&others, ", one of %d that the demands cross", crossed);
    mrp_set_error(diag, MRP_NO, MRP_NOWHERE,
                  "%d lightpath%s must cross the link %s, and nothing can protect it: it is a "
                  "bridge%s\n"
                  "use --partial to leave them exposed there, or mrp-topo --core to drop the spurs",
                  lightpaths, mrp_plural(lightpaths), mrp_fibre_name(network, 2 * busiest).text,
                  others.at);
    free(others.at);
    return false;
}

static bool check_length(const MrpProblem *problem, const MrpDemand *demand, int first, int count,
                         MrpDiag *diag)
{
    double km = HUGE_VAL;
    for (int p = first; p < first + count; p++)
        km = fmin(km, problem->paths.at[p].route->km);
    return km <= mrp_furthest_km(&problem->limits, km) ||
           mrp_fail_at(diag, MRP_NO, demand->where,
                       "max_km=" MRP_REAL " cannot be met: the shortest candidate route from %s to "
                       "%s is " MRP_REAL " km\nraise the limit, or remove the demand",
                       problem->limits.max_km, problem->network.nodes[demand->source].name,
                       problem->network.nodes[demand->destination].name, km);
}

bool mrp_check_paths(const MrpProblem *problem, MrpDiag *diag)
{
    if (problem->paths.count == 0)
        return mrp_fail(diag, MRP_BAD,
                        "the input has no path records, so there are no routes to choose from\n"
                        "run mrp-paths first, and mrp-qot after it");
    for (int d = 0; d < problem->demands.count; d++) {
        const MrpDemand *demand = &problem->demands.at[d];
        int first = 0;
        int count = mrp_problem_paths(problem, demand->source, demand->destination, &first);
        if (count == 0)
            return mrp_bad_input(
                diag, demand->where,
                "the demand from %s to %s has no candidate path\n"
                "run mrp-paths and mrp-qot after mrp-traffic, or add a path record",
                problem->network.nodes[demand->source].name,
                problem->network.nodes[demand->destination].name);
        if (!check_length(problem, demand, first, count, diag))
            return false;
    }
    return true;
}

/* There are candidate cycles, unless every link that the demands need is a bridge. */
static bool check_cycles(const MrpProblem *problem, MrpDiag *diag)
{
    if (problem->cycles.count > 0)
        return true;
    int *load = shortest_route_loads(problem);
    bool needed = false;
    for (int l = 0; l < problem->network.link_count; l++)
        needed = needed || (load[l] > 0 && !problem->network.links[l].bridge);
    free(load);
    if (needed && problem->lost_cycles)
        return mrp_fail(diag, MRP_BAD, "mrp-qot has dropped all the cycles, as " LOST_CYCLES);
    return !needed ||
           mrp_fail(diag, MRP_BAD,
                    "the input has no cycle records, so there is nothing to protect links with\n"
                    "run mrp-cycles first, with limits that leave some, and mrp-qot after it");
}

static bool check_placed(const MrpCircuit *candidate, MrpDiag *diag)
{
    return candidate->regen ||
           mrp_bad_input(diag, candidate->where,
                         "%s %s has no regen=, so its energy is not known\n"
                         "run mrp-qot after mrp-paths and mrp-cycles",
                         candidate->route->closed ? "cycle" : "path", candidate->id);
}

bool mrp_check_paths_placed(const MrpProblem *problem, MrpDiag *diag)
{
    for (int p = 0; p < problem->paths.count; p++) {
        const MrpCircuit *path = &problem->paths.at[p];
        if (mrp_demands_find(&problem->demands, mrp_route_source(path->route),
                             mrp_route_destination(path->route)) < 0)
            continue;
        if (!check_placed(path, diag))
            return false;
        double ber = mrp_path_ber(&problem->model, path->route, path->regen);
        if (ber > problem->model.threshold)
            return mrp_bad_input(diag, path->where,
                                 "path %s has a BER of %.3g with its regen=, over the threshold of "
                                 "%.3g\nadd regenerators, or run mrp-qot to place them",
                                 path->id, ber, problem->model.threshold);
    }
    return true;
}

bool mrp_check_cycles_placed(const MrpProblem *problem, MrpDiag *diag)
{
    for (int c = 0; c < problem->cycles.count; c++)
        if (!check_placed(&problem->cycles.at[c], diag))
            return false;
    return true;
}

double *mrp_passable_lengths(const MrpProblem *problem)
{
    const MrpNetwork *network = &problem->network;
    double *km = mrp_fibre_lengths(network);
    for (int s = 0; s < network->span_count; s++)
        if (mrp_signal_ber(&problem->model, problem->model.span_loss[s]) >
            mrp_model_budget(&problem->model))
            km[network->spans[s].fibre] = HUGE_VAL;
    return km;
}

bool *mrp_protectable_fibres(const MrpProblem *problem)
{
    const MrpNetwork *network = &problem->network;
    bool *protectable = MRP_NEW(bool, network->fibre_count);
    int left = 0;
    for (int f = 0; f < network->fibre_count; f++)
        left += !mrp_fibre_is_bridge(network, f);
    MrpArcs arcs = {0};
    for (int c = 0; c < problem->cycles.count && left > 0; c++) {
        mrp_cycle_arcs(network, problem->cycles.at[c].route, &arcs);
        for (int a = 0; a < arcs.count; a++) {
            left -= !protectable[arcs.at[a].fibre];
            protectable[arcs.at[a].fibre] = true;
        }
    }
    free(arcs.at);
    return protectable;
}

int mrp_first_unprotectable(const MrpNetwork *network, const bool *protectable,
                            const MrpRoute *route)
{
    for (int h = 0; h < route->hop_count; h++)
        if (!protectable[route->fibre[h]] && !mrp_fibre_is_bridge(network, route->fibre[h]))
            return route->fibre[h];
    return -1;
}

static bool check_demand_protectable(const MrpProblem *problem, const MrpDemand *demand,
                                     const bool *protectable, MrpDiag *diag)
{
    const MrpNetwork *network = &problem->network;
    int first = 0;
    int count = mrp_problem_paths(problem, demand->source, demand->destination, &first);
    int fibre = -1;
    for (int p = first + count - 1; p >= first; p--) { /* so that it ends on the preferred route */
        fibre = mrp_first_unprotectable(network, protectable, problem->paths.at[p].route);
        if (fibre < 0)
            break;
    }
    if (fibre >= 0 && problem->lost_cycles)
        return mrp_fail(
            diag, MRP_NO,
            "no candidate cycle can protect the link %s, which the demand from %s to %s "
            "needs: mrp-qot has dropped some cycles, as " LOST_CYCLES,
            mrp_fibre_name(network, fibre).text, network->nodes[demand->source].name,
            network->nodes[demand->destination].name);
    return fibre < 0 ||
           mrp_fail(diag, MRP_NO,
                    "no candidate cycle can protect the link %s in that direction, and the demand "
                    "from %s to %s has no candidate path that avoids such links\n"
                    "give mrp-cycles a higher --max-hops or --max-km, or use mrp-ilp --generate",
                    mrp_fibre_name(network, fibre).text, network->nodes[demand->source].name,
                    network->nodes[demand->destination].name);
}

static bool check_protectable(const MrpProblem *problem, MrpDiag *diag)
{
    bool *protectable = mrp_protectable_fibres(problem);
    bool ok = true;
    for (int d = 0; ok && d < problem->demands.count; d++)
        ok = mrp_demand_to_protect(&problem->demands.at[d]) == 0 ||
             check_demand_protectable(problem, &problem->demands.at[d], protectable, diag);
    free(protectable);
    return ok;
}

bool mrp_check_pcycle_input(const MrpProblem *problem, bool partial, MrpDiag *diag)
{
    return mrp_check_demands(problem, diag) && (partial || mrp_check_bridges(problem, diag)) &&
           mrp_check_paths(problem, diag) && check_cycles(problem, diag) &&
           mrp_check_paths_placed(problem, diag) && mrp_check_cycles_placed(problem, diag) &&
           check_protectable(problem, diag);
}
