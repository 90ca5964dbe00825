/* Least-energy placement of regenerators on a path. */
#ifndef MRP_QOT_PLACE_H
#define MRP_QOT_PLACE_H

#include "qot/model.h"

/* Conditions on a placement. Each array has an entry for each site on the route, or is NULL. */
typedef struct {
    /* In place of the model's energies: for empty pools, shared or fixed regenerators. */
    const MrpPrices *price;
    /* The furthest position that a signal from each position can reach on one wavelength. */
    const int *transparent_until;
    /* For searches, which want speed more than the very cheapest: at each site, a difference in BER
     * below this share of the threshold counts as none. */
    double ber_grain;
    int64_t *work; /* if not NULL, gets the work added, in units of about a nanosecond */
} MrpPlaceTerms;

/* Fills `regen`, one entry a site, with a placement of least price that meets the threshold, and
 * returns that price. Of equally cheap ones it takes that with the lowest BER. Returns INFINITY if
 * there is none. `terms` may be NULL.
 * Exact: keeps the Pareto labels (price, signal) of a regenerator at each site. If that takes more
 * than a fixed amount of work, as dozens of short spans can, a beam search takes over. Its
 * placement is valid but may cost a little more, and it finds one if a 3R at every site is one.
 * Thread-safe. */
double mrp_place_path(const MrpModel *model, const MrpRoute *route, const MrpPlaceTerms *terms,
                      MrpRegen *regen);

/* That beam search alone, whose time is in proportion to the sites. In place_beam.c. */
double mrp_place_path_by_beam(const MrpModel *model, const MrpRoute *route,
                              const MrpPlaceTerms *terms, MrpRegen *regen);

#endif
