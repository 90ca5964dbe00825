/* Adds or moves regenerators so that one unmatched case passes on a cycle with room to spare. */
#ifndef MRP_PCYCLE_STRENGTHEN_H
#define MRP_PCYCLE_STRENGTHEN_H

#include "pcycle/draft.h"

/* New regenerators for a lightpath and a cycle, in that order. */
typedef struct {
    int circuit[2];
    MrpRegen *regen[2];
    double extra_energy;
    int order; /* settles ties */
} MrpRemedy;

/* All zeros, with `draft` set, is ready for use. */
typedef struct {
    MrpDraft *draft;
    MRP_ARRAY(MrpRemedy) remedies;
    MrpArena arena;
    /* The last remedy that worked, and its circuits as they were: their twins can take it too. */
    MrpRemedy last;
    const MrpRoute *last_route[2];
    MrpRegen *last_regen[2];
} MrpStrengthener;

void mrp_strengthener_free(MrpStrengthener *strengthener);

/* Commits the cheapest change that it finds which leaves fewer cases unmatched and goes no further
 * over the limits. The case is that of circuit `lightpath` on the fibre. With no pools to keep to,
 * it fails only if a 3R at every site would. */
bool mrp_strengthen(MrpStrengthener *strengthener, int lightpath, int fibre);

/* The same, on the given cycle alone. */
bool mrp_strengthen_on(MrpStrengthener *strengthener, int lightpath, int fibre, int cycle);

#endif
