/* Two descents. In the first a channel's price grows exponentially with its fibre's load, so that
 * lightpaths leave the busiest fibres and make room beside them. In the second every channel that
 * is not shared costs the same. Routes are judged by these prices first, and only then placed. */
#include "backup/balance.h"

#include <math.h>
#include <stdlib.h>

#include "backup/explore.h"

/* The price of a shared channel in the second descent, which only breaks ties. */
static const double SHARED_CHANNEL = 1e-3;
/* Prices and energies that differ by less are equal. */
static const double TOLERANCE = 1e-7;
/* So near the limit on wavelengths, an even load is worth more than a few wavelength-links. */
static const double NEARLY_FULL = 0.9;
/* The price falls this many channels below the peak, and no further. */
enum { PRICED_DEPTH = 512 };

typedef struct {
    MrpBackupSearch *search;
    bool may_save;
    int peak;
    bool flattening;            /* in the first descent */
    double price[PRICED_DEPTH]; /* there, by how far below the peak a channel is */
    double *weight;             /* by fibre */
    double start, allowed;      /* work */
} Balancer;

/* A routing, or one and its twin. */
typedef struct {
    MrpRouting of[2];
    int count;
} Move;

static double channel_price(const Balancer *balancer, int fibre, const MrpCachedCircuit *shared_for)
{
    const MrpStock *load = &balancer->search->pricing.loads.stock[fibre];
    int need = mrp_stock_need(load, shared_for ? shared_for->circuit.route : NULL);
    if (need > balancer->peak)
        return HUGE_VAL;
    if (balancer->flattening)
        return balancer->price[MRP_MIN(balancer->peak - need, PRICED_DEPTH - 1)];
    return need > mrp_stock_total(load) ? 1 : SHARED_CHANNEL;
}

static double route_price(const Balancer *balancer, const MrpCachedCircuit *cached,
                          const MrpCachedCircuit *shared_for)
{
    double price = 0;
    for (int h = 0; cached && h < cached->circuit.route->hop_count; h++)
        price += channel_price(balancer, cached->circuit.route->fibre[h], shared_for);
    return price;
}

static double move_price(const Balancer *balancer, const Move *move)
{
    double price = 0;
    for (int i = 0; i < move->count; i++)
        price += route_price(balancer, move->of[i].working, NULL) +
                 route_price(balancer, move->of[i].backup, mrp_routing_shared_for(&move->of[i]));
    return price;
}

static void count_move(MrpBackupSearch *search, const Move *move, int change)
{
    for (int i = 0; i < move->count; i++)
        mrp_search_count(search, &move->of[i], change);
}

/* Length stands in for energy, and chance decides how much of it a cheaper channel is worth. */
static double *weigh(Balancer *balancer, const MrpCachedCircuit *shared_for, double km_a_price)
{
    MrpBackupSearch *search = balancer->search;
    int fibre_count = search->problem->network.fibre_count;
    km_a_price *= pow(10, 2 * mrp_random_real(&search->random) - 1);
    for (int f = 0; f < fibre_count; f++)
        balancer->weight[f] = search->km[f] * (1 + 0.5 * mrp_random_real(&search->random)) +
                              km_a_price * channel_price(balancer, f, shared_for);
    search->pricing.work += fibre_count * (8 + (shared_for ? shared_for->restored->risk_count : 0));
    return balancer->weight;
}

/* Gives the routing other routes, not yet placed. False if there are none. */
static bool propose(Balancer *balancer, MrpRouting *routing, bool new_working, double km_a_price)
{
    MrpBackupSearch *search = balancer->search;
    if (new_working && mrp_random_chance(&search->random, 0.25))
        routing->working = mrp_any_candidate(search, routing);
    else if (new_working)
        routing->working = mrp_lightest_working(search, routing, weigh(balancer, NULL, km_a_price));
    if (!routing->working || !routing->backup)
        return routing->working != NULL;
    if (routing->keeps_backup)
        return mrp_may_back_up(search->problem, routing->working, routing->backup);
    routing->backup = mrp_lightest_backup(
        search, routing, weigh(balancer, mrp_routing_shared_for(routing), km_a_price));
    return routing->backup != NULL;
}

static bool mirror(MrpBackupSearch *search, const MrpRouting *leader, MrpRouting *twin)
{
    MrpAlternatives *alternatives = mrp_alternatives_of(search, twin);
    twin->working = mrp_cached_reverse(alternatives, leader->working->circuit.route);
    if (twin->backup && leader->backup && !twin->keeps_backup)
        twin->backup = mrp_cached_reverse(alternatives, leader->backup->circuit.route);
    return !twin->backup || mrp_may_back_up(search->problem, twin->working, twin->backup);
}

/* Places the new routes of a routing. One that has not changed keeps its regenerators. */
static bool place(MrpBackupSearch *search, MrpRouting *routing, const MrpRouting *old)
{
    const MrpRoute *route = routing->working->circuit.route;
    routing->working = route == old->working->circuit.route
                           ? old->working
                           : mrp_place_cached(search, routing, route, NULL);
    if (!routing->working || !routing->backup)
        return routing->working != NULL;
    route = routing->backup->circuit.route;
    routing->backup =
        route == old->backup->circuit.route
            ? old->backup
            : mrp_place_cached(search, routing, route, mrp_routing_shared_for(routing));
    return routing->backup != NULL;
}

static bool stays_below_peak(const Balancer *balancer, const MrpCachedCircuit *cached)
{
    const MrpPricing *pricing = &balancer->search->pricing;
    for (int h = 0; cached && h < cached->circuit.route->hop_count; h++)
        if (mrp_stock_total(&pricing->loads.stock[cached->circuit.route->fibre[h]]) >
            balancer->peak)
            return false;
    return !mrp_pricing_overdraws(pricing, cached);
}

/* Places the move, and counts it in if the design is then no worse than with `energy`. */
static bool make(Balancer *balancer, Move *move, const Move *old, double energy)
{
    MrpBackupSearch *search = balancer->search;
    for (int i = 0; i < move->count; i++)
        if (!place(search, &move->of[i], &old->of[i]))
            return false;
    count_move(search, move, 1);
    double rise = mrp_pools_energy(&search->pricing.pools) - energy;
    bool good = rise < TOLERANCE && (balancer->may_save || rise > -TOLERANCE);
    for (int i = 0; good && i < move->count; i++)
        good = stays_below_peak(balancer, move->of[i].working) &&
               stays_below_peak(balancer, move->of[i].backup);
    if (!good)
        count_move(search, move, -1);
    return good;
}

static void step(Balancer *balancer, MrpRouting *routing)
{
    MrpBackupSearch *search = balancer->search;
    bool new_working = !routing->keeps_route && (!routing->backup || routing->keeps_backup ||
                                                 mrp_random_chance(&search->random, 0.5));
    Move old = {{*routing}, 1};
    if (new_working && routing->twin != MRP_NO_TWIN)
        old.of[old.count++] = search->routings.at[routing->twin];
    double energy = mrp_pools_energy(&search->pricing.pools);
    count_move(search, &old, -1);
    double price = move_price(balancer, &old);
    Move move = old;
    if (price > MRP_BUSY_PRICE &&
        propose(balancer, &move.of[0], new_working, routing->working->circuit.route->km / price) &&
        (move.count == 1 || mirror(search, &move.of[0], &move.of[1])) &&
        move_price(balancer, &move) < price - TOLERANCE && make(balancer, &move, &old, energy)) {
        *routing = move.of[0];
        if (move.count == 2)
            search->routings.at[routing->twin] = move.of[1];
    } else {
        count_move(search, &old, 1);
    }
}

static double share_spent(const Balancer *balancer)
{
    return ((double)balancer->search->pricing.work - balancer->start) / balancer->allowed;
}

/* Steps each routing, until this share of the work is spent. */
static void sweep(Balancer *balancer, double until)
{
    MrpBackupSearch *search = balancer->search;
    for (int i = 0; i < search->routings.count && share_spent(balancer) < until; i++)
        step(balancer, &search->routings.at[i]);
    balancer->peak = mrp_loads_peak(&search->pricing.loads);
    mrp_progress_reach(search->progress, share_spent(balancer));
}

/* The schedule goes by sweeps, or faster if the work would run out first. */
static void flatten(Balancer *balancer, double until)
{
    double first = fmax(MRP_FIRST_LOAD_SCALE * balancer->peak, MRP_LEAST_LOAD_SCALE);
    double scale = first;
    balancer->flattening = true;
    for (int idle = 0; idle < MRP_IDLE_BALANCE_SWEEPS && share_spent(balancer) < until;) {
        for (int depth = 0; depth < PRICED_DEPTH; depth++)
            balancer->price[depth] = exp(-fmin(depth / scale, 50));
        int peak = balancer->peak;
        sweep(balancer, until);
        idle = balancer->peak < peak ? 0 : idle + 1;
        double due = first * pow(MRP_LEAST_LOAD_SCALE / first, share_spent(balancer) / until);
        scale = fmax(fmin(scale * MRP_LOAD_SCALE_SHRINK, due), MRP_LEAST_LOAD_SCALE);
    }
}

static int64_t wavelength_links(const MrpLoads *loads)
{
    int64_t count = 0;
    for (int f = 0; f < loads->problem->network.fibre_count; f++)
        count += mrp_stock_total(&loads->stock[f]);
    return count;
}

static void shorten(Balancer *balancer)
{
    const MrpLoads *loads = &balancer->search->pricing.loads;
    balancer->flattening = false;
    for (int idle = 0; idle < MRP_IDLE_SHORTENING_SWEEPS && share_spent(balancer) < 1;) {
        int64_t before = wavelength_links(loads);
        sweep(balancer, 1);
        idle = wavelength_links(loads) < before ? 0 : idle + 1;
    }
}

static void start_counting_loads(MrpBackupSearch *search)
{
    for (int i = 0; !search->pricing.counts_loads && i < search->routings.count; i++) {
        const MrpRouting *routing = &search->routings.at[i];
        const MrpRoute *working = routing->working->circuit.route;
        mrp_loads_count(&search->pricing.loads, working, NULL, 1);
        if (routing->backup)
            mrp_loads_count(&search->pricing.loads, routing->backup->circuit.route,
                            routing->dedicated ? NULL : working, 1);
    }
    search->pricing.counts_loads = true;
}

void mrp_balance(MrpBackupSearch *search, bool may_save, double work)
{
    if (search->routings.count == 0)
        return;
    start_counting_loads(search);
    mrp_pricing_smooth(&search->pricing, MRP_TRUE_ENERGY);
    int first_peak = mrp_loads_peak(&search->pricing.loads);
    Balancer balancer = {search,
                         may_save,
                         first_peak,
                         .weight = MRP_NEW(double, search->problem->network.fibre_count),
                         .start = (double)search->pricing.work,
                         .allowed = work};
    MrpRouting *first = mrp_search_copy_routings(search);
    flatten(&balancer, MRP_FLATTENING_SHARE);
    if (balancer.peak <= NEARLY_FULL * search->problem->limits.wavelengths) {
        if (balancer.peak == first_peak)
            mrp_search_follow(search, first);
        shorten(&balancer);
    }
    free(first);
    free(balancer.weight);
}
