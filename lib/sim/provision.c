#include "sim/provision.h"

/* The shortest run of spans in a segment on which every wavelength is taken somewhere, given that
 * the whole segment is one. If that is a single span, it is full. */
static MrpTerm opaque_run(MrpSpectrum taken, const MrpPlacement *placement, int segment)
{
    int start = placement->segment[segment];
    int end = start + 1;
    while (mrp_first_fit(taken, placement->span + start, end - start) >= 0)
        end++;
    start = end - 1;
    while (mrp_first_fit(taken, placement->span + start, end - start) >= 0)
        start--;
    return (MrpTerm){MRP_TERM_OPAQUE, (placement->origin + start) % placement->route->span_count,
                     end - start};
}

MrpLack mrp_choice_lack(const MrpChoice *choice, MrpSpectrum taken)
{
    if (mrp_choice_has_kind(choice, MRP_TERM_OPAQUE))
        return MRP_LACKS_WAVELENGTHS;
    if (!mrp_choice_has_kind(choice, MRP_TERM_EMPTY))
        return MRP_LACKS_QUALITY;
    return mrp_spectrum_has_room(taken, choice->tree->route) ? MRP_LACKS_REGENERATORS
                                                             : MRP_LACKS_WAVELENGTHS;
}

static bool has_regenerator(const MrpSupply *supply, int pool)
{
    const MrpPools *pools = supply->pools;
    return mrp_pools_left(pools, pool) > 0 ||
           mrp_stock_need(&pools->stock[pool], supply->working) <= pools->limit[pool];
}

/* Why the booking's placement cannot be supplied; or else no term, and its wavelengths. */
static MrpTerm objection(const MrpSupply *supply, MrpBooking *booking)
{
    const MrpPlacement *placement = booking->placement;
    for (int r = 0; r < placement->regen_count; r++)
        if (!has_regenerator(supply, placement->pool[r]))
            return (MrpTerm){MRP_TERM_EMPTY, placement->position[r],
                             mrp_pool_regen(placement->pool[r])};
    for (int s = 0; s < placement->segment_count; s++) {
        booking->wave[s] = mrp_first_fit(supply->barred, placement->span + placement->segment[s],
                                         placement->segment[s + 1] - placement->segment[s]);
        if (booking->wave[s] < 0)
            return opaque_run(supply->barred, placement, s);
    }
    return (MrpTerm){MRP_TERM_NONE};
}

MrpLack mrp_provision(MrpChoices *choices, const MrpSupply *supply, const MrpChoice **choice,
                      MrpBooking *booking)
{
    while ((booking->placement = (*choice)->placement)) {
        MrpTerm term = objection(supply, booking);
        if (term.kind == MRP_TERM_NONE)
            return MRP_NOTHING_LACKS;
        if (term.kind == MRP_TERM_OPAQUE && term.what == 1)
            return MRP_LACKS_WAVELENGTHS;
        /* A cycle is dear to place, and seldom meets the same terms twice. */
        *choice = term.kind == MRP_TERM_EMPTY && booking->placement->route->closed
                      ? mrp_choice_within_pools(choices, *choice, supply->pools)
                      : mrp_choice_next(choices, *choice, term);
    }
    return mrp_choice_lack(*choice, supply->barred);
}
