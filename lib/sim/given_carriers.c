#include "sim/given_carriers.h"

#include <stdlib.h>

#include "resources/detours.h"

/* For a count of hops that may have gone once round the seam of a cycle. */
static int wrap(const MrpRoute *route, int hop)
{
    return hop < route->hop_count ? hop : hop - route->hop_count;
}

static bool takes_fibre(const MrpNetwork *network, int failure, int fibre)
{
    const MrpLink *link = &network->links[mrp_fibre_link(fibre)];
    for (int i = 0; i < link->failure_count; i++)
        if (link->failure[i] == failure)
            return true;
    return false;
}

static bool takes_hops(const MrpNetwork *network, int failure, const MrpRoute *route, int first_hop,
                       int hop_count)
{
    for (int h = first_hop; h < first_hop + hop_count; h++)
        if (takes_fibre(network, failure, route->fibre[wrap(route, h)]))
            return true;
    return false;
}

static bool risks_take_hops(const MrpNetwork *network, const MrpRoute *hit, const MrpRoute *route,
                            int first_hop, int hop_count)
{
    for (int r = 0; r < hit->risk_count; r++)
        if (takes_hops(network, hit->risk[r], route, first_hop, hop_count))
            return true;
    return false;
}

static double km_of_hops(const MrpNetwork *network, const MrpRoute *route, int first_hop,
                         int hop_count)
{
    double km = 0;
    for (int h = first_hop; h < first_hop + hop_count; h++)
        km += mrp_fibre_km(network, route->fibre[wrap(route, h)]);
    return km;
}

MrpGivenStretch mrp_given_stretch(MrpGivenCarriers *given, const MrpRoute *route, int first_hop,
                                  int hop_count)
{
    const MrpNetwork *network = &given->problem->network;
    int end = first_hop + hop_count;
    MrpGivenStretch stretch = {route->node[first_hop], route->node[end], *route};
    stretch.hit.risk = given->risks;
    stretch.hit.risk_count = 0;
    for (int r = 0; r < route->risk_count; r++)
        if (hop_count == route->hop_count ||
            takes_hops(network, route->risk[r], route, first_hop, hop_count))
            given->risks[stretch.hit.risk_count++] = route->risk[r];
    stretch.is_alone =
        !risks_take_hops(network, &stretch.hit, route, end, route->hop_count - hop_count);
    stretch.most_km = km_of_hops(network, route, first_hop, hop_count) +
                      mrp_allowed_detour_km(&given->problem->limits, route);
    return stretch;
}

/* False unless the carrier passes the stretch's ends in their order. */
static bool find_arc(const MrpGivenCarriers *given, int carrier, const MrpGivenStretch *stretch,
                     MrpGivenArc *arc)
{
    const MrpRoute *route = given->design->carriers.at[carrier].route;
    int from = mrp_route_find_node(route, stretch->first_node);
    int to = from < 0 ? -1 : mrp_route_find_node(route, stretch->last_node);
    if (to < 0 || (to < from && !route->closed))
        return false;
    int hop_count = to - from + (to < from ? route->hop_count : 0);
    *arc = (MrpGivenArc){carrier, from, hop_count, stretch->last_node,
                         km_of_hops(&given->problem->network, route, from, hop_count)};
    return true;
}

static void follow_arc(const MrpGivenCarriers *given, const MrpGivenArc *arc, MrpDetour *detour)
{
    const MrpCircuit *carrier = &given->design->carriers.at[arc->carrier];
    const MrpRoute *route = carrier->route;
    int end = arc->first_hop + arc->hop_count;
    int exit = end > route->hop_count ? route->span_count + route->position[end - route->hop_count]
                                      : route->position[end];
    int entry = route->position[arc->first_hop];
    mrp_detour_init(detour, given->model, route, carrier->regen,
                    (MrpArc){.entry = entry, .span_count = exit - entry});
}

/* The fewer hops an arc has, the more room it leaves. */
static int by_length(const void *a, const void *b)
{
    const MrpGivenArc *p = a;
    const MrpGivenArc *q = b;
    int order = MRP_COMPARE(p->hop_count, q->hop_count);
    order = order ? order : MRP_COMPARE(p->km, q->km);
    return order ? order : MRP_COMPARE(p->carrier, q->carrier);
}

static MrpArcRange list_arcs(MrpGivenCarriers *given, const MrpGivenStretch *stretch)
{
    static const MrpCase FRESH_SIGNAL = {.at_receiver = true};
    bool is_link = mrp_network_find_fibre(&given->problem->network, stretch->first_node,
                                          stretch->last_node) >= 0;
    MrpArcRange range = {given->arcs.count, 0};
    for (int c = 0; c < given->design->carriers.count; c++) {
        MrpGivenArc arc;
        MrpDetour detour;
        if (!find_arc(given, c, stretch, &arc))
            continue;
        follow_arc(given, &arc, &detour);
        if (!mrp_restores(given->model, &FRESH_SIGNAL, &detour))
            continue;
        arc.detour = is_link ? mrp_arena_copy(&given->arena, &detour, 1, sizeof detour) : NULL;
        MRP_PUSH(&given->arcs, arc);
        range.count++;
    }
    if (range.count > 0)
        mrp_sort(given->arcs.at + range.first, range.count, sizeof(MrpGivenArc), by_length);
    return range;
}

MrpArcRange mrp_given_arcs(MrpGivenCarriers *given, const MrpGivenStretch *stretch)
{
    const int key[] = {stretch->first_node, stretch->last_node};
    int number = mrp_index_add(&given->ends, key, sizeof key);
    if (number == given->ranges.count)
        MRP_PUSH(&given->ranges, list_arcs(given, stretch));
    return given->ranges.at[number];
}

bool mrp_given_leads_round(const MrpGivenCarriers *given, const MrpGivenArc *arc,
                           const MrpGivenStretch *stretch)
{
    return arc->km <= stretch->most_km &&
           !risks_take_hops(&given->problem->network, &stretch->hit,
                            given->design->carriers.at[arc->carrier].route, arc->first_hop,
                            arc->hop_count);
}

/* A signal holds a hop whole, so the hop's first span stands for it. */
typedef struct {
    int span, wave;
} Channel;

static Channel channel_at(const MrpGivenCarriers *given, const MrpGivenArc *arc, int step)
{
    const MrpCircuit *carrier = &given->design->carriers.at[arc->carrier];
    int position = carrier->route->position[wrap(carrier->route, arc->first_hop + step)];
    return (Channel){carrier->route->span[position], carrier->wave[position] - 1};
}

bool mrp_given_has_room(const MrpGivenCarriers *given, const MrpGivenArc *arc,
                        const MrpGivenStretch *stretch)
{
    for (int step = 0; step < arc->hop_count; step++) {
        Channel channel = channel_at(given, arc, step);
        int band = channel.wave / 64;
        MrpBits open = mrp_channels_idle(&given->signals, channel.span, band) |
                       mrp_channels_sharable(&given->signals, channel.span, band, &stretch->hit);
        if (!(open & mrp_bit(channel.wave)))
            return false;
    }
    return true;
}

void mrp_given_take(MrpGivenCarriers *given, const MrpGivenArc *arc, const MrpGivenStretch *stretch)
{
    for (int step = 0; step < arc->hop_count; step++) {
        Channel channel = channel_at(given, arc, step);
        mrp_channels_take(&given->signals, channel.span, channel.wave, &stretch->hit);
    }
}

void mrp_given_release(MrpGivenCarriers *given, const MrpGivenArc *arc,
                       const MrpGivenStretch *stretch)
{
    for (int step = 0; step < arc->hop_count; step++) {
        Channel channel = channel_at(given, arc, step);
        mrp_channels_release(&given->signals, channel.span, channel.wave, &stretch->hit);
    }
}

static void take_for_lightpath(MrpGivenCarriers *given, const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    for (int hop = 0; hop < route->hop_count;) {
        MrpStretch cover = mrp_lightpath_stretch(lightpath, hop);
        MrpGivenStretch stretch = mrp_given_stretch(given, route, cover.first_hop, cover.hop_count);
        MrpGivenArc arc;
        if (cover.carrier != MRP_NO_CARRIER && find_arc(given, cover.carrier, &stretch, &arc))
            mrp_given_take(given, &arc, &stretch);
        hop += cover.hop_count;
    }
}

void mrp_given_init(MrpGivenCarriers *given, const MrpProblem *problem, const MrpModel *model,
                    const MrpDesign *design)
{
    *given = (MrpGivenCarriers){problem, model, design};
    given->risks = MRP_ARENA_NEW(&given->arena, int, problem->network.failure_count);
    mrp_channels_init(&given->signals, &problem->network);
    for (int l = 0; l < design->lightpaths.count; l++)
        take_for_lightpath(given, &design->lightpaths.at[l]);
}

void mrp_given_free(MrpGivenCarriers *given)
{
    mrp_channels_free(&given->signals);
    free(given->arcs.at);
    free(given->ranges.at);
    mrp_index_free(&given->ends);
    mrp_arena_free(&given->arena);
}
