/* Moves that change a lightpath's route, or which cycles there are. */
#include "pcycle/moves.h"

#include <math.h>

/* Planners write a pair's lightpaths together, so this near a lightpath lie its likes. */
enum { NEIGHBOURS = 4 };

/* How often a new cycle is a copy of one in the draft, whose regenerators are already tuned. */
static const double COPY = 0.6;

bool mrp_move_reroute(MrpMover *mover, const MrpTarget *target)
{
    const MrpDraft *draft = mover->draft;
    const MrpDraftCircuit *candidate = target->circuit->next_route;
    if (!candidate)
        return false;
    while (mrp_random_chance(&mover->random, 0.6))
        candidate = candidate->next_route;
    int index = target->index + mrp_random_around(&mover->random, NEIGHBOURS);
    bool is_like = index >= 0 && index < draft->lightpath_count && draft->circuits.at[index] &&
                   draft->circuits.at[index]->route == candidate->route;
    mrp_mover_start_from(mover, is_like ? draft->circuits.at[index] : candidate);
    if (mrp_random_chance(&mover->random, 0.5))
        mrp_mover_mutate(mover, candidate->route, MRP_ANYWHERE);
    return candidate->route == target->circuit->route
               ? mrp_mover_propose(mover, target, candidate)
               : mrp_draft_reroute(mover->draft, target->index, candidate, mover->regen,
                                   mover->ceiling);
}

/* Some cycle that can protect the fibre, or NULL. `index` is its place in the draft, or -1. */
static const MrpDraftCircuit *any_cycle(MrpMover *mover, int fibre, int *index)
{
    const MrpDraftCircuit *cycle = mrp_random_chance(&mover->random, COPY)
                                       ? mrp_mover_any_user(mover, MRP_DETOURS, fibre, index)
                                       : NULL;
    if (fibre < 0 || (cycle && cycle->freedom == MRP_FREE))
        return cycle;
    *index = -1;
    const MrpDraftCircuits *protectors = &mover->draft->catalog->protectors[fibre];
    return protectors->count > 0
               ? protectors->at[mrp_random_below(&mover->random, protectors->count)]
               : NULL;
}

bool mrp_move_exchange_cycle(MrpMover *mover, const MrpTarget *target)
{
    int index = -1;
    const MrpDraftCircuit *donor = any_cycle(mover, target->fibre, &index);
    if (!donor)
        return false;
    mrp_mover_start_from(mover, donor);
    if (mrp_random_chance(&mover->random, 0.3))
        mrp_copy_regen(target->circuit->route, target->circuit->regen, donor->route, mover->regen,
                       mover->draft->site_scratch);
    return mrp_mover_propose(mover, target, donor);
}

bool mrp_move_drop_cycle(MrpMover *mover, const MrpTarget *target)
{
    return mrp_draft_set(mover->draft, target->index, NULL, NULL, mover->ceiling);
}

bool mrp_move_add_cycle(MrpMover *mover, const MrpTarget *target)
{
    MrpDraft *draft = mover->draft;
    int index = -1;
    const MrpDraftCircuit *donor = any_cycle(
        mover, draft->totals.unmatched > 0 ? mrp_mover_any_unmatched(mover) : target->fibre,
        &index);
    return donor &&
           mrp_draft_set(draft, mrp_draft_vacancy(draft), donor, donor->regen, mover->ceiling);
}

/* The cycle that follows `out` from node `from` to node `to`, and `home` back, if the catalog
 * has it. Its regenerators, from the same two, become the proposed ones. */
static const MrpDraftCircuit *splice(MrpMover *mover, const MrpDraftCircuit *home,
                                     const MrpDraftCircuit *out, int from, int to)
{
    const MrpRoute *outward = out->route;
    const MrpRoute *back = home->route;
    int first = mrp_route_find_node(outward, from);
    int hop = mrp_route_find_node(back, to);
    mover->fibres.count = 0;
    for (; back->node[hop] != from; hop = (hop + 1) % back->hop_count)
        MRP_PUSH(&mover->fibres, back->fibre[hop]);
    for (hop = first; outward->node[hop] != to; hop = (hop + 1) % outward->hop_count)
        MRP_PUSH(&mover->fibres, outward->fibre[hop]);
    const MrpDraftCircuit *candidate = mrp_catalog_find(mover->draft->catalog, &mover->fibres);
    if (!candidate)
        return NULL;
    const MrpRoute *route = candidate->route;
    mrp_copy_regen(back, home->regen, route, mover->regen, mover->draft->site_scratch);
    int p = route->position[mrp_route_find_node(route, from)];
    for (int q = outward->position[first]; q != outward->position[hop];
         q = (q + 1) % outward->span_count)
        mover->regen[p++ % route->span_count] = out->regen[q];
    return candidate;
}

/* A cycle takes another's way between two nodes that they share. */
bool mrp_move_splice_cycles(MrpMover *mover, const MrpTarget *target)
{
    const MrpDraftCircuit *mine = target->circuit;
    int index = -1;
    const MrpDraftCircuit *other = any_cycle(mover, target->fibre, &index);
    if (!other || index == target->index)
        return false;
    const MrpRoute *route = other->route;
    int from = route->node[mrp_random_below(&mover->random, route->hop_count)];
    int to = route->node[mrp_random_below(&mover->random, route->hop_count)];
    if (from == to || mrp_route_find_node(mine->route, from) < 0 ||
        mrp_route_find_node(mine->route, to) < 0)
        return false;
    const MrpDraftCircuit *candidate = splice(mover, mine, other, from, to);
    return candidate && mrp_mover_propose(mover, target, candidate);
}
