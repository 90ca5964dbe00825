/* Placing a path of many sites: one sweep, with the path as its only duty. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "qot/place.h"
#include "qot/sweep.h"

enum { NS_PER_BRANCH = 250 };

/* A caller that takes small differences in BER as none wants speed, and gets the coarser width. */
static const MrpBeamWidth FINE = {.penalty_slack = 0.04, .signal_slack = 0.06};
static const MrpBeamWidth COARSE = {.penalty_slack = 0.3, .signal_slack = 0.1};

/* The transmitter takes no regenerator. The caller frees the prices. */
static MrpPrices *list_prices(const MrpModel *model, int span_count, const MrpPrices *given)
{
    MrpPrices *price = MRP_NEW(MrpPrices, span_count);
    price[0].of[MRP_2R] = price[0].of[MRP_3R] = HUGE_VAL;
    for (int p = 1; p < span_count; p++) {
        memcpy(price[p].of, given ? given[p].of : model->energy, sizeof price[p].of);
        if (!model->has_2r)
            price[p].of[MRP_2R] = HUGE_VAL;
    }
    return price;
}

/* Where a signal can go no further on one wavelength, calls for a regenerator at the last site that
 * may have one. Returns false if there is no such site. */
static bool require_converters(const int *transparent_until, int span_count, MrpPrices *price)
{
    for (int from = 0; transparent_until;) {
        int until = span_count;
        int last = from;
        for (int p = from; p <= until && p < span_count; p++) {
            until = MRP_MIN(until, transparent_until[p]);
            if (!isinf(price[p].of[MRP_2R]) || !isinf(price[p].of[MRP_3R]))
                last = p;
        }
        if (until == span_count)
            break;
        if (last == from)
            return false;
        price[last].of[MRP_NO_REGEN] = HUGE_VAL;
        from = last;
    }
    return true;
}

double mrp_place_path_by_beam(const MrpModel *model, const MrpRoute *route,
                              const MrpPlaceTerms *terms, MrpRegen *regen)
{
    MrpPrices *price = list_prices(model, route->span_count, terms->price);
    MrpDuty whole = {{.span_count = route->span_count}, &(MrpCase){.at_receiver = true}};
    MrpIncumbent best = {regen, HUGE_VAL, .settle_ties = true};
    MrpSweeper *sweeper = mrp_sweeper_new(model, route, &whole, 1, &best);
    memset(regen, MRP_NO_REGEN, (size_t)route->span_count + 1);
    if (require_converters(terms->transparent_until, route->span_count, price)) {
        for (int caution = 1; caution <= MRP_MOST_CAUTION && isinf(best.price);
             caution *= MRP_CAUTION_STEP) {
            MrpBeamWidth width = mrp_width_for_long_route(terms->ber_grain > 0 ? COARSE : FINE,
                                                          model, route, 1, caution);
            int64_t branches = mrp_sweep(sweeper, 0, price, width).branches;
            if (terms->work)
                *terms->work += NS_PER_BRANCH * branches;
        }
        mrp_sweeper_try_strongest(sweeper, price);
    }
    mrp_sweeper_free(sweeper);
    free(price);
    return best.price;
}
