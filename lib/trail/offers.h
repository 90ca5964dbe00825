/* The quick half of inserting a lightpath: a look at every trail, by sets of failures and by
 * length alone, for the few ways of protecting it that promise to cost the least. */
#ifndef MRP_TRAIL_OFFERS_H
#define MRP_TRAIL_OFFERS_H

#include "trail/subproblem.h"
#include "trail/tuning.h"

/* A working route, and a trail with what it must gain to protect that. */
typedef struct {
    double estimate; /* of the cost */
    const MrpRouteOption *working;
    MrpTrail *trail;                      /* NULL for a new one */
    const MrpRouteOption *before, *after; /* its new first and last hops, or NULL */
    bool passes;                          /* the trail needs nothing at all */
} MrpTrailOffer;

typedef struct {
    MrpTrailOffer at[MRP_TRAIL_OFFERS + 1]; /* by estimate */
    int count;
} MrpTrailOffers;

/* Lists the best offers whose estimate is below `bound`, for a lightpath that may take the
 * subproblem's `choices`. With `alone` it looks at no trail, and offers only a new one. */
void mrp_list_offers(MrpSubproblem *sub, int lightpath, double bound, bool alone,
                     MrpTrailOffers *offers);

#endif
