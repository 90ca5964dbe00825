#include "trail/master.h"

#include <stdlib.h>

#include "trail/tuning.h"

void mrp_master_init(MrpTrailMaster *master, MrpTrailTally *tally, int lightpath_count)
{
    *master = (MrpTrailMaster){.row_of = MRP_NEW(int, lightpath_count),
                               .tally = tally,
                               .is_tight = MRP_NEW(bool, tally->stock_count)};
    for (int s = 0; s < tally->stock_count; s++) {
        master->is_tight[s] = mrp_stock_is_tight(&tally->stock[s]);
        master->tight_count += master->is_tight[s];
    }
}

void mrp_master_free(MrpTrailMaster *master)
{
    for (int r = 0; r < master->rows.count; r++)
        free(master->rows.at[r].lightpaths.at);
    for (int c = 0; c < master->columns.count; c++)
        mrp_trail_free(master->columns.at[c].trail);
    free(master->rows.at);
    free(master->row_of);
    free(master->is_tight);
    free(master->columns.at);
    free(master->entries.at);
    mrp_index_free(&master->keys);
}

bool mrp_is_surplus(const MrpTrailMaster *master, const MrpTrail *trail, int client)
{
    int lightpath = trail->clients.at[client].lightpath;
    int left = master->rows.at[master->row_of[lightpath]].left;
    for (int c = 0; c < client; c++)
        left -= trail->clients.at[c].lightpath == lightpath;
    return left <= 0;
}

double mrp_trail_worth(const MrpTrailMaster *master, const MrpTrail *trail)
{
    double worth = 0;
    for (int c = 0; c < trail->clients.count; c++)
        if (!mrp_is_surplus(master, trail, c))
            worth += master->rows.at[master->row_of[trail->clients.at[c].lightpath]].price;
    return worth;
}

static void enter_if_tight(MrpTrailMaster *master, const MrpStock *stock)
{
    int number = (int)(stock - master->tally->stock);
    if (master->is_tight[number])
        MRP_PUSH(&master->entries, number);
}

static void enter_circuit(MrpTrailMaster *master, const MrpRoute *route, const MrpRegen *regen)
{
    for (int h = 0; h < route->hop_count; h++)
        enter_if_tight(master, &master->tally->fibre[route->fibre[h]]);
    for (int p = 0; p < route->span_count; p++)
        enter_if_tight(master, &master->tally->pool[mrp_pool_number(route->site[p], regen[p])]);
}

/* The key is a sum, so that the order of the entries does not matter. */
static void enter(MrpTrailMaster *master, MrpTrailColumn *column)
{
    const MrpTrail *trail = column->trail;
    column->first = master->entries.count;
    for (int c = 0; c < trail->clients.count; c++)
        MRP_PUSH(&master->entries, master->row_of[trail->clients.at[c].lightpath]);
    column->limits = master->entries.count;
    if (master->tight_count > 0) {
        enter_circuit(master, &trail->route, trail->regen.at);
        for (int c = 0; c < trail->clients.count; c++)
            enter_circuit(master, trail->clients.at[c].option->route, trail->clients.at[c].regen);
    }
    column->end = master->entries.count;
    for (int e = column->first; e < column->end; e++)
        column->key += mrp_scramble(2 * (uint64_t)master->entries.at[e] + 1 + (e < column->limits));
}

MrpTrail *mrp_master_add(MrpTrailMaster *master, MrpTrail *trail, double cost, double amount)
{
    MrpTrailColumn added = {.trail = trail, .cost = cost, .amount = amount};
    enter(master, &added);
    int number = mrp_index_add(&master->keys, &added.key, sizeof added.key);
    if (number == master->columns.count) {
        MRP_PUSH(&master->columns, added);
        return NULL;
    }
    master->entries.count = added.first;
    MrpTrailColumn *column = &master->columns.at[number];
    column->amount += amount;
    if (cost >= column->cost)
        return trail;
    MrpTrail *dearer = column->trail;
    column->trail = trail;
    column->cost = cost;
    return dearer;
}

static int by_promise(const void *a, const void *b)
{
    const MrpTrailColumn *p = a;
    const MrpTrailColumn *q = b;
    int order = MRP_COMPARE(q->amount, p->amount);
    order = order ? order : MRP_COMPARE(p->reduced_cost, q->reduced_cost);
    return order ? order : MRP_COMPARE(p->key, q->key);
}

void mrp_master_trim(MrpTrailMaster *master, int most, MrpTrails *spare)
{
    MRP_SORT(&master->columns, by_promise);
    while (master->columns.count > most)
        MRP_PUSH(spare, master->columns.at[--master->columns.count].trail);
    mrp_index_free(&master->keys);
    master->keys = (MrpIndex){0};
    MrpInts entries = {0};
    for (int j = 0; j < master->columns.count; j++) {
        MrpTrailColumn *column = &master->columns.at[j];
        int shift = entries.count - column->first;
        for (int e = column->first; e < column->end; e++)
            MRP_PUSH(&entries, master->entries.at[e]);
        column->first += shift;
        column->limits += shift;
        column->end += shift;
        mrp_index_add(&master->keys, &column->key, sizeof column->key);
    }
    free(master->entries.at);
    master->entries = entries;
}
