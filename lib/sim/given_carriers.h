/* Carriers that were planned in advance: which of their arcs can lead round a stretch of a
 * lightpath, and which of those have room. */
#ifndef MRP_SIM_GIVEN_CARRIERS_H
#define MRP_SIM_GIVEN_CARRIERS_H

#include "design/design.h"
#include "qot/restore.h"
#include "resources/channel_table.h"

/* An arc of a carrier that avoids every failure on a stretch, and keeps to the limits on length. */
typedef struct {
    MrpStretch stretch;
    const MrpRoute *hit; /* the lightpath's route, with only the risks that fall on the stretch */
    int first_hop, hop_count; /* of the carrier; they may run round the seam of a cycle */
    double km;
    MrpDetour detour;
} MrpGivenArc;

/* Some consecutive arcs, the shortest first. */
typedef struct {
    int first, count;
} MrpArcRange;

/* Borrows the problem, the model and the design, and owns the rest. */
typedef struct {
    const MrpProblem *problem;
    const MrpModel *model;
    const MrpDesign *design;
    /* A span of a carrier is a channel that signals share, unless one failure calls on both. */
    MrpChannelTable signals;
    MRP_ARRAY(MrpGivenArc) arcs;
    MrpIndex stretches;            /* those that have been asked about */
    MRP_ARRAY(MrpArcRange) ranges; /* one for each of them */
    MrpArena arena;
} MrpGivenCarriers;

/* The design's own lightpaths take their room at once. */
void mrp_given_init(MrpGivenCarriers *given, const MrpProblem *problem, const MrpModel *model,
                    const MrpDesign *design);
void mrp_given_free(MrpGivenCarriers *given);

/* The arcs for these hops of a route, less those on which even a fresh signal would fail. There are
 * none if a failure on the stretch also hits the route elsewhere. It may move `arcs`. */
MrpArcRange mrp_given_arcs(MrpGivenCarriers *given, const MrpRoute *route, int first_hop,
                           int hop_count);

bool mrp_given_has_room(const MrpGivenCarriers *given, const MrpGivenArc *arc);
void mrp_given_take(MrpGivenCarriers *given, const MrpGivenArc *arc);
void mrp_given_release(MrpGivenCarriers *given, const MrpGivenArc *arc);

#endif
