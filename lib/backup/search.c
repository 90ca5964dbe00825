#include "backup/search.h"

#include <math.h>
#include <stdlib.h>

#include "design/checks.h"
#include "design/usage.h"
#include "net/disjoint.h"
#include "resources/wavelengths.h"

enum {
    MAX_STALE_SWEEPS = 150, /* in which the excess reaches no new low */
    MAX_CEILINGS = 8,
};
static const int64_t OVERLOAD_WORK = 1500000000;
static const MrpSmoothness OVERLOAD_SMOOTHNESS = {.sharpness = 3, .taper = 0.8, .clustering = 0.5};

/* New circuits join the alternatives if they lose by less than this, in 3Rs. */
static const double NEAR_MISS = 0.2;

/* Breaks ties for short routes, and for the shorter of two as the working one. */
static const double ENERGY_A_KM = 1e-8;

void mrp_search_init(MrpBackupSearch *search, const MrpProblem *problem, MrpDesign *design,
                     int64_t seed)
{
    *search = (MrpBackupSearch){.problem = problem,
                                .design = design,
                                .random = mrp_random_start(seed, 0),
                                .km = mrp_passable_lengths(problem)};
    search->quick = mrp_model_quick(&problem->model, &search->arena);
    mrp_pricing_init(&search->pricing, problem, design);
    search->prices =
        MRP_ARENA_NEW(&search->arena, MrpCachedPrice, mrp_pool_count(&problem->network));
    MrpIndex pairs = {0};
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        const MrpRoute *route = lightpath->working.route;
        if (!lightpath->backup.route || !mrp_route_is_protectable(&problem->network, route))
            continue;
        int ends[] = {mrp_route_source(route), mrp_route_destination(route)};
        MrpRouting routing = {l, mrp_index_add(&pairs, ends, sizeof ends), lightpath->dedicated,
                              mrp_search_cache(search, &lightpath->working),
                              mrp_search_cache(search, &lightpath->backup)};
        if (routing.pair == search->pairs.count)
            MRP_PUSH(&search->pairs, (MrpAlternatives){0});
        MRP_PUSH(&search->routings, routing);
    }
    mrp_index_free(&pairs);
}

void mrp_search_free(MrpBackupSearch *search)
{
    for (int m = 0; m < search->pairs.count; m++) {
        free(search->pairs.at[m].workings.at);
        free(search->pairs.at[m].backups.at);
    }
    free(search->pairs.at);
    free(search->routings.at);
    free(search->cache.at);
    free(search->km);
    mrp_index_free(&search->keys);
    mrp_pricing_free(&search->pricing);
    mrp_arena_free(&search->arena);
}

void mrp_search_count(MrpBackupSearch *search, const MrpRouting *routing, int change)
{
    mrp_pricing_count(&search->pricing, &routing->working->circuit, NULL, change);
    mrp_pricing_count(&search->pricing, &routing->backup->circuit, mrp_routing_shared_for(routing),
                      change);
}

/* Adds the price of a circuit to `price`, but may stop once that is over `enough`. */
static double add_price(MrpBackupSearch *search, const MrpCachedCircuit *cached,
                        const MrpRoute *working, double price, double enough)
{
    MrpPricing *pricing = &search->pricing;
    price += ENERGY_A_KM * cached->circuit.route->km;
    if (!working && !pricing->limited)
        return price + cached->energy;
    int i = 0;
    for (; i < cached->pool_count && price < enough; i++) {
        MrpCachedPrice *known = &search->prices[cached->pool[i]];
        if (known->round != search->price_round)
            *known = (MrpCachedPrice){mrp_pricing_price(pricing, cached->pool[i], working),
                                      search->price_round};
        price += known->price;
    }
    pricing->work += 10 + 3 * i;
    return price < enough && pricing->limited
               ? price + mrp_pricing_route_penalty(pricing, cached->circuit.route, working)
               : price;
}

typedef struct {
    MrpRouting routing;
    double price;
} Best;

/* Tries a working circuit with each of some backups. */
static void try_backups(MrpBackupSearch *search, MrpCachedCircuit *working,
                        MrpCachedCircuit *const *backups, int count, Best *best)
{
    MrpRouting routing = best->routing;
    routing.working = working;
    search->price_round++;
    double base =
        add_price(search, working, NULL, ENERGY_A_KM * working->circuit.route->km, best->price);
    if (base >= best->price)
        return;
    if (search->pricing.limited) /* The two may meet at a site, or on a bridge. */
        mrp_pricing_count(&search->pricing, &working->circuit, NULL, 1);
    search->price_round++;
    int words = mrp_bits_words(search->problem->network.failure_count);
    for (int b = 0; b < count; b++) {
        routing.backup = backups[b];
        if (mrp_bits_overlap(working->risks, routing.backup->risks, words))
            continue;
        double price =
            add_price(search, routing.backup, mrp_routing_shared_for(&routing), base, best->price);
        if (price < best->price)
            price += search->noise * mrp_random_real(&search->random);
        if (price < best->price)
            *best = (Best){routing, price};
    }
    search->pricing.work += 20 + 4 * count;
    if (search->pricing.limited)
        mrp_pricing_count(&search->pricing, &working->circuit, NULL, -1);
}

void mrp_search_step(MrpBackupSearch *search, MrpRouting *routing, bool explore)
{
    const MrpAlternatives *alternatives = &search->pairs.at[routing->pair];
    search->step++;
    mrp_search_count(search, routing, -1);
    mrp_search_remember(search, routing);
    Best best = {*routing, HUGE_VAL};
    try_backups(search, routing->working, alternatives->backups.at, alternatives->backups.count,
                &best);
    for (int w = 0; w < alternatives->workings.count; w++)
        if (alternatives->workings.at[w] != routing->working)
            try_backups(search, alternatives->workings.at[w], alternatives->backups.at,
                        alternatives->backups.count, &best);
    MrpRouting found = best.routing;
    if (explore && mrp_search_explore(search, &found)) {
        /* What comes close at these prices may be best at later ones. */
        Best near = {found, best.price + NEAR_MISS * search->problem->model.energy[MRP_3R]};
        double bar = near.price;
        try_backups(search, found.working, &found.backup, 1, &near);
        if (near.price < bar)
            mrp_search_remember(search, &found);
        if (near.price < best.price)
            best = near;
    }
    *routing = best.routing;
    routing->working->chosen_at = routing->backup->chosen_at = search->step;
    mrp_search_count(search, routing, 1);
}

bool mrp_search_meet_limits(MrpBackupSearch *search)
{
    MrpPricing *pricing = &search->pricing;
    mrp_pricing_smooth(pricing, OVERLOAD_SMOOTHNESS);
    int64_t until = pricing->work + OVERLOAD_WORK;
    int excess = mrp_pricing_raise_penalties(pricing);
    for (int least = excess, stale = 0;
         excess > 0 && stale < MAX_STALE_SWEEPS && pricing->work < until;) {
        for (int i = 0; i < search->routings.count && pricing->work < until; i++) {
            MrpRouting *routing = &search->routings.at[i];
            if (mrp_pricing_is_overloaded(pricing, &routing->working->circuit) ||
                mrp_pricing_is_overloaded(pricing, &routing->backup->circuit))
                mrp_search_step(search, routing, true);
        }
        excess = mrp_pricing_raise_penalties(pricing);
        stale = excess < least ? 0 : stale + 1;
        least = MRP_MIN(least, excess);
    }
    return excess == 0;
}

void mrp_lightpath_reroute(const MrpProblem *problem, MrpDesign *design, MrpLightpath *lightpath,
                           MrpCircuit working, MrpCircuit backup)
{
    const MrpRoute *route = working.route;
    if (route->hop_count > lightpath->working.route->hop_count)
        lightpath->cover = MRP_ARENA_NEW(&design->arena, int, route->hop_count);
    for (int h = 0; h < route->hop_count; h++)
        lightpath->cover[h] = MRP_NO_CARRIER;
    working.id = backup.id = lightpath->working.id;
    working.where = lightpath->working.where;
    lightpath->working = working;
    lightpath->backup = backup;
    mrp_lightpath_expose(lightpath, &problem->network);
}

/* A copy that outlives the search. */
static MrpCircuit circuit_of(const MrpBackupSearch *search, const MrpCachedCircuit *cached,
                             MrpDesign *design)
{
    const MrpRoute *route = cached->circuit.route;
    route =
        mrp_route_new(&design->arena, &search->problem->network, route->fibre, route->hop_count);
    return mrp_circuit_new(&design->arena, route, cached->circuit.regen);
}

bool mrp_search_adopt(MrpBackupSearch *search, double *energy, MrpDiag *diag)
{
    MrpDesign trial;
    mrp_design_copy(&trial, search->design);
    for (int i = 0; i < search->routings.count; i++) {
        const MrpRouting *routing = &search->routings.at[i];
        mrp_lightpath_reroute(search->problem, &trial, &trial.lightpaths.at[routing->lightpath],
                              circuit_of(search, routing->working, &trial),
                              circuit_of(search, routing->backup, &trial));
    }
    bool ok = mrp_assign_wavelengths(search->problem, &trial, diag);
    double its = ok ? mrp_design_energy(search->problem, &trial) : HUGE_VAL;
    if (its < *energy) {
        *energy = its;
        mrp_design_replace(search->design, &trial);
    }
    mrp_design_free(&trial);
    return ok;
}

bool mrp_search_lower_ceiling(MrpBackupSearch *search)
{
    MrpPricing *pricing = &search->pricing;
    if (pricing->ceiling == MRP_UNLIMITED || ++search->lowerings == MAX_CEILINGS)
        return false;
    pricing->ceiling = mrp_loads_peak(&pricing->loads);
    pricing->ceiling -= 1 + pricing->ceiling / 50;
    return mrp_search_meet_limits(search);
}

bool mrp_settle_backups(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    if (!mrp_limits_have_pools(&problem->limits) && problem->limits.wavelengths == MRP_UNLIMITED)
        return mrp_assign_wavelengths(problem, design, diag);
    MrpBackupSearch search;
    mrp_search_init(&search, problem, design, 0);
    double energy = HUGE_VAL;
    bool ok = mrp_search_meet_limits(&search) || mrp_pricing_fail(&search.pricing, diag);
    while (ok && !mrp_search_adopt(&search, &energy, diag))
        ok = mrp_search_lower_ceiling(&search);
    if (ok)
        mrp_clear_error(diag);
    mrp_search_free(&search);
    return ok;
}
