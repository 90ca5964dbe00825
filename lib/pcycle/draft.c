/* Changing a draft. */
#include "pcycle/draft.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "design/twins.h"
#include "pcycle/routing.h"

/* In the journal's steps: what it costs to replace a circuit, beside its matchings. */
enum { CIRCUIT_WORK = 5 };

int mrp_circuit_arc(const MrpDraftCircuit *circuit, int fibre)
{
    for (int k = 0; circuit && k < circuit->arc_count; k++)
        if (circuit->arcs[k].fibre == fibre)
            return k;
    return -1;
}

bool mrp_draft_has_spare(const MrpDraft *draft, const MrpDraftCircuit *circuit, int k)
{
    const MrpMatching *matching = &draft->matchings[circuit->arcs[k].fibre];
    return mrp_bits_has(matching->side[mrp_circuit_side(circuit)].with_spare, circuit->class_of[k]);
}

static MrpDraftCircuit *new_circuit(const MrpDraftCircuit *candidate, const MrpRegen *regen,
                                    double energy)
{
    size_t sites = (size_t)mrp_route_site_count(candidate->route);
    size_t head = sizeof(MrpDraftCircuit) + (size_t)candidate->arc_count * sizeof(int);
    MrpDraftCircuit *circuit = mrp_resize(NULL, head + sites, 1);
    *circuit = *candidate;
    circuit->energy = energy;
    circuit->regen = memcpy((char *)circuit + head, regen, sites);
    return circuit;
}

/* By how much a change of 1 or -1 to `used` has changed what it is over a limit. */
static int overload(int used, int limit, int change)
{
    return MRP_MAX(used, limit) - MRP_MAX(used - change, limit);
}

static void count_excess(MrpDraft *draft, int excess)
{
    draft->totals.excess += excess;
    draft->totals.cost += excess * draft->excess_price;
}

static void count_route(MrpDraft *draft, const MrpRoute *route, int sign)
{
    int excess = 0;
    int over_goal = 0;
    for (int h = 0; h < route->hop_count; h++) {
        MrpLoad *fibre = &draft->fibres[route->fibre[h]];
        fibre->used += sign;
        excess += overload(fibre->used, fibre->limit, sign);
        over_goal += overload(fibre->used, draft->load_goal, sign);
    }
    count_excess(draft, excess);
    draft->totals.cost +=
        sign * draft->hop_price * route->hop_count + over_goal * draft->load_price;
}

static void count_regenerators(MrpDraft *draft, const MrpDraftCircuit *circuit, int sign)
{
    draft->totals.energy += sign * circuit->energy;
    draft->totals.cost += sign * circuit->energy;
    if (!mrp_limits_have_pools(&draft->problem->limits))
        return;
    const MrpRoute *route = circuit->route;
    int excess = 0;
    for (int p = 0; p < route->span_count; p++) {
        MrpLoad *pool = &draft->pools[mrp_pool_number(route->site[p], circuit->regen[p])];
        pool->used += sign;
        excess += overload(pool->used, pool->limit, sign);
    }
    count_excess(draft, excess);
}

void mrp_draft_count(MrpDraft *draft, const MrpDraftCircuit *circuit, int sign)
{
    if (!circuit)
        return;
    count_route(draft, circuit->route, sign);
    count_regenerators(draft, circuit, sign);
}

static void count_exchange(MrpDraft *draft, const MrpDraftCircuit *out, const MrpDraftCircuit *in)
{
    bool same_route = out && in && out->route == in->route;
    (same_route ? count_regenerators : mrp_draft_count)(draft, out, -1);
    (same_route ? count_regenerators : mrp_draft_count)(draft, in, 1);
}

static bool may_become(const MrpDraftCircuit *old, const MrpDraftCircuit *like,
                       const MrpRegen *regen)
{
    if (!old || old->freedom == MRP_FREE)
        return true;
    if (old->freedom == MRP_ALL_FIXED || like != old)
        return false;
    for (int p = 0; old->wave && p < old->route->span_count; p++)
        if (regen[p] == MRP_NO_REGEN && mrp_wave_changes(old->route, old->wave, p))
            return false;
    return true;
}

/* What the matchings may add to the cost, once a circuit of this energy has replaced the old one.
 * Most trials need more, which shows before anything is changed, unless an overload could gain. */
static double room_left(const MrpDraft *draft, const MrpDraftCircuit *old,
                        const MrpDraftCircuit *like, double energy, double ceiling)
{
    if (draft->totals.excess > 0 || draft->load_goal != MRP_UNLIMITED)
        return HUGE_VAL;
    int hops = (like ? like->route->hop_count : 0) - (old ? old->route->hop_count : 0);
    return ceiling - draft->totals.cost - energy + (old ? old->energy : 0) -
           draft->hop_price * hops;
}

bool mrp_draft_set(MrpDraft *draft, int index, const MrpDraftCircuit *like, const MrpRegen *regen,
                   double ceiling)
{
    MrpDraftCircuit *old = draft->circuits.at[index];
    if ((!old && !like) || !may_become(old, like, regen))
        return false;
    double energy = like ? mrp_route_energy(&draft->problem->model, like->route, regen) : 0;
    bool unprotected = old && old->unprotected;
    MrpProspect prospect;
    if (!mrp_draft_foresee(draft, old, unprotected ? NULL : like,
                           room_left(draft, old, like, energy, ceiling), &prospect))
        return false;
    MrpDraftCircuit *circuit = like ? new_circuit(like, regen, energy) : NULL;
    if (circuit && unprotected) {
        circuit->unprotected = true;
        circuit->arc_count = 0;
    }
    MRP_PUSH(&draft->replaced, (MrpReplaced){index, old});
    draft->circuits.at[index] = circuit;
    draft->journal.work += CIRCUIT_WORK;
    count_exchange(draft, old, circuit);
    return mrp_draft_rematch(draft, old, circuit, prospect, ceiling);
}

bool mrp_draft_reroute(MrpDraft *draft, int index, const MrpDraftCircuit *path,
                       const MrpRegen *regen, double ceiling)
{
    MrpDraftCircuit *const *circuits = draft->circuits.at;
    int twin = draft->twin[index];
    if (!mrp_may_take(draft->catalog, path, circuits[index]->unprotected))
        return false;
    if (twin == MRP_NO_TWIN || path->route == circuits[index]->route)
        return mrp_draft_set(draft, index, path, regen, ceiling);
    return mrp_may_take(draft->catalog, path->reverse, circuits[twin]->unprotected) &&
           mrp_draft_set(draft, index, path, regen, ceiling + circuits[twin]->energy) &&
           mrp_draft_set(draft, twin, path->reverse, path->reverse->regen, ceiling);
}

static void list_as_user(MrpDraft *draft, int index)
{
    const MrpDraftCircuit *circuit = draft->circuits.at[index];
    MrpSide side = mrp_circuit_side(circuit);
    for (int k = 0; k < circuit->arc_count; k++) {
        int fibre = circuit->arcs[k].fibre;
        MRP_PUSH(&draft->users[side][fibre], index);
        if (draft->matchings[fibre].model && mrp_draft_has_spare(draft, circuit, k))
            MRP_PUSH(&draft->spare_users[side][fibre], index);
    }
}

static void commit(MrpDraft *draft)
{
    for (int i = 0; i < draft->replaced.count; i++) {
        MrpReplaced old = draft->replaced.at[i];
        const MrpDraftCircuit *circuit = draft->circuits.at[old.index];
        if (circuit && (!old.circuit || old.circuit->route != circuit->route))
            list_as_user(draft, old.index);
        free(old.circuit);
    }
    draft->replaced.count = 0;
    draft->totals.cost = 0;
    draft->committed = draft->totals;
    mrp_journal_commit(&draft->journal);
}

static void undo(MrpDraft *draft)
{
    while (draft->replaced.count > 0) {
        MrpReplaced old = draft->replaced.at[--draft->replaced.count];
        count_exchange(draft, draft->circuits.at[old.index], old.circuit);
        free(draft->circuits.at[old.index]);
        draft->circuits.at[old.index] = old.circuit;
    }
    draft->totals = draft->committed;
    mrp_journal_undo(&draft->journal);
}

bool mrp_draft_end_trial(MrpDraft *draft, bool keep)
{
    (keep ? commit : undo)(draft);
    return keep;
}

int mrp_draft_vacancy(MrpDraft *draft)
{
    for (int i = draft->circuits.count - 1; i >= draft->lightpath_count; i--)
        if (!draft->circuits.at[i])
            return i;
    MRP_PUSH(&draft->circuits, NULL);
    return draft->circuits.count - 1;
}

void mrp_draft_settle(MrpDraft *draft)
{
    draft->totals.unmatched = 0;
    for (int f = 0; f < draft->problem->network.fibre_count; f++) {
        mrp_matching_settle(&draft->matchings[f]);
        draft->totals.unmatched += mrp_matching_unmatched(&draft->matchings[f]);
    }
    commit(draft);
}

void mrp_draft_tidy_users(MrpDraft *draft)
{
    for (int f = 0; f < draft->problem->network.fibre_count; f++)
        for (MrpSide side = MRP_CASES; side <= MRP_DETOURS; side++)
            draft->users[side][f].count = draft->spare_users[side][f].count = 0;
    draft->changeable[MRP_CASES].count = draft->changeable[MRP_DETOURS].count = 0;
    for (int i = 0; i < draft->circuits.count; i++) {
        const MrpDraftCircuit *circuit = draft->circuits.at[i];
        if (circuit)
            list_as_user(draft, i);
        if (circuit && circuit->freedom != MRP_ALL_FIXED)
            MRP_PUSH(&draft->changeable[mrp_circuit_side(circuit)], i);
    }
}

void mrp_draft_put(MrpDraft *draft, int index, const MrpDraftCircuit *like, const MrpRegen *regen)
{
    MrpDraftCircuit *circuit = draft->circuits.at[index] =
        new_circuit(like, regen, mrp_route_energy(&draft->problem->model, like->route, regen));
    mrp_draft_count(draft, circuit, 1);
    mrp_draft_add_members(draft, circuit);
}
