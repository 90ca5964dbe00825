#include "sim/state.h"

#include <math.h>
#include <stdlib.h>

/* The choices that are kept: enough for all that a run on a small network meets often. */
enum { CHOICES = 1 << 15, CHOICES_PER_ROUTE = 8 };
enum { EVENT_SEQUENCE, CLOCK_SEQUENCE };

bool mrp_sim_init(MrpSim *sim, const MrpProblem *problem, const MrpScheme *scheme,
                  const MrpSimOptions *options, MrpDiag *diag)
{
    *sim = (MrpSim){.problem = problem,
                    .options = *options,
                    .scheme = scheme,
                    .events = mrp_random_start(options->seed, EVENT_SEQUENCE),
                    .clock = mrp_random_start(options->seed, CLOCK_SEQUENCE),
                    .until_due = options->interval,
                    .diag = diag};
    if (!mrp_pairs_list(&sim->pairs, problem, options->weighted, diag))
        return false;
    mrp_choices_init(&sim->choices, problem, CHOICES + CHOICES_PER_ROUTE * sim->pairs.count);
    mrp_ledger_init(&sim->ledger, problem);
    if (sim->scheme->start && !sim->scheme->start(sim))
        return false;
    for (int p = 0; p < sim->pairs.count; p++) {
        const MrpPair *pair = &sim->pairs.at[p];
        sim->longest_route = MRP_MAX(sim->longest_route, pair->working.route->span_count);
        if (pair->backup.route)
            sim->longest_route = MRP_MAX(sim->longest_route, pair->backup.route->span_count);
    }
    return true;
}

void mrp_sim_free(MrpSim *sim)
{
    if (sim->protection && sim->scheme->stop)
        sim->scheme->stop(sim);
    mrp_choices_free(&sim->choices);
    mrp_ledger_free(&sim->ledger);
    mrp_pairs_free(&sim->pairs);
    free(sim->present.at);
    free(sim->spare.at);
    mrp_arena_free(&sim->arena);
    *sim = (MrpSim){0};
}

/* Nothing changes between two events, so work that falls due there many times is done once. */
static void pass_time(MrpSim *sim, double event_rate)
{
    sim->until_due += log(mrp_random_real(&sim->clock)) / event_rate;
    if (sim->until_due > 0)
        return;
    double late = isfinite(sim->until_due) ? fmod(-sim->until_due, sim->options.interval) : 0;
    sim->until_due = sim->options.interval - late;
    sim->scheme->on_schedule(sim);
}

bool mrp_sim_advance(MrpSim *sim)
{
    double event_rate = sim->options.load + sim->present.count;
    if (sim->scheme->on_schedule)
        pass_time(sim, event_rate);
    double draw = mrp_random_real(&sim->events) * event_rate;
    if (draw >= sim->present.count)
        return true;
    mrp_sim_depart(sim, (int)draw);
    return false;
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

MrpAnswer mrp_sim_arrive(MrpSim *sim)
{
    if (sim->choices.count > sim->choices.capacity)
        mrp_choices_forget(&sim->choices);
    if (sim->spare.count == 0)
        MRP_PUSH(&sim->spare, new_connection(sim));
    MrpConnection *connection = sim->spare.at[sim->spare.count - 1];
    int draw = mrp_random_below(&sim->events, sim->pairs.draws.count);
    connection->pair = &sim->pairs.at[sim->pairs.draws.at[draw]];
    MrpAnswer answer = sim->scheme->admit(sim, connection);
    bool accepted = answer.lack == MRP_NOTHING_LACKS;
    sim->spare.count -= accepted;
    sim->connection_count += accepted;
    MRP_PUSH(&sim->present, accepted ? connection : NULL);
    return answer;
}

void mrp_sim_depart(MrpSim *sim, int index)
{
    MrpConnection *connection = sim->present.at[index];
    sim->present.at[index] = sim->present.at[--sim->present.count];
    if (!connection)
        return;
    if (sim->scheme->release)
        sim->scheme->release(sim, connection);
    mrp_ledger_release(&sim->ledger, &connection->working, MRP_WORKING);
    sim->connection_count--;
    MRP_PUSH(&sim->spare, connection);
}

MrpLack mrp_sim_book(MrpSim *sim, MrpChoiceTree *path, MrpBooking *booking, MrpRole role)
{
    const MrpChoice *choice = mrp_choice_first(&sim->choices, path);
    MrpSupply supply = mrp_free_supply(&sim->ledger);
    MrpLack lack = mrp_provision(&sim->choices, &supply, &choice, booking);
    if (lack == MRP_NOTHING_LACKS)
        mrp_ledger_take(&sim->ledger, booking, role);
    return lack;
}

MrpLack mrp_sim_book_working(MrpSim *sim, MrpConnection *connection)
{
    return mrp_sim_book(sim, &connection->pair->working, &connection->working, MRP_WORKING);
}

MrpCircuit mrp_booking_circuit(const MrpBooking *booking, MrpDesign *design)
{
    const MrpPlacement *placement = booking->placement;
    int spans = placement->route->span_count;
    MrpCircuit circuit = mrp_circuit_new(&design->arena, placement->route, placement->regen);
    circuit.wave = MRP_ARENA_NEW(&design->arena, int, spans);
    for (int segment = 0; segment < placement->segment_count; segment++)
        for (int s = placement->segment[segment]; s < placement->segment[segment + 1]; s++)
            circuit.wave[(placement->origin + s) % spans] = booking->wave[segment] + 1;
    return circuit;
}

void mrp_sim_snapshot(const MrpSim *sim, MrpDesign *design, MrpDemands *demands)
{
    for (int i = 0; i < sim->present.count; i++) {
        const MrpConnection *connection = sim->present.at[i];
        if (!connection)
            continue;
        const MrpRoute *route = connection->working.placement->route;
        MrpLightpath *lightpath = mrp_design_add_lightpath(design, route, NULL);
        lightpath->working = mrp_booking_circuit(&connection->working, design);
        mrp_lightpath_expose(lightpath, &sim->problem->network);
        MRP_PUSH(demands, (MrpDemand){mrp_route_source(route), mrp_route_destination(route), 1});
    }
    mrp_demands_tidy(demands);
    if (sim->scheme->describe)
        sim->scheme->describe(sim, design);
}

void mrp_sim_describe_backups(const MrpSim *sim, MrpDesign *design, bool dedicated)
{
    MrpLightpath *lightpath = design->lightpaths.at;
    for (int i = 0; i < sim->present.count; i++) {
        const MrpConnection *connection = sim->present.at[i];
        if (connection) {
            lightpath->backup = mrp_booking_circuit(&connection->backup, design);
            lightpath->dedicated = dedicated;
            lightpath++;
        }
    }
}
