/* Least-energy placement of regenerators on a cycle. Both functions are thread-safe. */
#ifndef MRP_QOT_PLACE_CYCLE_H
#define MRP_QOT_PLACE_CYCLE_H

#include "qot/place.h"
#include "qot/restore.h"

/* A case that a cycle must carry over one of its arcs. */
typedef struct {
    MrpArc arc;
    const MrpCase *restoration;
} MrpDuty;

/* Fills `regen`, one entry a span, with a placement under which every duty passes, and returns its
 * price, or INFINITY if it finds none. `price` has an entry for each site, or is NULL for the
 * model's energies. */
double mrp_place_cycle(const MrpModel *model, const MrpRoute *cycle, const MrpDuty *duties,
                       int duty_count, const MrpPrices *price, MrpRegen *regen);

/* Places a candidate for a margin on every arc, or for no margin if it cannot meet that one.
 * Returns its energy, or INFINITY if there is no placement at all. */
double mrp_place_cycle_for_margin(const MrpModel *model, const MrpNetwork *network,
                                  const MrpRoute *cycle, double margin_km, MrpRegen *regen);

#endif
