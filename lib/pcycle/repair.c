#include "pcycle/repair.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "pcycle/strengthen.h"

/* How many new cycles are tried for a case that none of the draft's can carry. */
enum { NEW_CYCLES_TRIED = 8 };

static bool is_short(const MrpDraft *draft, int fibre)
{
    return mrp_matching_shortage(&draft->matchings[fibre]) > 0;
}

static int shortages_met(const MrpDraft *draft, const MrpDraftCircuit *cycle)
{
    int count = 0;
    for (int k = 0; k < cycle->arc_count; k++)
        count += is_short(draft, cycle->arcs[k].fibre);
    return count;
}

/* `regen` may be NULL for none. */
static bool within_limits(const MrpDraft *draft, const MrpRoute *route, const MrpRegen *regen)
{
    for (int h = 0; h < route->hop_count; h++)
        if (draft->fibre_load[route->fibre[h]] >= draft->limits.wavelengths)
            return false;
    for (int p = 0; regen && p < route->span_count; p++)
        if (draft->site_load[route->site[p]][regen[p]] >= draft->limits.pool[regen[p]])
            return false;
    return true;
}

static int put_cycle(MrpDraft *draft, int index, const MrpDraftCircuit *cycle,
                     const MrpRegen *regen)
{
    mrp_draft_set(draft, index, cycle, regen, HUGE_VAL);
    mrp_draft_commit(draft);
    return index;
}

/* The cycle for a fibre that meets the most shortages for its energy, or NULL. */
static const MrpDraftCircuit *cheapest_cycle(const MrpDraft *draft, int fibre)
{
    const MrpDraftCircuits *protectors = &draft->catalog->protectors[fibre];
    const MrpDraftCircuit *best = NULL;
    double least = HUGE_VAL;
    for (int i = 0; i < protectors->count; i++) {
        const MrpDraftCircuit *cycle = protectors->at[i];
        double cost = (cycle->energy + draft->hop_price * cycle->route->hop_count) /
                      shortages_met(draft, cycle);
        if (cost < least && within_limits(draft, cycle->route, cycle->regen)) {
            least = cost;
            best = cycle;
        }
    }
    return best;
}

static void add_missing_cycles(MrpDraft *draft, int fibre)
{
    const MrpDraftCircuit *cycle = NULL;
    while (is_short(draft, fibre) && (cycle = cheapest_cycle(draft, fibre))) {
        int met = shortages_met(draft, cycle);
        while (shortages_met(draft, cycle) == met &&
               within_limits(draft, cycle->route, cycle->regen))
            put_cycle(draft, mrp_draft_vacancy(draft), cycle, cycle->regen);
    }
}

/* The shortest cycle for a fibre that is longer than `longer_than` km, or NULL. */
static const MrpDraftCircuit *next_shortest_cycle(const MrpDraft *draft, int fibre,
                                                  double longer_than)
{
    const MrpDraftCircuits *protectors = &draft->catalog->protectors[fibre];
    const MrpDraftCircuit *best = NULL;
    for (int i = 0; i < protectors->count; i++) {
        const MrpDraftCircuit *cycle = protectors->at[i];
        if (cycle->route->km > longer_than && (!best || cycle->route->km < best->route->km) &&
            within_limits(draft, cycle->route, NULL))
            best = cycle;
    }
    return best;
}

static bool carry_on_new_cycle(MrpStrengthener *strengthener, int lightpath, int fibre)
{
    MrpDraft *draft = strengthener->draft;
    int unmatched = draft->totals.unmatched;
    const MrpDraftCircuit *cycle = next_shortest_cycle(draft, fibre, -1);
    for (int tries = 0; cycle && tries < NEW_CYCLES_TRIED; tries++) {
        MrpRegen *none = MRP_NEW(MrpRegen, cycle->route->span_count);
        int index = put_cycle(draft, mrp_draft_vacancy(draft), cycle, none);
        free(none);
        if (draft->totals.unmatched < unmatched ||
            mrp_strengthen_on(strengthener, lightpath, fibre, index))
            return true;
        put_cycle(draft, index, NULL, NULL);
        cycle = next_shortest_cycle(draft, fibre, cycle->route->km);
    }
    return false;
}

static bool is_unmatched(const MrpDraft *draft, int lightpath, int fibre)
{
    int k = mrp_circuit_arc(draft->circuits.at[lightpath], fibre);
    return k >= 0 && mrp_draft_has_spare(draft, draft->circuits.at[lightpath], k);
}

static void repair_fibre(MrpStrengthener *strengthener, int fibre)
{
    const MrpDraft *draft = strengthener->draft;
    const MrpInts *lightpaths = &draft->users[MRP_CASES][fibre];
    for (int u = 0; u < lightpaths->count && mrp_matching_unmatched(&draft->matchings[fibre]) > 0;
         u++) {
        int lightpath = lightpaths->at[u];
        if (is_unmatched(draft, lightpath, fibre) &&
            !mrp_strengthen(strengthener, lightpath, fibre))
            carry_on_new_cycle(strengthener, lightpath, fibre);
    }
}

bool mrp_repair(MrpDraft *draft)
{
    int fibre_count = draft->problem->network.fibre_count;
    mrp_draft_tidy_users(draft);
    for (int f = 0; f < fibre_count; f++)
        add_missing_cycles(draft, f);
    MrpStrengthener strengthener = {.draft = draft};
    for (int before = INT_MAX; draft->totals.unmatched > 0 && draft->totals.unmatched < before;) {
        before = draft->totals.unmatched;
        for (int f = 0; f < fibre_count; f++)
            repair_fibre(&strengthener, f);
    }
    mrp_strengthener_free(&strengthener);
    return mrp_draft_is_whole(draft);
}

static void relieve_circuit(MrpDraft *draft, int index, MrpRegen *regen)
{
    const MrpRoute *route = draft->circuits.at[index]->route;
    const int *pool = draft->limits.pool;
    for (int p = 0; p < route->span_count; p++) {
        const MrpRegen *now = draft->circuits.at[index]->regen;
        const int *load = draft->site_load[route->site[p]];
        if (now[p] != MRP_2R || load[MRP_2R] <= pool[MRP_2R] || load[MRP_3R] >= pool[MRP_3R])
            continue;
        memcpy(regen, now, (size_t)mrp_route_site_count(route));
        regen[p] = MRP_3R;
        if (mrp_draft_set(draft, index, draft->circuits.at[index], regen, HUGE_VAL))
            mrp_draft_commit(draft);
        else
            mrp_draft_undo(draft);
    }
}

void mrp_relieve_2r_pools(MrpDraft *draft)
{
    MrpRegen *regen = MRP_NEW(MrpRegen, draft->problem->network.site_count);
    for (int i = 0; i < draft->circuits.count && draft->totals.excess > 0; i++)
        if (draft->circuits.at[i])
            relieve_circuit(draft, i, regen);
    free(regen);
}

static bool explain_unmatched(const MrpDraft *draft, int fibre, MrpDiag *diag)
{
    const MrpLimits *limits = &draft->problem->limits;
    int count = mrp_matching_unmatched(&draft->matchings[fibre]);
    MrpName link = mrp_fibre_name(&draft->problem->network, fibre);
    if (draft->catalog->protectors[fibre].count == 0)
        return mrp_fail(
            diag, MRP_NO,
            "%d lightpath%s must cross the link %s, and no candidate cycle can protect "
            "it\nrun mrp-cycles with wider limits, or add a cycle through both its nodes",
            count, mrp_plural(count), link.text);
    if (is_short(draft, fibre) && limits->wavelengths != MRP_UNLIMITED)
        return mrp_fail(diag, MRP_GAVE_UP,
                        "ran out of wavelengths%s: found no room for a cycle to protect %d more "
                        "lightpath%s on %s\nallow more with -W, or in the limit record",
                        mrp_limits_have_pools(limits) ? " or regenerators" : "", count,
                        mrp_plural(count), link.text);
    bool limited = limits->wavelengths != MRP_UNLIMITED || mrp_limits_have_pools(limits);
    return mrp_fail(diag, MRP_GAVE_UP,
                    "found no cycle to carry %d lightpath%s round a cut of %s within the BER "
                    "threshold%s",
                    count, mrp_plural(count), link.text,
                    limited ? " and the limits\nallow more wavelengths (-W) or larger pools"
                            : ", even with a 3R at every site\n"
                              "shorten the spans, or offer more routes and cycles");
}

bool mrp_repair_explain(const MrpDraft *draft, MrpDiag *diag)
{
    const MrpNetwork *network = &draft->problem->network;
    const MrpLimits *limits = &draft->problem->limits;
    for (int f = 0; f < network->fibre_count; f++)
        if (mrp_matching_unmatched(&draft->matchings[f]) > 0)
            return explain_unmatched(draft, f, diag);
    for (int site = 0; site < network->site_count; site++)
        for (int kind = MRP_2R; kind < MRP_REGEN_KINDS; kind++)
            if (draft->site_load[site][kind] > limits->pool[kind])
                return mrp_fail(
                    diag, MRP_GAVE_UP,
                    "the best design found needs %d %dR%s at site %s, whose pool has %d\n"
                    "raise pool%dr= in the limit record",
                    draft->site_load[site][kind], kind + 1,
                    mrp_plural(draft->site_load[site][kind]), mrp_site_name(network, site).text,
                    limits->pool[kind], kind + 1);
    int busiest = 0;
    for (int f = 0; f < network->fibre_count; f++)
        busiest = draft->fibre_load[f] > draft->fibre_load[busiest] ? f : busiest;
    return mrp_fail(diag, MRP_GAVE_UP,
                    "ran out of wavelengths: the best design found needs %d from %s, of %d\n"
                    "allow more wavelengths with -W, or in the limit record",
                    draft->fibre_load[busiest], mrp_fibre_name(network, busiest).text,
                    limits->wavelengths);
}
