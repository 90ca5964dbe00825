#include "sim/ledger.h"

#include <stdlib.h>

enum { TAKE = 1, RELEASE = -1 };

MrpCircuit mrp_booking_circuit(const MrpBooking *booking, MrpArena *arena)
{
    const MrpPlacement *placement = booking->placement;
    int spans = placement->route->span_count;
    MrpCircuit circuit = mrp_circuit_new(arena, placement->route, placement->regen);
    circuit.wave = MRP_ARENA_NEW(arena, int, spans);
    for (int segment = 0; segment < placement->segment_count; segment++)
        for (int s = placement->segment[segment]; s < placement->segment[segment + 1]; s++)
            circuit.wave[(placement->origin + s) % spans] = booking->wave[segment] + 1;
    return circuit;
}

void mrp_ledger_init(MrpLedger *ledger, const MrpProblem *problem)
{
    const MrpNetwork *network = &problem->network;
    *ledger = (MrpLedger){.fibre_share = MRP_NEW(double, network->span_count)};
    mrp_channels_init(&ledger->channels, network);
    mrp_channels_limit(&ledger->channels, problem->limits.wavelengths);
    ledger->scratch = ledger->channels.taken;
    ledger->scratch.bits = MRP_NEW(MrpBits, ledger->scratch.band_count * network->span_count);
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
    free(ledger->scratch.bits);
}

/* Sharing makes what protection holds no plain sum, so it is what is left of the total. */
static void total_protecting(MrpLedger *ledger)
{
    for (int regen = MRP_2R; regen <= MRP_3R; regen++)
        ledger->held[MRP_PROTECTING].regens[regen] =
            (int)ledger->pools.total[regen] - ledger->held[MRP_WORKING].regens[regen];
}

static void take_circuit(MrpLedger *ledger, const MrpCircuit *circuit, const MrpRoute *working,
                         MrpRole role)
{
    const MrpRoute *route = circuit->route;
    for (int s = 0; route && s < route->span_count; s++) {
        if (mrp_channels_take(&ledger->channels, route->span[s], circuit->wave[s] - 1, working))
            ledger->held[role].fibres += ledger->fibre_share[route->span[s]];
        ledger->held[role].regens[circuit->regen[s]]++;
    }
}

void mrp_ledger_take_design(MrpLedger *ledger, const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        take_circuit(ledger, &lightpath->working, NULL, MRP_WORKING);
        take_circuit(ledger, &lightpath->backup, mrp_shared_for(lightpath), MRP_PROTECTING);
    }
    for (int c = 0; c < design->carriers.count; c++)
        take_circuit(ledger, &design->carriers.at[c], NULL, MRP_PROTECTING);
    mrp_pools_count_design(&ledger->pools, design);
    total_protecting(ledger);
}

static inline void enter_channel(MrpSpectrum taken, int span, int wave, int change)
{
    if (change == TAKE)
        mrp_channels_take_own(taken, span, wave);
    else
        mrp_channels_release_own(taken, span, wave);
}

/* Inlined, so that the test of `change` leaves the simulator's hottest loops. */
__attribute__((always_inline)) static inline void
enter(MrpLedger *ledger, const MrpBooking *booking, MrpRole role, int change)
{
    MrpPlacement *placement = booking->placement;
    MrpSpectrum taken = ledger->channels.taken;
    int span_count = placement->route->span_count;
    ledger->held[role].fibres += change * placement->route->hop_count;
    placement->users += change;
    if (placement->regen_count == 0) {
        for (int s = 0, wave = booking->wave[0]; s < span_count; s++)
            enter_channel(taken, placement->span[s], wave, change);
        return;
    }
    /* One loop over the spans is mispredicted less often than one for each segment. */
    for (int s = 0, segment = 0; s < span_count; s++) {
        segment += s == placement->segment[segment + 1];
        enter_channel(taken, placement->span[s], booking->wave[segment], change);
    }
    for (int r = 0; r < placement->regen_count; r++)
        ledger->pools.stock[placement->pool[r]].own += change;
    for (int regen = MRP_2R; regen <= MRP_3R; regen++) {
        ledger->pools.total[regen] += (int64_t)change * placement->count_of[regen];
        ledger->held[role].regens[regen] += change * placement->count_of[regen];
    }
}

void mrp_ledger_take(MrpLedger *ledger, const MrpBooking *booking, MrpRole role)
{
    enter(ledger, booking, role, TAKE);
}

void mrp_ledger_release(MrpLedger *ledger, const MrpBooking *booking, MrpRole role)
{
    enter(ledger, booking, role, RELEASE);
}

__attribute__((always_inline)) static inline void
enter_shared(MrpLedger *ledger, const MrpBooking *backup, const MrpRoute *working, int change)
{
    MrpPlacement *placement = backup->placement;
    double fibres = 0;
    for (int s = 0, segment = 0; s < placement->route->span_count; s++) {
        segment += s == placement->segment[segment + 1];
        bool alone = (change == TAKE ? mrp_channels_take_shared : mrp_channels_release_shared)(
            &ledger->channels, placement->span[s], backup->wave[segment], working);
        fibres += alone * ledger->fibre_share[placement->span[s]];
    }
    ledger->held[MRP_PROTECTING].fibres += change * fibres;
    for (int r = 0; r < placement->regen_count; r++) {
        mrp_pools_count_shared(&ledger->pools, placement->pool[r], working, change);
    }
    total_protecting(ledger);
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
