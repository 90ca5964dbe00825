#include "sim/choice.h"

#include <math.h>
#include <stdlib.h>

/* The share of its energy that a shared regenerator costs. It breaks ties, so that a backup does
 * not lay claim to regenerators that it can do without. A power of two keeps sums exact. */
static const double SHARED_PRICE = 0x1p-12;

void mrp_catalogue_init(MrpCatalogue *catalogue, const MrpProblem *problem, int capacity)
{
    *catalogue = (MrpCatalogue){.era = 1, .capacity = capacity};
    mrp_layouts_init(&catalogue->layouts, problem);
}

static void forget_choices(MrpCatalogue *catalogue)
{
    mrp_index_free(&catalogue->index);
    mrp_arena_free(&catalogue->arena);
    catalogue->choices.count = 0;
    catalogue->era++;
}

void mrp_catalogue_free(MrpCatalogue *catalogue)
{
    forget_choices(catalogue);
    mrp_layouts_free(&catalogue->layouts);
    free(catalogue->choices.at);
    free(catalogue->price.at);
    free(catalogue->regen.at);
    free(catalogue->cases.at);
    free(catalogue->duties.at);
    free(catalogue->until.at);
}

void mrp_catalogue_tidy(MrpCatalogue *catalogue)
{
    if (catalogue->choices.count >= catalogue->capacity) {
        forget_choices(catalogue);
        mrp_layouts_forget(&catalogue->layouts);
    }
}

static MrpPrices prices_under_no_terms(const MrpModel *model, const MrpSubject *subject,
                                       int position)
{
    double planned = subject->planned ? model->energy[subject->planned[position]] : 0;
    MrpPrices price;
    for (int kind = 0; kind < MRP_REGEN_KINDS; kind++)
        price.of[kind] = fabs(model->energy[kind] - planned) * (subject->shares ? SHARED_PRICE : 1);
    if (!model->has_2r)
        price.of[MRP_2R] = HUGE_VAL;
    return price;
}

static void set_prices(MrpCatalogue *catalogue, const MrpChoice *choice)
{
    const MrpModel *model = &catalogue->layouts.problem->model;
    int sites = mrp_route_site_count(choice->subject->route);
    MRP_RESERVE(&catalogue->price, sites);
    MrpPrices *price = catalogue->price.at;
    for (int p = 0; p < sites; p++)
        price[p] = prices_under_no_terms(model, choice->subject, p);
    for (const MrpChoice *c = choice; c; c = c->parent) {
        MrpTerm term = c->term;
        if (term.kind == MRP_TERM_EMPTY)
            price[term.at].of[term.what] = HUGE_VAL;
        else if (term.kind == MRP_TERM_UNSHARED)
            price[term.at].of[term.what] += model->energy[term.what];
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
    return isfinite(
        mrp_place_path(&catalogue->layouts.problem->model, route, &terms, catalogue->regen.at));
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

static void list_duties(MrpCatalogue *catalogue, const MrpChoice *choice)
{
    const MrpProblem *problem = catalogue->layouts.problem;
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
        mrp_case_init(restoration, &problem->model, working->route, working->regen, c->term.at);
        MrpDuty duty = {.restoration = restoration};
        mrp_cycle_arc(&problem->network, choice->subject->route, working->route->fibre[c->term.at],
                      &duty.arc);
        MRP_PUSH(&catalogue->duties, duty);
    }
}

static bool place_cycle(MrpCatalogue *catalogue, const MrpChoice *choice)
{
    const MrpRoute *cycle = choice->subject->route;
    for (const MrpChoice *c = choice; c; c = c->parent)
        if (c->term.kind == MRP_TERM_OPAQUE &&
            !demand_converter(catalogue->price.at, cycle, c->term))
            return false;
    list_duties(catalogue, choice);
    return isfinite(mrp_place_cycle(&catalogue->layouts.problem->model, cycle, catalogue->duties.at,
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
    if (!(subject->route->closed ? place_cycle : place_path)(catalogue, choice))
        return NULL;
    return mrp_layout(&catalogue->layouts, subject->route, catalogue->regen.at);
}

/* The choice that the index has under `key`, made as `wanted` describes if it is new. */
static MrpChoice *look_up(MrpCatalogue *catalogue, const void *key, size_t size,
                          const MrpChoice *wanted)
{
    int number = mrp_index_add(&catalogue->index, key, size);
    if (number == catalogue->choices.count) {
        MrpChoice *choice = mrp_arena_copy(&catalogue->arena, wanted, 1, sizeof *wanted);
        choice->number = number;
        choice->layout = best_layout(catalogue, choice);
        MRP_PUSH(&catalogue->choices, choice);
    }
    return catalogue->choices.at[number];
}

MrpChoice *mrp_choice_start(MrpCatalogue *catalogue, MrpSubject *subject)
{
    uintptr_t key = (uintptr_t)subject;
    subject->first = look_up(catalogue, &key, sizeof key, &(MrpChoice){.subject = subject});
    subject->era = catalogue->era;
    return subject->first;
}

MrpChoice *mrp_choice_next(MrpCatalogue *catalogue, const MrpChoice *choice, MrpTerm term)
{
    int key[] = {choice->number, (int)term.kind, term.at, term.what};
    return look_up(catalogue, key, sizeof key,
                   &(MrpChoice){.subject = choice->subject, .parent = choice, .term = term});
}

bool mrp_choice_has_term(const MrpChoice *choice, MrpTerm term)
{
    for (; choice; choice = choice->parent)
        if (choice->term.kind == term.kind && choice->term.at == term.at &&
            choice->term.what == term.what)
            return true;
    return false;
}

bool mrp_choice_has_kind(const MrpChoice *choice, MrpTermKind kind)
{
    while (choice && choice->term.kind != kind)
        choice = choice->parent;
    return choice != NULL;
}
