#include "sim/protect.h"

#include <stdlib.h>
#include <string.h>

#include "design/checks.h"

/* The first hop of a route that no candidate can lead round, or else its hop count. */
static int unprotectable_hop(const MrpProblem *problem, const MrpCandidateCycles *candidates,
                             const MrpRoute *route)
{
    int hop = 0;
    for (bool found = true; found && hop < route->hop_count; hop += found) {
        const MrpInts *listed = &candidates->for_fibre[route->fibre[hop]];
        found = false;
        for (int i = 0; !found && i < listed->count; i++)
            found =
                mrp_cycle_is_near(problem, candidates->at[listed->at[i]].tree.route, route, hop);
    }
    return hop;
}

static bool check_route(const MrpSim *sim, const MrpRoute *route, MrpDiag *diag)
{
    const MrpProblem *problem = sim->problem;
    const MrpCandidateCycles *candidates = &((const MrpProtection *)sim->protection)->candidates;
    int hop = unprotectable_hop(problem, candidates, route);
    if (hop == route->hop_count)
        return true;
    MrpName link = mrp_fibre_name(&problem->network, route->fibre[hop]);
    if (candidates->for_fibre[route->fibre[hop]].count == 0)
        return mrp_fail(diag, MRP_NO,
                        "requests cross the link %s, and no candidate cycle can protect it in that "
                        "direction\ngive mrp-cycles a higher --max-hops or --max-km",
                        link.text);
    return mrp_fail(diag, MRP_NO,
                    "requests from %s to %s cross the link %s, and no candidate cycle leads round "
                    "it within %s\nraise that limit, or offer more routes with -k, "
                    "here and in mrp-paths",
                    problem->network.nodes[mrp_route_source(route)].name,
                    problem->network.nodes[mrp_route_destination(route)].name, link.text,
                    mrp_length_rule(&problem->limits, route->km).text);
}

static bool check_routing(MrpSim *sim, const MrpRouting *routing, MrpDiag *diag)
{
    const MrpRoute *route = routing->working.route;
    return check_route(sim, route, diag) &&
           (!sim->options.bidirectional ||
            check_route(sim, mrp_route_reverse(&sim->arena, &sim->problem->network, route), diag));
}

/* Drops the routes that the candidates cannot protect, and fails if that leaves none. */
static bool keep_protectable_routes(MrpSim *sim, MrpPair *pair)
{
    if (sim->problem->cycles.count == 0)
        return mrp_fail(sim->diag, MRP_BAD,
                        "the input has no cycle records, and this scheme protects links with "
                        "cycles\nrun mrp-cycles first, and mrp-qot after it");
    MrpDiag ignored = {0};
    int kept = 0;
    for (int r = 0; r < pair->routing_count; r++)
        if (check_routing(sim, &pair->routings[r], &ignored))
            pair->routings[kept++] = pair->routings[r];
    pair->routing_count = kept;
    return kept > 0 || check_routing(sim, &pair->routings[0], sim->diag);
}

bool mrp_protect_start(MrpSim *sim)
{
    const MrpProblem *problem = sim->problem;
    if (!mrp_pairs_check_bridges(sim->pairs, sim->diag) ||
        !mrp_check_cycles_placed(problem, sim->diag))
        return false;
    MrpProtection *protection = sim->protection = MRP_NEW(MrpProtection, 1);
    mrp_candidate_cycles_init(&protection->candidates, problem);
    mrp_pcycles_init(&protection->pcycles, problem, &sim->ledger);
    mrp_pcycles_init(&protection->proposal, problem, &sim->ledger);
    protection->tried = MRP_NEW(MrpBits, mrp_bits_words(problem->cycles.count));
    size_t sites = (size_t)protection->pcycles.longest_cycle;
    protection->all_3r = memset(MRP_NEW(MrpRegen, sites), MRP_3R, sites);
    for (int p = 0; p < sim->pairs->count; p++)
        if (!sim->pairs->at[p].unprotected && !keep_protectable_routes(sim, &sim->pairs->at[p]))
            return false;
    return true;
}

void mrp_protect_stop(MrpSim *sim)
{
    MrpProtection *protection = sim->protection;
    mrp_candidate_cycles_free(&protection->candidates);
    mrp_pcycles_free(&protection->pcycles);
    mrp_pcycles_free(&protection->proposal);
    mrp_relaxations_end(&protection->relaxations);
    mrp_program_free(&protection->program);
    free(protection->uncovered.at);
    free(protection->needs.at);
    free(protection->tried);
    free(protection->all_3r);
    free(protection);
}

/* Whether some candidate, with a 3R at every site, would restore a hop. */
static bool can_be_restored(MrpSim *sim, const MrpPlacement *working, int hop)
{
    const MrpProtection *protection = sim->protection;
    MrpPlacementCache *cache = &sim->choices.cache;
    const MrpInts *listed = &protection->candidates.for_fibre[working->route->fibre[hop]];
    for (int i = 0; i < listed->count; i++) {
        const MrpRoute *cycle = protection->candidates.at[listed->at[i]].tree.route;
        if (mrp_placement_follow(cache, cycle, protection->all_3r, working, hop))
            return true;
    }
    return false;
}

/* The first hop of a lightpath that no cycle could restore, or else its hop count. */
static int weak_hop(MrpSim *sim, MrpPlacement *working)
{
    if (working->weak_hop < 0) {
        int hop = 0;
        while (hop < working->route->hop_count && can_be_restored(sim, working, hop))
            hop++;
        working->weak_hop = hop;
    }
    return working->weak_hop;
}

/* The same for either way of a request, counted along its first lightpath. */
static int weak_hop_of_request(MrpSim *sim, const MrpConnection *request)
{
    int hop_count = request->working.placement->route->hop_count;
    int hop = weak_hop(sim, request->working.placement);
    if (hop < hop_count || !request->reverse)
        return hop;
    hop = weak_hop(sim, request->reverse->working.placement);
    return hop < hop_count ? hop_count - 1 - hop : hop_count;
}

/* A least-energy lightpath has no slack, and may be too weak even for a cycle of 3Rs. */
static MrpLack book_restorable(MrpSim *sim, MrpRouting *routing, MrpConnection *request)
{
    const MrpChoice *choice = mrp_choice_first(&sim->choices, &routing->working);
    for (;;) {
        MrpLack lack = mrp_provision(&sim->choices, &sim->ledger, &choice, &request->working);
        if (lack != MRP_NOTHING_LACKS)
            return lack;
        int hop = weak_hop_of_request(sim, request);
        if (hop == routing->working.route->hop_count)
            break;
        if (!mrp_choice_strengthen(&sim->choices, &choice, hop))
            return MRP_LACKS_QUALITY;
    }
    mrp_sim_take_working(sim, request);
    return MRP_NOTHING_LACKS;
}

MrpAnswer mrp_protect_admit(MrpSim *sim, MrpRouting *routing, MrpConnection *request)
{
    MrpProtection *protection = sim->protection;
    MrpLack lack = book_restorable(sim, routing, request);
    if (lack != MRP_NOTHING_LACKS)
        return (MrpAnswer){lack, MRP_WORKING};
    MRP_EACH_WAY (way, request) {
        for (int hop = 0; hop < routing->working.route->hop_count; hop++)
            way->cover[hop] = MRP_NO_CARRIER;
        if (lack == MRP_NOTHING_LACKS)
            lack = mrp_protect_cover(sim, &protection->pcycles, way);
    }
    if (lack != MRP_NOTHING_LACKS) {
        MRP_EACH_WAY (way, request)
            mrp_protect_release(sim, way);
        mrp_sim_release_working(sim, request);
    }
    return (MrpAnswer){lack, MRP_PROTECTING};
}

void mrp_protect_release(MrpSim *sim, MrpConnection *connection)
{
    MrpProtection *protection = sim->protection;
    const MrpRoute *route = connection->working.placement->route;
    for (int hop = 0; hop < route->hop_count; hop++)
        if (connection->cover[hop] != MRP_NO_CARRIER)
            mrp_pcycles_unload(&protection->pcycles, connection->cover[hop], route->fibre[hop]);
}

void mrp_protect_describe_carriers(const MrpSim *sim, MrpDesign *design)
{
    const MrpProtection *protection = sim->protection;
    for (int s = 0; s < protection->pcycles.slots.count; s++) {
        MrpPcycleSlot *slot = &protection->pcycles.slots.at[s];
        slot->carrier = design->carriers.count;
        if (slot->candidate)
            MRP_PUSH(&design->carriers, mrp_booking_circuit(&slot->booking, &design->arena));
    }
}

void mrp_protect_describe(const MrpSim *sim, const MrpConnection *connection,
                          MrpLightpath *lightpath, MrpDesign *design)
{
    const MrpProtection *protection = sim->protection;
    for (int hop = 0; hop < lightpath->working.route->hop_count; hop++)
        mrp_lightpath_protect(design, lightpath, hop, 1,
                              protection->pcycles.slots.at[connection->cover[hop]].carrier);
}
