#include "sim/ledger.h"

#include <stdlib.h>

enum { TAKE = 1, RELEASE = -1 };

void mrp_ledger_init(MrpLedger *ledger, const MrpProblem *problem)
{
    const MrpNetwork *network = &problem->network;
    *ledger = (MrpLedger){.fibre_share = MRP_NEW(double, network->span_count)};
    mrp_channels_init(&ledger->channels, network);
    mrp_channels_limit(&ledger->channels, problem->limits.wavelengths);
    mrp_pools_init(&ledger->pools, problem);
    for (int span = 0; span < network->span_count; span++)
        ledger->fibre_share[span] =
            1.0 / network->links[mrp_fibre_link(network->spans[span].fibre)].span_count;
}

void mrp_ledger_free(MrpLedger *ledger)
{
    mrp_channels_free(&ledger->channels);
    mrp_pools_free(&ledger->pools);
    free(ledger->fibre_share);
}

/* Inlined, so that the test of `change` leaves the simulator's hottest loop. */
__attribute__((always_inline)) static inline void
enter(MrpLedger *ledger, const MrpBooking *booking, MrpRole role, int change)
{
    MrpPlacement *placement = booking->placement;
    MrpSpectrum taken = ledger->channels.taken;
    /* One loop over the spans is mispredicted less often than one for each segment. */
    for (int s = 0, segment = 0; s < placement->route->span_count; s++) {
        segment += s == placement->segment[segment + 1];
        if (change == TAKE)
            mrp_channels_take_own(taken, placement->span[s], booking->wave[segment]);
        else
            mrp_channels_release_own(taken, placement->span[s], booking->wave[segment]);
    }
    for (int r = 0; r < placement->regen_count; r++)
        ledger->pools.stock[placement->pool[r]].own += change;
    for (int regen = MRP_2R; regen <= MRP_3R; regen++) {
        ledger->pools.total[regen] += change * placement->count_of[regen];
        ledger->held[role].regens[regen] += change * placement->count_of[regen];
    }
    ledger->held[role].fibres += change * placement->route->hop_count;
    placement->users += change;
}

void mrp_ledger_take(MrpLedger *ledger, const MrpBooking *booking, MrpRole role)
{
    enter(ledger, booking, role, TAKE);
}

void mrp_ledger_release(MrpLedger *ledger, const MrpBooking *booking, MrpRole role)
{
    enter(ledger, booking, role, RELEASE);
}

static inline void enter_shared(MrpLedger *ledger, const MrpBooking *backup,
                                const MrpRoute *working, int change)
{
    MrpPlacement *placement = backup->placement;
    MrpHoldings *held = ledger->held;
    double fibres = 0;
    for (int s = 0, segment = 0; s < placement->route->span_count; s++) {
        segment += s == placement->segment[segment + 1];
        bool alone = (change == TAKE ? mrp_channels_take : mrp_channels_release)(
            &ledger->channels, placement->span[s], backup->wave[segment], working);
        fibres += alone * ledger->fibre_share[placement->span[s]];
    }
    held[MRP_PROTECTING].fibres += change * fibres;
    for (int r = 0; r < placement->regen_count; r++) {
        int position = placement->position[r];
        mrp_pools_count(&ledger->pools, placement->route->site[position],
                        placement->regen[position], working, change);
    }
    for (int regen = MRP_2R; regen <= MRP_3R; regen++)
        held[MRP_PROTECTING].regens[regen] =
            (int)ledger->pools.total[regen] - held[MRP_WORKING].regens[regen];
    placement->users += change;
}

void mrp_ledger_take_shared(MrpLedger *ledger, const MrpBooking *backup, const MrpRoute *working)
{
    enter_shared(ledger, backup, working, TAKE);
}

void mrp_ledger_release_shared(MrpLedger *ledger, const MrpBooking *backup, const MrpRoute *working)
{
    enter_shared(ledger, backup, working, RELEASE);
}

double mrp_holdings_energy(const MrpHoldings *holdings, const MrpModel *model)
{
    return holdings->regens[MRP_2R] * model->energy[MRP_2R] +
           holdings->regens[MRP_3R] * model->energy[MRP_3R];
}
