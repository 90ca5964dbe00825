/* Labels that spend more for a lower BER are Pareto-optimal too, and are nearly all of them. So a
 * quick first search forgets the errors at each regenerator, which bounds the price from below,
 * and the exact one keeps only labels that can still end close to that bound. */
#include "qot/place.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The exact search may take this many steps, which is about a millisecond. A step compares two
 * labels, and trying a regenerator costs several. Spans of hundreds of km need far fewer. */
enum { MOST_WORK = 200000, REGENERATOR_WORK = 16, NS_PER_STEP = 4 };
/* With more sites than this it seldom finishes unless it does so at once, so it gets a share. */
enum { MANY_SITES = 40, MANY_SITES_WORK = MOST_WORK / 8 };

/* Most searches are too short to pay for growing their lists. */
enum { USUAL_LABELS = 128 };

/* A way to reach a regenerator, or the transmitter. */
typedef struct {
    MrpSignal signal; /* as it leaves */
    double price;
    int position;
    int parent; /* the label of the regenerator before, or -1 */
    MrpRegen regen;
} Label;

/* A label's signal on its way, with no regenerator since. */
typedef struct {
    MrpSignal signal;
    double price; /* INFINITY once it is lost */
    int label;
    int until; /* the furthest position that it can reach */
} OpenLabel;

typedef struct {
    const MrpModel *model;
    const MrpRoute *route;
    MrpPlaceTerms terms;
    double budget, errors_grain;
    bool relaxed;
    int64_t work;
    double *to_3r;           /* by position: the relaxed search's least price with a 3R there */
    double ceiling;          /* no label may cost more */
    double slack;            /* nor more than this over `to_3r` */
    bool pruned;             /* whether some label was dropped for its price */
    MRP_ARRAY(Label) labels; /* by position */
    MRP_ARRAY(OpenLabel) open_labels;
} Search;

static bool is_spent(const Search *search)
{
    return search->work > (search->route->span_count > MANY_SITES ? MANY_SITES_WORK : MOST_WORK);
}

static double price_at(const Search *search, int position, MrpRegen regen)
{
    if (regen == MRP_2R && !search->model->has_2r)
        return HUGE_VAL;
    return search->terms.price ? search->terms.price[position].of[regen]
                               : search->model->energy[regen];
}

static int reach_from(const Search *search, int position)
{
    return search->terms.transparent_until ? search->terms.transparent_until[position]
                                           : search->route->span_count;
}

/* Its outcome is hard to predict, so it has no branch. */
static inline bool dominates(const Label *a, const Label *b, double errors_grain)
{
    return (a->price <= b->price) & (a->signal.noise <= b->signal.noise) &
           (a->signal.jitter <= b->signal.jitter) &
           (a->signal.errors <= b->signal.errors + errors_grain);
}

/* Adds a label to those of its site, which start at `first`, unless one of them is as good. */
static void offer(Search *search, int first, Label label)
{
    Label *labels = search->labels.at;
    int count = search->labels.count;
    double grain = search->errors_grain;
    int first_beaten = count;
    search->work += count - first;
    for (int i = count - 1; i >= first; i--) {
        if (dominates(&labels[i], &label, grain))
            return;
        first_beaten = dominates(&label, &labels[i], grain) ? i : first_beaten;
    }
    int kept = first_beaten;
    for (int i = first_beaten + 1; i < count; i++)
        if (!dominates(&label, &labels[i], grain))
            labels[kept++] = labels[i];
    search->labels.count = kept;
    MRP_PUSH(&search->labels, label);
}

/* Moves every open label over the span into `position`, and drops those that cannot get there. */
static void advance(Search *search, int position)
{
    MrpSignal loss = search->model->span_loss[search->route->span[position - 1]];
    int kept = 0;
    for (int i = 0; i < search->open_labels.count; i++) {
        OpenLabel open = search->open_labels.at[i];
        mrp_signal_add(&open.signal, loss);
        if (!isinf(open.price) && open.until >= position)
            search->open_labels.at[kept++] = open;
    }
    search->open_labels.count = kept;
}

static bool is_affordable(Search *search, int position, double price)
{
    bool affordable = price <= search->ceiling && price <= search->to_3r[position] + search->slack;
    search->pruned = search->pruned || !affordable;
    return affordable;
}

static bool passes(const Search *search, MrpSignal signal)
{
    return mrp_signal_ber(search->model, signal) <= search->budget;
}

/* Tries a regenerator on each open label. A signal that a 3R cannot save is lost for good, which
 * ends most chains of 2Rs. */
static void try_regenerator(Search *search, int position, MrpRegen regen, int first)
{
    double price = price_at(search, position, regen);
    for (int i = 0; i < search->open_labels.count && !isinf(price); i++) {
        OpenLabel *open = &search->open_labels.at[i];
        Label label = {open->signal, open->price + price, position, open->label, regen};
        if (isinf(label.price) || !is_affordable(search, position, label.price))
            continue;
        search->work += REGENERATOR_WORK;
        mrp_signal_regenerate(search->model, regen, &label.signal);
        if (label.signal.errors > search->budget) {
            if (regen == MRP_3R || !passes(search, open->signal))
                open->price = HUGE_VAL;
            continue;
        }
        if (regen == MRP_2R && !passes(search, label.signal))
            continue;
        if (search->relaxed)
            label.signal.errors = 0;
        if (search->relaxed && regen == MRP_3R)
            search->to_3r[position] = label.price;
        offer(search, first, label);
    }
}

static void visit_site(Search *search, int position)
{
    int first = search->labels.count;
    try_regenerator(search, position, MRP_3R, first);
    try_regenerator(search, position, MRP_2R, first);
    search->work += search->open_labels.count;
    int until = reach_from(search, position);
    double passing = price_at(search, position, MRP_NO_REGEN);
    for (int i = 0; i < search->open_labels.count; i++) {
        OpenLabel *open = &search->open_labels.at[i];
        open->price += passing;
        if (!isinf(open->price) && open->until <= until &&
            !is_affordable(search, position, open->price))
            open->price = HUGE_VAL;
    }
    for (int l = first; l < search->labels.count; l++)
        MRP_PUSH(&search->open_labels,
                 (OpenLabel){search->labels.at[l].signal, search->labels.at[l].price, l, until});
}

static OpenLabel best_arrival(const Search *search)
{
    OpenLabel best = {.price = HUGE_VAL, .label = -1};
    for (int i = 0; i < search->open_labels.count; i++) {
        OpenLabel open = search->open_labels.at[i];
        if (open.price > best.price)
            continue;
        mrp_signal_regenerate(search->model, MRP_3R, &open.signal);
        if (open.signal.errors <= search->budget &&
            (open.price < best.price || open.signal.errors < best.signal.errors))
            best = open;
    }
    return best;
}

static OpenLabel run(Search *search)
{
    search->labels.count = search->open_labels.count = 0;
    search->pruned = false;
    MRP_PUSH(&search->labels, (Label){.parent = -1});
    MRP_PUSH(&search->open_labels, (OpenLabel){.until = reach_from(search, 0)});
    for (int position = 1; position <= search->route->span_count; position++) {
        if (is_spent(search))
            return (OpenLabel){.price = HUGE_VAL, .label = -1};
        advance(search, position);
        if (position < search->route->span_count)
            visit_site(search, position);
    }
    return best_arrival(search);
}

/* The relaxed search's least price. Short routes are the most common and need a 2R or two at
 * most, so it tries for a low price first. */
static double find_bound(Search *search)
{
    search->relaxed = true;
    search->ceiling = search->slack = 0;
    const double ceilings[] = {0, search->model->energy[MRP_3R] / 3, HUGE_VAL};
    double bound = HUGE_VAL;
    for (int i = 0; i < MRP_COUNT(ceilings) && bound > search->ceiling; i++) {
        for (int p = 0; p < search->route->span_count; p++)
            search->to_3r[p] = HUGE_VAL;
        search->ceiling = ceilings[i];
        bound = run(search).price;
    }
    search->relaxed = false;
    return bound;
}

/* Whatever follows a site could also follow a 3R there, so it costs at least bound - to_3r. A
 * placement within `slack` of the bound therefore has no label over to_3r + slack. */
static OpenLabel find_best(Search *search, double bound)
{
    double rounding = 1e-9 * (1 + bound);
    for (double slack = 0;;) {
        search->slack = slack + rounding;
        search->ceiling = bound + search->slack;
        OpenLabel best = run(search);
        if (best.price <= search->ceiling || !search->pruned || is_spent(search))
            return best;
        slack = fmin(best.price - bound, 2 * slack + (1 + search->model->energy[MRP_3R]) / 4);
    }
}

double mrp_place_path(const MrpModel *model, const MrpRoute *route, const MrpPlaceTerms *terms,
                      MrpRegen *regen)
{
    Search search = {.model = model,
                     .route = route,
                     .terms = terms ? *terms : (MrpPlaceTerms){0},
                     .budget = mrp_model_budget(model),
                     .to_3r = MRP_NEW(double, route->span_count)};
    MRP_RESERVE(&search.labels, USUAL_LABELS);
    MRP_RESERVE(&search.open_labels, USUAL_LABELS);
    search.errors_grain = search.terms.ber_grain * model->threshold;
    double bound = find_bound(&search);
    OpenLabel best =
        isinf(bound) ? (OpenLabel){.price = bound, .label = -1} : find_best(&search, bound);
    memset(regen, MRP_NO_REGEN, (size_t)route->span_count + 1);
    for (int l = best.label; l >= 0; l = search.labels.at[l].parent)
        regen[search.labels.at[l].position] = search.labels.at[l].regen;
    double price = isinf(best.price) && is_spent(&search)
                       ? mrp_place_path_by_beam(model, route, &search.terms, regen)
                       : best.price;
    if (search.terms.work)
        *search.terms.work += NS_PER_STEP * search.work;
    free(search.to_3r);
    free(search.labels.at);
    free(search.open_labels.at);
    return price;
}
