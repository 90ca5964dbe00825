#include "trail/subproblem.h"

#include <stdlib.h>

#include "trail/tuning.h"

void mrp_subproblem_init(MrpSubproblem *sub, const MrpRouteTable *table, MrpService *services,
                         const MrpTrailTally *tally, int cache_size)
{
    *sub = (MrpSubproblem){
        .table = table, .services = services, .blocked = MRP_NEW(MrpBits, table->failure_words)};
    mrp_tally_copy(&sub->tally, tally);
    mrp_place_cache_init(&sub->placer.cache, &table->model, &sub->tally, cache_size);
    double km_price = MRP_TRAIL_FINISH_LENGTH_PRICE * mrp_energy_unit(&table->model) /
                      sub->placer.cache.quick.fresh_km;
    sub->prices = (MrpTrailPrices){.working = 1, .km = km_price};
}

void mrp_subproblem_free(MrpSubproblem *sub)
{
    MrpTrails *owned[] = {&sub->trails, &sub->removed, &sub->spare};
    for (int i = 0; i < MRP_COUNT(owned); i++) {
        for (int t = 0; t < owned[i]->count; t++)
            mrp_trail_free(owned[i]->at[t]);
        free(owned[i]->at);
    }
    free(sub->added.at);
    free(sub->waiting.at);
    free(sub->blocked);
    free(sub->choices.at);
    free(sub->open_choices.at);
    mrp_index_free(&sub->placements);
    mrp_trail_placer_free(&sub->placer);
    mrp_tally_free(&sub->tally);
}

MrpTrail *mrp_blank_trail(MrpSubproblem *sub)
{
    if (sub->spare.count == 0)
        return mrp_trail_new(sub->table);
    MrpTrail *trail = sub->spare.at[--sub->spare.count];
    mrp_trail_clear(trail);
    return trail;
}

void mrp_discard_trail(MrpSubproblem *sub, MrpTrail *trail)
{
    MRP_PUSH(&sub->spare, trail);
}

double mrp_count_trail(MrpTrailTally *tally, const MrpTrail *trail, int sign)
{
    double price = trail->held ? 0 : mrp_tally_count(tally, &trail->route, trail->regen.at, sign);
    for (int c = 0; c < trail->clients.count; c++) {
        const MrpClient *client = &trail->clients.at[c];
        price += mrp_tally_count(tally, client->option->route, client->regen, sign);
    }
    return price;
}

void mrp_count_trails(MrpTrailTally *tally, const MrpTrails *trails, int sign)
{
    for (int t = 0; t < trails->count; t++)
        mrp_count_trail(tally, trails->at[t], sign);
}

double mrp_trail_cost(const MrpTrail *trail, const MrpModel *model, MrpTrailPrices prices)
{
    double cost =
        mrp_route_energy(model, &trail->route, trail->regen.at) + prices.km * trail->route.km;
    for (int c = 0; c < trail->clients.count; c++) {
        const MrpClient *client = &trail->clients.at[c];
        double km = client->option->km;
        if (client->hop_count > 0)
            km += mrp_arc_sum(trail, trail->km.at, client->entry, client->hop_count);
        cost += prices.working * client->energy + prices.km * km;
    }
    return cost;
}

static double recount(MrpSubproblem *sub, const MrpTrail *trail, int sign)
{
    if (sub->skips_count && !mrp_tally_is_priced(&sub->tally))
        return 0;
    mrp_count_work(sub, trail->route.span_count * (1 + trail->clients.count));
    return mrp_count_trail(&sub->tally, trail, sign);
}

double mrp_price_trail(MrpSubproblem *sub, const MrpTrail *trail, int sign)
{
    mrp_count_work(sub, trail->route.span_count + trail->clients.count);
    return sign * mrp_trail_cost(trail, &sub->table->problem->model, sub->prices) +
           recount(sub, trail, sign);
}

static void locate_twins(MrpSubproblem *sub, MrpTrail *trail, bool present)
{
    for (int c = 0; c < trail->clients.count; c++) {
        MrpService *service = &sub->services[trail->clients.at[c].lightpath];
        if (service->twin >= 0) {
            service->trail = present ? trail : NULL;
            service->taken = present ? trail->clients.at[c].option : NULL;
        }
    }
}

void mrp_adopt_trail(MrpSubproblem *sub, MrpTrail *trail)
{
    trail->slot = sub->trails.count;
    MRP_PUSH(&sub->trails, trail);
    locate_twins(sub, trail, true);
}

static void take_out(MrpSubproblem *sub, MrpTrail *trail)
{
    MrpTrail *last = sub->trails.at[--sub->trails.count];
    sub->trails.at[trail->slot] = last;
    last->slot = trail->slot;
    locate_twins(sub, trail, false);
}

void mrp_add_trail(MrpSubproblem *sub, MrpTrail *trail)
{
    mrp_trail_index(trail, sub->table);
    mrp_count_work(sub, trail->route.span_count * (4 + trail->clients.count));
    trail->tentative = true;
    MRP_PUSH(&sub->added, trail);
    mrp_adopt_trail(sub, trail);
    sub->change += mrp_price_trail(sub, trail, 1);
}

void mrp_remove_trail(MrpSubproblem *sub, MrpTrail *trail)
{
    take_out(sub, trail);
    sub->change += mrp_price_trail(sub, trail, -1);
    if (trail->tentative)
        trail->slot = -1;
    else
        MRP_PUSH(&sub->removed, trail);
}

static void end_move(MrpSubproblem *sub)
{
    sub->added.count = sub->removed.count = sub->waiting.count = 0;
    sub->change = 0;
}

void mrp_accept_move(MrpSubproblem *sub)
{
    for (int t = 0; t < sub->added.count; t++) {
        sub->added.at[t]->tentative = false;
        if (sub->added.at[t]->slot < 0)
            mrp_discard_trail(sub, sub->added.at[t]);
    }
    for (int t = 0; t < sub->removed.count; t++)
        mrp_discard_trail(sub, sub->removed.at[t]);
    end_move(sub);
}

void mrp_reject_move(MrpSubproblem *sub)
{
    for (int t = 0; t < sub->added.count; t++) {
        MrpTrail *trail = sub->added.at[t];
        if (trail->slot >= 0) {
            take_out(sub, trail);
            recount(sub, trail, -1);
        }
        mrp_discard_trail(sub, trail);
    }
    for (int t = 0; t < sub->removed.count; t++) {
        mrp_adopt_trail(sub, sub->removed.at[t]);
        recount(sub, sub->removed.at[t], 1);
    }
    end_move(sub);
}
