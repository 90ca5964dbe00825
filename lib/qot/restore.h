/* The quality of a restored signal, as planners and the simulator work it out. The verifier has
 * its own reading of the same rule.
 *
 * A restored signal follows its lightpath to the cut, a cycle's arc round it, and the lightpath
 * again. MrpCase sums up the lightpath's part and MrpDetour the cycle's, so that pairing the two
 * costs a few steps however long they are. Both are made of MrpLeg. An MrpArc (net/route.h) is
 * only a place on a cycle: it becomes a detour once the cycle has its regenerators. */
#ifndef MRP_QOT_RESTORE_H
#define MRP_QOT_RESTORE_H

#include "qot/model.h"

enum { MRP_LEG_STEPS = 5 };

/* What a run of sites and spans does to any signal. A signal's past matters only up to the
 * first 3R, so all that follows that is a constant. */
typedef struct {
    int step_count; /* the 2Rs before the first 3R; -1 if there are more than fit */
    bool has_3r;
    MrpSignal rest;                    /* what leaves the leg, of a perfect signal at that 3R */
    MrpSignal loss[MRP_LEG_STEPS + 1]; /* before each of those 2Rs, and after the last */
    /* Borrowed, and followed site by site if the steps do not fit. */
    const MrpRoute *route;
    const MrpRegen *regen;
    int from, span_count;
} MrpLeg;

/* One lightpath at one of its hops: what a cycle must carry when that link is cut. */
typedef struct {
    MrpSignal before; /* as it enters the cycle, after the lightpath's own regenerator there */
    bool at_receiver; /* the hop ends at the destination, where no regenerator counts */
    MrpRegen exit;    /* the lightpath's own, where it leaves the cycle */
    MrpLeg after;
} MrpCase;

/* One cycle at one of its arcs: the way round that cut. */
typedef struct {
    MrpLeg leg;
    MrpRegen exit; /* the cycle's own, where the signal leaves it */
} MrpDetour;

/* A case that a cycle must carry over an arc, for choosing the cycle's regenerators. */
typedef struct {
    MrpArc arc;
    const MrpCase *restoration;
} MrpDuty;

/* Both borrow `regen`, and are out of date once it changes. */
void mrp_case_init(MrpCase *restoration, const MrpModel *model, const MrpRoute *lightpath,
                   const MrpRegen *regen, int hop);
void mrp_detour_init(MrpDetour *detour, const MrpModel *model, const MrpRoute *cycle,
                     const MrpRegen *regen, MrpArc arc);

/* For many cases or detours of one circuit, follow the signal along it once: `trace` gets the
 * signal that leaves each site, and needs room for twice the route's spans. Each case or detour
 * then takes only the steps up to its first 3R. A cycle with no 3R needs no trace. */
void mrp_trace(const MrpModel *model, const MrpRoute *route, const MrpRegen *regen,
               MrpSignal *trace);
void mrp_case_from_trace(MrpCase *restoration, const MrpModel *model, const MrpRoute *lightpath,
                         const MrpRegen *regen, const MrpSignal *trace, int hop);
void mrp_detour_from_trace(MrpDetour *detour, const MrpModel *model, const MrpRoute *cycle,
                           const MrpRegen *regen, const MrpSignal *trace, MrpArc arc);

/* The stand-in for real lightpaths: `margin_km` of fibre before the cycle and as much after. */
void mrp_case_for_margin(MrpCase *restoration, const MrpModel *model, double margin_km);

/* The BER of a case, given its signal on reaching the end of the arc and the cycle's regenerator
 * there. */
double mrp_case_finish(const MrpModel *model, const MrpCase *restoration, MrpSignal signal,
                       MrpRegen cycle_exit);

double mrp_restored_ber(const MrpModel *model, const MrpCase *restoration, const MrpDetour *detour);

bool mrp_restores(const MrpModel *model, const MrpCase *restoration, const MrpDetour *detour);

/* Whether it restores a perfect signal to a receiver at its end. If not, it restores no case. */
bool mrp_detour_is_usable(const MrpModel *model, const MrpDetour *detour);

#endif
