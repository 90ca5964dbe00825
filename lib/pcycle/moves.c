#include "pcycle/moves.h"

#include <stdlib.h>
#include <string.h>

enum { PICK_TRIES = 16, MOVE_WORK = 5, NEAR_SITES = 3 };

/* How often a move is aimed at an unmatched case, while there is one. */
static const double FOCUS = 0.2;
static const double BRISK_FOCUS = 0.7;

typedef struct {
    MrpMove *open;
    MrpSide side;   /* of its target: a lightpath or a cycle */
    int percent[2]; /* as a rule, and when brisk: a large draft's cycles are long and dear to try */
} Row;

static const Row MOVES[] = {
    {mrp_move_change_regen, MRP_CASES, {30, 50}},   {mrp_move_change_regen, MRP_DETOURS, {20, 12}},
    {mrp_move_reroute, MRP_CASES, {17, 13}},        {mrp_move_borrow_regen, MRP_DETOURS, {10, 7}},
    {mrp_move_exchange_cycle, MRP_DETOURS, {9, 5}}, {mrp_move_splice_cycles, MRP_DETOURS, {8, 2}},
    {mrp_move_borrow_regen, MRP_CASES, {4, 8}},     {mrp_move_drop_cycle, MRP_DETOURS, {1, 1}},
    {mrp_move_add_cycle, MRP_CASES, {1, 2}},
};

void mrp_mover_init(MrpMover *mover, MrpDraft *draft, MrpRandom random, bool brisk)
{
    *mover = (MrpMover){.draft = draft,
                        .random = random,
                        .brisk = brisk,
                        .regen = MRP_NEW(MrpRegen, draft->problem->network.site_count)};
}

void mrp_mover_free(MrpMover *mover)
{
    free(mover->regen);
    free(mover->fibres.at);
}

const MrpDraftCircuit *mrp_mover_any_user(MrpMover *mover, MrpSide side, int fibre, int *index)
{
    if (fibre < 0 || mover->draft->users[side][fibre].count == 0)
        return NULL;
    const MrpInts *users = &mover->draft->users[side][fibre];
    *index = users->at[mrp_random_below(&mover->random, users->count)];
    return mover->draft->circuits.at[*index];
}

int mrp_mover_any_unmatched(MrpMover *mover)
{
    const MrpDraft *draft = mover->draft;
    int fibre = -1;
    for (int skip = mrp_random_below(&mover->random, draft->totals.unmatched); skip >= 0;)
        skip -= mrp_matching_unmatched(&draft->matchings[++fibre]);
    return fibre;
}

void mrp_mover_start_from(MrpMover *mover, const MrpDraftCircuit *circuit)
{
    memcpy(mover->regen, circuit->regen, (size_t)mrp_route_site_count(circuit->route));
}

bool mrp_mover_propose(MrpMover *mover, const MrpTarget *target, const MrpDraftCircuit *candidate,
                       double ceiling)
{
    if (candidate->route == target->circuit->route &&
        memcmp(mover->regen, target->circuit->regen, (size_t)candidate->route->span_count) == 0)
        return false;
    return mrp_draft_set(mover->draft, target->index, candidate, mover->regen, ceiling);
}

/* A circuit that could help an unmatched case, and a site near where lightpath and cycle meet. */
static bool pick_near_unmatched(MrpMover *mover, MrpSide side, MrpTarget *target)
{
    target->fibre = mrp_mover_any_unmatched(mover);
    int k = -1;
    for (int tries = 0; tries < PICK_TRIES; tries++) {
        target->circuit = mrp_mover_any_user(mover, side, target->fibre, &target->index);
        k = mrp_circuit_arc(target->circuit, target->fibre);
        if (k >= 0 && mrp_draft_has_spare(mover->draft, target->circuit, k))
            break;
    }
    if (k < 0)
        return false;
    const int *position = target->circuit->route->position;
    MrpArc arc = target->circuit->arcs[k];
    bool at_entry = mrp_random_chance(&mover->random, 0.5);
    int away = mrp_random_below(&mover->random, NEAR_SITES);
    if (side == MRP_CASES)
        target->position = at_entry ? position[arc.entry] - away : position[arc.entry + 1] + away;
    else
        target->position = at_entry ? arc.entry + 1 + away : arc.entry + arc.span_count - away;
    return true;
}

static bool pick(MrpMover *mover, MrpSide side, MrpTarget *target)
{
    const MrpDraft *draft = mover->draft;
    if (draft->totals.unmatched > 0 &&
        mrp_random_chance(&mover->random, mover->brisk ? BRISK_FOCUS : FOCUS))
        return pick_near_unmatched(mover, side, target);
    int first = side == MRP_CASES ? 0 : draft->lightpath_count;
    int end = side == MRP_CASES ? draft->lightpath_count : draft->circuits.count;
    int index = first + mrp_random_below(&mover->random, end - first);
    const MrpDraftCircuit *circuit = index < end ? draft->circuits.at[index] : NULL;
    *target = (MrpTarget){index, circuit, MRP_ANYWHERE, -1};
    if (circuit && circuit->arc_count > 0)
        target->fibre = circuit->arcs[mrp_random_below(&mover->random, circuit->arc_count)].fibre;
    return circuit != NULL;
}

void mrp_move(MrpMover *mover, double ceiling)
{
    MrpDraft *draft = mover->draft;
    const Row *move = MOVES;
    for (int draw = mrp_random_below(&mover->random, 100); draw >= move->percent[mover->brisk];
         move++)
        draw -= move->percent[mover->brisk];
    MrpTarget target;
    mover->ceiling = ceiling;
    draft->journal.work += MOVE_WORK;
    bool picked = pick(mover, move->side, &target);
    draft->focus = target.fibre;
    if (picked && move->open(mover, &target) && draft->totals.cost <= ceiling)
        mrp_draft_commit(draft);
    else
        mrp_draft_undo(draft);
}
