/* What a cut does to a design: which lightpaths it hits, and how each signal then fares, followed
 * site by site. The verifier and the figures use this; planners must not, or they would be checked
 * by their own logic. */
#ifndef MRP_DESIGN_REPLAY_H
#define MRP_DESIGN_REPLAY_H

#include "design/design.h"

/* A lightpath that a cut hits, and the hop of its route where it does. */
typedef struct {
    int lightpath, hop;
} MrpHit;

typedef MRP_ARRAY(MrpHit) MrpHits;

/* One list a failure, in the order of the lightpaths. The caller passes it to mrp_hits_free. */
MrpHits *mrp_hits_by_failure(const MrpNetwork *network, const MrpDesign *design);
void mrp_hits_free(MrpHits *hits, const MrpNetwork *network);

/* Whether the lightpath has a backup that avoids the link of this hop. */
bool mrp_backup_avoids(const MrpLightpath *lightpath, int hop);

/* Where a signal gets on and off a cycle, as positions below the cycle's span count. */
typedef struct {
    int entry, exit;
} MrpAccess;

/* False unless the cycle passes both ends of the hop and does not itself run over it. */
bool mrp_find_access(const MrpRoute *cycle, const MrpRoute *route, int hop, MrpAccess *access);

typedef struct {
    double ber;
    double longest_km; /* the longest stretch without a 3R */
} MrpReception;

/* A lightpath or a backup, from end to end. */
MrpReception mrp_replay_path(const MrpProblem *problem, const MrpCircuit *path);

/* A lightpath up to a cut hop, a cycle round it, and the lightpath again. */
MrpReception mrp_replay_restored(const MrpProblem *problem, const MrpCircuit *path, int hop,
                                 const MrpCircuit *cycle, MrpAccess access);

#endif
