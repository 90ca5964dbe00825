/* Moves that change a circuit's regenerators, and leave its route alone. */
#include "pcycle/moves.h"

enum { LONGEST_SLIDE = 6, FOLLOW_UP_SITES = 3 };

/* How often one change is followed by another nearby. */
static const double FOLLOW_UP = 0.5;

/* The proposed regenerator at a position, or NULL where there can be none. */
static MrpRegen *regen_at(MrpMover *mover, const MrpRoute *route, int position)
{
    int count = route->span_count;
    if (route->closed)
        return &mover->regen[(position % count + count) % count];
    return position > 0 && position < count ? &mover->regen[position] : NULL;
}

/* Mostly by way of a 2R, as the step between a 3R and none seldom passes. */
static MrpRegen other_kind(MrpMover *mover, MrpRegen kind)
{
    if (kind == MRP_2R)
        return mrp_random_chance(&mover->random, 0.8) ? MRP_NO_REGEN : MRP_3R;
    if (mover->draft->problem->model.has_2r && mrp_random_chance(&mover->random, 0.7))
        return MRP_2R;
    return kind == MRP_3R ? MRP_NO_REGEN : MRP_3R;
}

/* Carries what stands at a position some sites along, and the sites between one step back. */
static void slide(MrpMover *mover, const MrpRoute *route, int position)
{
    MrpRandom *random = &mover->random;
    int step = mrp_random_chance(random, 0.5) ? 1 : -1;
    int length =
        mrp_random_chance(random, 0.6) ? 1 : 2 + mrp_random_below(random, LONGEST_SLIDE - 1);
    MrpRegen *here = regen_at(mover, route, position);
    for (int i = 1; here && i <= length; i++) {
        MrpRegen *next = regen_at(mover, route, position + i * step);
        if (next) {
            MrpRegen carried = *here;
            *here = *next;
            *next = carried;
        }
        here = next;
    }
}

void mrp_mover_mutate(MrpMover *mover, const MrpRoute *route, int position)
{
    MrpRandom *random = &mover->random;
    if (position == MRP_ANYWHERE)
        position = route->closed ? mrp_random_below(random, route->span_count)
                                 : 1 + mrp_random_below(random, route->span_count - 1);
    for (int at = position;; at = position + mrp_random_around(random, FOLLOW_UP_SITES)) {
        MrpRegen *regen = regen_at(mover, route, at);
        if (regen && mrp_random_chance(random, 0.5))
            *regen = other_kind(mover, *regen);
        else
            slide(mover, route, at);
        if (!mrp_random_chance(random, FOLLOW_UP))
            return;
    }
}

bool mrp_move_change_regen(MrpMover *mover, const MrpTarget *target)
{
    mrp_mover_start_from(mover, target->circuit);
    mrp_mover_mutate(mover, target->circuit->route, target->position);
    return mrp_mover_propose(mover, target, target->circuit);
}

/* Takes over another circuit's regenerators, on all or some of the sites that the two share. Good
 * patterns are rare, and this lets them spread. */
bool mrp_move_borrow_regen(MrpMover *mover, const MrpTarget *target)
{
    MrpRandom *random = &mover->random;
    int count = target->circuit->route->span_count;
    int index = 0;
    const MrpDraftCircuit *lender =
        mrp_mover_any_user(mover, mrp_circuit_side(target->circuit), target->fibre, &index);
    if (!lender)
        return false;
    mrp_mover_start_from(mover, target->circuit);
    mrp_copy_regen(lender->route, lender->regen, target->circuit->route, mover->regen,
                   mover->draft->site_scratch);
    int kept = mrp_random_chance(random, 0.5) ? mrp_random_below(random, count) : 0;
    for (int p = mrp_random_below(random, count); kept > 0; kept--, p = (p + 1) % count)
        mover->regen[p] = target->circuit->regen[p];
    return mrp_mover_propose(mover, target, target->circuit);
}
