#include "trail/route_sample.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "net/disjoint.h"
#include "net/shortest.h"
#include "trail/tuning.h"

/* Most tries find a route that is known. */
enum { TRIES_A_ROUTE = 4 };

static bool runs_along(const MrpRoute *route, const int *fibres, int hop_count)
{
    return route->hop_count == hop_count &&
           memcmp(route->fibre, fibres, (size_t)hop_count * sizeof *fibres) == 0;
}

bool mrp_routes_are_equal(const MrpRoute *a, const MrpRoute *b)
{
    return runs_along(a, b->fibre, b->hop_count);
}

bool mrp_must_survive(const MrpNetwork *network, int failure, const MrpInts *exposures)
{
    for (int i = 0; i < exposures->count; i++)
        if (exposures->at[i] == failure)
            return false;
    return !network->failures[failure].bridge;
}

static void add_fibres(MrpRouteSample *sample, const int *fibres, int hop_count)
{
    for (int i = 0; i < sample->routes.count; i++)
        if (runs_along(sample->routes.at[i], fibres, hop_count))
            return;
    MRP_PUSH(&sample->routes, mrp_route_new(sample->arena, sample->network, fibres, hop_count));
}

void mrp_sample_route(MrpRouteSample *sample, const MrpRoute *route)
{
    MrpArena scratch = {0};
    if (mrp_route_source(route) != sample->source)
        route = mrp_route_reverse(&scratch, sample->network, route);
    add_fibres(sample, route->fibre, route->hop_count);
    mrp_arena_free(&scratch);
}

static bool add_lightest(MrpRouteSample *sample, const double *weight, MrpInts *fibres)
{
    if (isinf(mrp_shortest_route(sample->network, weight, sample->source, sample->destination,
                                 fibres)))
        return false;
    add_fibres(sample, fibres->at, fibres->count);
    return true;
}

void mrp_sample_disjoint_route(MrpRouteSample *sample, const MrpRoute *route,
                               const MrpInts *exposures)
{
    const MrpNetwork *network = sample->network;
    double *weight = mrp_copy(sample->km, (size_t)network->fibre_count, sizeof *weight);
    for (int r = 0; r < route->risk_count; r++)
        if (mrp_must_survive(network, route->risk[r], exposures))
            mrp_bar_failure(network, route->risk[r], weight);
    MrpInts fibres = {0};
    add_lightest(sample, weight, &fibres);
    free(fibres.at);
    free(weight);
}

/* Each route that is found loses one of its links, and the next must avoid all that were lost. */
void mrp_sample_more_routes(MrpRouteSample *sample, int count, MrpRandom random)
{
    size_t size = (size_t)sample->network->fibre_count * sizeof *sample->km;
    double *weight = mrp_copy(sample->km, 1, size);
    MrpInts fibres = {0};
    int bans = 0;
    for (int tries = 0; tries < TRIES_A_ROUTE * count && sample->routes.count < count; tries++) {
        if (add_lightest(sample, weight, &fibres) && bans++ <= MRP_TRAIL_MOST_BANS) {
            weight[fibres.at[mrp_random_below(&random, fibres.count)]] = HUGE_VAL;
        } else {
            memcpy(weight, sample->km, size);
            bans = 0;
        }
    }
    free(fibres.at);
    free(weight);
}
