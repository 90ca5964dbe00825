#include "plan/route_choice.h"

#include <math.h>
#include <stdlib.h>

#include "pcycle/routing.h"

/* What one failed build adds to the toll of a full link. A toll of 1 on a fibre that is about to
 * fill weighs as much as a hop of a cycle, or one place down the list of a demand's routes. */
static const double TOLL_STEP = 0.25;

MrpBurden mrp_route_burden(const MrpRouteChoice *choice, const MrpRoute *route)
{
    MrpBurden burden = {0};
    int limit = choice->catalog->problem->limits.wavelengths;
    for (int h = 0; limit != MRP_UNLIMITED && h < route->hop_count; h++) {
        int need = mrp_stock_need(&choice->loads->stock[route->fibre[h]], NULL);
        burden.full_fibres += need > limit;
        if (choice->toll)
            burden.toll += choice->toll[mrp_fibre_link(route->fibre[h])] * need / (limit + 1);
    }
    return burden;
}

static const MrpDraftCircuit *choose_path(const MrpRouteChoice *choice, const MrpDemand *demand,
                                          bool unprotected)
{
    const MrpProblem *problem = choice->catalog->problem;
    const MrpCatalog *catalog = choice->catalog;
    int first = 0;
    int count = mrp_problem_paths(problem, demand->source, demand->destination, &first);
    const MrpDraftCircuit *best = NULL;
    MrpBurden least = {INT_MAX, HUGE_VAL};
    for (int rank = 0; rank < count && (least.full_fibres > 0 || least.toll > rank); rank++) {
        const MrpDraftCircuit *path =
            mrp_catalog_candidate(catalog, problem->paths.at[first + rank].route);
        best = best ? best : path;
        if (!mrp_may_take(catalog, path, unprotected) ||
            (problem->limits.symmetric && !mrp_may_take(catalog, path->reverse, unprotected)))
            continue;
        MrpBurden burden = mrp_route_burden(choice, path->route);
        burden.toll += rank;
        if (burden.full_fibres < least.full_fibres ||
            (burden.full_fibres == least.full_fibres && burden.toll < least.toll)) {
            best = path;
            least = burden;
        }
    }
    return best;
}

void mrp_route_choice_owe_reverse(MrpRouteChoice *choice, const MrpDraftCircuit *path)
{
    int back = mrp_demands_find(choice->demands, mrp_route_destination(path->route),
                                mrp_route_source(path->route));
    if (path->reverse && back >= 0)
        MRP_PUSH(&choice->owed[back], path->reverse);
}

const MrpDraftCircuit *mrp_route_choice_next(MrpRouteChoice *choice, const MrpDemand *demand,
                                             bool unprotected)
{
    ptrdiff_t d = demand - choice->demands->at;
    if (choice->owed[d].count > 0)
        return choice->owed[d].at[--choice->owed[d].count];
    const MrpDraftCircuit *path = choose_path(choice, demand, unprotected);
    mrp_route_choice_owe_reverse(choice, path);
    return path;
}

static int raise_tolls(MrpRouteChoice *choice)
{
    const MrpNetwork *network = &choice->catalog->problem->network;
    if (!choice->toll)
        choice->toll = MRP_NEW(double, network->link_count);
    int excess = -1;
    for (int f = 0; f < network->fibre_count; f++) {
        int over = mrp_stock_total(&choice->loads->stock[f]) -
                   choice->catalog->problem->limits.wavelengths;
        if (over >= 0) {
            choice->toll[mrp_fibre_link(f)] += over > 0 ? TOLL_STEP : TOLL_STEP / 4;
            excess = MRP_MAX(excess, 0) + over;
        }
    }
    return excess;
}

void mrp_route_choice_begin(MrpRouteChoice *choice)
{
    choice->owed = mrp_alloc((size_t)choice->demands->count, sizeof *choice->owed);
}

int mrp_route_choice_end(MrpRouteChoice *choice)
{
    for (int d = 0; d < choice->demands->count; d++)
        free(choice->owed[d].at);
    free(choice->owed);
    return raise_tolls(choice);
}

void mrp_route_choice_free(MrpRouteChoice *choice)
{
    free(choice->toll);
}
