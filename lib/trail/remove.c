#include "trail/remove.h"

void mrp_drop_client(MrpSubproblem *sub, MrpTrail *draft, int client)
{
    MRP_PUSH(&sub->waiting, draft->clients.at[client].lightpath);
    draft->clients.at[client] = draft->clients.at[--draft->clients.count];
}

MrpTrail *mrp_take_trail(MrpSubproblem *sub, MrpTrail *trail)
{
    MrpTrail *draft = mrp_blank_trail(sub);
    mrp_remove_trail(sub, trail);
    mrp_trail_assign(draft, trail, &sub->table->problem->network);
    mrp_count_work(sub, 4 * trail->route.span_count);
    return draft;
}

static bool is_used(const MrpTrail *trail, int hop)
{
    for (int c = 0; c < trail->clients.count; c++)
        if (mrp_client_uses(trail, &trail->clients.at[c], hop))
            return true;
    return false;
}

static void place_and_add(MrpSubproblem *sub, MrpTrail *trail)
{
    if (mrp_place_trail(&sub->placer, sub->table, trail)) {
        mrp_add_trail(sub, trail);
        return;
    }
    while (trail->clients.count > 0)
        mrp_drop_client(sub, trail, 0);
    mrp_discard_trail(sub, trail);
}

static void add_part(MrpSubproblem *sub, const MrpTrail *draft, int first, int hop_count)
{
    MrpTrail *part = mrp_blank_trail(sub);
    mrp_trail_append(part, &sub->table->problem->network, &draft->route, draft->regen.at, first,
                     hop_count);
    mrp_trail_copy_clients(part, draft);
    place_and_add(sub, part);
}

void mrp_add_trimmed(MrpSubproblem *sub, MrpTrail *draft)
{
    int count = draft->route.hop_count;
    if (draft->held || (count == 0 && draft->clients.count > 0)) {
        mrp_add_trail(sub, draft);
        return;
    }
    int gap = 0;
    while (gap < count && is_used(draft, gap))
        gap++;
    if (count > 0 && gap == count) {
        place_and_add(sub, draft);
        return;
    }
    int start = draft->route.closed ? gap : 0;
    for (int step = 0, run = 0; step <= count; step++) {
        if (step < count && is_used(draft, mrp_trail_wrap(draft, start + step))) {
            run++;
        } else if (run > 0) {
            add_part(sub, draft, mrp_trail_wrap(draft, start + step - run), run);
            run = 0;
        }
    }
    mrp_discard_trail(sub, draft);
}
