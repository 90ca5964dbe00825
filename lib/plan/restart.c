#include "plan/restart.h"

#include <math.h>
#include <stdlib.h>

#include "base/parallel.h"
#include "ilp/ilp.h"
#include "pcycle/placement.h"
#include "pcycle/routing.h"

/* What the ILP may spend at an effort of 1. Its answer is only a start, so it need not be optimal.
 */
static const double ILP_WORK = 0.3;

typedef struct {
    const MrpCatalog *catalog;
    MrpCircuits cycles;
    double margin_km;
} Placing;

/* A cycle that has no regenerator for the usual margin needs none for a smaller one. */
static void place_cycle(void *context, int index, bool on_caller)
{
    (void)on_caller;
    const Placing *placing = context;
    const MrpCatalog *catalog = placing->catalog;
    MrpCircuit *cycle = &placing->cycles.at[index];
    if (mrp_route_energy(&catalog->model, cycle->route, cycle->regen) == 0)
        return;
    MrpPrices *price = mrp_site_prices(catalog->problem, cycle, NULL);
    mrp_place_for_margin(MRP_PLACE_QUICK, &catalog->model, &catalog->problem->network, cycle, price,
                         placing->margin_km);
    free(price);
}

static bool solve(const MrpCatalog *catalog, double margin_km, const MrpRefineOptions *options,
                  MrpDesign *solved)
{
    MrpCircuits paths = {0};
    Placing placing = {.catalog = catalog, .margin_km = margin_km};
    for (int c = 0; c < catalog->candidates.count; c++) {
        const MrpDraftCircuit *candidate = catalog->candidates.at[c];
        MrpCircuits *list = candidate->route->closed ? &placing.cycles : &paths;
        if (!isinf(candidate->energy))
            MRP_PUSH(list, mrp_circuit_new(&solved->arena, candidate->route, candidate->regen));
    }
    mrp_parallel(placing.cycles.count, options->threads, place_cycle, &placing);
    MrpDiag silent = {0};
    MrpBudget budget = {.work = ILP_WORK * sqrt(options->effort)};
    MrpIlpResult result;
    bool ok = mrp_ilp_solve(catalog->problem,
                            &(MrpIlpOptions){.paths = &paths, .cycles = &placing.cycles}, &budget,
                            solved, &result, &silent) &&
              mrp_is_answer(result.outcome);
    free(paths.at);
    free(placing.cycles.at);
    return ok;
}

/* Copies the fixed circuits of the design, with their covers on each other. */
static void keep_fixed(const MrpDesign *design, MrpDesign *fixed)
{
    mrp_design_copy(fixed, design);
    int *index = MRP_NEW(int, design->carriers.count);
    fixed->carriers.count = fixed->lightpaths.count = 0;
    for (int c = 0; c < design->carriers.count; c++) {
        index[c] = design->carriers.at[c].fixed ? fixed->carriers.count++ : MRP_NO_CARRIER;
        if (index[c] != MRP_NO_CARRIER)
            fixed->carriers.at[index[c]] = fixed->carriers.at[c];
    }
    for (int l = 0; l < design->lightpaths.count; l++) {
        MrpLightpath lightpath = fixed->lightpaths.at[l];
        for (int h = 0; h < lightpath.working.route->hop_count; h++)
            lightpath.cover[h] =
                lightpath.cover[h] < 0 ? lightpath.cover[h] : index[lightpath.cover[h]];
        if (lightpath.working.fixed)
            fixed->lightpaths.at[fixed->lightpaths.count++] = lightpath;
    }
    free(index);
}

static int demand_of(const MrpProblem *problem, const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    return mrp_demands_find(&problem->demands, mrp_route_source(route),
                            mrp_route_destination(route));
}

/* Deals the start's lightpaths out to the places of the design's that join the same nodes. Each
 * goes to one of its own class of protection, as far as there are such. */
static void take_order(const MrpProblem *problem, const MrpDesign *design, MrpDesign *start)
{
    enum { NONE = 0 };
    int count = start->lightpaths.count;
    MrpLightpath *solved = mrp_copy(start->lightpaths.at, (size_t)count, sizeof *solved);
    int(*first)[2] =
        mrp_alloc((size_t)problem->demands.count, sizeof *first); /* by class, plus 1 */
    int *next = MRP_NEW(int, count);
    for (int l = count - 1; l >= 0 && !solved[l].working.fixed; l--) {
        int *list = &first[demand_of(problem, &solved[l])][solved[l].unprotected];
        next[l] = *list;
        *list = l + 1;
    }
    for (int l = 0, fixed = 0; l < count; l++) {
        const MrpLightpath *given = &design->lightpaths.at[l];
        int *lists = first[demand_of(problem, given)];
        int *list =
            &lists[lists[given->unprotected] != NONE ? given->unprotected : !given->unprotected];
        int taken = given->working.fixed ? fixed++ : *list - 1;
        if (!given->working.fixed)
            *list = next[taken];
        start->lightpaths.at[l] = solved[taken];
        start->lightpaths.at[l].working.id = given->working.id;
        start->lightpaths.at[l].unprotected = given->unprotected;
    }
    free(solved);
    free(first);
    free(next);
}

bool mrp_restart(const MrpCatalog *catalog, const MrpDesign *design, double margin_km,
                 const MrpRefineOptions *options, MrpDesign *start)
{
    keep_fixed(design, start);
    if (!solve(catalog, margin_km, options, start) ||
        start->lightpaths.count != design->lightpaths.count)
        return false;
    take_order(catalog->problem, design, start);
    MrpDiag silent = {0};
    return mrp_keep_to_routes(catalog, start, &silent);
}
