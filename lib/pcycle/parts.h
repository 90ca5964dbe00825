/* Sharing a draft out among threads. One side of the matchings, the lightpaths or the cycles, is
 * dealt out to parts, each circuit with the mates of its arcs, while the other side stands still.
 * The parts then have nothing in common, so whatever each does to its own circuits holds for the
 * whole. The deal depends on the random numbers alone, and never on the threads. */
#ifndef MRP_PCYCLE_PARTS_H
#define MRP_PCYCLE_PARTS_H

#include "base/random.h"
#include "pcycle/draft.h"

typedef struct {
    MrpDraft *whole;
    MrpSide side;
    int count, threads;
    MrpDraft *at;
} MrpParts;

/* Fills `at`, given the rest. Each part gets the whole's prices, and a share of the room that is
 * left within the limits. The whole must be left alone until the parts are joined. The users of the
 * whole must be tidy for this, and those of the parts for the joining. Settle each before its first
 * trial. */
void mrp_parts_split(MrpParts *parts, MrpRandom *random);

/* Moves the circuits back, adds up the work, takes the mean of the prices, and frees the parts. */
void mrp_parts_join(MrpParts *parts);

#endif
