#include "qot/place.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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
    double price;
    int label;
} Traveller;

typedef struct {
    const MrpModel *model;
    MrpPlaceTerms terms;
    MRP_ARRAY(Label) labels; /* by position */
    MRP_ARRAY(Traveller) travellers;
} Search;

static double price_at(const Search *search, int position, MrpRegen regen)
{
    if (regen == MRP_2R && !search->model->has_2r)
        return HUGE_VAL;
    return search->terms.price ? search->terms.price[position].of[regen]
                               : search->model->energy[regen];
}

static bool dominates(const Label *a, const Label *b)
{
    return a->price <= b->price && a->signal.errors <= b->signal.errors &&
           a->signal.noise <= b->signal.noise && a->signal.jitter <= b->signal.jitter;
}

/* Adds a label to those of its site, which start at `first`, unless one of them is as good. */
static void offer(Search *search, int first, Label label)
{
    Label *labels = search->labels.at;
    for (int i = first; i < search->labels.count; i++)
        if (dominates(&labels[i], &label))
            return;
    int kept = first;
    for (int i = first; i < search->labels.count; i++)
        if (!dominates(&label, &labels[i]))
            labels[kept++] = labels[i];
    search->labels.count = kept;
    MRP_PUSH(&search->labels, label);
}

/* Moves every traveller over the span into `position`, and drops those that cannot get there. */
static void advance(Search *search, int position, MrpSignal loss)
{
    const int *until = search->terms.transparent_until;
    int kept = 0;
    for (int i = 0; i < search->travellers.count; i++) {
        Traveller traveller = search->travellers.at[i];
        mrp_signal_add(&traveller.signal, loss);
        if (!isinf(traveller.price) &&
            (!until || until[search->labels.at[traveller.label].position] >= position))
            search->travellers.at[kept++] = traveller;
    }
    search->travellers.count = kept;
}

/* Tries each regenerator on each traveller. One that a 3R cannot save is lost for good. */
static void visit_site(Search *search, int position)
{
    int first = search->labels.count;
    int kept = 0;
    for (int i = 0; i < search->travellers.count; i++) {
        Traveller traveller = search->travellers.at[i];
        bool alive = true;
        for (MrpRegen regen = MRP_3R; alive && regen != MRP_NO_REGEN; regen--) {
            Label label = {traveller.signal, traveller.price + price_at(search, position, regen),
                           position, traveller.label, regen};
            if (regen == MRP_2R && isinf(label.price))
                break;
            mrp_signal_regenerate(search->model, regen, &label.signal);
            alive = label.signal.errors <= mrp_model_budget(search->model);
            if (alive && !isinf(label.price))
                offer(search, first, label);
        }
        traveller.price += price_at(search, position, MRP_NO_REGEN);
        if (alive)
            search->travellers.at[kept++] = traveller;
    }
    search->travellers.count = kept;
    for (int l = first; l < search->labels.count; l++)
        MRP_PUSH(&search->travellers,
                 (Traveller){search->labels.at[l].signal, search->labels.at[l].price, l});
}

static Traveller best_arrival(const Search *search)
{
    Traveller best = {.price = HUGE_VAL, .label = -1};
    for (int i = 0; i < search->travellers.count; i++) {
        Traveller traveller = search->travellers.at[i];
        if (traveller.price > best.price)
            continue;
        mrp_signal_regenerate(search->model, MRP_3R, &traveller.signal);
        if (traveller.signal.errors <= mrp_model_budget(search->model) &&
            (traveller.price < best.price || traveller.signal.errors < best.signal.errors))
            best = traveller;
    }
    return best;
}

double mrp_place_path(const MrpModel *model, const MrpRoute *route, const MrpPlaceTerms *terms,
                      MrpRegen *regen)
{
    Search search = {.model = model, .terms = terms ? *terms : (MrpPlaceTerms){0}};
    MRP_PUSH(&search.labels, (Label){.parent = -1});
    MRP_PUSH(&search.travellers, (Traveller){.label = 0});
    for (int position = 1; position <= route->span_count; position++) {
        advance(&search, position, model->span_loss[route->span[position - 1]]);
        if (position < route->span_count)
            visit_site(&search, position);
    }
    Traveller best = best_arrival(&search);
    memset(regen, MRP_NO_REGEN, (size_t)route->span_count + 1);
    for (int l = best.label; l >= 0; l = search.labels.at[l].parent)
        regen[search.labels.at[l].position] = search.labels.at[l].regen;
    free(search.labels.at);
    free(search.travellers.at);
    return best.price;
}
