/* `given`: the input's p-cycles and trails stand throughout, and requests use the room on them.
 * A connection's `cover` has the number of an arc at the first hop of each stretch. */
#include "sim/scheme.h"

#include <stdlib.h>

#include "sim/given_carriers.h"

enum { NO_HOP = -1 };

/* Why a connection went unprotected. */
typedef struct {
    MrpLack lack;
    int weak_hop; /* one that only a stronger signal could get round, or NO_HOP */
} Refusal;

static bool start(MrpSim *sim)
{
    if (sim->standing->carriers.count == 0)
        return mrp_fail(sim->diag, MRP_BAD,
                        "--scheme given protects requests with the input's pcycle and ptrail "
                        "records, and it has none\n"
                        "plan some first, with mrp-ilp, or mrp-heur --scheme pcycle or ptrail");
    sim->protection = MRP_NEW(MrpGivenCarriers, 1);
    mrp_given_init(sim->protection, sim->problem, &sim->choices.cache.model, sim->standing);
    return mrp_pairs_check_bridges(sim->pairs, sim->diag);
}

static void stop(MrpSim *sim)
{
    mrp_given_free(sim->protection);
    free(sim->protection);
}

static bool has_way_round(MrpGivenCarriers *given, const MrpGivenStretch *stretch)
{
    MrpArcRange range = mrp_given_arcs(given, stretch);
    for (int a = range.first; a < range.first + range.count; a++)
        if (mrp_given_leads_round(given, &given->arcs.at[a], stretch))
            return true;
    return false;
}

/* The first arc round the stretch that has room and restores the case, which may be NULL; or else
 * MRP_NO_CARRIER. It sets `is_weak` if some arc failed only the case. */
static int find_arc(MrpGivenCarriers *given, const MrpGivenStretch *stretch,
                    const MrpCase *restoration, Refusal *refusal, bool *is_weak)
{
    MrpArcRange range = mrp_given_arcs(given, stretch);
    for (int a = range.first; a < range.first + range.count; a++) {
        const MrpGivenArc *arc = &given->arcs.at[a];
        if (!mrp_given_leads_round(given, arc, stretch))
            continue;
        if (!mrp_given_has_room(given, arc, stretch))
            refusal->lack = MRP_LACKS_WAVELENGTHS;
        else if (!restoration || mrp_restores(given->model, restoration, arc->detour))
            return a;
        else
            *is_weak = true;
    }
    return MRP_NO_CARRIER;
}

/* No failure may fall on two of these stretches, so they cannot take each other's room. */
static bool cover_links(MrpGivenCarriers *given, MrpConnection *connection, Refusal *refusal)
{
    const MrpPlacement *working = connection->working.placement;
    const MrpRoute *route = working->route;
    for (int hop = 0; hop < route->hop_count; hop++) {
        MrpGivenStretch link = mrp_given_stretch(given, route, hop, 1);
        if (!link.is_alone || !has_way_round(given, &link))
            return false;
    }
    int weak_hop = NO_HOP;
    for (int hop = 0; hop < route->hop_count; hop++) {
        MrpCase restoration;
        mrp_case_init(&restoration, given->model, route, working->regen, hop);
        bool is_weak = false;
        MrpGivenStretch link = mrp_given_stretch(given, route, hop, 1);
        connection->cover[hop] = find_arc(given, &link, &restoration, refusal, &is_weak);
        if (connection->cover[hop] == MRP_NO_CARRIER && !is_weak)
            return false;
        if (connection->cover[hop] == MRP_NO_CARRIER && weak_hop == NO_HOP)
            weak_hop = hop;
    }
    refusal->weak_hop = weak_hop;
    return weak_hop == NO_HOP;
}

static bool cover_route(MrpGivenCarriers *given, MrpConnection *connection, Refusal *refusal)
{
    const MrpRoute *route = connection->working.placement->route;
    MrpGivenStretch whole = mrp_given_stretch(given, route, 0, route->hop_count);
    connection->cover[0] = find_arc(given, &whole, NULL, refusal, &(bool){false});
    return connection->cover[0] != MRP_NO_CARRIER;
}

/* Each stretch of a protected connection has this many hops: all of them, or one. */
static int stretch_hops(const MrpGivenCarriers *given, const MrpConnection *connection)
{
    const MrpRoute *route = connection->working.placement->route;
    bool is_whole = given->arcs.at[connection->cover[0]].last_node == mrp_route_destination(route);
    return is_whole ? route->hop_count : 1;
}

static void enter_arcs(MrpGivenCarriers *given, const MrpConnection *connection,
                       void (*enter)(MrpGivenCarriers *, const MrpGivenArc *,
                                     const MrpGivenStretch *))
{
    const MrpRoute *route = connection->working.placement->route;
    int hops = stretch_hops(given, connection);
    for (int hop = 0; hop < route->hop_count; hop += hops) {
        MrpGivenStretch stretch = mrp_given_stretch(given, route, hop, hops);
        enter(given, &given->arcs.at[connection->cover[hop]], &stretch);
    }
}

static bool protect(MrpSim *sim, MrpConnection *connection, Refusal *refusal)
{
    MrpGivenCarriers *given = sim->protection;
    if (!cover_route(given, connection, refusal) && !cover_links(given, connection, refusal))
        return false;
    enter_arcs(given, connection, mrp_given_take);
    return true;
}

static void release(MrpSim *sim, MrpConnection *connection)
{
    enter_arcs(sim->protection, connection, mrp_given_release);
}

/* The weak hop is counted along the request's first lightpath. */
static Refusal protect_each_way(MrpSim *sim, MrpConnection *request)
{
    Refusal refusal = {MRP_LACKS_QUALITY, NO_HOP};
    if (!protect(sim, request, &refusal))
        return refusal;
    refusal = (Refusal){MRP_LACKS_QUALITY, NO_HOP};
    if (!request->reverse || protect(sim, request->reverse, &refusal))
        return (Refusal){MRP_NOTHING_LACKS, NO_HOP};
    release(sim, request);
    if (refusal.weak_hop != NO_HOP)
        refusal.weak_hop = request->working.placement->route->hop_count - 1 - refusal.weak_hop;
    return refusal;
}

/* The carriers cannot be strengthened, so a lightpath that is too weak for them is. */
static MrpAnswer admit(MrpSim *sim, MrpRouting *routing, MrpConnection *request)
{
    const MrpChoice *choice = mrp_choice_first(&sim->choices, &routing->working);
    for (MrpRole role = MRP_WORKING;; role = MRP_PROTECTING) {
        MrpLack lack = mrp_provision(&sim->choices, &sim->ledger, &choice, &request->working);
        if (lack != MRP_NOTHING_LACKS)
            return (MrpAnswer){lack, role};
        Refusal refusal = protect_each_way(sim, request);
        if (refusal.lack == MRP_NOTHING_LACKS)
            mrp_sim_take_working(sim, request);
        if (refusal.weak_hop == NO_HOP ||
            !mrp_choice_strengthen(&sim->choices, &choice, refusal.weak_hop))
            return (MrpAnswer){refusal.lack, MRP_PROTECTING};
    }
}

static void describe(const MrpSim *sim, const MrpConnection *connection, MrpLightpath *lightpath,
                     MrpDesign *design)
{
    const MrpGivenCarriers *given = sim->protection;
    int hops = stretch_hops(given, connection);
    for (int hop = 0; hop < lightpath->working.route->hop_count; hop += hops)
        mrp_lightpath_protect(design, lightpath, hop, hops,
                              given->arcs.at[connection->cover[hop]].carrier);
}

const MrpScheme MRP_SIM_GIVEN = {
    .name = "given",
    .start = start,
    .stop = stop,
    .admit = admit,
    .release = release,
    .describe = describe,
    .survives = true,
    .takes_carriers = true,
};
