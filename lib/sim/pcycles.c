#include "sim/pcycles.h"

#include <stdlib.h>

void mrp_pcycles_init(MrpPcycles *pcycles, const MrpProblem *problem, MrpLedger *ledger)
{
    *pcycles = (MrpPcycles){.ledger = ledger, .fibre_count = problem->network.fibre_count};
    for (int c = 0; c < problem->cycles.count; c++)
        pcycles->longest_cycle =
            MRP_MAX(pcycles->longest_cycle, problem->cycles.at[c].route->span_count);
}

void mrp_pcycles_free(MrpPcycles *pcycles)
{
    free(pcycles->slots.at);
    free(pcycles->pages.at);
    mrp_arena_free(&pcycles->arena);
}

static MrpBits *page_of(const MrpPcycles *pcycles, int slot)
{
    return pcycles->pages.at + (ptrdiff_t)(slot >> 6) * (pcycles->fibre_count + 1);
}

int mrp_pcycles_vacancy(MrpPcycles *pcycles)
{
    int first = 0;
    for (; first < pcycles->slots.count; first += 64) {
        MrpBits vacant = ~page_of(pcycles, first)[pcycles->fibre_count];
        if (vacant)
            return first + mrp_bits_lowest(vacant);
    }
    for (int slot = 0; slot < 64; slot++)
        MRP_PUSH(&pcycles->slots,
                 (MrpPcycleSlot){.booking.wave =
                                     MRP_ARENA_NEW(&pcycles->arena, int, pcycles->longest_cycle)});
    for (int word = 0; word <= pcycles->fibre_count; word++)
        MRP_PUSH(&pcycles->pages, 0);
    return first;
}

void mrp_pcycles_open(MrpPcycles *pcycles, int slot, const MrpCandidateCycle *candidate)
{
    pcycles->slots.at[slot].candidate = candidate;
    mrp_ledger_take(pcycles->ledger, &pcycles->slots.at[slot].booking, MRP_PROTECTING);
    MrpBits *page = page_of(pcycles, slot);
    page[pcycles->fibre_count] |= mrp_bit(slot);
    for (int f = 0; f < candidate->fibre_count; f++)
        page[candidate->fibres[f]] |= mrp_bit(slot);
}

int mrp_pcycles_find(const MrpPcycles *pcycles, MrpPlacementCache *cache,
                     const MrpPlacement *working, int hop)
{
    int fibre = working->route->fibre[hop];
    for (int first = 0; first < pcycles->slots.count; first += 64) {
        for (MrpBits room = page_of(pcycles, first)[fibre]; room; room &= room - 1) {
            int slot = first + mrp_bits_lowest(room);
            if (mrp_placement_restores(cache, pcycles->slots.at[slot].booking.placement, working,
                                       hop))
                return slot;
        }
    }
    return MRP_NO_CARRIER;
}

void mrp_pcycles_load(MrpPcycles *pcycles, int slot, int fibre)
{
    page_of(pcycles, slot)[fibre] &= ~mrp_bit(slot);
    pcycles->slots.at[slot].load++;
}

void mrp_pcycles_unload(MrpPcycles *pcycles, int slot, int fibre)
{
    MrpPcycleSlot *pcycle = &pcycles->slots.at[slot];
    MrpBits *page = page_of(pcycles, slot);
    page[fibre] |= mrp_bit(slot);
    if (--pcycle->load > 0)
        return;
    page[pcycles->fibre_count] &= ~mrp_bit(slot);
    for (int f = 0; f < pcycle->candidate->fibre_count; f++)
        page[pcycle->candidate->fibres[f]] &= ~mrp_bit(slot);
    mrp_ledger_release(pcycles->ledger, &pcycle->booking, MRP_PROTECTING);
    pcycle->candidate = NULL;
}

void mrp_pcycles_suspend(const MrpPcycles *pcycles)
{
    for (int slot = 0; slot < pcycles->slots.count; slot++)
        if (pcycles->slots.at[slot].candidate)
            mrp_ledger_release(pcycles->ledger, &pcycles->slots.at[slot].booking, MRP_PROTECTING);
}

void mrp_pcycles_resume(const MrpPcycles *pcycles)
{
    for (int slot = 0; slot < pcycles->slots.count; slot++)
        if (pcycles->slots.at[slot].candidate)
            mrp_ledger_take(pcycles->ledger, &pcycles->slots.at[slot].booking, MRP_PROTECTING);
}

void mrp_pcycles_clear(MrpPcycles *pcycles)
{
    for (int slot = 0; slot < pcycles->slots.count; slot++) {
        pcycles->slots.at[slot].candidate = NULL;
        pcycles->slots.at[slot].load = 0;
    }
    for (int word = 0; word < pcycles->pages.count; word++)
        pcycles->pages.at[word] = 0;
}
