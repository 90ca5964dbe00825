#include "sim/choice.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BUCKETS = 1 << 16 };

void mrp_catalogue_init(MrpCatalogue *catalogue, const MrpProblem *problem, int capacity)
{
    *catalogue =
        (MrpCatalogue){.era = 1, .capacity = capacity, .buckets = MRP_NEW(MrpChoice *, BUCKETS)};
    mrp_layouts_init(&catalogue->layouts, problem);
}

void mrp_catalogue_free(MrpCatalogue *catalogue)
{
    mrp_arena_free(&catalogue->arena);
    mrp_layouts_free(&catalogue->layouts);
    free(catalogue->buckets);
    free(catalogue->price.at);
    free(catalogue->regen.at);
    free(catalogue->cases.at);
    free(catalogue->duties.at);
    free(catalogue->until.at);
}

void mrp_catalogue_forget(MrpCatalogue *catalogue)
{
    memset(catalogue->buckets, 0, BUCKETS * sizeof(MrpChoice *));
    mrp_arena_free(&catalogue->arena);
    mrp_layouts_forget(&catalogue->layouts);
    catalogue->count = 0;
    catalogue->era++;
}

static MrpPrices plain_prices(const MrpModel *model, const MrpSubject *subject, int position)
{
    double planned = subject->planned ? model->energy[subject->planned[position]] : 0;
    MrpPrices price;
    for (int kind = 0; kind < MRP_REGEN_KINDS; kind++)
        price.of[kind] = fabs(model->energy[kind] - planned);
    if (!model->has_2r)
        price.of[MRP_2R] = HUGE_VAL;
    return price;
}

static void set_prices(MrpCatalogue *catalogue, const MrpChoice *choice)
{
    const MrpModel *model = &catalogue->layouts.model;
    int sites = mrp_route_site_count(choice->subject->route);
    MRP_RESERVE(&catalogue->price, sites);
    MrpPrices *price = catalogue->price.at;
    for (int p = 0; p < sites; p++)
        price[p] = plain_prices(model, choice->subject, p);
    for (const MrpChoice *c = choice; c; c = c->parent) {
        MrpTerm term = c->term;
        if (term.kind == MRP_TERM_EMPTY)
            price[term.at].of[term.what] = HUGE_VAL;
        else if (term.kind == MRP_TERM_AT_LEAST)
            for (int kind = 0; kind < term.what; kind++)
                price[term.at].of[kind] = HUGE_VAL;
    }
}

static bool place_path(MrpCatalogue *catalogue, const MrpChoice *choice)
{
    const MrpRoute *route = choice->subject->route;
    MRP_RESERVE(&catalogue->until, route->span_count + 1);
    int *until = catalogue->until.at;
    for (int p = 0; p <= route->span_count; p++)
        until[p] = route->span_count;
    for (const MrpChoice *c = choice; c; c = c->parent)
        for (int p = 0; c->term.kind == MRP_TERM_OPAQUE && p <= c->term.at; p++)
            until[p] = MRP_MIN(until[p], c->term.at + c->term.what - 1);
    MrpPlaceTerms terms = {.price = catalogue->price.at, .transparent_until = until};
    return isfinite(mrp_place_path(&catalogue->layouts.model, route, &terms, catalogue->regen.at));
}

/* Calls for a regenerator at the last site within an opaque stretch that may have one. */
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

/* A planned regenerator stays, or grows, wherever it may: later requests count on its margin. */
static void keep_plan(MrpPrices *price, const MrpSubject *cycle)
{
    for (int p = 0; p < cycle->route->span_count; p++)
        for (int kind = 0; isfinite(price[p].of[cycle->planned[p]]) && kind < cycle->planned[p];
             kind++)
            price[p].of[kind] = HUGE_VAL;
}

static void list_duties(MrpCatalogue *catalogue, const MrpChoice *choice)
{
    int count = 0;
    for (const MrpChoice *c = choice; c; c = c->parent)
        count += c->term.kind == MRP_TERM_DUTY;
    MRP_RESERVE(&catalogue->cases, count);
    catalogue->duties.count = 0;
    for (const MrpChoice *c = choice; c; c = c->parent) {
        if (c->term.kind != MRP_TERM_DUTY)
            continue;
        const MrpLayout *working = catalogue->layouts.all.at[c->term.what];
        MrpCase *restoration = &catalogue->cases.at[catalogue->duties.count];
        mrp_case_init(restoration, &catalogue->layouts.model, working->route, working->regen,
                      c->term.at);
        MrpDuty duty = {.restoration = restoration};
        mrp_cycle_arc(catalogue->layouts.network, choice->subject->route,
                      working->route->fibre[c->term.at], &duty.arc);
        MRP_PUSH(&catalogue->duties, duty);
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

static bool place_cycle(MrpCatalogue *catalogue, const MrpChoice *choice)
{
    const MrpRoute *cycle = choice->subject->route;
    for (const MrpChoice *c = choice; c; c = c->parent)
        if (c->term.kind == MRP_TERM_OPAQUE &&
            !demand_converter(catalogue->price.at, cycle, c->term))
            return false;
    keep_plan(catalogue->price.at, choice->subject);
    list_duties(catalogue, choice);
    if (catalogue->duties.count == 0)
        return take_cheapest(catalogue->price.at, cycle->span_count, catalogue->regen.at);
    return isfinite(mrp_place_cycle(&catalogue->layouts.model, cycle, catalogue->duties.at,
                                    catalogue->duties.count, catalogue->price.at,
                                    catalogue->regen.at));
}

static MrpLayout *best_layout(MrpCatalogue *catalogue, const MrpChoice *choice)
{
    const MrpSubject *subject = choice->subject;
    if (subject->planned && !choice->parent)
        return mrp_layout(&catalogue->layouts, subject->route, subject->planned);
    MRP_RESERVE(&catalogue->regen, mrp_route_site_count(subject->route));
    set_prices(catalogue, choice);
    if (!(subject->planned ? place_cycle : place_path)(catalogue, choice))
        return NULL;
    MrpLayouts *layouts = &catalogue->layouts;
    MrpLayout *layout = mrp_layout(layouts, subject->route, catalogue->regen.at);
    /* Callers add terms until every duty passes this test, so it has the last word. */
    for (const MrpChoice *c = choice; c; c = c->parent)
        if (c->term.kind == MRP_TERM_DUTY &&
            !mrp_layout_restores(layouts, layout, layouts->all.at[c->term.what], c->term.at))
            return NULL;
    return layout;
}

static MrpChoice *add_choice(MrpCatalogue *catalogue, MrpChoice wanted)
{
    wanted.number = catalogue->count++;
    return mrp_arena_copy(&catalogue->arena, &wanted, 1, sizeof wanted);
}

static const MrpChoice *solve(MrpCatalogue *catalogue, MrpChoice *choice)
{
    if (!choice->solved)
        choice->layout = best_layout(catalogue, choice);
    choice->solved = true;
    return choice;
}

/* The choice under one term more, which may not be solved yet. */
static inline MrpChoice *narrow(MrpCatalogue *catalogue, const MrpChoice *choice, MrpTerm term)
{
    uint64_t hash = mrp_scramble((uint64_t)choice->number << 40 ^ (uint64_t)term.what << 16 ^
                                 (uint64_t)term.at << 3 ^ term.kind);
    MrpChoice **latest = &catalogue->buckets[hash % BUCKETS];
    for (MrpChoice *c = *latest; c; c = c->older)
        if (c->parent == choice && c->term.kind == term.kind && c->term.at == term.at &&
            c->term.what == term.what)
            return c;
    *latest = add_choice(
        catalogue,
        (MrpChoice){.subject = choice->subject, .parent = choice, .term = term, .older = *latest});
    return *latest;
}

const MrpChoice *mrp_choice_start(MrpCatalogue *catalogue, MrpSubject *subject)
{
    subject->first = solve(catalogue, add_choice(catalogue, (MrpChoice){.subject = subject}));
    subject->era = catalogue->era;
    return subject->first;
}

const MrpChoice *mrp_choice_next(MrpCatalogue *catalogue, const MrpChoice *choice, MrpTerm term)
{
    return solve(catalogue, narrow(catalogue, choice, term));
}

const MrpChoice *mrp_choice_within_pools(MrpCatalogue *catalogue, const MrpChoice *choice,
                                         const int *left)
{
    const MrpRoute *cycle = choice->subject->route;
    int weakest = catalogue->layouts.model.has_2r ? MRP_2R : MRP_3R;
    MrpChoice *narrowed = NULL;
    for (int p = 0; p < cycle->span_count; p++)
        for (int kind = weakest; kind <= MRP_3R; kind++)
            if (left[mrp_pool_number(cycle->site[p], (MrpRegen)kind)] == 0)
                choice = narrowed = narrow(catalogue, choice, (MrpTerm){MRP_TERM_EMPTY, p, kind});
    return narrowed ? solve(catalogue, narrowed) : choice;
}

bool mrp_choice_has_kind(const MrpChoice *choice, MrpTermKind kind)
{
    while (choice && choice->term.kind != kind)
        choice = choice->parent;
    return choice != NULL;
}
