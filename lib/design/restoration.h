/* What a set of failures does to a design: which lightpaths it touches, and what becomes of each.
 * The design need not be valid or complete, and the failures need not be ones to survive.
 *
 * Where two signals want one span of a carrier, one shared wavelength or the last shared
 * regenerator of a site, the lightpath that comes first in the design gets it. */
#ifndef MRP_DESIGN_RESTORATION_H
#define MRP_DESIGN_RESTORATION_H

#include "design/replay.h"

typedef enum {
    MRP_RESTORED,
    MRP_ENDED, /* its own source or destination failed; every other fate is that of a hit */
    /* From here on the lightpath is lost. */
    MRP_UNPROTECTED,
    MRP_IS_EXPOSED,
    MRP_NO_WAY_ROUND, /* a failed link has no backup, and no carrier that leads round it */
    MRP_WAY_IS_DOWN,
    /* From here on it has a way round that is up. */
    MRP_SPARE_TAKEN,
    MRP_TOO_WEAK,
} MrpFate;

typedef struct {
    int lightpath;
    MrpFate fate;
    int hop;        /* a failed hop: the one that it is lost at, or else the first */
    int rival;      /* for MRP_SPARE_TAKEN on a carrier, the lightpath that has the span */
    bool on_backup; /* its way round is its backup; otherwise it is these diversions */
    int first_diversion, diversion_count;
    MrpReception reception; /* if it has a way round that is up */
} MrpRestoration;

static inline bool mrp_has_way_round(const MrpRestoration *restoration)
{
    return restoration->fate == MRP_RESTORED || restoration->fate >= MRP_SPARE_TAKEN;
}

/* Borrows the problem and the design, and owns the rest. */
typedef struct {
    const MrpProblem *problem;
    const MrpDesign *design;
    /* Of the last mrp_restore, in the order of the lightpaths. */
    MRP_ARRAY(MrpRestoration) restorations;
    MRP_ARRAY(MrpDiversion) diversions;
    struct MrpRestorerState *state;
} MrpRestorer;

void mrp_restorer_init(MrpRestorer *restorer, const MrpProblem *problem, const MrpDesign *design);
void mrp_restorer_free(MrpRestorer *restorer);

/* Fails these together, each an index below the network's `all_failure_count`. Its cost follows the
 * lightpaths that they touch. */
void mrp_restore(MrpRestorer *restorer, const int *failures, int count);

#endif
