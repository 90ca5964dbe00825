#include "design/candidates.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/parallel.h"
#include "qot/place_cycle.h"

void mrp_candidates_add(MrpStream *stream, MrpKind kind, const MrpRoutes *routes,
                        const MrpNetwork *network)
{
    for (int i = 0; i < routes->count; i++) {
        char id[16];
        snprintf(id, sizeof id, "%c%d", kind == MRP_PATH ? 'p' : 'c', i + 1);
        mrp_circuit_write(&(MrpCircuit){.id = id, .route = routes->at[i]}, kind, network, NULL,
                          stream);
    }
}

typedef struct {
    MrpSink *sink;
    const MrpNetwork *network;
    MrpText line;
    int64_t count;
} Pour;

static bool pour_cycle(void *context, const int *fibres, int hop_count)
{
    Pour *pour = context;
    const MrpNetwork *network = pour->network;
    MrpText *line = &pour->line;
    mrp_text_clear(line);
    mrp_text_add(line, "cycle c");
    mrp_text_add_int(line, ++pour->count);
    double km = 0;
    for (int h = 0; h < hop_count; h++) {
        mrp_text_add(line, h == 0 ? " " : ",");
        mrp_text_add(line, network->nodes[network->fibres[fibres[h]].from].name);
        km += network->links[mrp_fibre_link(fibres[h])].km;
    }
    mrp_text_printf(line, " km=" MRP_REAL "\n", km);
    return mrp_sink_write(pour->sink, line->at, (size_t)line->count);
}

int64_t mrp_candidates_pour_cycles(MrpSink *sink, const MrpNetwork *network, MrpCycleBounds bounds)
{
    Pour pour = {.sink = sink, .network = network};
    mrp_cycles_walk(network, bounds, pour_cycle, &pour);
    free(pour.line.at);
    return pour.count;
}

void mrp_candidates_check_cover(const MrpRoutes *cycles, const MrpNetwork *network,
                                const MrpDiag *diag)
{
    bool *covered = MRP_NEW(bool, network->link_count);
    MrpArcs arcs = {0};
    for (int c = 0; c < cycles->count; c++) {
        mrp_cycle_arcs(network, cycles->at[c], &arcs);
        for (int a = 0; a < arcs.count; a++)
            covered[mrp_fibre_link(arcs.at[a].fibre)] = true;
    }
    int count = 0;
    int first = 0;
    for (int l = 0; l < network->link_count; l++)
        if (!covered[l] && !network->links[l].bridge && count++ == 0)
            first = l;
    if (count > 0)
        mrp_warn(diag, MRP_NOWHERE,
                 "%d link%s, such as %s, can be protected by none of these cycles\n"
                 "raise --max-hops or --max-km if traffic must cross there",
                 count, mrp_plural(count), mrp_fibre_name(network, 2 * first).text);
    free(arcs.at);
    free(covered);
}

typedef struct {
    MrpCircuit *circuits;
    int count;
    const MrpProblem *problem;
    double margin_km;
    bool *missed_margin;
    const MrpDiag *diag;
    MrpModel quick;
} Batch;

/* Only cycles that are too long to place exactly are searched with the model's quick form. */
static double place_cycle(const Batch *batch, MrpCircuit *cycle, double margin_km)
{
    const MrpProblem *problem = batch->problem;
    double energy = HUGE_VAL;
    if (cycle->route->span_count > MRP_EXACT_CYCLE_SITES)
        energy = mrp_place_cycle_at_margin(MRP_PLACE_THOROUGH, &batch->quick, &problem->network,
                                           cycle->route, margin_km, cycle->regen);
    return isinf(energy)
               ? mrp_place_cycle_at_margin(MRP_PLACE_THOROUGH, &problem->model, &problem->network,
                                           cycle->route, margin_km, cycle->regen)
               : energy;
}

static void place_one(void *context, int index, bool on_caller)
{
    const Batch *batch = context;
    MrpCircuit *circuit = &batch->circuits[index];
    const MrpRoute *route = circuit->route;
    double energy = route->closed
                        ? place_cycle(batch, circuit, batch->margin_km)
                        : mrp_place_path(&batch->problem->model, route, NULL, circuit->regen);
    if (isinf(energy) && route->closed && batch->margin_km > 0) {
        energy = place_cycle(batch, circuit, 0);
        batch->missed_margin[index] = !isinf(energy);
    }
    if (isinf(energy))
        circuit->regen = NULL;
    if (on_caller)
        mrp_progress(batch->diag, route->closed ? "placing cycles" : "placing paths",
                     (double)index / batch->count);
}

int mrp_circuits_place(MrpCircuit *circuits, int count, const MrpProblem *problem, double margin_km,
                       int threads, MrpArena *arena, const MrpDiag *diag)
{
    for (int i = 0; i < count; i++)
        circuits[i].regen = MRP_ARENA_NEW(arena, MrpRegen, mrp_route_site_count(circuits[i].route));
    Batch batch = {circuits, count, problem, margin_km, MRP_NEW(bool, count), diag};
    MrpArena tables = {0};
    batch.quick = mrp_model_quick(&problem->model, &tables);
    mrp_parallel(count, threads, place_one, &batch);
    mrp_arena_free(&tables);
    int missed = 0;
    for (int i = 0; i < count; i++)
        missed += batch.missed_margin[i];
    free(batch.missed_margin);
    return missed;
}

/* Says why a route has no placement, and on a second line the cure. */
static void explain(MrpText *text, const MrpProblem *problem, const MrpRoute *route)
{
    const MrpModel *model = &problem->model;
    const MrpNetwork *network = &problem->network;
    const MrpSpan *longest = &network->spans[route->span[0]];
    for (int p = 1; p < route->span_count; p++)
        if (network->spans[route->span[p]].km > longest->km)
            longest = &network->spans[route->span[p]];
    int link = mrp_fibre_link(longest->fibre);
    bool beyond =
        mrp_signal_ber(model, model->type->fibre(model, longest->km)) > mrp_model_budget(model);
    mrp_text_printf(text, "a span of " MRP_REAL " km on link %s %s under the %s model\n",
                    round(longest->km * 1000) / 1000, mrp_fibre_name(network, 2 * link).text,
                    beyond
                        ? "is beyond reach, even between two 3Rs,"
                        : "and the others add up to too many errors, even with a 3R at each site,",
                    model->type->name);
    mrp_text_add(text, network->links[link].span_km
                           ? "list shorter spans in that link's spans="
                           : "lay sites closer together with --set span=KM");
    mrp_text_add(text, ", or give the model more reach with --set");
}

static MrpWhere first_unplaced(const MrpCircuit *circuits, int count, int *placed,
                               const MrpCircuit **unplaced)
{
    *placed = 0;
    *unplaced = NULL;
    for (int i = count - 1; i >= 0; i--) {
        if (circuits[i].regen)
            ++*placed;
        else
            *unplaced = &circuits[i];
    }
    return *unplaced ? (*unplaced)->where : MRP_NOWHERE;
}

/* Fails if there were candidates, and none of them has a placement. */
static bool check_some_placed(const MrpProblem *problem, const MrpCircuit *circuits, int count,
                              const char *what, MrpDiag *diag)
{
    int placed = 0;
    const MrpCircuit *unplaced = NULL;
    MrpWhere where = first_unplaced(circuits, count, &placed, &unplaced);
    if (placed > 0 || !unplaced)
        return true;
    MrpText why = {0};
    explain(&why, problem, unplaced->route);
    mrp_set_error(diag, MRP_NO, where, "no %s can carry a signal: %s", what, why.at);
    free(why.at);
    return false;
}

static bool check_demands_served(const MrpProblem *problem, MrpDiag *diag)
{
    const MrpNode *nodes = problem->network.nodes;
    MrpText what = {0};
    bool ok = true;
    for (int d = 0; ok && d < problem->demands.count; d++) {
        const MrpDemand *demand = &problem->demands.at[d];
        int first = 0;
        int count = mrp_problem_paths(problem, demand->source, demand->destination, &first);
        mrp_text_clear(&what);
        mrp_text_printf(&what, "candidate route from %s to %s", nodes[demand->source].name,
                        nodes[demand->destination].name);
        ok = count == 0 ||
             check_some_placed(problem, &problem->paths.at[first], count, what.at, diag);
    }
    free(what.at);
    return ok;
}

static void drop_unplaced(const MrpProblem *problem, MrpCircuits *circuits, const char *what,
                          const MrpDiag *diag)
{
    int placed = 0;
    const MrpCircuit *unplaced = NULL;
    MrpWhere where = first_unplaced(circuits->at, circuits->count, &placed, &unplaced);
    if (!unplaced)
        return;
    MrpText why = {0};
    explain(&why, problem, unplaced->route);
    mrp_warn(diag, where, "dropped %d of %d %s%s for want of a placement, such as %s: %s",
             circuits->count - placed, circuits->count, what, mrp_plural(circuits->count),
             unplaced->id, why.at);
    free(why.at);
    for (int i = 0, kept = 0; i < circuits->count; i++)
        if (circuits->at[i].regen)
            circuits->at[kept++] = circuits->at[i];
    circuits->count = placed;
}

bool mrp_candidates_place(MrpProblem *problem, double margin_km, int threads, MrpDiag *diag)
{
    MrpCircuits *paths = &problem->paths;
    MrpCircuits *cycles = &problem->cycles;
    mrp_circuits_place(paths->at, paths->count, problem, margin_km, threads, &problem->arena, diag);
    if (!check_demands_served(problem, diag) ||
        !check_some_placed(problem, paths->at, paths->count, "candidate route", diag))
        return false;
    int missed = mrp_circuits_place(cycles->at, cycles->count, problem, margin_km, threads,
                                    &problem->arena, diag);
    if (paths->count == 0 &&
        !check_some_placed(problem, cycles->at, cycles->count, "candidate cycle", diag))
        return false;
    if (missed > 0)
        mrp_note(diag, "%d cycle%s cannot meet a margin of " MRP_REAL " km, and %s placed for none",
                 missed, mrp_plural(missed), margin_km, missed == 1 ? "is" : "are");
    drop_unplaced(problem, paths, "path", diag);
    drop_unplaced(problem, cycles, "cycle", diag);
    return true;
}

void mrp_candidates_rewrite(const MrpProblem *problem, MrpStream *stream)
{
    mrp_stream_drop(stream, MRP_PATH);
    mrp_stream_drop(stream, MRP_CYCLE);
    int first_new = stream->records.count;
    for (int i = 0; i < problem->paths.count; i++)
        mrp_circuit_write(&problem->paths.at[i], MRP_PATH, &problem->network, &problem->model,
                          stream);
    for (int i = 0; i < problem->cycles.count; i++)
        mrp_circuit_write(&problem->cycles.at[i], MRP_CYCLE, &problem->network, &problem->model,
                          stream);
    mrp_stream_inherit_keys(stream, first_new);
}
