#include "sim/ledger.h"

#include <stdlib.h>

void mrp_ledger_init(MrpLedger *ledger, const MrpProblem *problem)
{
    const MrpNetwork *network = &problem->network;
    int words = MRP_MAX(1, mrp_bits_words(problem->limits.wavelengths));
    *ledger = (MrpLedger){
        .busy = {MRP_NEW(MrpBits, (size_t)network->span_count * (size_t)words), words},
        .free = MRP_NEW(int, mrp_pool_count(network)),
    };
    for (int span = 0; span < network->span_count; span++)
        for (int wave = problem->limits.wavelengths; wave < 64 * words; wave++)
            mrp_bits_add(mrp_spectrum_at(ledger->busy, span), wave);
    for (int pool = 0; pool < mrp_pool_count(network); pool++)
        ledger->free[pool] = problem->limits.pool[mrp_pool_regen(pool)];
}

void mrp_ledger_free(MrpLedger *ledger)
{
    free(ledger->busy.bits);
    free(ledger->free);
}

/* `change` is 1 to take the booking, and -1 to release it. */
static inline void enter(MrpLedger *ledger, const MrpBooking *booking, MrpRole role, int change)
{
    MrpLayout *layout = booking->layout;
    MrpSpectrum busy = ledger->busy;
    /* One loop over the spans is mispredicted less often than one for each segment. */
    for (int s = 0, segment = 0; s < layout->route->span_count; s++) {
        segment += s == layout->segment[segment + 1];
        int wave = booking->wave[segment];
        mrp_spectrum_at(busy, layout->span[s])[wave >> 6] ^= mrp_bit(wave);
    }
    for (int r = 0; r < layout->regen_count; r++)
        ledger->free[layout->pool[r]] -= change;
    MrpHoldings *held = &ledger->held[role];
    held->regens[MRP_2R] += change * layout->count_of[MRP_2R];
    held->regens[MRP_3R] += change * layout->count_of[MRP_3R];
    held->fibres += change * layout->route->hop_count;
    layout->users += change;
}

void mrp_ledger_take(MrpLedger *ledger, const MrpBooking *booking, MrpRole role)
{
    enter(ledger, booking, role, 1);
}

void mrp_ledger_release(MrpLedger *ledger, const MrpBooking *booking, MrpRole role)
{
    enter(ledger, booking, role, -1);
}

double mrp_holdings_energy(const MrpHoldings *holdings, const MrpModel *model)
{
    return holdings->regens[MRP_2R] * model->energy[MRP_2R] +
           holdings->regens[MRP_3R] * model->energy[MRP_3R];
}

bool mrp_spectrum_has_room(MrpSpectrum taken, const MrpRoute *route)
{
    for (int s = 0; s < route->span_count; s++)
        if (mrp_first_fit(taken, &route->span[s], 1) < 0)
            return false;
    return true;
}
