/* Covering a connection's hops with p-cycles, and setting up new ones. */
#include <string.h>

#include "sim/protect.h"

/* How many candidates may fail a connection for want of resources before it is blocked. */
enum { ATTEMPTS = 8 };

const MrpChoice *mrp_choice_meeting(MrpChoices *choices, const MrpChoice *choice, MrpHopNeed need)
{
    const MrpPlacement *working = need.connection->working.placement;
    if (mrp_placement_restores(&choices->cache, choice->placement, working, need.hop))
        return choice;
    return mrp_choice_next(choices, choice, (MrpTerm){MRP_TERM_DUTY, need.hop, working->number});
}

/* Moves `choice` on for the first need that its placement does not meet, and returns true if it
 * did. Drops the needs that are beyond it. */
static bool adapt(MrpChoices *choices, const MrpChoice **choice, MrpHopNeeds *needs)
{
    for (int n = 0; n < needs->count;) {
        const MrpChoice *next = mrp_choice_meeting(choices, *choice, needs->at[n]);
        if (next == *choice) {
            n++;
        } else if (next->placement) {
            *choice = next;
            return true;
        } else {
            needs->at[n] = needs->at[--needs->count];
        }
    }
    return false;
}

MrpLack mrp_protect_assemble(MrpSim *sim, MrpPcycles *pcycles, MrpCandidateCycle *candidate,
                             MrpHopNeeds *needs)
{
    int slot = mrp_pcycles_vacancy(pcycles);
    MrpBooking *booking = &pcycles->slots.at[slot].booking;
    const MrpChoice *choice = mrp_choice_first(&sim->choices, &candidate->tree);
    do {
        MrpLack lack = mrp_provision(&sim->choices, &sim->ledger, &choice, booking);
        if (lack != MRP_NOTHING_LACKS)
            return lack;
    } while (adapt(&sim->choices, &choice, needs));
    if (needs->count == 0)
        return mrp_choice_lack(choice, sim->ledger.channels.taken);
    mrp_pcycles_open(pcycles, slot, candidate);
    for (int n = 0; n < needs->count; n++) {
        needs->at[n].connection->cover[needs->at[n].hop] = slot;
        mrp_pcycles_load(pcycles, slot, mrp_need_fibre(needs->at[n]));
    }
    return MRP_NOTHING_LACKS;
}

/* A candidate with its protection efficiency (PE): the hops that it would cover, over its own. */
typedef struct {
    int candidate, covered, hops;
} Efficiency;

/* Of equals, the earlier candidate wins: the smaller, and then the cheaper. */
static bool is_better(Efficiency a, Efficiency b)
{
    int lead = a.covered * b.hops - b.covered * a.hops;
    return lead > 0 || (lead == 0 && a.candidate <= b.candidate);
}

/* The untried candidate of highest PE, or -1 if there is none. Those with a full span count as
 * tried, and `lack` takes note of them. */
static int most_efficient(const MrpSim *sim, const MrpRoute *route, MrpLack *lack)
{
    MrpProtection *protection = sim->protection;
    const MrpInts *uncovered = &protection->uncovered;
    Efficiency best = {.candidate = -1, .hops = 1};
    for (int b = 0; b < uncovered->count; b++) {
        const MrpInts *listed = &protection->candidates.for_fibre[route->fibre[uncovered->at[b]]];
        for (int i = 0; i < listed->count; i++) {
            int c = listed->at[i];
            const MrpCandidateCycle *candidate = &protection->candidates.at[c];
            int hops = candidate->tree.route->hop_count;
            /* One that covers an earlier hop was judged there, and the rest of the list is longer.
             */
            if (!is_better((Efficiency){c, uncovered->count - b, hops}, best))
                break;
            Efficiency efficiency = {c, 1, hops};
            for (int later = b + 1; later < uncovered->count; later++)
                efficiency.covered +=
                    mrp_bits_has(candidate->protects, route->fibre[uncovered->at[later]]);
            if (!is_better(efficiency, best) || mrp_bits_has(protection->tried, c))
                continue;
            if (mrp_spectrum_has_room(sim->ledger.channels.taken, candidate->tree.route)) {
                best = efficiency;
            } else {
                mrp_bits_add(protection->tried, c);
                *lack = MRP_MAX(*lack, MRP_LACKS_WAVELENGTHS);
            }
        }
    }
    return best.candidate;
}

static MrpLack try_candidate(MrpSim *sim, MrpPcycles *pcycles, MrpCandidateCycle *candidate,
                             MrpConnection *connection)
{
    MrpProtection *protection = sim->protection;
    MrpInts *uncovered = &protection->uncovered;
    protection->needs.count = 0;
    for (int b = 0; b < uncovered->count; b++) {
        MrpHopNeed need = {connection, uncovered->at[b]};
        if (mrp_bits_has(candidate->protects, mrp_need_fibre(need)) &&
            mrp_cycle_is_near(sim->problem, candidate->tree.route,
                              connection->working.placement->route, need.hop))
            MRP_PUSH(&protection->needs, need);
    }
    if (protection->needs.count == 0)
        return MRP_LACKS_QUALITY;
    MrpLack lack = mrp_protect_assemble(sim, pcycles, candidate, &protection->needs);
    int kept = 0;
    for (int b = 0; b < uncovered->count; b++)
        if (connection->cover[uncovered->at[b]] == MRP_NO_CARRIER)
            uncovered->at[kept++] = uncovered->at[b];
    uncovered->count = kept;
    return lack;
}

static MrpLack add_pcycles(MrpSim *sim, MrpPcycles *pcycles, MrpConnection *connection)
{
    MrpProtection *protection = sim->protection;
    memset(protection->tried, 0,
           (size_t)mrp_bits_words(protection->candidates.count) * sizeof *protection->tried);
    MrpLack worst = MRP_LACKS_QUALITY;
    for (int failures = 0; protection->uncovered.count > 0;) {
        int c = failures < ATTEMPTS
                    ? most_efficient(sim, connection->working.placement->route, &worst)
                    : -1;
        if (c < 0)
            return worst;
        MrpLack lack = try_candidate(sim, pcycles, &protection->candidates.at[c], connection);
        if (lack != MRP_NOTHING_LACKS)
            mrp_bits_add(protection->tried, c);
        failures += lack > MRP_LACKS_QUALITY;
        worst = MRP_MAX(worst, lack);
    }
    return MRP_NOTHING_LACKS;
}

MrpLack mrp_protect_cover(MrpSim *sim, MrpPcycles *pcycles, MrpConnection *connection)
{
    MrpProtection *protection = sim->protection;
    const MrpPlacement *working = connection->working.placement;
    protection->uncovered.count = 0;
    for (int hop = 0; hop < working->route->hop_count; hop++) {
        if (connection->cover[hop] != MRP_NO_CARRIER)
            continue;
        int slot = mrp_pcycles_find(pcycles, &sim->choices.cache, working, hop);
        connection->cover[hop] = slot;
        if (slot == MRP_NO_CARRIER)
            MRP_PUSH(&protection->uncovered, hop);
        else
            mrp_pcycles_load(pcycles, slot, working->route->fibre[hop]);
    }
    return protection->uncovered.count == 0 ? MRP_NOTHING_LACKS
                                            : add_pcycles(sim, pcycles, connection);
}
