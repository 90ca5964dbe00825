#include "sim/given_carriers.h"

#include <stdlib.h>

static bool takes_fibre(const MrpNetwork *network, int failure, int fibre)
{
    const MrpLink *link = &network->links[mrp_fibre_link(fibre)];
    for (int i = 0; i < link->failure_count; i++)
        if (link->failure[i] == failure)
            return true;
    return false;
}

/* Whether a failure takes one of these hops, which may run round the seam of a cycle. */
static bool takes_hops(const MrpNetwork *network, int failure, const MrpRoute *route, int first_hop,
                       int hop_count)
{
    for (int h = first_hop; h < first_hop + hop_count; h++)
        if (takes_fibre(network, failure, route->fibre[h % route->hop_count]))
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

static const MrpRoute *keep_risks_on(MrpGivenCarriers *given, const MrpRoute *route,
                                     MrpStretch stretch)
{
    MrpRoute *hit = mrp_arena_copy(&given->arena, route, 1, sizeof *route);
    int *risk = MRP_ARENA_NEW(&given->arena, int, route->risk_count);
    hit->risk = risk;
    hit->risk_count = 0;
    for (int r = 0; r < route->risk_count; r++)
        if (takes_hops(&given->problem->network, route->risk[r], route, stretch.first_hop,
                       stretch.hop_count))
            risk[hit->risk_count++] = route->risk[r];
    return hit;
}

static double km_of_hops(const MrpNetwork *network, const MrpRoute *route, int first_hop,
                         int hop_count)
{
    double km = 0;
    for (int h = first_hop; h < first_hop + hop_count; h++)
        km += mrp_fibre_km(network, route->fibre[h % route->hop_count]);
    return km;
}

/* Completes an arc that has its `stretch` and `hit`, if the carrier passes the stretch's ends in
 * their order. */
static bool find_arc(const MrpGivenCarriers *given, MrpGivenArc *arc)
{
    const MrpCircuit *carrier = &given->design->carriers.at[arc->stretch.carrier];
    const MrpRoute *route = carrier->route;
    const int *ends = arc->hit->node + arc->stretch.first_hop;
    int from = mrp_route_find_node(route, ends[0]);
    int to = from < 0 ? -1 : mrp_route_find_node(route, ends[arc->stretch.hop_count]);
    bool wraps = to < from;
    if (to < 0 || (wraps && !route->closed))
        return false;
    arc->first_hop = from;
    arc->hop_count = to - from + (wraps ? route->hop_count : 0);
    arc->km = km_of_hops(&given->problem->network, route, from, arc->hop_count);
    int spans = route->position[to] - route->position[from] + (wraps ? route->span_count : 0);
    mrp_detour_init(&arc->detour, given->model, route, carrier->regen,
                    (MrpArc){.entry = route->position[from], .span_count = spans});
    return true;
}

static bool can_restore(const MrpGivenCarriers *given, const MrpGivenArc *arc)
{
    static const MrpCase FRESH_SIGNAL = {.at_receiver = true};
    const MrpNetwork *network = &given->problem->network;
    const MrpRoute *hit = arc->hit;
    double skipped_km = km_of_hops(network, hit, arc->stretch.first_hop, arc->stretch.hop_count);
    return !risks_take_hops(network, hit, given->design->carriers.at[arc->stretch.carrier].route,
                            arc->first_hop, arc->hop_count) &&
           hit->km - skipped_km + arc->km <= mrp_furthest_km(&given->problem->limits, hit->km) &&
           mrp_restores(given->model, &FRESH_SIGNAL, &arc->detour);
}

/* The fewer hops an arc has, the more room it leaves. */
static int by_length(const void *a, const void *b)
{
    const MrpGivenArc *p = a;
    const MrpGivenArc *q = b;
    int order = MRP_COMPARE(p->hop_count, q->hop_count);
    order = order ? order : MRP_COMPARE(p->km, q->km);
    return order ? order : MRP_COMPARE(p->stretch.carrier, q->stretch.carrier);
}

static MrpArcRange list_arcs(MrpGivenCarriers *given, const MrpRoute *route, MrpStretch stretch)
{
    const MrpNetwork *network = &given->problem->network;
    MrpArcRange range = {given->arcs.count, 0};
    MrpGivenArc arc = {stretch, keep_risks_on(given, route, stretch)};
    if (risks_take_hops(network, arc.hit, route, stretch.first_hop + stretch.hop_count,
                        route->hop_count - stretch.hop_count))
        return range;
    for (int c = 0; c < given->design->carriers.count; c++) {
        arc.stretch.carrier = c;
        if (find_arc(given, &arc) && can_restore(given, &arc))
            MRP_PUSH(&given->arcs, arc);
    }
    range.count = given->arcs.count - range.first;
    if (range.count > 0)
        mrp_sort(given->arcs.at + range.first, range.count, sizeof arc, by_length);
    return range;
}

MrpArcRange mrp_given_arcs(MrpGivenCarriers *given, const MrpRoute *route, int first_hop,
                           int hop_count)
{
    const uintptr_t key[] = {(uintptr_t)route, (uintptr_t)first_hop, (uintptr_t)hop_count};
    int number = mrp_index_add(&given->stretches, key, sizeof key);
    if (number == given->ranges.count)
        MRP_PUSH(&given->ranges, list_arcs(given, route, (MrpStretch){first_hop, hop_count}));
    return given->ranges.at[number];
}

/* A signal holds a hop whole, so the hop's first span stands for it. */
typedef struct {
    int span, wave;
} Channel;

static Channel channel_at(const MrpGivenCarriers *given, const MrpGivenArc *arc, int step)
{
    const MrpCircuit *carrier = &given->design->carriers.at[arc->stretch.carrier];
    int position = carrier->route->position[(arc->first_hop + step) % carrier->route->hop_count];
    return (Channel){carrier->route->span[position], carrier->wave[position] - 1};
}

bool mrp_given_has_room(const MrpGivenCarriers *given, const MrpGivenArc *arc)
{
    for (int step = 0; step < arc->hop_count; step++) {
        Channel channel = channel_at(given, arc, step);
        int band = channel.wave / 64;
        MrpBits open = mrp_channels_idle(&given->signals, channel.span, band) |
                       mrp_channels_sharable(&given->signals, channel.span, band, arc->hit);
        if (!(open & mrp_bit(channel.wave)))
            return false;
    }
    return true;
}

void mrp_given_take(MrpGivenCarriers *given, const MrpGivenArc *arc)
{
    for (int step = 0; step < arc->hop_count; step++) {
        Channel channel = channel_at(given, arc, step);
        mrp_channels_take(&given->signals, channel.span, channel.wave, arc->hit);
    }
}

void mrp_given_release(MrpGivenCarriers *given, const MrpGivenArc *arc)
{
    for (int step = 0; step < arc->hop_count; step++) {
        Channel channel = channel_at(given, arc, step);
        mrp_channels_release(&given->signals, channel.span, channel.wave, arc->hit);
    }
}

static void take_for_lightpath(MrpGivenCarriers *given, const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    for (int hop = 0; hop < route->hop_count;) {
        MrpStretch stretch = mrp_lightpath_stretch(lightpath, hop);
        MrpGivenArc arc = {stretch, keep_risks_on(given, route, stretch)};
        if (stretch.carrier != MRP_NO_CARRIER && find_arc(given, &arc))
            mrp_given_take(given, &arc);
        hop += stretch.hop_count;
    }
}

void mrp_given_init(MrpGivenCarriers *given, const MrpProblem *problem, const MrpModel *model,
                    const MrpDesign *design)
{
    *given = (MrpGivenCarriers){problem, model, design};
    mrp_channels_init(&given->signals, &problem->network);
    for (int l = 0; l < design->lightpaths.count; l++)
        take_for_lightpath(given, &design->lightpaths.at[l]);
}

void mrp_given_free(MrpGivenCarriers *given)
{
    mrp_channels_free(&given->signals);
    free(given->arcs.at);
    free(given->ranges.at);
    mrp_index_free(&given->stretches);
    mrp_arena_free(&given->arena);
}
