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
    const MrpShape *shape = target->piece->shape->next_route;
    while (mrp_random_chance(&mover->random, 0.6))
        shape = shape->next_route;
    int index = target->index + mrp_random_around(&mover->random, NEIGHBOURS);
    bool is_like =
        index >= 0 && index < draft->lightpath_count && draft->pieces.at[index]->shape == shape;
    mrp_mover_start_from(mover, shape, is_like ? draft->pieces.at[index]->regen : shape->regen);
    if (mrp_random_chance(&mover->random, 0.5))
        mrp_mover_mutate(mover, shape->route, MRP_ANYWHERE);
    return mrp_mover_propose(mover, target, shape, mover->ceiling);
}

/* A cycle with its regenerators, from the draft or the catalog. */
typedef struct {
    const MrpShape *shape;
    const MrpRegen *regen;
    int index; /* in the draft, or -1 */
} Donor;

/* Some cycle that can protect the fibre. Its shape is NULL if there is none. */
static Donor any_cycle(MrpMover *mover, int fibre)
{
    const MrpCatalog *catalog = mover->draft->catalog;
    int index = -1;
    const MrpPiece *piece = mrp_random_chance(&mover->random, COPY)
                                ? mrp_mover_any_user(mover, MRP_DETOURS, fibre, &index)
                                : NULL;
    if (piece)
        return (Donor){piece->shape, piece->regen, index};
    if (fibre < 0 || catalog->protectors[fibre].count == 0)
        return (Donor){0};
    const MrpInts *protectors = &catalog->protectors[fibre];
    const MrpShape *shape =
        catalog->shapes.at[protectors->at[mrp_random_below(&mover->random, protectors->count)]];
    return (Donor){shape, shape->regen, -1};
}

bool mrp_move_exchange_cycle(MrpMover *mover, const MrpTarget *target)
{
    Donor donor = any_cycle(mover, target->fibre);
    if (!donor.shape)
        return false;
    mrp_mover_start_from(mover, donor.shape, donor.regen);
    if (mrp_random_chance(&mover->random, 0.3))
        mrp_copy_regen(target->piece->shape->route, target->piece->regen, donor.shape->route,
                       mover->regen, mover->draft->site_scratch);
    return mrp_mover_propose(mover, target, donor.shape, mover->ceiling);
}

bool mrp_move_drop_cycle(MrpMover *mover, const MrpTarget *target)
{
    return mrp_draft_set(mover->draft, target->index, NULL, NULL, mover->ceiling);
}

bool mrp_move_add_cycle(MrpMover *mover, const MrpTarget *target)
{
    MrpDraft *draft = mover->draft;
    Donor donor = any_cycle(mover, draft->totals.unmatched > 0 ? mrp_mover_any_trouble(mover)
                                                               : target->fibre);
    return donor.shape &&
           mrp_draft_set(draft, mrp_draft_vacancy(draft), donor.shape, donor.regen, mover->ceiling);
}

/* The cycle that follows `graft` from node `from` to node `to`, and `stock` back, if the catalog
 * has it. Its regenerators, from the same two, become the proposed ones. */
static const MrpShape *splice(MrpMover *mover, Donor stock, Donor graft, int from, int to)
{
    const MrpRoute *outward = graft.shape->route;
    const MrpRoute *back = stock.shape->route;
    int first = mrp_route_find_node(outward, from);
    int hop = mrp_route_find_node(back, to);
    mover->fibres.count = 0;
    for (; back->node[hop] != from; hop = (hop + 1) % back->hop_count)
        MRP_PUSH(&mover->fibres, back->fibre[hop]);
    for (hop = first; outward->node[hop] != to; hop = (hop + 1) % outward->hop_count)
        MRP_PUSH(&mover->fibres, outward->fibre[hop]);
    const MrpShape *shape = mrp_catalog_find(mover->draft->catalog, &mover->fibres);
    if (!shape)
        return NULL;
    const MrpRoute *route = shape->route;
    mrp_copy_regen(back, stock.regen, route, mover->regen, mover->draft->site_scratch);
    int p = route->position[mrp_route_find_node(route, from)];
    for (int q = outward->position[first]; q != outward->position[hop];
         q = (q + 1) % outward->span_count)
        mover->regen[p++ % route->span_count] = graft.regen[q];
    return shape;
}

/* A cycle takes another's way between two nodes that they share, and may give its own in return. */
bool mrp_move_splice_cycles(MrpMover *mover, const MrpTarget *target)
{
    Donor mine = {target->piece->shape, target->piece->regen, target->index};
    Donor other = any_cycle(mover, target->fibre);
    if (!other.shape || other.index == mine.index)
        return false;
    const MrpRoute *route = other.shape->route;
    int from = route->node[mrp_random_below(&mover->random, route->hop_count)];
    int to = route->node[mrp_random_below(&mover->random, route->hop_count)];
    if (from == to || mrp_route_find_node(mine.shape->route, from) < 0 ||
        mrp_route_find_node(mine.shape->route, to) < 0)
        return false;
    bool trading = other.index >= 0 && mrp_random_chance(&mover->random, 0.5) &&
                   splice(mover, other, mine, from, to);
    const MrpShape *shape = splice(mover, mine, other, from, to);
    if (!shape || !mrp_mover_propose(mover, target, shape, trading ? HUGE_VAL : mover->ceiling))
        return false;
    if (!trading)
        return true;
    shape = splice(mover, other, mine, from, to);
    return mrp_draft_set(mover->draft, other.index, shape, mover->regen, mover->ceiling);
}
