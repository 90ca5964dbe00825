/* The p-cycles that are set up, and the room that each has left. */
#ifndef MRP_SIM_PCYCLES_H
#define MRP_SIM_PCYCLES_H

#include "sim/candidate_cycles.h"
#include "sim/state.h"

typedef struct {
    MrpBooking booking;
    const MrpCandidateCycle *candidate; /* NULL if the slot is vacant */
    int load;                           /* the hops of lightpaths that it protects */
    int carrier;                        /* its index in the latest snapshot */
} MrpPcycleSlot;

/* P-cycles, each known by its slot. Borrows the ledger, and owns its arrays. */
typedef struct {
    MrpLedger *ledger;
    int fibre_count, longest_cycle;
    MRP_ARRAY(MrpPcycleSlot) slots; /* 64 to a page */
    /* For each page, a word for each fibre, with the slots that have room for it; then a word with
     * those that are taken. */
    MRP_ARRAY(MrpBits) pages;
    MrpArena arena;
} MrpPcycles;

void mrp_pcycles_init(MrpPcycles *pcycles, const MrpProblem *problem, MrpLedger *ledger);
void mrp_pcycles_free(MrpPcycles *pcycles);

/* The lowest vacant slot. Fill its booking before opening it. It may move the other slots. */
int mrp_pcycles_vacancy(MrpPcycles *pcycles);

/* Takes the slot's booking from the ledger. The p-cycle must be given a load at once. */
void mrp_pcycles_open(MrpPcycles *pcycles, int slot, const MrpCandidateCycle *candidate);

/* The lowest p-cycle that has room for a lightpath's hop and restores it, or MRP_NO_CARRIER. */
int mrp_pcycles_find(const MrpPcycles *pcycles, MrpPlacementCache *cache,
                     const MrpPlacement *working, int hop);

void mrp_pcycles_load(MrpPcycles *pcycles, int slot, int fibre);

/* Dismantles the p-cycle if that leaves it idle. */
void mrp_pcycles_unload(MrpPcycles *pcycles, int slot, int fibre);

/* Give all of their bookings back to the ledger, and take them again, leaving them as they are. */
void mrp_pcycles_suspend(const MrpPcycles *pcycles);
void mrp_pcycles_resume(const MrpPcycles *pcycles);

/* Vacates every slot. The p-cycles must be suspended. */
void mrp_pcycles_clear(MrpPcycles *pcycles);

#endif
