#include "pcycle/moves.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* Draws in search of a circuit with an unmatched arc, the first among those that lately had
       one. */
    PICK_TRIES = 16,
    LISTED_TRIES = 3,
    MOVES_A_VISIT = 3, /* while the circuit and its matchings are in the cache */
    NEAR_SITES = 3,    /* an aimed change is this close to where lightpath and cycle meet */
    MOVE_WORK = 5,     /* in the journal's steps, what a move costs before it touches a matching */
};

typedef struct {
    MrpMove *open;
    int percent;
} Row;

/* Changes of regenerators are the cheapest to try, and the most often accepted. */
static const Row LIGHTPATH_MOVES[] = {
    {mrp_move_change_regen, 62}, {mrp_move_reroute, 28}, {mrp_move_borrow_regen, 10}};

/* Most changes of route fail at once, so it takes many of them to change which cycles there are. */
static const Row CYCLE_MOVES[] = {{mrp_move_change_regen, 26},   {mrp_move_borrow_regen, 14},
                                  {mrp_move_exchange_cycle, 24}, {mrp_move_splice_cycles, 30},
                                  {mrp_move_drop_cycle, 2},      {mrp_move_add_cycle, 4}};

void mrp_mover_init(MrpMover *mover, MrpDraft *draft, MrpRandom random)
{
    *mover = (MrpMover){.draft = draft,
                        .random = random,
                        .regen = MRP_NEW(MrpRegen, draft->problem->network.site_count)};
}

void mrp_mover_free(MrpMover *mover)
{
    free(mover->regen);
    free(mover->fibres.at);
}

static const MrpDraftCircuit *any_of(MrpMover *mover, const MrpInts *indexes, int *index)
{
    if (indexes->count == 0)
        return NULL;
    *index = indexes->at[mrp_random_below(&mover->random, indexes->count)];
    return mover->draft->circuits.at[*index];
}

const MrpDraftCircuit *mrp_mover_any_user(MrpMover *mover, MrpSide side, int fibre, int *index)
{
    return fibre < 0 ? NULL : any_of(mover, &mover->draft->users[side][fibre], index);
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

bool mrp_mover_propose(MrpMover *mover, const MrpTarget *target, const MrpDraftCircuit *candidate)
{
    if (candidate->route == target->circuit->route &&
        memcmp(mover->regen, target->circuit->regen, (size_t)candidate->route->span_count) == 0)
        return false;
    return mrp_draft_set(mover->draft, target->index, candidate, mover->regen, mover->ceiling);
}

/* A circuit that could help an unmatched case, and a site near where lightpath and cycle meet. */
static bool pick_near_unmatched(MrpMover *mover, MrpSide side, MrpTarget *target)
{
    target->fibre = mrp_mover_any_unmatched(mover);
    int k = -1;
    for (int tries = 0; tries < PICK_TRIES; tries++) {
        const MrpInts *lists =
            tries < LISTED_TRIES ? mover->draft->spare_users[side] : mover->draft->users[side];
        target->circuit = any_of(mover, &lists[target->fibre], &target->index);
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

/* A circuit that runs over a fibre with too many wavelengths: a cycle does if it protects the
 * other direction, or else straddles the link. */
static const MrpDraftCircuit *any_on_full_fibre(MrpMover *mover, MrpSide side, int *index)
{
    const MrpDraft *draft = mover->draft;
    int count = draft->problem->network.fibre_count;
    int fibre = mrp_random_below(&mover->random, count);
    for (int step = 0; step < count; step++, fibre = (fibre + 1) % count)
        if (draft->fibres[fibre].used > MRP_MIN(draft->fibres[fibre].limit, draft->load_goal))
            return mrp_mover_any_user(mover, side,
                                      side == MRP_CASES ? fibre : mrp_fibre_reverse(fibre), index);
    return NULL;
}

static bool pick(MrpMover *mover, MrpSide side, MrpTarget *target)
{
    const MrpDraft *draft = mover->draft;
    *target = (MrpTarget){.position = MRP_ANYWHERE, .fibre = -1};
    bool aimed = mrp_random_chance(&mover->random, mover->aim);
    if (aimed && draft->totals.unmatched > 0)
        return pick_near_unmatched(mover, side, target);
    if (aimed && (draft->totals.excess > 0 || draft->load_goal != MRP_UNLIMITED))
        target->circuit = any_on_full_fibre(mover, side, &target->index);
    if (!target->circuit)
        target->circuit = any_of(mover, &draft->changeable[side], &target->index);
    const MrpDraftCircuit *circuit = target->circuit;
    if (circuit && circuit->arc_count > 0)
        target->fibre = circuit->arcs[mrp_random_below(&mover->random, circuit->arc_count)].fibre;
    return circuit != NULL;
}

static void try_move(MrpMover *mover, MrpMove *open, const MrpTarget *target, double temperature)
{
    MrpDraft *draft = mover->draft;
    mover->ceiling = -temperature * log(mrp_random_real(&mover->random));
    draft->journal.work += MOVE_WORK;
    draft->focus = target->fibre;
    mrp_draft_end_trial(
        draft, open(mover, target) && draft->totals.cost <= mover->ceiling &&
                   (temperature > 0 ||
                    draft->totals.energy <= draft->committed.energy + mrp_energy_noise(draft)));
}

void mrp_visit(MrpMover *mover, MrpSide side, double temperature)
{
    MrpTarget target;
    mover->draft->journal.work += MOVE_WORK;
    if (!pick(mover, side, &target) || target.circuit->freedom == MRP_ALL_FIXED) {
        if (side == MRP_DETOURS && mover->draft->totals.unmatched > 0)
            try_move(mover, mrp_move_add_cycle, &target, temperature);
        return;
    }
    const MrpRoute *route = target.circuit->route;
    for (int n = 0; n < MOVES_A_VISIT && target.circuit && target.circuit->route == route; n++) {
        const Row *move = side == MRP_CASES ? LIGHTPATH_MOVES : CYCLE_MOVES;
        for (int draw = mrp_random_below(&mover->random, 100); draw >= move->percent; move++)
            draw -= move->percent;
        try_move(mover, move->open, &target, temperature);
        target.circuit = mover->draft->circuits.at[target.index];
    }
}
