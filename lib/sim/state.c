#include "sim/state.h"

#include <math.h>
#include <stdlib.h>

/* The choices that are kept: enough for all that a run on a small network meets often. */
enum { CHOICES = 1 << 15, CHOICES_PER_ROUTE = 8 };

bool mrp_sim_start(MrpSim *sim)
{
    int routes = sim->pairs->count * mrp_pairs_route_count(sim->pairs);
    mrp_choices_init(&sim->choices, sim->problem, CHOICES + CHOICES_PER_ROUTE * routes);
    mrp_ledger_init(&sim->ledger, sim->problem);
    mrp_ledger_take_design(&sim->ledger, sim->standing);
    sim->ledger.is_symmetric = sim->options.bidirectional && !sim->scheme->describe_carriers &&
                               sim->standing->lightpaths.count + sim->standing->carriers.count == 0;
    sim->due = sim->options.interval;
    if (sim->scheme->start && !sim->scheme->start(sim))
        return false;
    if (sim->options.bidirectional)
        mrp_pairs_add_reverses(sim->pairs);
    sim->longest_route = mrp_pairs_longest_route(sim->pairs);
    return true;
}

void mrp_sim_free(MrpSim *sim)
{
    if (sim->protection)
        sim->scheme->stop(sim);
    mrp_choices_free(&sim->choices);
    mrp_ledger_free(&sim->ledger);
    free(sim->present.at);
    free(sim->spare.at);
    mrp_arena_free(&sim->arena);
    *sim = (MrpSim){0};
}

/* Nothing changes between two events, so work that falls due there many times is done once. */
void mrp_sim_pass_time(MrpSim *sim, double now)
{
    if (!sim->scheme->on_schedule || now < sim->due)
        return;
    sim->due = now - fmod(now, sim->options.interval) + sim->options.interval;
    sim->scheme->on_schedule(sim);
}

static MrpConnection *new_connection(MrpSim *sim)
{
    MrpConnection *connection = MRP_ARENA_NEW(&sim->arena, MrpConnection, 1);
    connection->working.wave = MRP_ARENA_NEW(&sim->arena, int, sim->longest_route);
    connection->backup.wave = MRP_ARENA_NEW(&sim->arena, int, sim->longest_route);
    connection->cover = MRP_ARENA_NEW(&sim->arena, int, sim->longest_route);
    connection->old_cover = MRP_ARENA_NEW(&sim->arena, int, sim->longest_route);
    return connection;
}

static MrpConnection *new_request(MrpSim *sim)
{
    MrpConnection *request = new_connection(sim);
    if (sim->options.bidirectional) {
        request->reverse = new_connection(sim);
        request->working.reverse = &request->reverse->working;
        request->backup.reverse = &request->reverse->backup;
    }
    return request;
}

static inline MrpAnswer try_routes(MrpSim *sim, MrpConnection *request)
{
    const MrpPair *pair = request->pair;
    MrpAnswer worst = {MRP_NOTHING_LACKS};
    for (int r = 0; r < pair->routing_count; r++) {
        MrpRouting *routing = &pair->routings[r];
        MrpAnswer answer = pair->unprotected
                               ? (MrpAnswer){mrp_sim_book_working(sim, routing, request)}
                               : sim->scheme->admit(sim, routing, request);
        if (answer.lack == MRP_NOTHING_LACKS)
            return answer;
        worst = answer.lack > worst.lack ? answer : worst;
    }
    return worst;
}

MrpAnswer mrp_sim_arrive(MrpSim *sim, const MrpPair *pair)
{
    if (sim->choices.count > sim->choices.capacity)
        mrp_choices_forget(&sim->choices);
    if (sim->spare.count == 0)
        MRP_PUSH(&sim->spare, new_request(sim));
    MrpConnection *request = sim->spare.at[sim->spare.count - 1];
    request->pair = pair;
    MrpAnswer answer = try_routes(sim, request);
    if (answer.lack != MRP_NOTHING_LACKS && sim->scheme->on_block && sim->scheme->on_block(sim))
        answer = try_routes(sim, request);
    bool accepted = answer.lack == MRP_NOTHING_LACKS;
    sim->spare.count -= accepted;
    sim->accepted_count += accepted;
    MRP_PUSH(&sim->present, accepted ? request : NULL);
    return answer;
}

void mrp_sim_depart(MrpSim *sim, int index)
{
    MrpConnection *request = sim->present.at[index];
    sim->present.at[index] = sim->present.at[--sim->present.count];
    if (!request)
        return;
    MRP_EACH_WAY (way, request) {
        if (sim->scheme->release && !request->pair->unprotected)
            sim->scheme->release(sim, way);
        mrp_ledger_release(&sim->ledger, &way->working, MRP_WORKING);
    }
    sim->accepted_count--;
    MRP_PUSH(&sim->spare, request);
}

MrpLack mrp_sim_book_working(MrpSim *sim, MrpRouting *routing, MrpConnection *request)
{
    const MrpChoice *choice = mrp_choice_first(&sim->choices, &routing->working);
    MrpLack lack = mrp_provision(&sim->choices, &sim->ledger, &choice, &request->working);
    if (lack == MRP_NOTHING_LACKS)
        mrp_sim_take_working(sim, request);
    return lack;
}

void mrp_sim_take_working(MrpSim *sim, MrpConnection *request)
{
    MRP_EACH_WAY (way, request)
        mrp_ledger_take(&sim->ledger, &way->working, MRP_WORKING);
}

void mrp_sim_release_working(MrpSim *sim, MrpConnection *request)
{
    MRP_EACH_WAY (way, request)
        mrp_ledger_release(&sim->ledger, &way->working, MRP_WORKING);
}

void mrp_sim_snapshot(const MrpSim *sim, MrpDesign *design)
{
    const MrpScheme *scheme = sim->scheme;
    mrp_design_copy(design, sim->standing);
    if (scheme->describe_carriers)
        scheme->describe_carriers(sim, design);
    for (int i = 0; i < sim->present.count; i++) {
        MRP_EACH_WAY (way, sim->present.at[i]) {
            MrpLightpath *lightpath =
                mrp_design_add_lightpath(design, way->working.placement->route, NULL);
            lightpath->working = mrp_booking_circuit(&way->working, &design->arena);
            lightpath->unprotected = sim->present.at[i]->pair->unprotected;
            if (lightpath->unprotected)
                continue;
            mrp_lightpath_expose(lightpath, &sim->problem->network);
            if (scheme->describe)
                scheme->describe(sim, way, lightpath, design);
        }
    }
}
