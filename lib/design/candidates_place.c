/* Placing regenerators on candidates, and saying why some have no placement. */
#include "design/candidates.h"

#include <math.h>
#include <stdlib.h>

#include "base/parallel.h"
#include "qot/place_cycle.h"

/* A network of up to this many nodes has its cycles placed thoroughly. A larger one has so many,
 * and uses so few, that they are placed in bulk, for about 1.5% more energy in a third of the time.
 */
enum { SMALL_NETWORK_NODES = 24 };

typedef struct {
    const MrpProblem *problem;
    double margin_km;
    int threads;
    const MrpDiag *diag;
    MrpPlaceEffort effort;
    bool within_pools;
    /* Set by place_batch. */
    MrpCircuit *circuits;
    int count;
    bool *missed_margin;
    MrpModel quick;
} Batch;

/* Only cycles that are too long to place exactly are searched with the model's quick form. */
static double place_cycle(const Batch *batch, MrpCircuit *cycle, double margin_km,
                          const MrpPrices *price)
{
    const MrpProblem *problem = batch->problem;
    double energy = HUGE_VAL;
    if (cycle->route->span_count > MRP_EXACT_CYCLE_SITES)
        energy = mrp_place_cycle_at_prices(batch->effort, &batch->quick, &problem->network,
                                           cycle->route, margin_km, price, cycle->regen);
    return isinf(energy)
               ? mrp_place_cycle_at_prices(batch->effort, &problem->model, &problem->network,
                                           cycle->route, margin_km, price, cycle->regen)
               : energy;
}

/* The model's energies, with the empty pools barred. The caller frees them. */
static MrpPrices *prices_within_pools(const MrpProblem *problem, const MrpRoute *route)
{
    MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
    for (int p = 0; p <= route->span_count; p++)
        for (int regen = MRP_2R; regen <= MRP_3R; regen++)
            price[p].of[regen] =
                mrp_pool_limit(&problem->limits, route->site[p], (MrpRegen)regen) > 0
                    ? problem->model.energy[regen]
                    : HUGE_VAL;
    return price;
}

static void place_one(void *context, int index, bool on_caller)
{
    const Batch *batch = context;
    MrpCircuit *circuit = &batch->circuits[index];
    const MrpRoute *route = circuit->route;
    MrpPrices *price = batch->within_pools ? prices_within_pools(batch->problem, route) : NULL;
    double energy = route->closed
                        ? place_cycle(batch, circuit, batch->margin_km, price)
                        : mrp_place_path(&batch->problem->model, route,
                                         &(MrpPlaceTerms){.price = price}, circuit->regen);
    if (isinf(energy) && route->closed && batch->margin_km > 0) {
        energy = place_cycle(batch, circuit, 0, price);
        batch->missed_margin[index] = !isinf(energy);
    }
    if (isinf(energy))
        circuit->regen = NULL;
    free(price);
    if (on_caller)
        mrp_progress(batch->diag, route->closed ? "placing cycles" : "placing paths",
                     (double)index / batch->count);
}

/* Returns how many cycles missed the margin. */
static int place_batch(Batch batch, MrpCircuit *circuits, int count, MrpArena *arena)
{
    for (int i = 0; i < count; i++)
        circuits[i].regen = MRP_ARENA_NEW(arena, MrpRegen, mrp_route_site_count(circuits[i].route));
    MrpArena scratch = {0};
    batch.circuits = circuits;
    batch.count = count;
    batch.missed_margin = MRP_ARENA_NEW(&scratch, bool, count);
    batch.quick = mrp_model_quick(&batch.problem->model, &scratch);
    mrp_parallel(count, batch.threads, place_one, &batch);
    int missed = 0;
    for (int i = 0; i < count; i++)
        missed += batch.missed_margin[i];
    mrp_arena_free(&scratch);
    return missed;
}

static MrpPlaceEffort effort_for_all(const MrpProblem *problem)
{
    return problem->network.node_count <= SMALL_NETWORK_NODES ? MRP_PLACE_THOROUGH : MRP_PLACE_BULK;
}

int mrp_circuits_place(MrpCircuit *circuits, int count, const MrpProblem *problem, double margin_km,
                       int threads, MrpArena *arena, const MrpDiag *diag)
{
    return place_batch((Batch){problem, margin_km, threads, diag, MRP_PLACE_THOROUGH}, circuits,
                       count, arena);
}

static bool needs_empty_pool(const MrpLimits *limits, const MrpCircuit *circuit)
{
    for (int p = 0; circuit->regen && p < mrp_route_site_count(circuit->route); p++)
        if (mrp_pool_limit(limits, circuit->route->site[p], circuit->regen[p]) == 0)
            return true;
    return false;
}

void mrp_circuits_place_within_pools(MrpCircuit *circuits, int count, const MrpProblem *problem,
                                     double margin_km, int threads, MrpArena *arena)
{
    MrpCircuits moved = {0};
    for (int i = 0; i < count; i++)
        if (needs_empty_pool(&problem->limits, &circuits[i]))
            MRP_PUSH(&moved, circuits[i]);
    Batch batch = {problem, margin_km, threads, &(MrpDiag){0}, effort_for_all(problem), true};
    place_batch(batch, moved.at, moved.count, arena);
    for (int i = 0, m = 0; m < moved.count; i++)
        if (needs_empty_pool(&problem->limits, &circuits[i]))
            circuits[i] = moved.at[m++];
    free(moved.at);
}

/* Says why a route has no placement, and on a second line the cure. */
static void explain(MrpText *text, const MrpProblem *problem, const MrpRoute *route)
{
    const MrpModel *model = &problem->model;
    const MrpNetwork *network = &problem->network;
    int worst = route->span[0];
    for (int p = 1; p < route->span_count; p++)
        if (model->span_loss[route->span[p]].noise > model->span_loss[worst].noise)
            worst = route->span[p];
    const MrpSpan *span = &network->spans[worst];
    int link = mrp_fibre_link(span->fibre);
    bool beyond = mrp_signal_ber(model, model->span_loss[worst]) > mrp_model_budget(model);
    mrp_text_printf(text, "a span of " MRP_REAL " km on link %s %s under the %s model\n",
                    round(span->km * 1000) / 1000, mrp_fibre_name(network, 2 * link).text,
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
    int missed = place_batch((Batch){problem, margin_km, threads, diag, effort_for_all(problem)},
                             cycles->at, cycles->count, &problem->arena);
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
