#include "plan/restart.h"

#include <math.h>
#include <stdlib.h>

#include "design/candidates.h"
#include "ilp/ilp.h"

static const double MARGINS_KM[] = {300, 0, 150, 450, 600};

/* For an effort of 1: how many sites of candidate cycles may be placed again, and what the ILP may
 * spend. */
static const double SITES_PLACED = 1e5;
static const double ILP_WORK = 0.3;

int mrp_restart_count(const MrpCatalog *catalog, double effort)
{
    double sites = 1;
    for (int s = 0; s < catalog->candidates.count; s++)
        if (catalog->candidates.at[s]->route->closed)
            sites += catalog->candidates.at[s]->route->span_count;
    int wanted = effort < 3 ? 1 : effort < 20 ? 3 : MRP_COUNT(MARGINS_KM);
    return (int)fmin(wanted, effort * SITES_PLACED / sites);
}

static bool solve(const MrpCatalog *catalog, double margin_km, double work, MrpDesign *solved)
{
    MrpCircuits paths = {0};
    MrpCircuits cycles = {0};
    for (int s = 0; s < catalog->candidates.count; s++) {
        const MrpDraftCircuit *candidate = catalog->candidates.at[s];
        MrpCircuits *list = candidate->route->closed ? &cycles : &paths;
        MRP_PUSH(list, mrp_circuit_new(&solved->arena, candidate->route, candidate->regen));
    }
    MrpDiag silent = {0};
    mrp_circuits_place(cycles.at, cycles.count, catalog->problem, margin_km, 1, &solved->arena,
                       &silent);
    MrpIlpOptions options = {.paths = &paths, .cycles = &cycles};
    MrpBudget budget = {.work = work};
    MrpIlpResult result;
    bool ok = mrp_ilp_solve(catalog->problem, &options, &budget, solved, &result, &silent) &&
              mrp_is_answer(result.outcome);
    free(paths.at);
    free(cycles.at);
    return ok;
}

static int demand_of(const MrpProblem *problem, const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    return mrp_demands_find(&problem->demands, mrp_route_source(route),
                            mrp_route_destination(route));
}

/* Deals the start's lightpaths out to the places of the design's that join the same nodes. */
static void take_order(const MrpProblem *problem, const MrpDesign *design, MrpDesign *start)
{
    int count = start->lightpaths.count;
    MrpLightpath *solved = mrp_copy(start->lightpaths.at, (size_t)count, sizeof *solved);
    int *first = MRP_NEW(int, problem->demands.count); /* a lightpath for each demand */
    int *next = MRP_NEW(int, count);                   /* and the next for the same one */
    for (int l = count - 1; l >= 0; l--) {
        int d = demand_of(problem, &solved[l]);
        next[l] = first[d];
        first[d] = l;
    }
    for (int l = 0; l < count; l++) {
        int d = demand_of(problem, &design->lightpaths.at[l]);
        start->lightpaths.at[l] = solved[first[d]];
        start->lightpaths.at[l].working.id = design->lightpaths.at[l].working.id;
        first[d] = next[first[d]];
    }
    free(solved);
    free(first);
    free(next);
}

bool mrp_restart(const MrpCatalog *catalog, const MrpDesign *design, int which, double effort,
                 MrpDesign *start)
{
    *start = (MrpDesign){0};
    if (!solve(catalog, MARGINS_KM[which], ILP_WORK * sqrt(effort), start))
        return false;
    take_order(catalog->problem, design, start);
    return true;
}
