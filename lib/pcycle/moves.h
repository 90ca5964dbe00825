/* The random changes that annealing tries on a draft: moves.c picks one and its target,
 * moves_regen.c changes regenerators, and moves_route.c changes routes and cycles. */
#ifndef MRP_PCYCLE_MOVES_H
#define MRP_PCYCLE_MOVES_H

#include "base/random.h"
#include "pcycle/draft.h"

typedef struct {
    MrpDraft *draft;
    MrpRandom random;
    double aim;      /* how often a visit is aimed at an unmatched case, while there is one */
    double ceiling;  /* the highest cost at which the current trial is accepted */
    MrpRegen *regen; /* of the circuit that is being proposed */
    MrpInts fibres;  /* scratch */
} MrpMover;

void mrp_mover_init(MrpMover *mover, MrpDraft *draft, MrpRandom random);
void mrp_mover_free(MrpMover *mover);

/* Picks a lightpath or a cycle and tries a few changes on it, each by the Metropolis rule. */
void mrp_visit(MrpMover *mover, MrpSide side, double temperature);

/* The rest is for the moves themselves. */

enum { MRP_ANYWHERE = INT_MIN };

/* The circuit that a move starts from. */
typedef struct {
    int index;
    const MrpDraftCircuit *circuit;
    int position; /* where on it to act, which may be a little past its ends; or MRP_ANYWHERE */
    int fibre;    /* one on which it has an arc, or -1 if it has none */
} MrpTarget;

/* A move opens a trial on the draft, and returns false if that is already lost. */
typedef bool MrpMove(MrpMover *mover, const MrpTarget *target);

MrpMove mrp_move_change_regen, mrp_move_borrow_regen;
MrpMove mrp_move_reroute, mrp_move_exchange_cycle, mrp_move_splice_cycles, mrp_move_drop_cycle,
    mrp_move_add_cycle;

/* Some circuit that has, or lately had, an arc on the fibre. May be NULL. */
const MrpDraftCircuit *mrp_mover_any_user(MrpMover *mover, MrpSide side, int fibre, int *index);

/* The fibre of a random one of the unmatched cases, of which there must be some. */
int mrp_mover_any_unmatched(MrpMover *mover);

/* The proposed regenerators: where they start from, a few changes near a position, and putting
 * them in the target's place unless that changes nothing. */
void mrp_mover_start_from(MrpMover *mover, const MrpDraftCircuit *circuit);
void mrp_mover_mutate(MrpMover *mover, const MrpRoute *route, int position);
bool mrp_mover_propose(MrpMover *mover, const MrpTarget *target, const MrpDraftCircuit *candidate);

#endif
