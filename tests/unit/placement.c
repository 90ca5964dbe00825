#include "placement.h"

#include <math.h>

void add_model(MrpText *text, int trial)
{
    static const char *const MODELS[] = {
        "mixed",          "mixed e2r=7 ber=1e-6",
        "mixed use2r=no", "mixed jitter=0.01 jitter2r=0.005 convert=0.1",
        "reach km=1100",  "gn modulation=16qam ber=1e-3",
    };
    mrp_text_printf(text, "model %s\n", MODELS[trial % MRP_COUNT(MODELS)]);
}

void add_link(MrpText *text, MrpRandom *random, int a, int b, int span_count, int longest_km)
{
    MrpRandom again = *random;
    int km = 0;
    for (int s = 0; s < span_count; s++)
        km += longest_km - mrp_random_below(random, longest_km * 3 / 4);
    mrp_text_printf(text, "link %d %d %d", a, b, km);
    for (int s = 0; s < span_count; s++)
        mrp_text_printf(text, "%s%d", s == 0 ? " spans=" : ",",
                        longest_km - mrp_random_below(&again, longest_km * 3 / 4));
    mrp_text_add(text, "\n");
}

void draw_prices(MrpRandom *random, MrpPrices *price, int site_count)
{
    static const double USUAL[MRP_REGEN_KINDS] = {0, 2, 15};
    for (int site = 0; site < site_count; site++) {
        for (int kind = 0; kind < MRP_REGEN_KINDS; kind++) {
            int luck = mrp_random_below(random, 12);
            price[site].of[kind] = luck == 0 ? HUGE_VAL : USUAL[kind] * (luck - 1) / 4;
        }
    }
}

void draw_regens(MrpRandom *random, const MrpModel *model, MrpRegen *regen, int site_count)
{
    int one_3r_in = 1 + mrp_random_below(random, 12);
    for (int site = 0; site < site_count; site++) {
        bool with_2r = model->has_2r && mrp_random_below(random, 3) > 0;
        regen[site] = mrp_random_below(random, one_3r_in) == 0 ? MRP_3R
                      : with_2r                                ? MRP_2R
                                                               : MRP_NO_REGEN;
    }
}

bool next_placement(const MrpModel *model, MrpRegen *regen, int site_count)
{
    for (int site = 0; site < site_count; site++) {
        if (regen[site] != MRP_3R) {
            regen[site] = model->has_2r && regen[site] == MRP_NO_REGEN ? MRP_2R : MRP_3R;
            return true;
        }
        regen[site] = MRP_NO_REGEN;
    }
    return false;
}

double placement_price(const MrpModel *model, const MrpPrices *price, const MrpRegen *regen,
                       int site_count)
{
    double total = 0;
    for (int site = 0; site < site_count; site++)
        total += price ? price[site].of[regen[site]] : model->energy[regen[site]];
    return total;
}

static void step(const MrpProblem *problem, int span, MrpRegen regen, MrpSignal *signal)
{
    const MrpModel *model = &problem->model;
    MrpSignal loss = model->type->fibre(model, problem->network.spans[span].km);
    signal->noise += loss.noise;
    signal->jitter += loss.jitter;
    if (regen != MRP_NO_REGEN)
        model->type->regenerate(model, regen, signal);
}

/* `own` is the lightpath's regenerator at the site where the signal comes back to it. */
static void go_round(const MrpProblem *problem, const MrpCircuit *cycle, int from, int to,
                     MrpRegen own, MrpSignal *signal)
{
    const MrpRoute *ring = cycle->route;
    int p = 0;
    while (ring->site[p] != from)
        p++;
    while (ring->site[p] != to) {
        int next = (p + 1) % ring->span_count;
        MrpRegen regen = cycle->regen[next];
        step(problem, ring->span[p], ring->site[next] == to && own > regen ? own : regen, signal);
        p = next;
    }
}

double walk_ber(const MrpProblem *problem, const MrpCircuit *lightpath, int hop,
                const MrpCircuit *cycle)
{
    const MrpRoute *route = lightpath->route;
    MrpSignal signal = {0};
    for (int p = 0; p < route->span_count;) {
        bool cut = cycle && p == route->position[hop];
        int next = cut ? route->position[hop + 1] : p + 1;
        MrpRegen regen = next == route->span_count ? MRP_3R : lightpath->regen[next];
        if (cut)
            go_round(problem, cycle, route->site[p], route->site[next], regen, &signal);
        else
            step(problem, route->span[p], regen, &signal);
        p = next;
    }
    return signal.errors;
}
