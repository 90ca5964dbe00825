#include "backup/overload.h"

#include "backup/step.h"

static bool is_over_a_limit(const MrpPricing *pricing, const MrpCachedCircuit *cached)
{
    return mrp_pricing_overloads(pricing, cached) || mrp_pricing_overdraws(pricing, cached);
}

static void sweep(MrpBackupSearch *search)
{
    MrpPricing *pricing = &search->pricing;
    for (int i = 0; i < search->routings.count && search->limits_work < MRP_LIMITS_WORK; i++) {
        MrpRouting *routing = &search->routings.at[i];
        int64_t start = pricing->work;
        if (is_over_a_limit(pricing, routing->working) || is_over_a_limit(pricing, routing->backup))
            mrp_search_step(search, routing, true);
        search->limits_work += (double)(pricing->work - start) + 20;
    }
}

bool mrp_meet_limits(MrpBackupSearch *search)
{
    mrp_pricing_smooth(&search->pricing, MRP_LIMITS_SMOOTHNESS);
    int excess = mrp_pricing_raise_penalties(&search->pricing);
    for (int least = excess, stale = 0;
         excess > 0 && stale < MRP_MAX_STALE_SWEEPS && search->limits_work < MRP_LIMITS_WORK;) {
        sweep(search);
        mrp_progress_reach(search->progress, search->limits_work / MRP_LIMITS_WORK);
        excess = mrp_pricing_raise_penalties(&search->pricing);
        stale = excess < least ? 0 : stale + 1;
        least = MRP_MIN(least, excess);
    }
    return excess == 0;
}

bool mrp_lower_ceiling(MrpBackupSearch *search)
{
    MrpPricing *pricing = &search->pricing;
    if (pricing->ceiling == MRP_UNLIMITED || search->lowerings++ >= MRP_MAX_LOWERINGS)
        return false;
    pricing->ceiling = mrp_loads_peak(&pricing->loads);
    pricing->ceiling -= 1 + pricing->ceiling / MRP_LOWERING_SHARE;
    return mrp_meet_limits(search);
}
