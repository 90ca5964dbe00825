#include "sim/reserve.h"

#include <math.h>
#include <stdlib.h>

/* How many other layouts a backup looks at for one that shares more. */
enum { OTHER_LAYOUTS = 3 };

static MrpSpectrum empty_spectrum(const MrpNetwork *network, int words)
{
    return (MrpSpectrum){MRP_NEW(MrpBits, (size_t)network->span_count * (size_t)words), words};
}

void mrp_reserve_init(MrpReserve *reserve, const MrpNetwork *network, MrpLedger *ledger)
{
    int words = ledger->busy.words;
    size_t pools = (size_t)mrp_pool_count(network);
    size_t calls = pools * (size_t)network->link_count;
    *reserve = (MrpReserve){
        .network = network,
        .ledger = ledger,
        .reserved = empty_spectrum(network, words),
        .claimed = MRP_NEW(MrpSpectrum, network->link_count),
        .users = MRP_NEW(int, (size_t)network->span_count * 64 * (size_t)words),
        .called = MRP_NEW(int, calls),
        .most_called = MRP_NEW(int, pools),
        .fibre_share = MRP_NEW(double, network->span_count),
        .offer = {empty_spectrum(network, words), MRP_NEW(int, pools)},
    };
    for (int link = 0; link < network->link_count; link++)
        reserve->claimed[link] = empty_spectrum(network, words);
    for (int span = 0; span < network->span_count; span++)
        reserve->fibre_share[span] =
            1.0 / network->links[mrp_fibre_link(network->spans[span].fibre)].span_count;
}

void mrp_reserve_free(MrpReserve *reserve)
{
    for (int link = 0; link < reserve->network->link_count; link++)
        free(reserve->claimed[link].bits);
    free(reserve->reserved.bits);
    free(reserve->claimed);
    free(reserve->users);
    free(reserve->called);
    free(reserve->most_called);
    free(reserve->fibre_share);
    mrp_ledger_free(&reserve->offer);
}

/* One entry a link. */
static int *calls_on(const MrpReserve *reserve, int pool)
{
    return reserve->called + (ptrdiff_t)pool * reserve->network->link_count;
}

/* Whether the pool reserves a regenerator that no cut of the working route calls on yet. */
static bool has_spare(const MrpReserve *reserve, int pool, const MrpRoute *working)
{
    const int *called = calls_on(reserve, pool);
    int most = 0;
    for (int h = 0; h < working->hop_count; h++)
        most = MRP_MAX(most, called[mrp_fibre_link(working->fibre[h])]);
    return most < reserve->most_called[pool];
}

static void find_barred(MrpReserve *reserve, const MrpRoute *backup, const MrpRoute *working)
{
    int words = reserve->offer.busy.words;
    for (int w = 0; w < words; w++) {
        for (int s = 0; s < backup->span_count; s++) {
            ptrdiff_t at = (ptrdiff_t)backup->span[s] * words + w;
            MrpBits barred = reserve->ledger->busy.bits[at] & ~reserve->reserved.bits[at];
            for (int h = 0; h < working->hop_count; h++)
                barred |= reserve->claimed[mrp_fibre_link(working->fibre[h])].bits[at];
            reserve->offer.busy.bits[at] = barred;
        }
    }
}

/* The wavelength that is reserved already on most of the spans, and the lowest of those; or -1.
 * All 64 of a word are counted at once: digit[d] holds bit d of each one's count. */
static int best_fit(const MrpReserve *reserve, const int *span, int span_count)
{
    int digits = 32 - __builtin_clz((unsigned)span_count);
    int best = -1;
    int best_count = -1;
    for (int w = 0; w < reserve->offer.busy.words; w++) {
        MrpBits digit[32];
        for (int d = 0; d < digits; d++)
            digit[d] = 0;
        MrpBits usable = ~(MrpBits)0;
        for (int s = 0; s < span_count; s++) {
            usable &= ~mrp_spectrum_at(reserve->offer.busy, span[s])[w];
            MrpBits carry = mrp_spectrum_at(reserve->reserved, span[s])[w];
            for (int d = 0; d < digits; d++) {
                digit[d] ^= carry;
                carry &= ~digit[d];
            }
        }
        int count = 0;
        for (int d = digits - 1; d >= 0; d--) {
            MrpBits higher = usable & digit[d];
            count = 2 * count + (higher != 0);
            usable = higher ? higher : usable;
        }
        if (usable && count > best_count) {
            best = 64 * w + mrp_bits_lowest(usable);
            best_count = count;
        }
    }
    return best;
}

/* The energy that a layout adds to the reserve, or INFINITY if the pools cannot supply it.
 * `dearest` is set to a term against the regenerator that adds most. */
static double added_energy(const MrpReserve *reserve, const MrpModel *model,
                           const MrpLayout *layout, const MrpRoute *working, MrpTerm *dearest)
{
    double sum = 0;
    double most = 0;
    for (int r = 0; r < layout->regen_count; r++) {
        int pool = layout->pool[r];
        double energy =
            reserve->ledger->free[pool] > 0 ? model->energy[mrp_pool_regen(pool)] : HUGE_VAL;
        energy = has_spare(reserve, pool, working) ? 0 : energy;
        sum += energy;
        if (energy > most) {
            most = energy;
            *dearest = (MrpTerm){MRP_TERM_EMPTY, layout->position[r], mrp_pool_regen(pool)};
        }
    }
    return sum;
}

/* Looks for a layout that shares more than the choice's, by doing without the dearest new
 * regenerator, a few times over. */
static MrpLayout *share_more(const MrpReserve *reserve, MrpChoices *choices,
                             const MrpChoice *choice, const MrpRoute *working)
{
    MrpLayout *best = choice->layout;
    double least = HUGE_VAL;
    for (int step = 0; choice->layout; step++) {
        MrpTerm dearest = {MRP_TERM_NONE};
        double energy =
            added_energy(reserve, &choices->layouts.model, choice->layout, working, &dearest);
        if (energy < least) {
            least = energy;
            best = choice->layout;
        }
        if (energy == 0 || step == OTHER_LAYOUTS)
            break;
        choice = mrp_choice_next(choices, choice, dearest);
    }
    return best;
}

static bool fit_wavelengths(const MrpReserve *reserve, MrpLayout *layout, MrpBooking *booking)
{
    booking->layout = layout;
    for (int s = 0; s < layout->segment_count; s++) {
        booking->wave[s] = best_fit(reserve, layout->span + layout->segment[s],
                                    layout->segment[s + 1] - layout->segment[s]);
        if (booking->wave[s] < 0)
            return false;
    }
    return true;
}

MrpLack mrp_reserve_provision(MrpReserve *reserve, MrpChoices *choices, MrpSubject *backup,
                              const MrpRoute *working, MrpBooking *booking)
{
    find_barred(reserve, backup->route, working);
    for (int p = 1; p < backup->route->span_count; p++) {
        for (int regen = MRP_2R; regen <= MRP_3R; regen++) {
            int pool = mrp_pool_number(backup->route->site[p], (MrpRegen)regen);
            reserve->offer.free[pool] =
                reserve->ledger->free[pool] > 0 || has_spare(reserve, pool, working);
        }
    }
    const MrpChoice *choice = mrp_choice_first(choices, backup);
    MrpLack lack = mrp_provision(choices, &reserve->offer, &choice, booking);
    if (lack == MRP_NOTHING_LACKS &&
        !fit_wavelengths(reserve, share_more(reserve, choices, choice, working), booking))
        fit_wavelengths(reserve, choice->layout, booking);
    return lack;
}

/* In these two, `change` is 1 to take the backup, and -1 to release it. */
static inline void enter_wavelengths(MrpReserve *reserve, const MrpBooking *backup,
                                     const MrpRoute *working, int change)
{
    const MrpLayout *layout = backup->layout;
    int words = reserve->reserved.words;
    double fibres = 0;
    for (int s = 0, segment = 0; s < layout->route->span_count; s++) {
        segment += s == layout->segment[segment + 1];
        int wave = backup->wave[segment];
        ptrdiff_t at = (ptrdiff_t)layout->span[s] * words + (wave >> 6);
        for (int h = 0; h < working->hop_count; h++)
            reserve->claimed[mrp_fibre_link(working->fibre[h])].bits[at] ^= mrp_bit(wave);
        int *users = &reserve->users[64 * at + (wave & 63)];
        *users += change;
        int alone = *users == (change > 0);
        reserve->reserved.bits[at] ^= (MrpBits)alone << (wave & 63);
        reserve->ledger->busy.bits[at] ^= (MrpBits)alone << (wave & 63);
        fibres += alone * reserve->fibre_share[layout->span[s]];
    }
    reserve->ledger->held[MRP_PROTECTING].fibres += change * fibres;
}

static inline void enter_regenerator(MrpReserve *reserve, int pool, const MrpRoute *working,
                                     int change)
{
    int *called = calls_on(reserve, pool);
    int before = reserve->most_called[pool];
    int most = 0;
    for (int h = 0; h < working->hop_count; h++) {
        int calls = called[mrp_fibre_link(working->fibre[h])] += change;
        most = MRP_MAX(most, calls);
    }
    if (most - change != before) /* none of these cuts is, or was, the one that calls on most */
        return;
    for (int link = 0; change < 0 && link < reserve->network->link_count; link++)
        if (called[link] == before)
            return;
    reserve->most_called[pool] = most;
    reserve->ledger->free[pool] -= change;
    reserve->ledger->held[MRP_PROTECTING].regens[mrp_pool_regen(pool)] += change;
}

static inline void enter(MrpReserve *reserve, const MrpBooking *backup, const MrpRoute *working,
                         int change)
{
    enter_wavelengths(reserve, backup, working, change);
    for (int r = 0; r < backup->layout->regen_count; r++)
        enter_regenerator(reserve, backup->layout->pool[r], working, change);
    backup->layout->users += change;
}

void mrp_reserve_take(MrpReserve *reserve, const MrpBooking *backup, const MrpRoute *working)
{
    enter(reserve, backup, working, 1);
}

void mrp_reserve_release(MrpReserve *reserve, const MrpBooking *backup, const MrpRoute *working)
{
    enter(reserve, backup, working, -1);
}
