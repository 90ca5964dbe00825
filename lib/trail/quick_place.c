#include "trail/quick_place.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "trail/tuning.h"

/* The width of the beam: the labels that are kept for each kind of regenerator at a site. */
enum { WIDTH = 4 };
/* Short spans give more sites than are worth trying: this many within a signal's reach will do. */
enum { SITES_IN_REACH = 8 };
/* Of two labels, the dearer must be better by more than this share of the threshold in errors, or
 * by this factor in noise or jitter. */
static const double ERRORS_GRAIN = 0.1;
static const double SIGNAL_GRAIN = 1.1;
/* In a full beam, errors that use up the threshold at the start of a path weigh as much as this
 * share of a 3R, and at its end nothing. */
static const double ERRORS_WEIGHT = 0.25;
/* A signal is not regenerated while fibre alone has cost it less than this share of the threshold.
 */
static const double FRESH_ERRORS = 1.0 / 30;

/* A regenerator, with the one before it. */
typedef struct MrpQuickLabel {
    int position, parent;
    MrpRegen regen;
} Label;

/* A signal on its way from the regenerator of its label. */
typedef struct MrpQuickSignal {
    MrpSignal signal;
    double price;
    double tired_km; /* how far along the path it begins to need a regenerator */
    int label;
} Signal;

typedef struct {
    int position;
    double km;      /* along the path */
    double next_km; /* of the next chance to regenerate, or INFINITY if that is not known */
    double to_go;   /* the share of the path that is left */
} Site;

/* The best signals to leave one site by one kind of regenerator. */
typedef struct {
    Signal at[WIDTH + 1];
    int count;
    double grain, errors_price;
} Beam;

void mrp_quick_placer_init(MrpQuickPlacer *placer, const MrpModel *model, const MrpNetwork *network)
{
    double km = mrp_network_km(network);
    while (km > 1 &&
           mrp_signal_ber(model, model->type->fibre(model, km)) > FRESH_ERRORS * model->threshold)
        km *= 0.98;
    *placer = (MrpQuickPlacer){.model = model, .network = network, .fresh_km = km};
}

void mrp_quick_placer_free(MrpQuickPlacer *placer)
{
    free(placer->labels.at);
    free(placer->signals.at);
}

static inline bool is_as_good(const Signal *a, const Signal *b, double grain, double factor)
{
    return (a->price <= b->price) & (a->signal.errors <= b->signal.errors + grain) &
           (a->signal.noise <= b->signal.noise * factor) &
           (a->signal.jitter <= b->signal.jitter * factor);
}

static inline bool beats(const Beam *beam, const Signal *a, const Signal *b)
{
    return is_as_good(a, b, beam->grain, SIGNAL_GRAIN);
}

static void drop_worst(Beam *beam)
{
    int worst = 0;
    double most = -1;
    for (int i = 0; i < beam->count; i++) {
        double score = beam->at[i].price + beam->errors_price * beam->at[i].signal.errors;
        worst = score > most ? i : worst;
        most = MRP_MAX(score, most);
    }
    beam->at[worst] = beam->at[--beam->count];
}

/* Of two that beat each other, the one with fewer errors stays. */
static inline void offer(Beam *beam, const Signal *signal)
{
    for (int i = 0; i < beam->count; i++)
        if (beats(beam, &beam->at[i], signal) &&
            (beam->at[i].signal.errors <= signal->signal.errors ||
             !beats(beam, signal, &beam->at[i])))
            return;
    for (int i = beam->count - 1; i >= 0; i--)
        if (beats(beam, signal, &beam->at[i]))
            beam->at[i] = beam->at[--beam->count];
    beam->at[beam->count++] = *signal;
    if (beam->count > WIDTH)
        drop_worst(beam);
}

static void launch(MrpQuickPlacer *placer, const Beam *beam, Site site, MrpRegen regen)
{
    for (int i = 0; i < beam->count; i++) {
        Signal signal = beam->at[i];
        MRP_PUSH(&placer->labels, (Label){site.position, signal.label, regen});
        signal.tired_km = site.km + placer->fresh_km;
        signal.label = placer->labels.count - 1;
        MRP_PUSH(&placer->signals, signal);
    }
}

/* Tries both regenerators on each signal, and drops those that not even a 3R can save. A 2R is of
 * no use where a 3R costs no more. */
static void visit_site(MrpQuickPlacer *placer, Site site, const MrpPrices *price)
{
    const MrpModel *model = placer->model;
    double budget = mrp_model_budget(model);
    Beam strong;
    Beam weak;
    strong.count = weak.count = 0;
    strong.grain = weak.grain = ERRORS_GRAIN * budget;
    strong.errors_price = weak.errors_price =
        ERRORS_WEIGHT * mrp_energy_unit(model) * site.to_go / budget;
    int kept = 0;
    for (int i = 0; i < placer->signals.count; i++) {
        Signal signal = placer->signals.at[i];
        placer->signals.at[kept++] = signal;
        if (signal.tired_km > site.next_km)
            continue;
        model->type->regenerate(model, MRP_3R, &signal.signal);
        placer->work += 8;
        if (signal.signal.errors > budget) {
            kept--;
            continue;
        }
        signal.price += price->of[MRP_3R];
        if (!isinf(signal.price))
            offer(&strong, &signal);
    }
    double ceiling = HUGE_VAL;
    for (int i = 0; i < strong.count; i++)
        ceiling =
            MRP_MIN(ceiling, strong.at[i].price + strong.errors_price * strong.at[i].signal.errors);
    for (int i = 0; model->has_2r && i < kept; i++) {
        Signal signal = placer->signals.at[i];
        signal.price += price->of[MRP_2R];
        if (signal.price >= ceiling || signal.tired_km > site.next_km)
            continue;
        model->type->regenerate(model, MRP_2R, &signal.signal);
        if (mrp_signal_ber(model, signal.signal) <= budget)
            offer(&weak, &signal);
    }
    placer->signals.count = isinf(price->of[MRP_NO_REGEN]) ? 0 : kept;
    launch(placer, &strong, site, MRP_3R);
    launch(placer, &weak, site, MRP_2R);
}

static double receive(MrpQuickPlacer *placer, MrpRegen *regen)
{
    Signal best = {.price = HUGE_VAL, .label = -1};
    for (int i = 0; i < placer->signals.count; i++) {
        Signal signal = placer->signals.at[i];
        if (signal.price > best.price)
            continue;
        signal.signal.errors = mrp_signal_ber(placer->model, signal.signal);
        if (signal.signal.errors <= mrp_model_budget(placer->model) &&
            (signal.price < best.price || signal.signal.errors < best.signal.errors))
            best = signal;
    }
    for (int l = best.label; l >= 0; l = placer->labels.at[l].parent)
        regen[placer->labels.at[l].position] = placer->labels.at[l].regen;
    return best.price;
}

static bool takes_3r(const MrpPrices *price)
{
    return !isinf(price->of[MRP_3R]);
}

static bool is_no_dearer(const MrpPrices *next, const MrpPrices *here)
{
    return takes_3r(next) && next->of[MRP_3R] <= here->of[MRP_3R];
}

static double search(MrpQuickPlacer *placer, const int *span, int span_count,
                     const MrpPrices *price, MrpRegen *regen)
{
    placer->labels.count = placer->signals.count = 0;
    MRP_PUSH(&placer->signals, (Signal){.tired_km = placer->fresh_km, .label = -1});
    MrpSignal loss = {0};
    double km = 0;
    double tried_km = 0;
    for (int p = 1; p <= span_count; p++) {
        mrp_signal_add(&loss, placer->model->span_loss[span[p - 1]]);
        km += placer->network->spans[span[p - 1]].km;
        Site site = {p, km, HUGE_VAL, 1 - (double)p / span_count};
        if (p < span_count && !isinf(price[p].of[MRP_NO_REGEN]) &&
            (p + 1 == span_count || is_no_dearer(&price[p + 1], &price[p])))
            site.next_km = km + placer->network->spans[span[p]].km;
        if (site.next_km - tried_km < placer->fresh_km / SITES_IN_REACH)
            continue;
        for (int i = 0; i < placer->signals.count; i++)
            mrp_signal_add(&placer->signals.at[i].signal, loss);
        if (p < span_count)
            visit_site(placer, site, &price[p]);
        loss = (MrpSignal){0};
        tried_km = km;
    }
    return receive(placer, regen);
}

/* The last resort, for a path on which the beam spent its errors too early. */
static double place_everywhere(const MrpModel *model, const int *span, int span_count,
                               const MrpPrices *price, MrpRegen *regen)
{
    double total = 0;
    for (int p = 1; p < span_count; p++) {
        bool needs_2r = isinf(price[p].of[MRP_NO_REGEN]);
        regen[p] = takes_3r(&price[p]) ? MRP_3R : needs_2r ? MRP_2R : MRP_NO_REGEN;
        total += price[p].of[regen[p]];
    }
    MrpRoute route = {.span_count = span_count, .span = span};
    return mrp_path_ber(model, &route, regen) <= mrp_model_budget(model) ? total : HUGE_VAL;
}

double mrp_place_quickly(MrpQuickPlacer *placer, const int *span, int span_count,
                         const MrpPrices *price, MrpRegen *regen)
{
    memset(regen, MRP_NO_REGEN, (size_t)span_count + 1);
    placer->work += span_count;
    double total = search(placer, span, span_count, price, regen);
    return isinf(total) ? place_everywhere(placer->model, span, span_count, price, regen) : total;
}
