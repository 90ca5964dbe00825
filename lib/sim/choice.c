#include "sim/choice.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BUCKETS = 1 << 16 };

void mrp_choices_init(MrpChoices *choices, const MrpProblem *problem, int capacity)
{
    *choices =
        (MrpChoices){.era = 1, .capacity = capacity, .buckets = MRP_NEW(MrpChoice *, BUCKETS)};
    mrp_placement_cache_init(&choices->cache, problem);
}

void mrp_choices_free(MrpChoices *choices)
{
    mrp_arena_free(&choices->arena);
    mrp_placement_cache_free(&choices->cache);
    free(choices->buckets);
    free(choices->price.at);
    free(choices->regen.at);
    free(choices->cases.at);
    free(choices->duties.at);
    free(choices->until.at);
}

void mrp_choices_forget(MrpChoices *choices)
{
    memset(choices->buckets, 0, BUCKETS * sizeof(MrpChoice *));
    mrp_arena_free(&choices->arena);
    mrp_placement_cache_forget(&choices->cache);
    choices->count = 0;
    choices->era++;
}

static MrpPrices plain_prices(const MrpModel *model, const MrpChoiceTree *tree, int position)
{
    double planned = tree->planned ? model->energy[tree->planned[position]] : 0;
    MrpPrices price;
    for (int kind = 0; kind < MRP_REGEN_KINDS; kind++)
        price.of[kind] = fabs(model->energy[kind] - planned);
    if (!model->has_2r)
        price.of[MRP_2R] = HUGE_VAL;
    return price;
}

static void set_prices(MrpChoices *choices, const MrpChoice *choice)
{
    const MrpModel *model = &choices->cache.model;
    int sites = mrp_route_site_count(choice->tree->route);
    MRP_RESERVE(&choices->price, sites);
    MrpPrices *price = choices->price.at;
    for (int p = 0; p < sites; p++)
        price[p] = plain_prices(model, choice->tree, p);
    for (const MrpChoice *c = choice; c; c = c->parent) {
        MrpTerm term = c->term;
        if (term.kind == MRP_TERM_EMPTY)
            price[term.at].of[term.what] = HUGE_VAL;
        else if (term.kind == MRP_TERM_AT_LEAST)
            for (int kind = 0; kind < term.what; kind++)
                price[term.at].of[kind] = HUGE_VAL;
    }
}

/* Keeps each regenerator, or a stronger one, wherever the prices allow it. */
static void keep_regenerators(MrpPrices *price, const MrpRegen *regen, int site_count)
{
    for (int p = 0; p < site_count; p++)
        for (int kind = 0; isfinite(price[p].of[regen[p]]) && kind < regen[p]; kind++)
            price[p].of[kind] = HUGE_VAL;
}

static void turn_round(MrpChoices *choices, int site_count)
{
    for (int p = 0, q = site_count - 1; p < q; p++, q--) {
        MrpPrices price = choices->price.at[p];
        MrpRegen regen = choices->regen.at[p];
        choices->price.at[p] = choices->price.at[q];
        choices->regen.at[p] = choices->regen.at[q];
        choices->price.at[q] = price;
        choices->regen.at[q] = regen;
    }
}

/* Adds what the reverse direction needs to a path's regenerators, then what the first needs again,
 * and so on. Each turn strengthens a site, and a site has only two steps to go. */
static bool serve_both_ways(MrpChoices *choices, const MrpChoiceTree *tree)
{
    const MrpModel *model = &choices->cache.model;
    int sites = mrp_route_site_count(tree->route);
    MrpPlaceTerms terms = {.price = choices->price.at};
    for (int turn = 0; turn <= 2 * sites; turn++) {
        const MrpRoute *route = turn % 2 == 0 ? tree->reverse : tree->route;
        turn_round(choices, sites);
        if (mrp_path_ber(model, route, choices->regen.at) <= mrp_model_budget(model)) {
            if (route == tree->reverse)
                turn_round(choices, sites);
            return true;
        }
        keep_regenerators(choices->price.at, choices->regen.at, sites);
        if (isinf(mrp_place_path(model, route, &terms, choices->regen.at)))
            break;
    }
    return false;
}

static bool place_path(MrpChoices *choices, const MrpChoice *choice)
{
    const MrpRoute *route = choice->tree->route;
    MRP_RESERVE(&choices->until, route->span_count + 1);
    int *until = choices->until.at;
    for (int p = 0; p <= route->span_count; p++)
        until[p] = route->span_count;
    for (const MrpChoice *c = choice; c; c = c->parent)
        for (int p = 0; c->term.kind == MRP_TERM_OPAQUE && p <= c->term.at; p++)
            until[p] = MRP_MIN(until[p], c->term.at + c->term.what - 1);
    MrpPlaceTerms terms = {.price = choices->price.at, .transparent_until = until};
    return isfinite(mrp_place_path(&choices->cache.model, route, &terms, choices->regen.at)) &&
           (!choice->tree->reverse || serve_both_ways(choices, choice->tree));
}

/* Calls for a regenerator at the last site within an opaque run of spans that may have one. */
static bool demand_converter(MrpPrices *price, const MrpRoute *cycle, MrpTerm opaque)
{
    for (int step = opaque.what - 1; step > 0; step--) {
        double *of = price[(opaque.at + step) % cycle->span_count].of;
        if (isfinite(of[MRP_2R]) || isfinite(of[MRP_3R])) {
            of[MRP_NO_REGEN] = HUGE_VAL;
            return true;
        }
    }
    return false;
}

static void list_duties(MrpChoices *choices, const MrpChoice *choice)
{
    int count = 0;
    for (const MrpChoice *c = choice; c; c = c->parent)
        count += c->term.kind == MRP_TERM_DUTY;
    MRP_RESERVE(&choices->cases, count);
    choices->duties.count = 0;
    for (const MrpChoice *c = choice; c; c = c->parent) {
        if (c->term.kind != MRP_TERM_DUTY)
            continue;
        const MrpPlacement *working = choices->cache.all.at[c->term.what];
        MrpCase *restoration = &choices->cases.at[choices->duties.count];
        mrp_case_init(restoration, &choices->cache.model, working->route, working->regen,
                      c->term.at);
        MrpDuty duty = {.restoration = restoration};
        mrp_cycle_arc(&choices->cache.problem->network, choice->tree->route,
                      working->route->fibre[c->term.at], &duty.arc);
        MRP_PUSH(&choices->duties, duty);
    }
}

/* With no duty, each site stands alone. */
static bool take_cheapest(const MrpPrices *price, int site_count, MrpRegen *regen)
{
    for (int p = 0; p < site_count; p++) {
        regen[p] = MRP_NO_REGEN;
        for (int kind = MRP_2R; kind <= MRP_3R; kind++)
            if (price[p].of[kind] < price[p].of[regen[p]])
                regen[p] = (MrpRegen)kind;
        if (isinf(price[p].of[regen[p]]))
            return false;
    }
    return true;
}

static bool place_cycle(MrpChoices *choices, const MrpChoice *choice)
{
    const MrpRoute *cycle = choice->tree->route;
    for (const MrpChoice *c = choice; c; c = c->parent)
        if (c->term.kind == MRP_TERM_OPAQUE && !demand_converter(choices->price.at, cycle, c->term))
            return false;
    /* Later requests count on the margin that the plan has. */
    keep_regenerators(choices->price.at, choice->tree->planned, cycle->span_count);
    list_duties(choices, choice);
    if (choices->duties.count == 0)
        return take_cheapest(choices->price.at, cycle->span_count, choices->regen.at);
    return isfinite(mrp_place_cycle(MRP_PLACE_QUICK, &choices->cache.model, cycle,
                                    choices->duties.at, choices->duties.count, choices->price.at,
                                    choices->regen.at));
}

static MrpPlacement *best_placement(MrpChoices *choices, const MrpChoice *choice)
{
    const MrpChoiceTree *tree = choice->tree;
    if (tree->planned && !choice->parent)
        return mrp_placement_intern(&choices->cache, tree->route, tree->planned);
    MRP_RESERVE(&choices->regen, mrp_route_site_count(tree->route));
    set_prices(choices, choice);
    if (!(tree->planned ? place_cycle : place_path)(choices, choice))
        return NULL;
    MrpPlacementCache *cache = &choices->cache;
    MrpPlacement *placement = mrp_placement_intern(cache, tree->route, choices->regen.at);
    /* Callers add terms until every duty passes this test, so it has the last word. */
    for (const MrpChoice *c = choice; c; c = c->parent)
        if (c->term.kind == MRP_TERM_DUTY &&
            !mrp_placement_restores(cache, placement, cache->all.at[c->term.what], c->term.at))
            return NULL;
    return placement;
}

static MrpChoice *add_choice(MrpChoices *choices, MrpChoice wanted)
{
    wanted.number = choices->count++;
    return mrp_arena_copy(&choices->arena, &wanted, 1, sizeof wanted);
}

static const MrpChoice *solve(MrpChoices *choices, MrpChoice *choice)
{
    if (!choice->solved)
        choice->placement = best_placement(choices, choice);
    choice->solved = true;
    return choice;
}

/* The choice under one term more, which may not be solved yet. */
static inline MrpChoice *narrow(MrpChoices *choices, const MrpChoice *choice, MrpTerm term)
{
    uint64_t hash = mrp_scramble((uint64_t)choice->number << 40 ^ (uint64_t)term.what << 16 ^
                                 (uint64_t)term.at << 3 ^ term.kind);
    MrpChoice **latest = &choices->buckets[hash % BUCKETS];
    for (MrpChoice *c = *latest; c; c = c->older)
        if (c->parent == choice && c->term.kind == term.kind && c->term.at == term.at &&
            c->term.what == term.what)
            return c;
    *latest = add_choice(
        choices,
        (MrpChoice){.tree = choice->tree, .parent = choice, .term = term, .older = *latest});
    return *latest;
}

const MrpChoice *mrp_choice_start(MrpChoices *choices, MrpChoiceTree *tree)
{
    tree->first = solve(choices, add_choice(choices, (MrpChoice){.tree = tree}));
    tree->era = choices->era;
    return tree->first;
}

const MrpChoice *mrp_choice_next(MrpChoices *choices, const MrpChoice *choice, MrpTerm term)
{
    return solve(choices, narrow(choices, choice, term));
}

const MrpChoice *mrp_choice_within_pools(MrpChoices *choices, const MrpChoice *choice,
                                         const MrpPools *pools)
{
    const MrpRoute *cycle = choice->tree->route;
    int weakest = choices->cache.model.has_2r ? MRP_2R : MRP_3R;
    MrpChoice *narrowed = NULL;
    for (int p = 0; p < cycle->span_count; p++)
        for (int kind = weakest; kind <= MRP_3R; kind++)
            if (mrp_pools_left(pools, mrp_pool_number(cycle->site[p], (MrpRegen)kind)) <= 0)
                choice = narrowed = narrow(choices, choice, (MrpTerm){MRP_TERM_EMPTY, p, kind});
    return narrowed ? solve(choices, narrowed) : choice;
}

bool mrp_choice_strengthen(MrpChoices *choices, const MrpChoice **choice, int hop)
{
    const MrpRoute *route = (*choice)->placement->route;
    const MrpRegen *regen = (*choice)->placement->regen;
    const int ends[] = {route->position[hop], route->position[hop + 1]};
    for (int i = 0; i < MRP_COUNT(ends) + route->span_count; i++) {
        int p = i < MRP_COUNT(ends) ? ends[i] : i - MRP_COUNT(ends);
        if (p > 0 && p < route->span_count && regen[p] != MRP_3R) {
            *choice =
                mrp_choice_next(choices, *choice, (MrpTerm){MRP_TERM_AT_LEAST, p, regen[p] + 1});
            return true;
        }
    }
    return false;
}

bool mrp_choice_has_kind(const MrpChoice *choice, MrpTermKind kind)
{
    while (choice && choice->term.kind != kind)
        choice = choice->parent;
    return choice != NULL;
}
