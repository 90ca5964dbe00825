/* The part of a design that the trail search plans round: what is in service, and protection of
 * other kinds that a user gave and that holds. */
#ifndef MRP_TRAIL_HELD_H
#define MRP_TRAIL_HELD_H

#include "trail/trail.h"

/* How much of the protection that is neither in service nor end to end on a carrier is held. */
typedef enum { MRP_HOLD_STRETCHES, MRP_HOLD_BACKUPS, MRP_HOLD_FIXED } MrpHolding;

/* Owns its arrays. */
typedef struct {
    bool *lightpath;    /* by lightpath: it keeps its route, regenerators and protection */
    bool *carrier;      /* by carrier: it stays as it is, though others may use its spare room */
    int *twin;          /* by lightpath, as design/twins.h has it */
    MrpDesign circuits; /* the held ones alone, which borrow from the design */
} MrpHeld;

/* Decides what is held, and completes it in the design. Every fixed circuit is then placed, and no
 * lightpath that is not held has a backup. With `partial`, a lightpath whose stretches are in
 * service is exposed to the nodes and groups that they do not avoid. */
void mrp_held_init(MrpHeld *held, const MrpProblem *problem, MrpDesign *design, MrpHolding holding,
                   bool partial);
void mrp_held_free(MrpHeld *held);

/* Whether the lightpath's route cannot change, as it or its backup is in service. */
bool mrp_route_is_in_service(const MrpLightpath *lightpath);

/* Whether some lightpath that is not in service has a stretch that is not its whole route. */
bool mrp_design_has_short_stretches(const MrpDesign *design);

/* What the search needs to know of each carrier that is held, by carrier, in `arena`. */
const MrpHeldCarrier *mrp_held_carriers(const MrpHeld *held, const MrpDesign *design,
                                        const MrpRouteTable *table, MrpArena *arena);

#endif
