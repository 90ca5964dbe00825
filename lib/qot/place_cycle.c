/* A cycle has no start, so placing one takes several sweeps: one for the placements with no 3R, and
 * one for each site that could hold the first 3R, with the cycle cut open there. */
#include "qot/place_cycle.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "qot/sweep.h"

typedef struct {
    MrpBeamWidth width;
    int most_without_3r; /* labels, or 0 for all */
    int anchored_sites;  /* roughly the sites that sweeps from a 3R may visit, or 0 for no limit */
} Effort;

static const Effort EFFORTS[] = {
    [MRP_PLACE_QUICK] = {{MRP_KEEP_DISTINCT, 64, 0.4, 0.7, 0.1, 0.15}, 64, 40},
    [MRP_PLACE_BULK] = {{MRP_KEEP_DISTINCT, 64, 0.2, 0.5, 0.4, 0.12}, 16, 120},
    [MRP_PLACE_THOROUGH] = {{MRP_KEEP_DISTINCT, 256, 0.1, 0.7, 0.04, 0.06}, 512, 170},
    [MRP_PLACE_EXACT] = {{.keep = MRP_KEEP_PARETO}, 0, 0},
};

static const MrpBeamWidth RESCUE = {MRP_KEEP_DISTINCT, 1024, 0, 10, 0.02, 0.01};

/* Bounds the work on a short cycle, which gets this far only if regenerators are nearly free. */
enum { MOST_EXACT_LABELS = 2048 };

typedef struct {
    const MrpModel *model;
    const MrpRoute *cycle;
    int site_count;
    Effort effort;
    MrpSweeper *sweeper;
    MrpIncumbent best;
    MrpPrices *price;   /* one a site */
    MrpPrices *limited; /* the same, with some choices barred for one sweep */
} Placer;

static void lift_bars(Placer *placer)
{
    memcpy(placer->limited, placer->price, (size_t)placer->site_count * sizeof *placer->price);
}

/* A site that no duty passes through, at which the cycle falls open into a line; or -1. Such a
 * site, if there is one, is also found where some duty enters. */
static int find_gap(const MrpDuty *duties, int duty_count, int site_count)
{
    for (int d = 0; d < duty_count; d++) {
        bool crossed = false;
        for (int other = 0; other < duty_count && !crossed; other++) {
            int into = (duties[d].arc.entry - duties[other].arc.entry + site_count) % site_count;
            crossed = into > 0 && into < duties[other].arc.span_count;
        }
        if (!crossed)
            return duties[d].arc.entry;
    }
    return duty_count == 0 ? 0 : -1;
}

static int longest_duty_entry(const MrpDuty *duties, int duty_count)
{
    int longest = 0;
    for (int d = 1; d < duty_count; d++)
        if (duties[d].arc.span_count > duties[longest].arc.span_count)
            longest = d;
    return duties[longest].arc.entry;
}

/* Returns how many sites on from `origin` the first 3R can stand. The first sweep is optimistic
 * about the seam, so it settles the matter if it dies out, or if its cheapest placement holds. */
static int place_without_3r(Placer *placer, int origin)
{
    lift_bars(placer);
    for (int site = 0; site < placer->site_count; site++)
        placer->limited[site].of[MRP_3R] = HUGE_VAL;
    MrpSweepResult relaxed =
        mrp_sweep(placer->sweeper, origin, placer->limited, placer->effort.width);
    if (relaxed.cheapest < placer->best.price)
        mrp_sweep(placer->sweeper, origin, placer->limited,
                  (MrpBeamWidth){MRP_KEEP_ALL, placer->effort.most_without_3r, .high_rate = 1});
    return relaxed.reach;
}

static void place_from_anchor(Placer *placer, int anchor)
{
    MrpPrices *at_anchor = &placer->limited[anchor];
    MrpPrices before = *at_anchor;
    if (before.of[MRP_3R] > placer->best.price)
        return;
    at_anchor->of[MRP_NO_REGEN] = at_anchor->of[MRP_2R] = HUGE_VAL;
    mrp_sweep(placer->sweeper, anchor, placer->limited, placer->effort.width);
    *at_anchor = before;
    at_anchor->of[MRP_3R] = HUGE_VAL; /* all placements with a 3R here have now been seen */
}

/* Frees the best placement from its anchor: sweeps again from its first 3R beyond the far side. */
static void move_anchor(Placer *placer, int origin)
{
    for (int step = placer->site_count / 2; step < placer->site_count; step++) {
        int site = (origin + step) % placer->site_count;
        if (placer->best.regen[site] == MRP_3R && !isinf(placer->limited[site].of[MRP_3R])) {
            lift_bars(placer);
            place_from_anchor(placer, site);
            return;
        }
    }
}

static void place_with_3r(Placer *placer, int origin, int reach)
{
    MrpInts anchors = {0};
    for (int step = reach; step > 0; step--)
        if (!isinf(placer->price[(origin + step) % placer->site_count].of[MRP_3R]))
            MRP_PUSH(&anchors, (origin + step) % placer->site_count);
    int sites = placer->effort.anchored_sites;
    int most = sites > 0 ? MRP_MAX(sites / placer->site_count, 1) : anchors.count;
    int count = MRP_MIN(most, anchors.count);
    lift_bars(placer);
    for (int i = 0; i < count; i++)
        place_from_anchor(placer, anchors.at[(2 * i + 1) * anchors.count / (2 * count)]);
    if (count < anchors.count)
        move_anchor(placer, origin);
    free(anchors.at);
}

static void search(Placer *placer, const MrpDuty *duties, int duty_count)
{
    int gap = find_gap(duties, duty_count, placer->site_count);
    if (gap >= 0) {
        mrp_sweep(placer->sweeper, gap, placer->price, placer->effort.width);
    } else {
        int origin = longest_duty_entry(duties, duty_count);
        place_with_3r(placer, origin, place_without_3r(placer, origin));
    }
}

/* A narrow beam can lose every placement. If the strongest shows that there is one, look again. */
static void search_harder(Placer *placer, const MrpDuty *duties, int duty_count)
{
    mrp_sweeper_try_strongest(placer->sweeper, placer->price);
    double strongest = placer->best.price;
    if (isinf(strongest))
        return;
    if (placer->site_count <= MRP_LONG_ROUTE_SITES) {
        placer->effort.width = RESCUE;
        search(placer, duties, duty_count);
        return;
    }
    MrpBeamWidth usual = EFFORTS[MRP_PLACE_QUICK].width;
    for (int caution = MRP_CAUTION_STEP;
         caution <= MRP_MOST_CAUTION && placer->best.price >= strongest;
         caution *= MRP_CAUTION_STEP) {
        placer->effort.width =
            mrp_width_for_long_route(usual, placer->model, placer->cycle, duty_count, caution);
        search(placer, duties, duty_count);
    }
}

double mrp_place_cycle(MrpPlaceEffort effort, const MrpModel *model, const MrpRoute *cycle,
                       const MrpDuty *duties, int duty_count, const MrpPrices *price,
                       MrpRegen *regen)
{
    int site_count = cycle->span_count;
    bool exact = effort == MRP_PLACE_EXACT || site_count <= MRP_EXACT_CYCLE_SITES;
    Placer placer = {
        .model = model,
        .cycle = cycle,
        .site_count = site_count,
        .effort = EFFORTS[exact ? MRP_PLACE_QUICK : effort],
        .best = {regen, HUGE_VAL, .settle_ties = true},
        .price = MRP_NEW(MrpPrices, 2 * site_count),
    };
    placer.limited = placer.price + site_count;
    placer.sweeper = mrp_sweeper_new(model, cycle, duties, duty_count, &placer.best);
    memset(regen, MRP_NO_REGEN, (size_t)site_count);
    for (int site = 0; site < site_count; site++) {
        memcpy(placer.price[site].of, price ? price[site].of : model->energy, sizeof model->energy);
        if (!model->has_2r)
            placer.price[site].of[MRP_2R] = HUGE_VAL;
    }
    if (site_count > MRP_LONG_ROUTE_SITES)
        placer.effort.width =
            mrp_width_for_long_route(placer.effort.width, model, cycle, duty_count, 1);
    search(&placer, duties, duty_count);
    if (isinf(placer.best.price))
        search_harder(&placer, duties, duty_count);
    if (exact && placer.best.price > 0) { /* The quick answer bounds the exact search. */
        placer.effort = EFFORTS[MRP_PLACE_EXACT];
        placer.effort.width.most = effort == MRP_PLACE_EXACT ? 0 : MOST_EXACT_LABELS;
        placer.best.settle_ties = false;
        search(&placer, duties, duty_count);
    }
    mrp_sweeper_free(placer.sweeper);
    free(placer.price);
    return placer.best.price;
}

double mrp_place_cycle_at_prices(MrpPlaceEffort effort, const MrpModel *model,
                                 const MrpNetwork *network, const MrpRoute *cycle, double margin_km,
                                 const MrpPrices *price, MrpRegen *regen)
{
    MrpCase stand_in;
    mrp_case_for_margin(&stand_in, model, margin_km);
    MrpArcs arcs = {0};
    mrp_cycle_arcs(network, cycle, &arcs);
    MrpDuty *duties = MRP_NEW(MrpDuty, arcs.count);
    for (int a = 0; a < arcs.count; a++)
        duties[a] = (MrpDuty){arcs.at[a], &stand_in};
    double total = mrp_place_cycle(effort, model, cycle, duties, arcs.count, price, regen);
    free(duties);
    free(arcs.at);
    return total;
}

double mrp_place_cycle_at_margin(MrpPlaceEffort effort, const MrpModel *model,
                                 const MrpNetwork *network, const MrpRoute *cycle, double margin_km,
                                 MrpRegen *regen)
{
    return mrp_place_cycle_at_prices(effort, model, network, cycle, margin_km, NULL, regen);
}
