#include "net/route.h"

#include <stdlib.h>

#include "base/bits.h"

static bool takes_an_end(const MrpFailure *failure, const MrpRoute *route)
{
    return mrp_failure_takes_node(failure, mrp_route_source(route)) ||
           mrp_failure_takes_node(failure, mrp_route_destination(route));
}

static void list_risks(MrpRoute *route, MrpArena *arena, const MrpNetwork *network)
{
    int most = 0;
    for (int h = 0; h < route->hop_count; h++)
        most += network->links[mrp_fibre_link(route->fibre[h])].failure_count;
    int *risk = MRP_ARENA_NEW(arena, int, most);
    route->risk = risk;
    for (int h = 0; h < route->hop_count; h++)
        risk[route->risk_count++] = mrp_fibre_link(route->fibre[h]);
    for (int h = 0; h < route->hop_count; h++) {
        const MrpLink *link = &network->links[mrp_fibre_link(route->fibre[h])];
        for (int i = 1; i < link->failure_count; i++) {
            const MrpFailure *failure = &network->failures[link->failure[i]];
            if (!mrp_route_is_hit(route, link->failure[i]) && !takes_an_end(failure, route))
                risk[route->risk_count++] = link->failure[i];
        }
    }
}

const MrpRoute *mrp_route_new(MrpArena *arena, const MrpNetwork *network, const int *fibres,
                              int hop_count)
{
    int *node = MRP_ARENA_NEW(arena, int, hop_count + 1);
    int *position = MRP_ARENA_NEW(arena, int, hop_count + 1);
    double km = 0;
    node[0] = network->fibres[fibres[0]].from;
    for (int h = 0; h < hop_count; h++) {
        const MrpLink *link = &network->links[mrp_fibre_link(fibres[h])];
        node[h + 1] = network->fibres[fibres[h]].to;
        position[h + 1] = position[h] + (network->spans ? link->span_count : 0);
        km += link->km;
    }
    int span_count = position[hop_count];
    int *span = MRP_ARENA_NEW(arena, int, span_count);
    int *site = MRP_ARENA_NEW(arena, int, span_count + 1);
    site[0] = node[0];
    for (int h = 0; h < hop_count && network->spans; h++) {
        for (int p = position[h]; p < position[h + 1]; p++) {
            span[p] = network->fibres[fibres[h]].first_span + p - position[h];
            site[p + 1] = network->spans[span[p]].to_site;
        }
    }
    MrpRoute *route = MRP_ARENA_NEW(arena, MrpRoute, 1);
    *route = (MrpRoute){
        .hop_count = hop_count,
        .span_count = span_count,
        .closed = node[0] == node[hop_count],
        .km = km,
        .node = node,
        .fibre = mrp_arena_copy(arena, fibres, (size_t)hop_count, sizeof *fibres),
        .position = position,
        .span = span,
        .site = site,
    };
    if (!route->closed)
        list_risks(route, arena, network);
    return route;
}

const MrpRoute *mrp_route_reverse(MrpArena *arena, const MrpNetwork *network, const MrpRoute *route)
{
    int *fibres = MRP_NEW(int, route->hop_count);
    for (int h = 0; h < route->hop_count; h++)
        fibres[h] = mrp_fibre_reverse(route->fibre[route->hop_count - 1 - h]);
    const MrpRoute *reverse = mrp_route_new(arena, network, fibres, route->hop_count);
    free(fibres);
    return reverse;
}

static bool find_distinct_nodes(const MrpNetwork *network, const MrpWords *names, MrpInts *nodes,
                                MrpDiag *diag)
{
    MrpBits *passed = MRP_NEW(MrpBits, mrp_bits_words(network->node_count));
    for (int i = 0; i < names->count; i++) {
        int node = 0;
        if (!mrp_network_need_node(network, names->at[i], MRP_NOWHERE, &node, diag))
            break;
        if (mrp_bits_has(passed, node)) {
            mrp_set_error(diag, MRP_BAD, MRP_NOWHERE,
                          "the route passes node %s twice\n"
                          "name each node once, even the first of a cycle",
                          names->at[i]);
            break;
        }
        mrp_bits_add(passed, node);
        MRP_PUSH(nodes, node);
    }
    free(passed);
    return nodes->count == names->count;
}

static bool find_fibres(const MrpNetwork *network, const MrpInts *nodes, bool closed,
                        MrpInts *fibres, MrpDiag *diag)
{
    if (nodes->count < (closed ? 3 : 2))
        return mrp_fail(diag, MRP_BAD, "the route is too short\nname at least %s nodes",
                        closed ? "three" : "two");
    for (int i = 0; i < nodes->count - !closed; i++) {
        int from = nodes->at[i];
        int to = nodes->at[(i + 1) % nodes->count];
        int fibre = mrp_network_find_fibre(network, from, to);
        if (fibre < 0)
            return mrp_fail(diag, MRP_BAD,
                            "the route goes from %s to %s, and no link joins them\n"
                            "name every node on the way",
                            network->nodes[from].name, network->nodes[to].name);
        MRP_PUSH(fibres, fibre);
    }
    return true;
}

const MrpRoute *mrp_route_parse(MrpArena *arena, const MrpNetwork *network, const char *nodes,
                                bool closed, MrpDiag *diag)
{
    MrpText copy = {0};
    MrpWords names = {0};
    MrpInts numbers = {0};
    MrpInts fibres = {0};
    mrp_split_list(nodes, &copy, &names);
    bool ok = find_distinct_nodes(network, &names, &numbers, diag) &&
              find_fibres(network, &numbers, closed, &fibres, diag);
    const MrpRoute *route = ok ? mrp_route_new(arena, network, fibres.at, fibres.count) : NULL;
    free(copy.at);
    free(names.at);
    free(numbers.at);
    free(fibres.at);
    return route;
}

void mrp_route_format(MrpText *text, const MrpNetwork *network, const MrpRoute *route)
{
    for (int i = 0; i < route->hop_count + !route->closed; i++) {
        if (i > 0)
            mrp_text_add(text, ",");
        mrp_text_add(text, network->nodes[route->node[i]].name);
    }
}

int mrp_route_find_node(const MrpRoute *route, int node)
{
    for (int i = 0; i <= route->hop_count; i++)
        if (route->node[i] == node)
            return i;
    return -1;
}

int mrp_route_find_link(const MrpRoute *route, int link)
{
    for (int h = 0; h < route->hop_count; h++)
        if (mrp_fibre_link(route->fibre[h]) == link)
            return h;
    return -1;
}

bool mrp_failure_hits(const MrpFailure *failure, const MrpRoute *route)
{
    for (int i = 0; i < failure->link_count; i++)
        if (mrp_route_find_link(route, failure->link[i]) >= 0)
            return !takes_an_end(failure, route);
    return false;
}

bool mrp_route_is_hit(const MrpRoute *route, int failure)
{
    for (int i = 0; i < route->risk_count; i++)
        if (route->risk[i] == failure)
            return true;
    return false;
}

static MrpArc arc_between(const MrpRoute *cycle, int fibre, int from, int to)
{
    int span_count = cycle->position[to] - cycle->position[from];
    return (MrpArc){fibre, cycle->position[from], span_count + (to < from ? cycle->span_count : 0)};
}

bool mrp_cycle_arc(const MrpNetwork *network, const MrpRoute *cycle, int fibre, MrpArc *arc)
{
    int from = mrp_route_find_node(cycle, network->fibres[fibre].from);
    int to = from < 0 ? -1 : mrp_route_find_node(cycle, network->fibres[fibre].to);
    if (to < 0 || cycle->fibre[from] == fibre)
        return false;
    *arc = arc_between(cycle, fibre, from, to);
    return true;
}

void mrp_cycle_arcs(const MrpNetwork *network, const MrpRoute *cycle, MrpArcs *arcs)
{
    int *hop_after = MRP_NEW(int, network->node_count); /* 0 for a node that is not on the cycle */
    for (int h = 0; h < cycle->hop_count; h++)
        hop_after[cycle->node[h]] = h + 1;
    arcs->count = 0;
    for (int from = 0; from < cycle->hop_count; from++) {
        const MrpNode *node = &network->nodes[cycle->node[from]];
        for (int i = 0; i < node->degree; i++) {
            int to = hop_after[network->fibres[node->fibre[i]].to] - 1;
            if (to >= 0 && node->fibre[i] != cycle->fibre[from])
                MRP_PUSH(arcs, arc_between(cycle, node->fibre[i], from, to));
        }
    }
    free(hop_after);
}
