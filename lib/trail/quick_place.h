/* A beam search for the regenerators of one path. The trail search places millions of paths, and
 * this is far quicker than mrp_place_path, for a result that is seldom dearer. */
#ifndef MRP_TRAIL_QUICK_PLACE_H
#define MRP_TRAIL_QUICK_PLACE_H

#include "qot/place.h"

/* For one thread at a time. Borrows the model and the network. */
typedef struct {
    const MrpModel *model;
    const MrpNetwork *network;
    double fresh_km; /* how far a signal goes before a regenerator is worth trying */
    MRP_ARRAY(struct MrpQuickLabel) labels;
    MRP_ARRAY(struct MrpQuickSignal) signals;
    int64_t work; /* done so far; see trail/tuning.h */
} MrpQuickPlacer;

void mrp_quick_placer_init(MrpQuickPlacer *placer, const MrpModel *model,
                           const MrpNetwork *network);
void mrp_quick_placer_free(MrpQuickPlacer *placer);

/* Fills `regen` with a cheap placement that passes, and returns its price, or INFINITY if it finds
 * none. It finds one if the strongest regenerator allowed at every site is one. `price` and `regen`
 * have an entry for each site. The price of having no regenerator must be 0 or INFINITY. */
double mrp_place_quickly(MrpQuickPlacer *placer, const int *span, int span_count,
                         const MrpPrices *price, MrpRegen *regen);

#endif
