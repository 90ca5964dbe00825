/* Protecting connections with p-cycles: what nro, odro and osro have in common. */
#ifndef MRP_SIM_PROTECT_H
#define MRP_SIM_PROTECT_H

#include "lp/relaxation.h"
#include "sim/pcycles.h"

/* A hop of a connection, which a p-cycle must restore when its link is cut. */
typedef struct {
    MrpConnection *connection;
    int hop;
} MrpHopNeed;

typedef MRP_ARRAY(MrpHopNeed) MrpHopNeeds;

/* The simulator's `protection` under these schemes. */
typedef struct {
    MrpCandidateCycles candidates;
    MrpPcycles pcycles;
    MrpPcycles proposal;        /* where a reoptimisation builds its own */
    MrpProgram program;         /* a reoptimisation's, kept for its basis; empty until the first */
    MrpRelaxations relaxations; /* of that */
    MrpRegen *all_3r;           /* enough for any cycle */
    MrpInts uncovered;          /* the hops of the connection in hand that have no p-cycle yet */
    MrpHopNeeds needs;          /* those that the candidate in hand could meet */
    MrpBits *tried;             /* the candidates that have failed that connection */
} MrpProtection;

/* As MrpScheme has them. */
bool mrp_protect_start(MrpSim *sim);
void mrp_protect_stop(MrpSim *sim);
MrpAnswer mrp_protect_admit(MrpSim *sim, MrpRouting *routing, MrpConnection *request);
void mrp_protect_release(MrpSim *sim, MrpConnection *connection);
void mrp_protect_describe_carriers(const MrpSim *sim, MrpDesign *design);
void mrp_protect_describe(const MrpSim *sim, const MrpConnection *connection,
                          MrpLightpath *lightpath, MrpDesign *design);

/* Covers the connection's hops that are MRP_NO_CARRIER: from free room if it can, and else with new
 * p-cycles, the most efficient first. What it has covered stays so if it fails. */
MrpLack mrp_protect_cover(MrpSim *sim, MrpPcycles *pcycles, MrpConnection *connection);

/* Sets up one p-cycle for needs on different fibres that the candidate can protect. It keeps to
 * the planned regenerators as far as the pools and the needs allow. Those that it meets get their
 * cover and stay in `needs`. Fails, with no change but to `needs`, if it can meet none. */
MrpLack mrp_protect_assemble(MrpSim *sim, MrpPcycles *pcycles, MrpCandidateCycle *candidate,
                             MrpHopNeeds *needs);

static inline int mrp_need_fibre(MrpHopNeed need)
{
    return need.connection->working.placement->route->fibre[need.hop];
}

/* The choice that also meets a need: `choice` itself, if it does already. */
const MrpChoice *mrp_choice_meeting(MrpChoices *choices, const MrpChoice *choice, MrpHopNeed need);

#endif
