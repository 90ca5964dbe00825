/* Bringing a draft's matchings up to date when one circuit gives way to another. */
#include "pcycle/draft.h"

#include <math.h>
#include <string.h>

/* In the journal's steps: what it costs to sum up one arc, beside the sites of its circuit. */
enum { ARC_WORK = 5, NO_CLASS = -1 };

/* An impatient search gives up on a change that must match more cases than this to pay. */
static const double MOST_NEW_MATCHES = 3;

/* How many of a changed cycle's arcs are picked to go first, as the likeliest to fail. */
enum { WEAK_ARCS = 3 };

/* False for a lightpath that fails with no link cut. */
static bool trace_circuit(MrpDraft *draft, const MrpDraftCircuit *circuit)
{
    const MrpModel *model = &draft->catalog->model;
    const MrpRoute *route = circuit->route;
    MRP_RESERVE(&draft->trace, 2 * route->span_count);
    mrp_trace(model, route, circuit->regen, draft->trace.at);
    draft->journal.work += route->span_count;
    if (route->closed)
        return true;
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
    return draft->totals.cost - MRP_MIN(exchange->hope, exchange->most_hope) <= exchange->ceiling;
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
static double compare_fibres(const MrpDraft *draft, MrpSide side, const MrpDraftCircuit *old,
                             const MrpDraftCircuit *circuit)
{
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
        else if (side == MRP_DETOURS)
            cost += sure_cost(draft, fibre);
    }
    for (int k = 0; circuit && side == MRP_CASES && k < circuit->arc_count; k++)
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

static bool enter_fibre(Exchange *exchange, MrpDraftCircuit *circuit, int k)
{
    MrpDraft *draft = exchange->draft;
    int fibre = circuit->arcs[k].fibre;
    circuit->class_of[k] = classify(draft, circuit, k);
    return swap_member(exchange, fibre, draft->old_class[fibre], circuit->class_of[k]);
}

/* Roughly the errors along an arc of the traced cycle, whose first 3R is at `first_3r`. */
static double arc_errors(const MrpDraft *draft, const MrpRoute *cycle, int first_3r, MrpArc arc)
{
    const MrpSignal *trace = draft->trace.at;
    int lap_end = first_3r + cycle->span_count;
    int entry = arc.entry < first_3r ? arc.entry + cycle->span_count : arc.entry;
    int exit = entry + arc.span_count;
    return exit <= lap_end ? trace[exit].errors - trace[entry].errors
                           : trace[lap_end].errors - trace[entry].errors +
                                 trace[exit - cycle->span_count].errors;
}

/* Of the arcs still to be entered that take over a case, the one with most errors; or -1. */
static int weakest_arc(const MrpDraft *draft, const MrpDraftCircuit *cycle, int first_3r)
{
    int weakest = -1;
    double most = -HUGE_VAL;
    for (int k = 0; k < cycle->arc_count; k++) {
        int fibre = cycle->arcs[k].fibre;
        int old_class = draft->old_class[fibre];
        double errors = arc_errors(draft, cycle->route, first_3r, cycle->arcs[k]);
        if (errors > most && cycle->class_of[k] == NO_CLASS && old_class != NO_CLASS &&
            !mrp_bits_has(draft->matchings[fibre].side[MRP_DETOURS].with_spare, old_class)) {
            most = errors;
            weakest = k;
        }
    }
    return weakest;
}

/* Whether such an arc can carry no case, and nor can any spare one, at a cost that loses the trial.
 * That is the end of most trials, and it shows with no change to the matching. */
static bool is_fatal(const Exchange *exchange, const MrpDraftCircuit *cycle, int k)
{
    MrpDraft *draft = exchange->draft;
    const MrpModel *model = &draft->catalog->model;
    int fibre = cycle->arcs[k].fibre;
    double hope = MRP_MIN(exchange->hope - hope_on(draft, fibre), exchange->most_hope);
    if (draft->totals.cost + draft->unmatched_price[fibre] - hope <= exchange->ceiling ||
        mrp_matching_has_usable_spare(&draft->matchings[fibre]))
        return false;
    MrpDetour detour;
    mrp_detour_from_trace(&detour, model, cycle->route, cycle->regen, draft->trace.at,
                          cycle->arcs[k]);
    draft->journal.work += ARC_WORK;
    return !mrp_detour_is_usable(model, &detour);
}

/* Nearly every change to a cycle is lost, and one or two of its many arcs show it. So these go
 * first: the arcs that could gain, while the trial depends on a gain, and else the weakest. */
static bool enter_deciding_fibres(Exchange *exchange, MrpDraftCircuit *cycle)
{
    const MrpDraft *draft = exchange->draft;
    const MrpRegen *first_3r = memchr(cycle->regen, MRP_3R, (size_t)cycle->route->span_count);
    for (int tries = 0; first_3r && tries < WEAK_ARCS; tries++) {
        for (int k = 0; k < cycle->arc_count && draft->totals.cost > exchange->ceiling; k++)
            if (cycle->class_of[k] == NO_CLASS && hope_on(draft, cycle->arcs[k].fibre) > 0 &&
                !enter_fibre(exchange, cycle, k))
                return false;
        int k = weakest_arc(draft, cycle, (int)(first_3r - cycle->regen));
        if (k >= 0 && (is_fatal(exchange, cycle, k) || !enter_fibre(exchange, cycle, k)))
            return false;
    }
    return true;
}

static bool enter_fibres(Exchange *exchange, MrpDraftCircuit *circuit)
{
    if (!circuit)
        return true;
    if (!trace_circuit(exchange->draft, circuit))
        return false;
    for (int k = 0; k < circuit->arc_count; k++)
        circuit->class_of[k] = NO_CLASS;
    if (exchange->side == MRP_DETOURS && !isinf(exchange->ceiling) &&
        !enter_deciding_fibres(exchange, circuit))
        return false;
    for (int k = 0; k < circuit->arc_count; k++)
        if (circuit->class_of[k] == NO_CLASS && !enter_fibre(exchange, circuit, k))
            return false;
    return true;
}

bool mrp_draft_foresee(const MrpDraft *draft, const MrpDraftCircuit *old,
                       const MrpDraftCircuit *like, double room, MrpProspect *prospect)
{
    MrpSide side = mrp_circuit_side(like ? like : old);
    const MrpDraftCircuit *helpful = side == MRP_CASES ? old : like;
    *prospect = (MrpProspect){.most_hope = HUGE_VAL};
    for (int k = 0; helpful && draft->totals.unmatched > 0 && k < helpful->arc_count; k++)
        prospect->hope += hope_on(draft, helpful->arcs[k].fibre);
    if (draft->journal.patience > 0 && draft->focus >= 0 && old && like)
        prospect->most_hope = MOST_NEW_MATCHES * draft->unmatched_price[draft->focus] +
                              (old->route != like->route ? draft->shortage_price : 0);
    prospect->least_cost = -MRP_MIN(prospect->hope, prospect->most_hope);
    if (prospect->least_cost <= room)
        prospect->least_cost += compare_fibres(draft, side, old, like);
    return prospect->least_cost <= room;
}

/* What may cost comes before what may gain, so that a lost trial ends early. */
bool mrp_draft_rematch(MrpDraft *draft, const MrpDraftCircuit *old, MrpDraftCircuit *circuit,
                       MrpProspect prospect, double ceiling)
{
    Exchange exchange = {draft, mrp_circuit_side(circuit ? circuit : old), prospect.hope, ceiling,
                         prospect.most_hope};
    if (draft->totals.cost + prospect.least_cost > ceiling)
        return false;
    return exchange.side == MRP_CASES
               ? enter_fibres(&exchange, circuit) && leave_fibres(&exchange, old)
               : leave_fibres(&exchange, old) && enter_fibres(&exchange, circuit);
}

void mrp_draft_add_members(MrpDraft *draft, MrpDraftCircuit *circuit)
{
    trace_circuit(draft, circuit);
    for (int k = 0; k < circuit->arc_count; k++) {
        circuit->class_of[k] = classify(draft, circuit, k);
        mrp_matching_add(&draft->matchings[circuit->arcs[k].fibre], mrp_circuit_side(circuit),
                         circuit->class_of[k]);
    }
    mrp_journal_commit(&draft->journal);
}
