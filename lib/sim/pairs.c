#include "sim/pairs.h"

#include <stdlib.h>

#include "design/checks.h"
#include "net/disjoint.h"
#include "net/shortest.h"
#include "net/traffic.h"

void mrp_pairs_init(MrpPairs *pairs, const MrpProblem *problem, int most_routes)
{
    *pairs = (MrpPairs){.problem = problem, .most_routes = most_routes};
}

void mrp_pairs_free(MrpPairs *pairs)
{
    free(pairs->at);
    free(pairs->draws.at);
    mrp_index_free(&pairs->index);
    mrp_arena_free(&pairs->arena);
}

static bool list_routes(MrpPairs *pairs, MrpPair *pair, MrpWhere where, MrpDiag *diag)
{
    const MrpProblem *problem = pairs->problem;
    const MrpNode *source = &problem->network.nodes[pair->source];
    const MrpNode *destination = &problem->network.nodes[pair->destination];
    if (source->component != destination->component)
        return mrp_fail(diag, MRP_NO,
                        "no route joins %s to %s\n"
                        "add links, or keep the largest part with mrp-topo --core",
                        source->name, destination->name);
    int first = 0;
    int count = mrp_problem_paths(problem, pair->source, pair->destination, &first);
    if (count == 0)
        return mrp_bad_input(
            diag, where,
            "%s %s to %s has no candidate path\n"
            "run mrp-paths on a stream without demands%s",
            where.file ? "the request from" : "requests are drawn for every pair, and",
            source->name, destination->name,
            where.file ? "" : ", or use --weighted to draw requests by the demands");
    pair->routings = MRP_ARENA_NEW(&pairs->arena, MrpRouting, MRP_MIN(count, pairs->most_routes));
    for (int p = first; p < first + count && pair->routing_count < pairs->most_routes; p++) {
        const MrpRoute *route = problem->paths.at[p].route;
        if (route->km <= mrp_furthest_km(&problem->limits, route->km))
            pair->routings[pair->routing_count++].working.route = route;
    }
    return pair->routing_count > 0 ||
           mrp_fail(diag, MRP_NO,
                    "no candidate path from %s to %s is within max_km=" MRP_REAL "\n"
                    "raise that limit, or leave the pair out of the requests",
                    source->name, destination->name, problem->limits.max_km);
}

int mrp_pairs_need(MrpPairs *pairs, MrpPair wanted, MrpWhere where, MrpDiag *diag)
{
    const int key[] = {wanted.source, wanted.destination, wanted.unprotected};
    int number = mrp_index_add(&pairs->index, key, sizeof key);
    if (number < pairs->count)
        return number;
    MRP_PUSH(pairs, wanted);
    return list_routes(pairs, &pairs->at[number], where, diag) ? number : -1;
}

static bool add_draws(MrpPairs *pairs, MrpPair pair, int count, MrpDiag *diag)
{
    int number = count > 0 ? mrp_pairs_need(pairs, pair, MRP_NOWHERE, diag) : 0;
    for (int i = 0; i < count; i++)
        MRP_PUSH(&pairs->draws, number);
    return number >= 0;
}

static bool add_demanded_pairs(MrpPairs *pairs, MrpDiag *diag)
{
    const MrpProblem *problem = pairs->problem;
    const MrpDemands *demands = &problem->demands;
    if (demands->count == 0)
        return mrp_fail(diag, MRP_BAD,
                        "--weighted draws requests by the demands, and the input has none\n"
                        "run mrp-traffic first, or leave out --weighted");
    bool ok = mrp_demands_check_reachable(demands, &problem->network, diag) &&
              mrp_check_paths(problem, diag);
    for (int d = 0; ok && d < demands->count; d++) {
        const MrpDemand *demand = &demands->at[d];
        MrpPair protected = {demand->source, demand->destination, .unprotected = false};
        MrpPair unprotected = {demand->source, demand->destination, .unprotected = true};
        ok = add_draws(pairs, protected, demand->count - demand->unprotected, diag) &&
             add_draws(pairs, unprotected, demand->unprotected, diag);
    }
    return ok;
}

static void warn_of_unprotected_demands(const MrpDemands *demands, const MrpDiag *diag)
{
    int d = 0;
    while (d < demands->count && demands->at[d].unprotected == 0)
        d++;
    if (d < demands->count)
        mrp_warn(diag, demands->at[d].where,
                 "requests are drawn for all pairs alike, so the demands and their protect=no "
                 "play no part\ngive --weighted to draw requests by the demands");
}

static bool add_all_pairs(MrpPairs *pairs, MrpDiag *diag)
{
    const MrpProblem *problem = pairs->problem;
    warn_of_unprotected_demands(&problem->demands, diag);
    MrpInts terminals = mrp_traffic_terminals(&problem->network);
    bool ok = terminals.count >= 2 || mrp_fail(diag, MRP_BAD,
                                               "fewer than two nodes may start or end requests\n"
                                               "take transit=yes off the nodes that should");
    if (ok && problem->paths.count == 0)
        ok = mrp_check_paths(problem, diag);
    for (int s = 0; ok && s < terminals.count; s++)
        for (int d = 0; ok && d < terminals.count; d++)
            ok = s == d || add_draws(pairs, (MrpPair){terminals.at[s], terminals.at[d]}, 1, diag);
    free(terminals.at);
    return ok;
}

bool mrp_pairs_add_drawn(MrpPairs *pairs, bool weighted, MrpDiag *diag)
{
    return weighted ? add_demanded_pairs(pairs, diag) : add_all_pairs(pairs, diag);
}

/* All of a pair's routes cross the same bridges. */
bool mrp_pairs_check_bridges(const MrpPairs *pairs, MrpDiag *diag)
{
    const MrpNetwork *network = &pairs->problem->network;
    for (const MrpPair *pair = pairs->at; pair < pairs->at + pairs->count; pair++) {
        const MrpRoute *route = pair->routings[0].working.route;
        for (int h = 0; !pair->unprotected && h < route->hop_count; h++)
            if (mrp_fibre_is_bridge(network, route->fibre[h]))
                return mrp_fail(diag, MRP_NO,
                                "requests from %s to %s must cross the link %s, and nothing can "
                                "protect it: it is a bridge\n"
                                "use mrp-topo --core to drop the spurs, or --scheme none",
                                network->nodes[pair->source].name,
                                network->nodes[pair->destination].name,
                                mrp_fibre_name(network, route->fibre[h]).text);
    }
    return true;
}

static bool is_disjoint(MrpRoutePair routes)
{
    return routes.working && routes.backup && routes.exposures == 0;
}

/* Leaves the pair as it was if it finds nothing. `rerouted` counts those that keep no candidate. */
static bool find_backups(MrpPairs *pairs, MrpPair *pair, const MrpRouteTerms *terms, int *rerouted)
{
    int kept = 0;
    for (int r = 0; r <= pair->routing_count; r++) {
        bool is_candidate = r < pair->routing_count;
        if (!is_candidate && kept > 0)
            break;
        MrpRoutePair routes =
            is_candidate ? mrp_find_backup(&pairs->arena, terms, pair->routings[r].working.route)
                         : mrp_find_pair(&pairs->arena, terms, pair->source, pair->destination);
        if (is_disjoint(routes)) {
            pair->routings[kept++] = (MrpRouting){{routes.working}, {routes.backup}};
            *rerouted += !is_candidate;
        }
    }
    pair->routing_count = kept > 0 ? kept : pair->routing_count;
    return kept > 0;
}

static bool fail_no_backup(MrpPairs *pairs, const MrpPair *pair, const double *km, MrpDiag *diag)
{
    const MrpNetwork *network = &pairs->problem->network;
    const char *source = network->nodes[pair->source].name;
    const char *destination = network->nodes[pair->destination].name;
    MrpRouteTerms any_length = mrp_route_terms(network, km);
    MrpRoutePair best = mrp_find_pair(&pairs->arena, &any_length, pair->source, pair->destination);
    if (is_disjoint(best))
        return mrp_fail(diag, MRP_NO,
                        "found no two disjoint routes from %s to %s within %s\n"
                        "raise that limit, or leave the pair out of the requests",
                        source, destination,
                        mrp_length_rule(&pairs->problem->limits, best.working->km).text);
    MrpInts failures = {0};
    if (best.working)
        mrp_list_exposures(network, best.working, best.backup, &failures);
    mrp_set_error(diag, best.gave_up ? MRP_GAVE_UP : MRP_NO, MRP_NOWHERE,
                  "requests from %s to %s cannot keep to `survive`: found no two routes that avoid "
                  "%s%s\nsurvive fewer kinds of failure, or leave the pair out of the requests",
                  source, destination,
                  failures.count > 0 ? "the failure of " : "each other's risks",
                  failures.count > 0 ? network->failures[failures.at[0]].name : "");
    free(failures.at);
    return false;
}

bool mrp_pairs_route_backups(MrpPairs *pairs, MrpDiag *diag)
{
    if (!mrp_pairs_check_bridges(pairs, diag))
        return false;
    const MrpProblem *problem = pairs->problem;
    double *km = mrp_fibre_lengths(&problem->network);
    double *passable_km = mrp_passable_lengths(problem);
    MrpRouteTerms any = mrp_route_terms(&problem->network, km);
    any.max_km = problem->limits.max_km;
    any.max_detour_km = problem->limits.max_detour_km;
    MrpRouteTerms passable = any;
    passable.weight = passable_km;
    int rerouted = 0;
    bool ok = true;
    /* Requests whose backup no signal can cross will count as unservable. */
    for (MrpPair *pair = pairs->at; ok && pair < pairs->at + pairs->count; pair++)
        ok = pair->unprotected || find_backups(pairs, pair, &passable, &rerouted) ||
             find_backups(pairs, pair, &any, &rerouted) || fail_no_backup(pairs, pair, km, diag);
    free(passable_km);
    free(km);
    if (ok && rerouted > 0)
        mrp_note(diag,
                 "for %d pair%s the preferred route leaves no backup, so requests take the "
                 "shortest two disjoint routes",
                 rerouted, mrp_plural(rerouted));
    return ok;
}

static void add_reverse(MrpPairs *pairs, MrpChoiceTree *tree)
{
    if (tree->route)
        tree->reverse = mrp_route_reverse(&pairs->arena, &pairs->problem->network, tree->route);
}

void mrp_pairs_add_reverses(MrpPairs *pairs)
{
    for (MrpPair *pair = pairs->at; pair < pairs->at + pairs->count; pair++) {
        for (int r = 0; r < pair->routing_count; r++) {
            add_reverse(pairs, &pair->routings[r].working);
            add_reverse(pairs, &pair->routings[r].backup);
        }
    }
}

int mrp_pairs_route_count(const MrpPairs *pairs)
{
    int most = 0;
    for (int p = 0; p < pairs->count; p++)
        most = MRP_MAX(most, pairs->at[p].routing_count);
    return most;
}

int mrp_pairs_longest_route(const MrpPairs *pairs)
{
    int most = 0;
    for (const MrpPair *pair = pairs->at; pair < pairs->at + pairs->count; pair++) {
        for (int r = 0; r < pair->routing_count; r++) {
            const MrpRoute *backup = pair->routings[r].backup.route;
            most = MRP_MAX(most, pair->routings[r].working.route->span_count);
            most = MRP_MAX(most, backup ? backup->span_count : 0);
        }
    }
    return most;
}
