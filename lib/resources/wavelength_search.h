/* Tabu search on partial assignments. No two segments ever clash: a move gives a waiting segment
 * the wavelength on which it displaces least, and those that it displaces wait in turn.
 * share/doc/wavelengths.md describes it. */
#ifndef MRP_RESOURCES_WAVELENGTH_SEARCH_H
#define MRP_RESOURCES_WAVELENGTH_SEARCH_H

#include "base/random.h"
#include "resources/segments.h"

typedef struct {
    int limit;        /* segments that are on this wavelength or above must wait, unless stated */
    bool reroute;     /* lightpaths may move, as rerouting.h says */
    bool all_or_none; /* a partial assignment is of no use to the caller */
    double work;      /* what is left: counted, and one unit takes about a second */
    const MrpDiag *listener; /* of the progress, or NULL */
    MrpRandom random;
} MrpWaveSearch;

/* Returns how many segments still wait. Takes its work off `terms->work`. */
int mrp_search_wavelengths(MrpAssignment *assignment, MrpWaveSearch *terms);

#endif
