#include "sim/shared_backup.h"

#include <math.h>

/* How many other placements a backup looks at for one that shares more. */
enum { OTHER_PLACEMENTS = 3 };

static void find_barred(const MrpChannelTable *channels, const MrpRoute *backup, MrpSupply *supply)
{
    for (int band = 0; band < supply->barred.band_count; band++) {
        for (int s = 0; s < backup->span_count; s++) {
            int span = backup->span[s];
            mrp_spectrum_band(supply->barred, band)[span] =
                mrp_spectrum_band(channels->taken, band)[span] &
                ~mrp_channels_sharable(channels, span, band, supply->working);
        }
    }
}

/* Of the wavelengths that are barred nowhere, the lowest that is taken, and so shared, on the most
 * spans; or -1. All 64 of a band are counted at once: digit[d] holds bit d of each one's count. */
static int best_fit(MrpSpectrum taken, MrpSpectrum barred, const int *span, int span_count)
{
    int digits = 32 - __builtin_clz((unsigned)span_count);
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
static double added_energy(const MrpSupply *supply, const MrpPlacement *placement, MrpTerm *dearest)
{
    double sum = 0;
    double most = 0;
    for (int r = 0; r < placement->regen_count; r++) {
        int position = placement->position[r];
        double energy = mrp_pools_price(supply->pools, placement->route->site[position],
                                        placement->regen[position], supply->working);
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
static MrpPlacement *share_more(const MrpSupply *supply, MrpChoices *choices,
                                const MrpChoice *choice)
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

MrpLack mrp_provision_shared(MrpChoices *choices, const MrpLedger *ledger, MrpBits *scratch,
                             MrpChoiceTree *backup, const MrpRoute *working, MrpBooking *booking)
{
    MrpSpectrum taken = ledger->channels.taken;
    MrpSupply supply = {taken, &ledger->pools, working};
    supply.barred.bits = scratch;
    find_barred(&ledger->channels, backup->route, &supply);
    const MrpChoice *choice = mrp_choice_first(choices, backup);
    MrpLack lack = mrp_provision(choices, &supply, &choice, booking);
    if (lack == MRP_NOTHING_LACKS &&
        !fit_wavelengths(taken, supply.barred, share_more(&supply, choices, choice), booking))
        fit_wavelengths(taken, supply.barred, choice->placement, booking);
    return lack;
}
