/* Changing a draft. */
#include "pcycle/draft.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "design/twins.h"
#include "pcycle/routing.h"

/* In the journal's steps: what it costs to sum up one arc, beside the sites of its circuit. */
enum { ARC_WORK = 5, NO_CLASS = -1 };

/* An impatient search gives up on a change that must match more cases than this to pay. */
static const double MOST_NEW_MATCHES = 3;

/* An impatient search drops a cycle whose errors round one lap are this many thresholds. */
static const double HOPELESS_LAP = 3;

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

static MrpDraftCircuit *new_circuit(const MrpDraft *draft, const MrpDraftCircuit *candidate,
                                    const MrpRegen *regen)
{
    size_t sites = (size_t)mrp_route_site_count(candidate->route);
    size_t head = sizeof(MrpDraftCircuit) + (size_t)candidate->arc_count * sizeof(int);
    MrpDraftCircuit *circuit = mrp_resize(NULL, head + sites, 1);
    *circuit = *candidate;
    circuit->energy = mrp_route_energy(&draft->problem->model, candidate->route, regen);
    circuit->regen = memcpy((char *)circuit + head, regen, sites);
    return circuit;
}

/* By how much a change of 1 or -1 to `used` has changed what it is over a limit. */
static int overload(int used, int limit, int change)
{
    return MRP_MAX(used, limit) - MRP_MAX(used - change, limit);
}

void mrp_draft_count(MrpDraft *draft, const MrpDraftCircuit *circuit, int sign)
{
    if (!circuit)
        return;
    const MrpRoute *route = circuit->route;
    int excess = 0;
    int over_goal = 0;
    for (int h = 0; h < route->hop_count; h++) {
        MrpLoad *fibre = &draft->fibres[route->fibre[h]];
        fibre->used += sign;
        excess += overload(fibre->used, fibre->limit, sign);
        over_goal += overload(fibre->used, draft->load_goal, sign);
    }
    for (int p = 0; mrp_limits_have_pools(&draft->problem->limits) && p < route->span_count; p++) {
        MrpLoad *pool = &draft->pools[mrp_pool_number(route->site[p], circuit->regen[p])];
        pool->used += sign;
        excess += overload(pool->used, pool->limit, sign);
    }
    draft->totals.excess += excess;
    draft->totals.energy += sign * circuit->energy;
    draft->totals.cost += sign * (circuit->energy + draft->hop_price * route->hop_count) +
                          excess * draft->excess_price + over_goal * draft->load_price;
}

static bool trace_circuit(MrpDraft *draft, const MrpDraftCircuit *circuit)
{
    const MrpModel *model = &draft->catalog->model;
    const MrpRoute *route = circuit->route;
    MRP_RESERVE(&draft->trace, 2 * route->span_count);
    mrp_trace(model, route, circuit->regen, draft->trace.at);
    draft->journal.work += route->span_count;
    if (route->closed) { /* Nearly every arc has most of the errors of a whole lap. */
        const MrpRegen *first = memchr(circuit->regen, MRP_3R, (size_t)route->span_count);
        return !first || draft->journal.patience == 0 ||
               draft->trace.at[first - circuit->regen + route->span_count].errors <
                   HOPELESS_LAP * model->threshold;
    }
    MrpSignal signal = draft->trace.at[route->span_count - 1];
    mrp_signal_add(&signal, model->span_loss[route->span[route->span_count - 1]]);
    return mrp_signal_ber(model, signal) <= mrp_model_budget(model);
}

static int classify(MrpDraft *draft, const MrpDraftCircuit *circuit, int k)
{
    MrpArc arc = circuit->arcs[k];
    const MrpModel *model = &draft->catalog->model;
    const MrpRoute *route = circuit->route;
    draft->journal.work += ARC_WORK;
    if (route->closed) {
        MrpDetour detour;
        mrp_detour_from_trace(&detour, model, route, circuit->regen, draft->trace.at, arc);
        return mrp_matching_detour_class(&draft->matchings[arc.fibre], &detour,
                                         mrp_circuit_rules(circuit, k));
    }
    MrpCase restoration;
    mrp_case_from_trace(&restoration, model, route, circuit->regen, draft->trace.at, arc.entry);
    return mrp_matching_case_class(&draft->matchings[arc.fibre], &restoration,
                                   mrp_circuit_rules(circuit, k));
}

/* One circuit giving way to another. */
typedef struct {
    MrpDraft *draft;
    MrpSide side;
    double hope; /* the most that the fibres still to be visited can take off the cost */
    double ceiling;
    double most_hope; /* that an impatient search allows for */
} Exchange;

/* A new detour, or a case that goes, can match one more case on its fibre. */
static double hope_on(const MrpDraft *draft, int fibre)
{
    const MrpMatching *matching = &draft->matchings[fibre];
    return (mrp_matching_unmatched(matching) > 0 ? draft->unmatched_price[fibre] : 0) +
           (mrp_matching_shortage(matching) > 0 ? draft->shortage_price : 0);
}

static void change_member(MrpDraft *draft, MrpSide side, int fibre, int old_class, int new_class)
{
    MrpMatching *matching = &draft->matchings[fibre];
    int unmatched = mrp_matching_unmatched(matching);
    int shortage = mrp_matching_shortage(matching);
    bool kept_mate = false;
    if (old_class == NO_CLASS)
        mrp_matching_add(matching, side, new_class);
    else if (new_class == NO_CLASS)
        mrp_matching_remove(matching, side, old_class);
    else
        kept_mate = mrp_matching_swap(matching, side, old_class, new_class);
    if (draft->journal.patience == 0)
        mrp_matching_settle(matching);
    else if (!kept_mate || draft->focus == fibre)
        mrp_matching_augment(matching);
    unmatched = mrp_matching_unmatched(matching) - unmatched;
    shortage = mrp_matching_shortage(matching) - shortage;
    draft->totals.unmatched += unmatched;
    draft->totals.cost +=
        unmatched * draft->unmatched_price[fibre] + shortage * draft->shortage_price;
}

static bool swap_member(Exchange *exchange, int fibre, int old_class, int new_class)
{
    MrpDraft *draft = exchange->draft;
    if ((exchange->side == MRP_CASES ? old_class : new_class) != NO_CLASS)
        exchange->hope -= hope_on(draft, fibre);
    if (old_class != new_class)
        change_member(draft, exchange->side, fibre, old_class, new_class);
    return draft->totals.cost - fmin(exchange->hope, exchange->most_hope) <= exchange->ceiling;
}

/* What `old_class` has for a fibre where only the old circuit has an arc. */
enum { ONLY_OLD = -2 };

/* The least that it costs to add a case to a fibre, or to take a detour from it. */
static double sure_cost(const MrpDraft *draft, int fibre)
{
    const MrpMatching *matching = &draft->matchings[fibre];
    const MrpClasses *detours = &matching->side[MRP_DETOURS];
    return (detours->spare == 0 ? draft->unmatched_price[fibre] : 0) +
           (detours->count <= matching->side[MRP_CASES].count ? draft->shortage_price : 0);
}

/* Notes in `old_class` the old circuit's class on each fibre of the new one. Returns the least that
 * the fibres of only one of the two will cost. */
static double compare_fibres(const Exchange *exchange, const MrpDraftCircuit *old,
                             const MrpDraftCircuit *circuit)
{
    const MrpDraft *draft = exchange->draft;
    int *old_class = draft->old_class;
    double cost = 0;
    for (int k = 0; old && k < old->arc_count; k++)
        old_class[old->arcs[k].fibre] = ONLY_OLD;
    for (int k = 0; circuit && k < circuit->arc_count; k++)
        old_class[circuit->arcs[k].fibre] = NO_CLASS;
    for (int k = 0; old && k < old->arc_count; k++) {
        int fibre = old->arcs[k].fibre;
        if (old_class[fibre] != ONLY_OLD)
            old_class[fibre] = old->class_of[k];
        else if (exchange->side == MRP_DETOURS)
            cost += sure_cost(draft, fibre);
    }
    for (int k = 0; circuit && exchange->side == MRP_CASES && k < circuit->arc_count; k++)
        if (old_class[circuit->arcs[k].fibre] == NO_CLASS)
            cost += sure_cost(draft, circuit->arcs[k].fibre);
    return cost;
}

static bool leave_fibres(Exchange *exchange, const MrpDraftCircuit *old)
{
    for (int k = 0; old && k < old->arc_count; k++)
        if (exchange->draft->old_class[old->arcs[k].fibre] == ONLY_OLD &&
            !swap_member(exchange, old->arcs[k].fibre, old->class_of[k], NO_CLASS))
            return false;
    return true;
}

static bool enter_fibres(Exchange *exchange, MrpDraftCircuit *circuit)
{
    MrpDraft *draft = exchange->draft;
    if (circuit && !trace_circuit(draft, circuit))
        return false;
    for (int k = 0; circuit && k < circuit->arc_count; k++) {
        int fibre = circuit->arcs[k].fibre;
        circuit->class_of[k] = classify(draft, circuit, k);
        if (!swap_member(exchange, fibre, draft->old_class[fibre], circuit->class_of[k]))
            return false;
    }
    return true;
}

/* What may cost comes before what may gain, so that a lost trial ends early. */
static bool rematch(MrpDraft *draft, const MrpDraftCircuit *old, MrpDraftCircuit *circuit,
                    double ceiling)
{
    Exchange exchange = {draft, mrp_circuit_side(circuit ? circuit : old), 0, ceiling, HUGE_VAL};
    const MrpDraftCircuit *helpful = exchange.side == MRP_CASES ? old : circuit;
    for (int k = 0; helpful && draft->totals.unmatched > 0 && k < helpful->arc_count; k++)
        exchange.hope += hope_on(draft, helpful->arcs[k].fibre);
    if (draft->journal.patience > 0 && draft->focus >= 0 && old && circuit)
        exchange.most_hope = MOST_NEW_MATCHES * draft->unmatched_price[draft->focus] +
                             (old->route != circuit->route ? draft->shortage_price : 0);
    double room = ceiling - draft->totals.cost + fmin(exchange.hope, exchange.most_hope);
    if (room < 0 || compare_fibres(&exchange, old, circuit) > room)
        return false;
    return exchange.side == MRP_CASES
               ? enter_fibres(&exchange, circuit) && leave_fibres(&exchange, old)
               : leave_fibres(&exchange, old) && enter_fibres(&exchange, circuit);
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

bool mrp_draft_set(MrpDraft *draft, int index, const MrpDraftCircuit *like, const MrpRegen *regen,
                   double ceiling)
{
    MrpDraftCircuit *old = draft->circuits.at[index];
    if (!may_become(old, like, regen))
        return false;
    MrpDraftCircuit *circuit = like ? new_circuit(draft, like, regen) : NULL;
    if (circuit && old && old->unprotected) {
        circuit->unprotected = true;
        circuit->arc_count = 0;
    }
    MRP_PUSH(&draft->replaced, (MrpReplaced){index, old});
    draft->circuits.at[index] = circuit;
    draft->journal.work += ARC_WORK;
    mrp_draft_count(draft, old, -1);
    mrp_draft_count(draft, circuit, 1);
    return (old || circuit) && rematch(draft, old, circuit, ceiling);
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
        mrp_draft_count(draft, draft->circuits.at[old.index], -1);
        mrp_draft_count(draft, old.circuit, 1);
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
    MrpDraftCircuit *circuit = draft->circuits.at[index] = new_circuit(draft, like, regen);
    mrp_draft_count(draft, circuit, 1);
    trace_circuit(draft, circuit);
    for (int k = 0; k < circuit->arc_count; k++) {
        circuit->class_of[k] = classify(draft, circuit, k);
        mrp_matching_add(&draft->matchings[circuit->arcs[k].fibre], mrp_circuit_side(circuit),
                         circuit->class_of[k]);
    }
    mrp_journal_commit(&draft->journal);
}
