#include "design/channels.h"

#include <stdlib.h>

MrpUsers mrp_design_users(const MrpDesign *design)
{
    MrpUsers users = {0};
    for (int l = 0; l < design->lightpaths.count; l++)
        MRP_PUSH(&users, (MrpUser){MRP_USE_WORKING, l});
    for (int c = 0; c < design->carriers.count; c++)
        MRP_PUSH(&users, (MrpUser){MRP_USE_CARRIER, c});
    for (int l = 0; l < design->lightpaths.count; l++)
        if (design->lightpaths.at[l].backup.route)
            MRP_PUSH(&users, (MrpUser){MRP_USE_BACKUP, l});
    return users;
}

const MrpCircuit *mrp_user_circuit(const MrpDesign *design, MrpUser user)
{
    if (user.kind == MRP_USE_CARRIER)
        return &design->carriers.at[user.index];
    const MrpLightpath *lightpath = &design->lightpaths.at[user.index];
    return user.kind == MRP_USE_WORKING ? &lightpath->working : &lightpath->backup;
}

bool mrp_user_shares(const MrpDesign *design, MrpUser user)
{
    return user.kind == MRP_USE_BACKUP && !design->lightpaths.at[user.index].dedicated;
}

static int by_channel_then_user(const void *a, const void *b)
{
    const MrpUse *p = a;
    const MrpUse *q = b;
    if (p->span != q->span)
        return MRP_COMPARE(p->span, q->span);
    if (p->wave != q->wave)
        return MRP_COMPARE(p->wave, q->wave);
    if (p->user.kind != q->user.kind)
        return MRP_COMPARE(p->user.kind, q->user.kind);
    return MRP_COMPARE(p->user.index, q->user.index);
}

MrpUses mrp_design_uses(const MrpDesign *design)
{
    MrpUsers users = mrp_design_users(design);
    MrpUses uses = {0};
    for (int u = 0; u < users.count; u++) {
        const MrpCircuit *circuit = mrp_user_circuit(design, users.at[u]);
        for (int p = 0; circuit->wave && p < circuit->route->span_count; p++)
            MRP_PUSH(&uses, (MrpUse){circuit->route->span[p], circuit->wave[p], users.at[u], p});
    }
    free(users.at);
    MRP_SORT(&uses, by_channel_then_user);
    return uses;
}

int mrp_channel_use_count(const MrpUses *uses, int first)
{
    const MrpUse *use = &uses->at[first];
    int count = 1;
    while (first + count < uses->count && use[count].span == use->span &&
           use[count].wave == use->wave)
        count++;
    return count;
}
