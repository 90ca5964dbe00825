/* Placement of regenerators for the trail search: the quick search at the prices of the moment,
 * with a memory of its answers, as the search asks about the same arcs again and again. */
#ifndef MRP_TRAIL_PLACE_CACHE_H
#define MRP_TRAIL_PLACE_CACHE_H

#include "trail/quick_place.h"
#include "trail/tally.h"

/* For one thread at a time. It borrows the model and the tally, and owns the rest. */
typedef struct {
    MrpQuickPlacer quick;
    const MrpTrailTally *tally;
    struct MrpPlaceEntry *entries;
    uint64_t mask; /* one less than the number of entries */
    MRP_ARRAY(MrpPrices) prices;
    MrpInts spans;
    MRP_ARRAY(MrpRegen) regen;
} MrpPlaceCache;

/* It remembers about `size` answers. */
void mrp_place_cache_init(MrpPlaceCache *cache, const MrpModel *model, const MrpTrailTally *tally,
                          int size);
void mrp_place_cache_free(MrpPlaceCache *cache);

/* Adds to `regen`, which has an entry for each site of the route, the cheapest regenerators with
 * which a fresh signal passes over `span_count` spans from position `from`. Those that are there
 * stay, or become stronger. Returns false, and changes nothing, if there are none. */
bool mrp_strengthen_arc(MrpPlaceCache *cache, const MrpRoute *route, int from, int span_count,
                        MrpRegen *regen);

#endif
