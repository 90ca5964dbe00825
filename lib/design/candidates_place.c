/* Placing regenerators on candidates, and saying why some have no placement. */
#include "design/candidates.h"

#include <math.h>
#include <stdlib.h>

#include "base/parallel.h"
#include "qot/place_cycle.h"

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

static int count_placed(const MrpCircuit *circuits, int count)
{
    int placed = 0;
    for (int i = 0; i < count; i++)
        placed += circuits[i].regen != NULL;
    return placed;
}

/* Fails if there were candidates, and none of them has a placement. */
static bool check_some_placed(const MrpProblem *problem, const MrpCircuit *circuits, int count,
                              const char *what, MrpDiag *diag)
{
    if (count == 0 || count_placed(circuits, count) > 0)
        return true;
    MrpText why = {0};
    explain(&why, problem, circuits->route);
    mrp_set_error(diag, MRP_NO, circuits->where, "no %s can carry a signal: %s", what, why.at);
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
    int placed = count_placed(circuits->at, circuits->count);
    if (placed == circuits->count)
        return;
    const MrpCircuit *unplaced = circuits->at;
    while (unplaced->regen)
        unplaced++;
    MrpText why = {0};
    explain(&why, problem, unplaced->route);
    mrp_warn(diag, unplaced->where, "dropped %d of %d %s%s for want of a placement, such as %s: %s",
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
