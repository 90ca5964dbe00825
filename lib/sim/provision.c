#include "sim/provision.h"

#include <math.h>

/* How many other placements a shared backup looks at for one that shares more. */
enum { OTHER_PLACEMENTS = 3 };

/* What a circuit may have. */
typedef struct {
    MrpSpectrum barred; /* holds only for the spans of its route */
    const MrpPools *pools;
    const MrpRoute *working; /* as in resources/sharing.h */
    int ways;                /* 2 if each regenerator needs its like for the reverse */
} Supply;

static inline MrpBits barred_on(const MrpChannelTable *channels, int span, int band,
                                const MrpRoute *working)
{
    return mrp_spectrum_band(channels->taken, band)[span] &
           ~mrp_channels_sharable(channels, span, band, working);
}

static Supply work_out_supply(const MrpLedger *ledger, const MrpChoiceTree *tree,
                              const MrpRoute *working)
{
    const MrpChannelTable *channels = &ledger->channels;
    const MrpRoute *route = tree->route;
    const MrpRoute *reverse = ledger->is_symmetric ? NULL : tree->reverse;
    for (int band = 0; band < channels->taken.band_count; band++) {
        MrpBits *barred = mrp_spectrum_band(ledger->scratch, band);
        for (int s = 0; s < route->span_count; s++)
            barred[route->span[s]] = barred_on(channels, route->span[s], band, working);
        for (int s = 0; reverse && s < route->span_count; s++)
            barred[route->span[s]] |=
                barred_on(channels, reverse->span[route->span_count - 1 - s], band, working);
    }
    return (Supply){ledger->scratch, &ledger->pools, working, tree->reverse ? 2 : 1};
}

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

/* A shared backup may also have those that are reserved, if no failure on its lightpath calls on
 * them. */
static inline bool has_regenerators(const Supply *supply, int pool)
{
    const MrpPools *pools = supply->pools;
    return mrp_pools_left(pools, pool) >= supply->ways ||
           mrp_stock_need(&pools->stock[pool], supply->working) + supply->ways - 1 <=
               pools->limit[pool];
}

static bool can_convert_within(const Supply *supply, const MrpPlacement *path, int segment)
{
    for (int p = path->segment[segment] + 1; p < path->segment[segment + 1]; p++)
        for (int regen = MRP_2R; regen <= MRP_3R; regen++)
            if (has_regenerators(supply, mrp_pool_number(path->route->site[p], (MrpRegen)regen)))
                return true;
    return false;
}

/* No placement can get round a span that is full, nor a segment that acts like one. */
static const MrpTerm FULL_SPAN = {MRP_TERM_OPAQUE, .what = 1};

/* Why the booking's placement cannot be supplied; or else no term, and its wavelengths. */
static inline MrpTerm objection(const Supply *supply, MrpBooking *booking)
{
    const MrpPlacement *placement = booking->placement;
    for (int r = 0; r < placement->regen_count; r++)
        if (!has_regenerators(supply, placement->pool[r]))
            return (MrpTerm){MRP_TERM_EMPTY, placement->position[r],
                             mrp_pool_regen(placement->pool[r])};
    for (int s = 0; s < placement->segment_count; s++) {
        booking->wave[s] = mrp_first_fit(supply->barred, placement->span + placement->segment[s],
                                         placement->segment[s + 1] - placement->segment[s]);
        if (booking->wave[s] < 0)
            return placement->route->closed || can_convert_within(supply, placement, s)
                       ? opaque_run(supply->barred, placement, s)
                       : FULL_SPAN;
    }
    return (MrpTerm){MRP_TERM_NONE};
}

static inline MrpLack find_choice(MrpChoices *choices, const Supply *supply,
                                  const MrpChoice **choice, MrpBooking *booking)
{
    while ((booking->placement = (*choice)->placement)) {
        MrpTerm term = objection(supply, booking);
        if (term.kind == MRP_TERM_NONE)
            return MRP_NOTHING_LACKS;
        if (term.kind == MRP_TERM_OPAQUE && term.what == FULL_SPAN.what)
            return MRP_LACKS_WAVELENGTHS;
        /* A cycle is dear to place, and seldom meets the same terms twice. */
        *choice = term.kind == MRP_TERM_EMPTY && booking->placement->route->closed
                      ? mrp_choice_within_pools(choices, *choice, supply->pools)
                      : mrp_choice_next(choices, *choice, term);
    }
    return mrp_choice_lack(*choice, supply->barred);
}

static void fill_reverse(MrpChoices *choices, const MrpChoiceTree *tree, const MrpBooking *booking)
{
    int segments = booking->placement->segment_count;
    booking->reverse->placement =
        mrp_placement_mirror(&choices->cache, booking->placement, tree->reverse);
    for (int s = 0; s < segments; s++)
        booking->reverse->wave[s] = booking->wave[segments - 1 - s];
}

MrpLack mrp_provision(MrpChoices *choices, const MrpLedger *ledger, const MrpChoice **choice,
                      MrpBooking *booking)
{
    const MrpChoiceTree *tree = (*choice)->tree;
    Supply supply = {ledger->channels.taken, &ledger->pools, NULL, tree->reverse ? 2 : 1};
    if (tree->reverse && !ledger->is_symmetric)
        supply = work_out_supply(ledger, tree, NULL);
    MrpLack lack = find_choice(choices, &supply, choice, booking);
    if (lack == MRP_NOTHING_LACKS && tree->reverse)
        fill_reverse(choices, tree, booking);
    return lack;
}

/* Of the wavelengths that are barred nowhere, the lowest that is taken, and so shared, on the most
 * spans; or -1. All 64 of a band are counted at once: digit[d] holds bit d of each one's count. */
static int best_fit(MrpSpectrum taken, MrpSpectrum barred, const int *span, int span_count)
{
    int digits = 1;
    while (span_count >> digits > 0)
        digits++;
    int best = -1;
    int best_count = -1;
    for (int band = 0; band < taken.band_count; band++) {
        MrpBits digit[32];
        for (int d = 0; d < digits; d++)
            digit[d] = 0;
        MrpBits usable = ~(MrpBits)0;
        for (int s = 0; s < span_count; s++) {
            usable &= ~mrp_spectrum_band(barred, band)[span[s]];
            MrpBits carry = mrp_spectrum_band(taken, band)[span[s]];
            for (int d = 0; d < digits; d++) {
                MrpBits sum = digit[d] ^ carry;
                carry &= digit[d];
                digit[d] = sum;
            }
        }
        int count = 0;
        for (int d = digits - 1; d >= 0; d--) {
            MrpBits higher = usable & digit[d];
            count = 2 * count + (higher != 0);
            usable = higher ? higher : usable;
        }
        if (usable && count > best_count) {
            best = 64 * band + mrp_bits_lowest(usable);
            best_count = count;
        }
    }
    return best;
}

/* The energy that a placement adds, or INFINITY if the pools cannot supply it.
 * `dearest` is set to a term against the regenerator that adds most. */
static double added_energy(const Supply *supply, const MrpPlacement *placement, MrpTerm *dearest)
{
    double sum = 0;
    double most = 0;
    for (int r = 0; r < placement->regen_count; r++) {
        int pool = placement->pool[r];
        int position = placement->position[r];
        const MrpStock *stock = &supply->pools->stock[pool];
        bool shares = mrp_stock_need(stock, supply->working) <= mrp_stock_total(stock);
        double energy =
            shares ? 0 : supply->pools->problem->model.energy[placement->regen[position]];
        if (!has_regenerators(supply, pool))
            energy = HUGE_VAL;
        sum += energy;
        if (energy > most) {
            most = energy;
            *dearest = (MrpTerm){MRP_TERM_EMPTY, position, placement->regen[position]};
        }
    }
    return sum;
}

/* Looks for a placement that shares more than the choice's, by doing without the dearest new
 * regenerator, a few times over. */
static MrpPlacement *share_more(const Supply *supply, MrpChoices *choices, const MrpChoice *choice)
{
    MrpPlacement *best = choice->placement;
    double least = HUGE_VAL;
    for (int step = 0; choice->placement; step++) {
        MrpTerm dearest = {MRP_TERM_NONE};
        double energy = added_energy(supply, choice->placement, &dearest);
        if (energy < least) {
            least = energy;
            best = choice->placement;
        }
        if (energy == 0 || step == OTHER_PLACEMENTS)
            break;
        choice = mrp_choice_next(choices, choice, dearest);
    }
    return best;
}

static bool fit_wavelengths(MrpSpectrum taken, MrpSpectrum barred, MrpPlacement *placement,
                            MrpBooking *booking)
{
    booking->placement = placement;
    for (int s = 0; s < placement->segment_count; s++) {
        booking->wave[s] = best_fit(taken, barred, placement->span + placement->segment[s],
                                    placement->segment[s + 1] - placement->segment[s]);
        if (booking->wave[s] < 0)
            return false;
    }
    return true;
}

MrpLack mrp_provision_shared(MrpChoices *choices, const MrpLedger *ledger, MrpChoiceTree *backup,
                             const MrpRoute *working, MrpBooking *booking)
{
    Supply supply = work_out_supply(ledger, backup, working);
    const MrpChoice *choice = mrp_choice_first(choices, backup);
    MrpLack lack = find_choice(choices, &supply, &choice, booking);
    if (lack != MRP_NOTHING_LACKS)
        return lack;
    MrpSpectrum taken = ledger->channels.taken;
    if (!fit_wavelengths(taken, supply.barred, share_more(&supply, choices, choice), booking))
        fit_wavelengths(taken, supply.barred, choice->placement, booking);
    if (backup->reverse)
        fill_reverse(choices, backup, booking);
    return MRP_NOTHING_LACKS;
}
