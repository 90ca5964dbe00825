/* Selecting cycles where there are too many to list.
 *
 * A cycle's energy grows with its length, in steps that only the signal model knows. So the
 * selection holds the shortest cycles through each link, and at each of several scales of length
 * those that protect the most for their km. What a fibre's protection is worth comes from playing
 * out the covering problem by multiplicative weights: fibres are loaded by random traffic, the best
 * cycle is taken again and again, and each time the fibres that it protects become worth less. */
#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "net/cycle_pool.h"
#include "net/cycle_pricing.h"
#include "net/shortest.h"

enum {
    BLENDS = 4,        /* of km and hops, for short cycles */
    RANDOM_ROUNDS = 6, /* of short cycles under random lengths */
    SCALES = 12,       /* of length, each with its own loads */
    ROUNDS = 40,       /* at a scale; each ends in a search for new cycles */
    TAKES = 4,         /* of the best cycle, in a round */
    STEPS = 10,        /* of a search */
    FINDS = 4,         /* that a search keeps, at the default limit */
    PAIRS_PER_LINK = 8,
    MOST_PAIRS = 2000,
};

static const double SCALE_WORK = 1e8; /* ends a scale early on a very large or dense network */
static const double DECAY = 0.15;     /* of a fibre's worth at a take, if its load is the mean */
static const double REBATE = 0.9;     /* on length, so that a search leans to larger cycles */
static const double DETOUR = 0.3;     /* the most that a length is perturbed when loads are drawn */
static const double LEAST_KM = 0.001; /* keeps a link of no length from being free */

typedef struct {
    const MrpNetwork *network;
    MrpCyclePool pool;
    MrpRandom random;
    MrpInts fibres;
    int finds;
    int enough;                         /* short cycles */
    double work;                        /* fibres looked at at this scale */
    double *km, *weight, *load, *worth; /* by fibre */
} Selector;

/* Adds the lightest cycle through each link, and so, without bounds, protects all but bridges. */
static void add_lightest_cycles(Selector *selector)
{
    const MrpNetwork *network = selector->network;
    for (int fibre = 0; fibre < network->fibre_count; fibre += 2) {
        const MrpLink *link = &network->links[mrp_fibre_link(fibre)];
        if (link->bridge)
            continue;
        double *back = &selector->weight[mrp_fibre_reverse(fibre)];
        double before = *back;
        *back = HUGE_VAL;
        mrp_shortest_route(network, selector->weight, link->b, link->a, &selector->fibres);
        *back = before;
        MRP_PUSH(&selector->fibres, fibre);
        mrp_cycle_pool_add(&selector->pool, selector->fibres.at, selector->fibres.count);
    }
}

/* The shortest by km, then by blends that end in hops alone, then by km perturbed more and more. */
static void add_short_cycles(Selector *selector)
{
    int fibre_count = selector->network->fibre_count;
    double mean_km = 0;
    for (int f = 0; f < fibre_count; f++)
        mean_km += selector->km[f] / fibre_count;
    for (int blend = 0; blend <= BLENDS && selector->pool.cycles.count < selector->enough;
         blend++) {
        for (int f = 0; f < fibre_count; f++)
            selector->weight[f] = (BLENDS - blend) * selector->km[f] + blend * (mean_km + LEAST_KM);
        add_lightest_cycles(selector);
    }
    for (int round = 1; round <= RANDOM_ROUNDS && selector->pool.cycles.count < selector->enough;
         round++) {
        for (int f = 0; f < fibre_count; f++)
            selector->weight[f] =
                selector->km[f] * pow(mrp_random_real(&selector->random), -round / 3.0);
        add_lightest_cycles(selector);
    }
}

/* Routes random pairs both ways, and scales the loads to a mean of one. */
static void draw_loads(Selector *selector)
{
    const MrpNetwork *network = selector->network;
    double *load = selector->load;
    double total = network->fibre_count;
    for (int f = 0; f < network->fibre_count; f++) {
        load[f] = 1;
        selector->weight[f] = selector->km[f] * (1 + DETOUR * mrp_random_real(&selector->random));
    }
    for (int pair = MRP_MIN(PAIRS_PER_LINK * network->link_count, MOST_PAIRS); pair > 0; pair--) {
        int source = mrp_random_below(&selector->random, network->node_count);
        int destination = mrp_random_below(&selector->random, network->node_count);
        mrp_shortest_route(network, selector->weight, source, destination, &selector->fibres);
        for (int h = 0; h < selector->fibres.count; h++) {
            load[selector->fibres.at[h]]++;
            load[mrp_fibre_reverse(selector->fibres.at[h])]++;
        }
        total += 2 * selector->fibres.count;
    }
    for (int f = 0; f < network->fibre_count; f++) {
        load[f] *= network->fibre_count / total;
        selector->worth[f] = selector->km[f] + LEAST_KM;
    }
}

/* The pool's best cycle within `max_km`, by worth for its length; sets `yield` to that ratio. */
static const MrpPooledCycle *best_in_pool(Selector *selector, double max_km, double *yield)
{
    const MrpPooledCycle *best = NULL;
    *yield = 0;
    for (int c = 0; c < selector->pool.cycles.count; c++) {
        const MrpPooledCycle *cycle = &selector->pool.cycles.at[c];
        if (cycle->route->km > max_km)
            continue;
        selector->work += cycle->protected_count;
        double worth = 0;
        for (int i = 0; i < cycle->protected_count; i++)
            worth += selector->worth[cycle->protected_fibres[i]];
        if (!best || worth > *yield * (cycle->route->km + LEAST_KM)) {
            best = cycle;
            *yield = worth / (cycle->route->km + LEAST_KM);
        }
    }
    return best;
}

static void run_round(Selector *selector, double max_km)
{
    const MrpNetwork *network = selector->network;
    MrpRoutes starts = {0};
    double yield = 0;
    for (int take = 0; take < TAKES; take++) {
        const MrpPooledCycle *best = best_in_pool(selector, max_km, &yield);
        MRP_PUSH(&starts, best->route);
        for (int i = 0; i < best->protected_count; i++) {
            int fibre = best->protected_fibres[i];
            selector->worth[fibre] /= (1 + DECAY / selector->load[fibre]);
        }
    }
    for (int f = 0; f < network->fibre_count; f++) {
        selector->worth[f] /= yield;
        selector->weight[f] = REBATE * selector->km[f];
    }
    const MrpIndex none = {0};
    MrpCyclePricing terms = {network,
                             selector->worth,
                             selector->weight,
                             &none,
                             STEPS,
                             selector->finds,
                             .bounds = {selector->pool.bounds.max_hops, max_km}};
    MrpArena arena = {0};
    MrpRoutes found = {0};
    selector->work += mrp_price_cycles(&terms, &starts, &arena, &found) * network->fibre_count /
                      network->node_count;
    for (int i = 0; i < found.count; i++)
        mrp_cycle_pool_add(&selector->pool, found.at[i]->fibre, found.at[i]->hop_count);
    free(found.at);
    free(starts.at);
    mrp_arena_free(&arena);
}

/* The scales run from a few times a typical short cycle up to one that binds no cycle. */
static void add_rich_cycles(Selector *selector, const MrpDiag *diag)
{
    const MrpCyclePool *pool = &selector->pool;
    double least_km = LEAST_KM;
    double most_km = LEAST_KM;
    for (int c = 0; c < pool->cycles.count; c++)
        least_km += pool->cycles.at[c].route->km / pool->cycles.count;
    for (int l = 0; l < selector->network->link_count; l++)
        most_km += selector->network->links[l].km;
    if (pool->bounds.max_km > 0)
        most_km = fmin(most_km, pool->bounds.max_km);
    for (int scale = 1; scale <= SCALES; scale++) {
        double max_km = least_km * pow(fmax(most_km / least_km, 1), (double)scale / SCALES);
        draw_loads(selector);
        selector->work = 0;
        for (int round = 0; round < ROUNDS && selector->work < SCALE_WORK; round++)
            run_round(selector, max_km);
        mrp_progress(diag, "selecting cycles", (double)scale / SCALES);
    }
}

void mrp_cycles_select(MrpRoutes *cycles, MrpArena *arena, const MrpNetwork *network,
                       MrpCycleBounds bounds, int limit, const MrpDiag *diag)
{
    Selector selector = {
        .network = network,
        .pool = {.network = network, .bounds = bounds},
        .random = mrp_random_start(1, 0),
        .finds = FINDS * MRP_MAX(limit / MRP_CYCLE_LIMIT, 1),
        .enough = MRP_MAX(limit, MRP_CYCLE_LIMIT),
        .km = mrp_fibre_lengths(network),
        .weight = MRP_NEW(double, network->fibre_count),
        .load = MRP_NEW(double, network->fibre_count),
        .worth = MRP_NEW(double, network->fibre_count),
    };
    add_short_cycles(&selector);
    if (selector.pool.cycles.count > 0)
        add_rich_cycles(&selector, diag);
    mrp_cycle_pool_choose(&selector.pool, limit, arena, cycles);
    mrp_cycle_pool_free(&selector.pool);
    free(selector.fibres.at);
    free(selector.km);
    free(selector.weight);
    free(selector.load);
    free(selector.worth);
}
