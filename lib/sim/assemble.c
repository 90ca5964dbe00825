/* Covering a connection's hops with p-cycles, and setting up new ones. */
#include <string.h>

#include "sim/protect.h"

/* How many candidates may fail a connection for want of resources before it is blocked. */
enum { ATTEMPTS = 8 };

const MrpChoice *mrp_choice_meeting(MrpChoices *choices, const MrpChoice *choice, MrpNeed need)
{
    const MrpLayout *working = need.connection->working.layout;
    if (mrp_layout_restores(&choices->layouts, choice->layout, working, need.hop))
        return choice;
    return mrp_choice_next(choices, choice, (MrpTerm){MRP_TERM_DUTY, need.hop, working->number});
}

/* Moves `choice` on for the first need that its layout does not meet, and returns true if it did.
 * Drops the needs that are beyond it. */
static bool adapt(MrpChoices *choices, const MrpChoice **choice, MrpNeeds *needs)
{
    for (int n = 0; n < needs->count;) {
        const MrpChoice *next = mrp_choice_meeting(choices, *choice, needs->at[n]);
        if (next == *choice) {
            n++;
        } else if (next->layout) {
            *choice = next;
            return true;
        } else {
            needs->at[n] = needs->at[--needs->count];
        }
    }
    return false;
}

MrpLack mrp_protect_assemble(MrpSim *sim, MrpPcycles *pcycles, MrpCandidateCycle *candidate,
                             MrpNeeds *needs)
{
    int slot = mrp_pcycles_vacancy(pcycles);
    MrpBooking *booking = &pcycles->slots.at[slot].booking;
    const MrpChoice *choice = mrp_choice_first(&sim->choices, &candidate->subject);
    do {
        MrpLack lack = mrp_provision(&sim->choices, &sim->ledger, &choice, booking);
        if (lack != MRP_NOTHING_LACKS)
            return lack;
    } while (adapt(&sim->choices, &choice, needs));
    if (needs->count == 0)
        return mrp_choice_lack(choice, sim->ledger.busy);
    mrp_pcycles_open(pcycles, slot, candidate);
    for (int n = 0; n < needs->count; n++) {
        needs->at[n].connection->cover[needs->at[n].hop] = slot;
        mrp_pcycles_load(pcycles, slot, mrp_need_fibre(needs->at[n]));
    }
    return MRP_NOTHING_LACKS;
}

/* The untried candidate of highest PE, the bare hops that it can protect over its own hops; of
 * equals, the smallest and then the cheapest. Returns -1 if there is none. Those with a full span
 * count as tried, and `lack` takes note of them. */
static int most_efficient(const MrpSim *sim, const MrpRoute *route, MrpLack *lack)
{
    MrpProtection *protection = sim->protection;
    const MrpInts *bare = &protection->bare;
    int best = -1;
    int best_gain = 0;
    int best_hops = 1;
    for (int b = 0; b < bare->count; b++) {
        /* Candidates that protect an earlier hop have been seen with all of their gain. */
        int most_gain = bare->count - b;
        const MrpInts *listed = &protection->candidates.for_fibre[route->fibre[bare->at[b]]];
        for (int i = 0; i < listed->count; i++) {
            int c = listed->at[i];
            const MrpCandidateCycle *candidate = &protection->candidates.at[c];
            int hops = candidate->subject.route->hop_count;
            int lead = most_gain * best_hops - best_gain * hops;
            if (lead < (c > best))
                break;
            int gain = 1;
            for (int other = b + 1; other < bare->count; other++)
                gain += mrp_bits_has(candidate->protects, route->fibre[bare->at[other]]);
            lead = gain * best_hops - best_gain * hops;
            if (lead < (c > best) || mrp_bits_has(protection->tried, c))
                continue;
            if (mrp_spectrum_has_room(sim->ledger.busy, candidate->subject.route)) {
                best = c;
                best_gain = gain;
                best_hops = hops;
            } else {
                mrp_bits_add(protection->tried, c);
                *lack = MRP_MAX(*lack, MRP_LACKS_WAVELENGTHS);
            }
        }
    }
    return best;
}

static MrpLack try_candidate(MrpSim *sim, MrpPcycles *pcycles, MrpCandidateCycle *candidate,
                             MrpConnection *connection)
{
    MrpProtection *protection = sim->protection;
    MrpInts *bare = &protection->bare;
    protection->needs.count = 0;
    for (int b = 0; b < bare->count; b++) {
        MrpNeed need = {connection, bare->at[b]};
        if (mrp_bits_has(candidate->protects, mrp_need_fibre(need)))
            MRP_PUSH(&protection->needs, need);
    }
    MrpLack lack = mrp_protect_assemble(sim, pcycles, candidate, &protection->needs);
    int kept = 0;
    for (int b = 0; b < bare->count; b++)
        if (connection->cover[bare->at[b]] == MRP_NO_CARRIER)
            bare->at[kept++] = bare->at[b];
    bare->count = kept;
    return lack;
}

static MrpLack add_pcycles(MrpSim *sim, MrpPcycles *pcycles, MrpConnection *connection)
{
    MrpProtection *protection = sim->protection;
    memset(protection->tried, 0,
           (size_t)mrp_bits_words(protection->candidates.count) * sizeof *protection->tried);
    MrpLack worst = MRP_LACKS_QUALITY;
    for (int failures = 0; protection->bare.count > 0;) {
        int c = failures < ATTEMPTS ? most_efficient(sim, connection->working.layout->route, &worst)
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
    const MrpLayout *working = connection->working.layout;
    protection->bare.count = 0;
    for (int hop = 0; hop < working->route->hop_count; hop++) {
        if (connection->cover[hop] != MRP_NO_CARRIER)
            continue;
        int slot = mrp_pcycles_find(pcycles, &sim->choices.layouts, working, hop);
        connection->cover[hop] = slot;
        if (slot == MRP_NO_CARRIER)
            MRP_PUSH(&protection->bare, hop);
        else
            mrp_pcycles_load(pcycles, slot, working->route->fibre[hop]);
    }
    return protection->bare.count == 0 ? MRP_NOTHING_LACKS : add_pcycles(sim, pcycles, connection);
}
