#include "sim/protect.h"

#include <stdlib.h>
#include <string.h>

#include "design/checks.h"

static bool check_routes_protectable(const MrpSim *sim, const MrpCandidateCycles *candidates)
{
    if (candidates->count == 0)
        return mrp_fail(sim->diag, MRP_BAD,
                        "the input has no cycle records, and this scheme protects links with "
                        "cycles\nrun mrp-cycles first, and mrp-qot after it");
    for (int p = 0; p < sim->pairs.count; p++) {
        const MrpRoute *route = sim->pairs.at[p].working.route;
        for (int h = 0; h < route->hop_count; h++)
            if (candidates->for_fibre[route->fibre[h]].count == 0)
                return mrp_fail(
                    sim->diag, MRP_NO,
                    "requests cross the link %s, and no candidate cycle can protect it "
                    "in that direction\ngive mrp-cycles a higher --max-hops or --max-km",
                    mrp_fibre_name(&sim->problem->network, route->fibre[h]).text);
    }
    return true;
}

bool mrp_protect_start(MrpSim *sim)
{
    const MrpProblem *problem = sim->problem;
    if (!mrp_pairs_check_bridges(&sim->pairs, &problem->network, sim->diag) ||
        !mrp_check_cycles_placed(problem, sim->diag))
        return false;
    MrpProtection *protection = sim->protection = MRP_NEW(MrpProtection, 1);
    mrp_candidate_cycles_init(&protection->candidates, problem);
    mrp_pcycles_init(&protection->pcycles, problem, &sim->ledger);
    mrp_pcycles_init(&protection->proposal, problem, &sim->ledger);
    protection->tried = MRP_NEW(MrpBits, mrp_bits_words(problem->cycles.count));
    size_t sites = (size_t)protection->pcycles.longest_cycle;
    protection->all_3r = memset(MRP_NEW(MrpRegen, sites), MRP_3R, sites);
    return check_routes_protectable(sim, &protection->candidates);
}

void mrp_protect_stop(MrpSim *sim)
{
    MrpProtection *protection = sim->protection;
    mrp_candidate_cycles_free(&protection->candidates);
    mrp_pcycles_free(&protection->pcycles);
    mrp_pcycles_free(&protection->proposal);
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

/* A stronger regenerator where the signal enters the cycle; failing that, where it leaves, and
 * then anywhere. No term if all are 3Rs. */
static MrpTerm reinforcement(const MrpPlacement *placement, int hop)
{
    const MrpRoute *route = placement->route;
    for (int i = -2; i < route->span_count; i++) {
        int p = i < 0 ? route->position[hop + 2 + i] : i;
        if (p > 0 && p < route->span_count && placement->regen[p] != MRP_3R)
            return (MrpTerm){MRP_TERM_AT_LEAST, p, placement->regen[p] + 1};
    }
    return (MrpTerm){MRP_TERM_NONE};
}

/* A least-energy lightpath has no slack, and may be too weak even for a cycle of 3Rs. */
static MrpLack book_restorable(MrpSim *sim, MrpConnection *connection)
{
    const MrpChoice *choice = mrp_choice_first(&sim->choices, &connection->pair->working);
    MrpSupply supply = mrp_free_supply(&sim->ledger);
    for (;;) {
        MrpLack lack = mrp_provision(&sim->choices, &supply, &choice, &connection->working);
        if (lack != MRP_NOTHING_LACKS)
            return lack;
        int hop = weak_hop(sim, choice->placement);
        if (hop == choice->placement->route->hop_count)
            break;
        MrpTerm term = reinforcement(choice->placement, hop);
        if (term.kind == MRP_TERM_NONE)
            return MRP_LACKS_QUALITY;
        choice = mrp_choice_next(&sim->choices, choice, term);
    }
    mrp_ledger_take(&sim->ledger, &connection->working, MRP_WORKING);
    return MRP_NOTHING_LACKS;
}

MrpAnswer mrp_protect_admit(MrpSim *sim, MrpConnection *connection)
{
    MrpProtection *protection = sim->protection;
    MrpLack lack = book_restorable(sim, connection);
    if (lack != MRP_NOTHING_LACKS)
        return (MrpAnswer){lack, MRP_WORKING};
    for (int hop = 0; hop < connection->pair->working.route->hop_count; hop++)
        connection->cover[hop] = MRP_NO_CARRIER;
    lack = mrp_protect_cover(sim, &protection->pcycles, connection);
    if (lack != MRP_NOTHING_LACKS) {
        mrp_protect_release(sim, connection);
        mrp_ledger_release(&sim->ledger, &connection->working, MRP_WORKING);
    }
    return (MrpAnswer){lack, MRP_PROTECTING};
}

void mrp_protect_release(MrpSim *sim, MrpConnection *connection)
{
    MrpProtection *protection = sim->protection;
    const MrpRoute *route = connection->pair->working.route;
    for (int hop = 0; hop < route->hop_count; hop++)
        if (connection->cover[hop] != MRP_NO_CARRIER)
            mrp_pcycles_unload(&protection->pcycles, connection->cover[hop], route->fibre[hop]);
}

void mrp_protect_describe(const MrpSim *sim, MrpDesign *design)
{
    const MrpPcycles *pcycles = &((const MrpProtection *)sim->protection)->pcycles;
    int *number = MRP_NEW(int, pcycles->slots.count);
    for (int slot = 0; slot < pcycles->slots.count; slot++) {
        number[slot] = design->carriers.count;
        if (pcycles->slots.at[slot].candidate)
            MRP_PUSH(&design->carriers,
                     mrp_booking_circuit(&pcycles->slots.at[slot].booking, design));
    }
    MrpLightpath *lightpath = design->lightpaths.at;
    for (int i = 0; i < sim->present.count; i++) {
        const MrpConnection *connection = sim->present.at[i];
        if (!connection)
            continue;
        for (int hop = 0; hop < lightpath->working.route->hop_count; hop++)
            lightpath->cover[hop] = number[connection->cover[hop]];
        lightpath++;
    }
    free(number);
}
