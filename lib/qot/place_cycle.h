/* Least-energy placement of regenerators on a cycle. All these functions are thread-safe. */
#ifndef MRP_QOT_PLACE_CYCLE_H
#define MRP_QOT_PLACE_CYCLE_H

#include "qot/place.h"
#include "qot/restore.h"

/* A cycle of up to this many sites is placed exactly, whatever the effort. */
enum { MRP_EXACT_CYCLE_SITES = 10 };

typedef enum {
    MRP_PLACE_QUICK, /* for inner loops */
    MRP_PLACE_BULK,  /* for thousands of candidates, most of which will go unused */
    MRP_PLACE_THOROUGH,
    MRP_PLACE_EXACT, /* takes exponential time at worst */
} MrpPlaceEffort;

/* Fills `regen`, one entry a span, with a placement under which every duty passes, and returns its
 * price, or INFINITY if it finds none. It finds one if a 3R at every site is one. `price` has an
 * entry for each site, none below zero, or is NULL for the model's energies. */
double mrp_place_cycle(MrpPlaceEffort effort, const MrpModel *model, const MrpRoute *cycle,
                       const MrpDuty *duties, int duty_count, const MrpPrices *price,
                       MrpRegen *regen);

/* The same, for a margin on every arc: at these prices, or at the model's energies. */
double mrp_place_cycle_at_prices(MrpPlaceEffort effort, const MrpModel *model,
                                 const MrpNetwork *network, const MrpRoute *cycle, double margin_km,
                                 const MrpPrices *price, MrpRegen *regen);
double mrp_place_cycle_at_margin(MrpPlaceEffort effort, const MrpModel *model,
                                 const MrpNetwork *network, const MrpRoute *cycle, double margin_km,
                                 MrpRegen *regen);

#endif
