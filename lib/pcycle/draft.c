/* Changing a draft. */
#include "pcycle/draft.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In the journal's steps: what it costs to sum up one arc, beside the sites of its piece. */
enum { ARC_WORK = 5, NO_CLASS = -1 };

/* An impatient search drops a cycle whose errors round one lap are this many thresholds. */
static const double HOPELESS_LAP = 3;

int mrp_piece_arc(const MrpPiece *piece, int fibre)
{
    for (int k = 0; piece && k < piece->shape->arc_count; k++)
        if (piece->shape->arcs[k].fibre == fibre)
            return k;
    return -1;
}

bool mrp_draft_has_spare(const MrpDraft *draft, const MrpPiece *piece, int k)
{
    const MrpMatching *matching = &draft->matchings[piece->shape->arcs[k].fibre];
    return matching->side[mrp_shape_side(piece->shape)].classes[piece->class_of[k]].spare > 0;
}

static MrpPiece *new_piece(const MrpDraft *draft, const MrpShape *shape, const MrpRegen *regen)
{
    size_t sites = (size_t)mrp_route_site_count(shape->route);
    size_t head = sizeof(MrpPiece) + (size_t)shape->arc_count * sizeof(int);
    MrpPiece *piece = mrp_resize(NULL, head + sites, 1);
    piece->shape = shape;
    piece->energy = mrp_route_energy(&draft->problem->model, shape->route, regen);
    piece->regen = memcpy((char *)piece + head, regen, sites);
    return piece;
}

/* Returns the change in how far `load` is over `limit`. */
static int add_load(int *load, int limit, int change)
{
    int before = *load;
    *load += change;
    return MRP_MAX(*load, limit) - MRP_MAX(before, limit);
}

/* Counts a piece in or out of everything but the matchings. */
static void account(MrpDraft *draft, const MrpPiece *piece, int sign)
{
    if (!piece)
        return;
    const MrpRoute *route = piece->shape->route;
    const MrpLimits *limits = &draft->limits;
    int excess = 0;
    for (int h = 0; limits->wavelengths != MRP_UNLIMITED && h < route->hop_count; h++)
        excess += add_load(&draft->fibre_load[route->fibre[h]], limits->wavelengths, sign);
    for (int p = 0; mrp_limits_have_pools(limits) && p < route->span_count; p++)
        excess += add_load(&draft->site_load[route->site[p]][piece->regen[p]],
                           limits->pool[piece->regen[p]], sign);
    draft->totals.excess += excess;
    draft->totals.energy += sign * piece->energy;
    draft->totals.cost +=
        sign * (piece->energy + draft->hop_price * route->hop_count) + excess * draft->excess_price;
}

static bool trace_piece(MrpDraft *draft, const MrpPiece *piece)
{
    const MrpModel *model = &draft->catalog->model;
    const MrpRoute *route = piece->shape->route;
    MRP_RESERVE(&draft->trace, 2 * route->span_count);
    mrp_trace(model, route, piece->regen, draft->trace.at);
    draft->journal.work += route->span_count;
    if (route->closed) { /* Nearly every arc has most of the errors of a whole lap. */
        const MrpRegen *first = memchr(piece->regen, MRP_3R, (size_t)route->span_count);
        return !first || draft->journal.patience == 0 ||
               draft->trace.at[first - piece->regen + route->span_count].errors <
                   HOPELESS_LAP * model->threshold;
    }
    MrpSignal signal = draft->trace.at[route->span_count - 1];
    mrp_signal_add(&signal, model->span_loss[route->span[route->span_count - 1]]);
    return mrp_signal_ber(model, signal) <= mrp_model_budget(model);
}

static int classify(MrpDraft *draft, const MrpPiece *piece, MrpArc arc)
{
    const MrpModel *model = &draft->catalog->model;
    const MrpRoute *route = piece->shape->route;
    draft->journal.work += ARC_WORK;
    if (route->closed) {
        MrpDetour detour;
        mrp_detour_from_trace(&detour, model, route, piece->regen, draft->trace.at, arc);
        return mrp_matching_detour_class(&draft->matchings[arc.fibre], &detour);
    }
    MrpCase restoration;
    mrp_case_from_trace(&restoration, model, route, piece->regen, draft->trace.at, arc.entry);
    return mrp_matching_case_class(&draft->matchings[arc.fibre], &restoration);
}

/* One piece giving way to another. */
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

/* Takes the old piece off the fibres where the new one has no arc, and notes its class on the
 * others in `old_class`. */
static bool leave_fibres(Exchange *exchange, const MrpPiece *old, const MrpPiece *piece)
{
    enum { ONLY_OLD = -2 };
    int *old_class = exchange->draft->old_class;
    for (int k = 0; old && k < old->shape->arc_count; k++)
        old_class[old->shape->arcs[k].fibre] = ONLY_OLD;
    for (int k = 0; piece && k < piece->shape->arc_count; k++)
        old_class[piece->shape->arcs[k].fibre] = NO_CLASS;
    for (int k = 0; old && k < old->shape->arc_count; k++) {
        int fibre = old->shape->arcs[k].fibre;
        if (old_class[fibre] == ONLY_OLD &&
            !swap_member(exchange, fibre, old->class_of[k], NO_CLASS))
            return false;
        old_class[fibre] = old->class_of[k];
    }
    return true;
}

static bool rematch(MrpDraft *draft, const MrpPiece *old, MrpPiece *piece, double ceiling)
{
    Exchange exchange = {draft, mrp_shape_side(piece ? piece->shape : old->shape), 0, ceiling,
                         HUGE_VAL};
    const MrpPiece *helpful = exchange.side == MRP_CASES ? old : piece;
    for (int k = 0; helpful && draft->totals.unmatched > 0 && k < helpful->shape->arc_count; k++)
        exchange.hope += hope_on(draft, helpful->shape->arcs[k].fibre);
    if (draft->journal.patience > 0 && draft->focus >= 0 && old && piece)
        exchange.most_hope = draft->unmatched_price[draft->focus] +
                             (old->shape != piece->shape ? draft->shortage_price : 0);
    if (draft->totals.cost - fmin(exchange.hope, exchange.most_hope) > ceiling ||
        !leave_fibres(&exchange, old, piece))
        return false;
    if (piece && !trace_piece(draft, piece))
        return false;
    for (int k = 0; piece && k < piece->shape->arc_count; k++) {
        MrpArc arc = piece->shape->arcs[k];
        piece->class_of[k] = classify(draft, piece, arc);
        if (!swap_member(&exchange, arc.fibre, draft->old_class[arc.fibre], piece->class_of[k]))
            return false;
    }
    return true;
}

bool mrp_draft_set(MrpDraft *draft, int index, const MrpShape *shape, const MrpRegen *regen,
                   double ceiling)
{
    MrpPiece *old = draft->pieces.at[index];
    MrpPiece *piece = shape ? new_piece(draft, shape, regen) : NULL;
    MRP_PUSH(&draft->replaced, (MrpReplaced){index, old});
    draft->pieces.at[index] = piece;
    draft->journal.work += ARC_WORK;
    account(draft, old, -1);
    account(draft, piece, 1);
    return (old || piece) && rematch(draft, old, piece, ceiling);
}

static void list_as_user(MrpDraft *draft, int index)
{
    const MrpShape *shape = draft->pieces.at[index]->shape;
    for (int k = 0; k < shape->arc_count; k++)
        MRP_PUSH(&draft->users[mrp_shape_side(shape)][shape->arcs[k].fibre], index);
}

void mrp_draft_commit(MrpDraft *draft)
{
    for (int i = 0; i < draft->replaced.count; i++) {
        MrpReplaced old = draft->replaced.at[i];
        const MrpPiece *piece = draft->pieces.at[old.index];
        if (piece && (!old.piece || old.piece->shape != piece->shape))
            list_as_user(draft, old.index);
        free(old.piece);
    }
    draft->replaced.count = 0;
    draft->totals.cost = 0;
    draft->committed = draft->totals;
    mrp_journal_commit(&draft->journal);
}

void mrp_draft_undo(MrpDraft *draft)
{
    while (draft->replaced.count > 0) {
        MrpReplaced old = draft->replaced.at[--draft->replaced.count];
        account(draft, draft->pieces.at[old.index], -1);
        account(draft, old.piece, 1);
        free(draft->pieces.at[old.index]);
        draft->pieces.at[old.index] = old.piece;
    }
    draft->totals = draft->committed;
    mrp_journal_undo(&draft->journal);
}

int mrp_draft_vacancy(MrpDraft *draft)
{
    for (int i = draft->pieces.count - 1; i >= draft->lightpath_count; i--)
        if (!draft->pieces.at[i])
            return i;
    MRP_PUSH(&draft->pieces, NULL);
    return draft->pieces.count - 1;
}

void mrp_draft_settle(MrpDraft *draft)
{
    draft->totals.unmatched = 0;
    for (int f = 0; f < draft->problem->network.fibre_count; f++) {
        mrp_matching_settle(&draft->matchings[f]);
        draft->totals.unmatched += mrp_matching_unmatched(&draft->matchings[f]);
    }
    mrp_draft_commit(draft);
}

void mrp_draft_tidy_users(MrpDraft *draft)
{
    for (int f = 0; f < draft->problem->network.fibre_count; f++)
        draft->users[MRP_CASES][f].count = draft->users[MRP_DETOURS][f].count = 0;
    for (int i = 0; i < draft->pieces.count; i++)
        if (draft->pieces.at[i])
            list_as_user(draft, i);
}

void mrp_draft_append(MrpDraft *draft, const MrpCircuit *circuit)
{
    const MrpShape *shape = mrp_catalog_shape(draft->catalog, circuit->route);
    MrpRegen *regen = MRP_NEW(MrpRegen, mrp_route_site_count(shape->route));
    mrp_copy_regen(circuit->route, circuit->regen, shape->route, regen, draft->site_scratch);
    MrpPiece *piece = new_piece(draft, shape, regen);
    free(regen);
    MRP_PUSH(&draft->pieces, piece);
    account(draft, piece, 1);
    trace_piece(draft, piece);
    for (int k = 0; k < shape->arc_count; k++) {
        piece->class_of[k] = classify(draft, piece, shape->arcs[k]);
        mrp_matching_add(&draft->matchings[shape->arcs[k].fibre], mrp_shape_side(shape),
                         piece->class_of[k]);
    }
    mrp_journal_commit(&draft->journal);
}
