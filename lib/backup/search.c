#include "backup/search.h"

#include <math.h>
#include <stdlib.h>

#include "design/checks.h"
#include "design/usage.h"
#include "net/disjoint.h"
#include "resources/wavelengths.h"

enum {
    MAX_STALE_SWEEPS = 150, /* of relief, in which the excess reaches no new low */
    MAX_CEILINGS = 8,
};
static const int64_t RELIEF_WORK = 1500000000;
static const MrpSmoothness RELIEF_SMOOTHNESS = {.sharpness = 3, .taper = 0.8, .clustering = 0.5};

/* New ways join the menu if they lose by less than this, in 3Rs. */
static const double NEAR_MISS = 0.2;

/* Breaks ties for short routes, and for the shorter of two as the working one. */
static const double ENERGY_A_KM = 1e-8;

static bool may_move(const MrpNetwork *network, const MrpLightpath *lightpath)
{
    return lightpath->backup.route && mrp_route_is_protectable(network, lightpath->working.route);
}

void mrp_search_init(MrpBackupSearch *search, const MrpProblem *problem, MrpDesign *design,
                     int64_t seed)
{
    *search = (MrpBackupSearch){.problem = problem,
                                .design = design,
                                .random = mrp_random_start(seed, 0),
                                .km = mrp_passable_lengths(problem)};
    search->quick = mrp_model_quick(&problem->model, &search->arena);
    mrp_market_init(&search->market, problem, design);
    search->quotes = MRP_ARENA_NEW(&search->arena, MrpQuote, mrp_pool_count(&problem->network));
    MrpIndex pairs = {0};
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        if (!may_move(&problem->network, lightpath))
            continue;
        const MrpRoute *route = lightpath->working.route;
        int ends[] = {mrp_route_source(route), mrp_route_destination(route)};
        MrpPick pick = {l, mrp_index_add(&pairs, ends, sizeof ends), lightpath->dedicated,
                        mrp_search_way(search, &lightpath->working),
                        mrp_search_way(search, &lightpath->backup)};
        if (pick.menu == search->menus.count)
            MRP_PUSH(&search->menus, (MrpMenu){0});
        MRP_PUSH(&search->picks, pick);
    }
    mrp_index_free(&pairs);
}

void mrp_search_free(MrpBackupSearch *search)
{
    for (int m = 0; m < search->menus.count; m++) {
        free(search->menus.at[m].workings.at);
        free(search->menus.at[m].backups.at);
    }
    free(search->menus.at);
    free(search->picks.at);
    free(search->routes.at);
    free(search->ways.at);
    free(search->km);
    mrp_index_free(&search->route_keys);
    mrp_index_free(&search->way_keys);
    mrp_market_free(&search->market);
    mrp_arena_free(&search->arena);
}

void mrp_search_count(MrpBackupSearch *search, const MrpPick *pick, int change)
{
    mrp_market_count(&search->market, &pick->working->circuit, NULL, change);
    mrp_market_count(&search->market, &pick->backup->circuit, mrp_pick_shared_for(pick), change);
}

/* Adds the price of a way to `price`, but may stop once that is over `enough`. */
static double add_price(MrpBackupSearch *search, const MrpWay *way, const MrpRoute *working,
                        double price, double enough)
{
    MrpMarket *market = &search->market;
    price += ENERGY_A_KM * way->circuit.route->km;
    if (!working && !market->limited)
        return price + way->energy;
    int i = 0;
    for (; i < way->stock_count && price < enough; i++) {
        MrpQuote *quote = &search->quotes[way->stock[i]];
        if (quote->round != search->quote_round)
            *quote =
                (MrpQuote){mrp_market_price(market, way->stock[i], working), search->quote_round};
        price += quote->price;
    }
    market->work += 10 + 3 * i;
    return price < enough && market->limited
               ? price + mrp_market_route_toll(market, way->circuit.route, working)
               : price;
}

typedef struct {
    MrpPick pick;
    double price;
} Best;

/* Tries a working way with each of some backups. */
static void try_ways(MrpBackupSearch *search, MrpWay *working, MrpWay *const *backups, int count,
                     Best *best)
{
    MrpPick pick = best->pick;
    pick.working = working;
    search->quote_round++;
    double base =
        add_price(search, working, NULL, ENERGY_A_KM * working->circuit.route->km, best->price);
    if (base >= best->price)
        return;
    if (search->market.limited) /* The two may meet at a site, or on a bridge. */
        mrp_market_count(&search->market, &working->circuit, NULL, 1);
    search->quote_round++;
    int words = mrp_bits_words(search->problem->network.link_count);
    for (int b = 0; b < count; b++) {
        pick.backup = backups[b];
        if (mrp_bits_overlap(working->risks, pick.backup->risks, words))
            continue;
        double price =
            add_price(search, pick.backup, mrp_pick_shared_for(&pick), base, best->price);
        if (price < best->price)
            price += search->noise * mrp_random_real(&search->random);
        if (price < best->price)
            *best = (Best){pick, price};
    }
    search->market.work += 20 + 4 * count;
    if (search->market.limited)
        mrp_market_count(&search->market, &working->circuit, NULL, -1);
}

void mrp_search_step(MrpBackupSearch *search, MrpPick *pick, bool explore)
{
    const MrpMenu *menu = &search->menus.at[pick->menu];
    search->step++;
    mrp_search_count(search, pick, -1);
    mrp_menu_offer(search, pick);
    Best best = {*pick, HUGE_VAL};
    try_ways(search, pick->working, menu->backups.at, menu->backups.count, &best);
    for (int w = 0; w < menu->workings.count; w++)
        if (menu->workings.at[w] != pick->working)
            try_ways(search, menu->workings.at[w], menu->backups.at, menu->backups.count, &best);
    MrpPick found = best.pick;
    if (explore && mrp_search_explore(search, &found)) {
        /* What comes close today may well be best tomorrow. */
        Best near = {found, best.price + NEAR_MISS * search->problem->model.energy[MRP_3R]};
        double bar = near.price;
        try_ways(search, found.working, &found.backup, 1, &near);
        if (near.price < bar)
            mrp_menu_offer(search, &found);
        if (near.price < best.price)
            best = near;
    }
    *pick = best.pick;
    pick->working->chosen_at = pick->backup->chosen_at = search->step;
    mrp_search_count(search, pick, 1);
}

bool mrp_search_relieve(MrpBackupSearch *search)
{
    MrpMarket *market = &search->market;
    mrp_market_smooth(market, RELIEF_SMOOTHNESS);
    int64_t until = market->work + RELIEF_WORK;
    int excess = mrp_market_raise_tolls(market);
    for (int least = excess, stale = 0;
         excess > 0 && stale < MAX_STALE_SWEEPS && market->work < until;) {
        for (int i = 0; i < search->picks.count && market->work < until; i++) {
            MrpPick *pick = &search->picks.at[i];
            if (mrp_market_is_crowded(market, &pick->working->circuit) ||
                mrp_market_is_crowded(market, &pick->backup->circuit))
                mrp_search_step(search, pick, true);
        }
        excess = mrp_market_raise_tolls(market);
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

/* The way as a circuit that outlives the search. */
static MrpCircuit circuit_of(const MrpBackupSearch *search, const MrpWay *way, MrpDesign *design)
{
    const MrpRoute *route = way->circuit.route;
    route =
        mrp_route_new(&design->arena, &search->problem->network, route->fibre, route->hop_count);
    return mrp_circuit_new(&design->arena, route, way->circuit.regen);
}

bool mrp_search_adopt(MrpBackupSearch *search, double *energy, MrpDiag *diag)
{
    MrpDesign trial;
    mrp_design_copy(&trial, search->design);
    for (int i = 0; i < search->picks.count; i++) {
        const MrpPick *pick = &search->picks.at[i];
        mrp_lightpath_reroute(search->problem, &trial, &trial.lightpaths.at[pick->lightpath],
                              circuit_of(search, pick->working, &trial),
                              circuit_of(search, pick->backup, &trial));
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
    MrpMarket *market = &search->market;
    if (market->ceiling == MRP_UNLIMITED || ++search->lowerings == MAX_CEILINGS)
        return false;
    market->ceiling = mrp_loads_peak(&market->loads);
    market->ceiling -= 1 + market->ceiling / 50;
    return mrp_search_relieve(search);
}

bool mrp_settle_backups(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    if (!mrp_limits_have_pools(&problem->limits) && problem->limits.wavelengths == MRP_UNLIMITED)
        return mrp_assign_wavelengths(problem, design, diag);
    MrpBackupSearch search;
    mrp_search_init(&search, problem, design, 0);
    double energy = HUGE_VAL;
    bool ok = mrp_search_relieve(&search) || mrp_market_fail(&search.market, diag);
    while (ok && !mrp_search_adopt(&search, &energy, diag))
        ok = mrp_search_lower_ceiling(&search);
    if (ok)
        mrp_clear_error(diag);
    mrp_search_free(&search);
    return ok;
}
