/* Carriers that were planned in advance: which of their arcs can lead round a stretch of a
 * lightpath, and which of those have room. */
#ifndef MRP_SIM_GIVEN_CARRIERS_H
#define MRP_SIM_GIVEN_CARRIERS_H

#include "design/design.h"
#include "qot/restore.h"
#include "resources/channel_table.h"

/* The part of a carrier between two nodes, over which a fresh signal passes. */
typedef struct {
    int carrier;
    int first_hop, hop_count; /* they may run round the seam of a cycle */
    int last_node;
    double km;
    const MrpDetour *detour; /* NULL unless a link joins the two nodes */
} MrpGivenArc;

/* Some hops of a lightpath, with what they ask of an arc. */
typedef struct {
    int first_node, last_node;
    MrpRoute hit;  /* the lightpath's route, with only the risks that fall on these hops */
    bool is_alone; /* none of those falls on another hop too */
    double most_km;
} MrpGivenStretch;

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
    MrpIndex ends;                 /* the pairs of nodes that have been asked about */
    MRP_ARRAY(MrpArcRange) ranges; /* one for each of them */
    int *risks;                    /* of the latest stretch */
    MrpArena arena;
} MrpGivenCarriers;

/* The design's own lightpaths take their room at once. */
void mrp_given_init(MrpGivenCarriers *given, const MrpProblem *problem, const MrpModel *model,
                    const MrpDesign *design);
void mrp_given_free(MrpGivenCarriers *given);

/* It holds until the next is made. */
MrpGivenStretch mrp_given_stretch(MrpGivenCarriers *given, const MrpRoute *route, int first_hop,
                                  int hop_count);

/* The arcs between its ends. It may move `arcs`. */
MrpArcRange mrp_given_arcs(MrpGivenCarriers *given, const MrpGivenStretch *stretch);

/* Whether the arc avoids every failure on the stretch, and keeps to the limits on length. */
bool mrp_given_leads_round(const MrpGivenCarriers *given, const MrpGivenArc *arc,
                           const MrpGivenStretch *stretch);

bool mrp_given_has_room(const MrpGivenCarriers *given, const MrpGivenArc *arc,
                        const MrpGivenStretch *stretch);
void mrp_given_take(MrpGivenCarriers *given, const MrpGivenArc *arc,
                    const MrpGivenStretch *stretch);
void mrp_given_release(MrpGivenCarriers *given, const MrpGivenArc *arc,
                       const MrpGivenStretch *stretch);

#endif
