/* Follows one signal site by site: on its own circuit, or diverted onto carriers. The verifier and
 * the figures use this; planners must not, or they would be checked by their own logic. */
#ifndef MRP_DESIGN_REPLAY_H
#define MRP_DESIGN_REPLAY_H

#include "design/design.h"

/* The hops of a carrier that lead round a stretch. */
typedef struct {
    MrpStretch stretch;
    const MrpCircuit *carrier;
    int first_hop, hop_count; /* on the carrier; they may run round the seam of a cycle */
} MrpDiversion;

/* False unless the stretch has a carrier that leads from its first node to its last. */
bool mrp_find_diversion(const MrpDesign *design, const MrpRoute *route, MrpStretch stretch,
                        MrpDiversion *diversion);

/* The carrier's hop that is `step` hops into the diversion. */
static inline int mrp_diversion_hop(const MrpDiversion *diversion, int step)
{
    int hop = diversion->first_hop + step;
    int round = diversion->carrier->route->hop_count;
    return hop < round ? hop : hop - round;
}

/* The positions on the carrier where the signal gets on and off. */
int mrp_diversion_entry(const MrpDiversion *diversion);
int mrp_diversion_exit(const MrpDiversion *diversion);

typedef struct {
    double ber; /* 0 if some circuit on the way has no regen= yet */
    double km;
    double longest_km; /* the furthest that it goes without a 3R */
} MrpReception;

/* A path from end to end, with these diversions, which are in its order. There may be none. */
MrpReception mrp_replay(const MrpProblem *problem, const MrpCircuit *path,
                        const MrpDiversion *diversions, int count);

#endif
