/* The arrivals and departures of a run: random ones, or those that the input lists.
 *
 * Random holding times are exponential, so no departure needs to be scheduled: with n requests
 * present, the next event is an arrival with chance load / (load + n), and otherwise any one of
 * them leaves. The events therefore depend on the seed alone, and every scheme sees the same ones.
 */
#ifndef MRP_SIM_EVENTS_H
#define MRP_SIM_EVENTS_H

#include "sim/departures.h"
#include "sim/request_list.h"
#include "sim/trace.h"

/* Borrows the simulator and the input's records, and owns the rest. */
typedef struct {
    MrpSim *sim;
    const MrpPair *arriving;
    bool is_listed;
    /* For random requests. */
    MrpRandom draws, clock;
    bool keeps_time; /* only a schedule and a trace need `now` */
    double now;
    /* For listed ones. */
    MrpRequestList list;
    MrpDepartures departures;

    MrpTrace trace; /* empty unless the options ask for it */
} MrpEvents;

/* The requests are random if there are no `records`. Otherwise those must have been surveyed. */
void mrp_events_init(MrpEvents *events, MrpSim *sim, const MrpSpool *records);
void mrp_events_free(MrpEvents *events);

/* Does what the scheme has scheduled before the next event, and the event if it is a departure.
 * Returns true if it is an arrival, which mrp_events_arrive must then serve. */
bool mrp_events_advance(MrpEvents *events);
MrpAnswer mrp_events_arrive(MrpEvents *events);

/* Completes the trace with the requests that are still present, and leaves them so. */
void mrp_events_end_trace(MrpEvents *events);

#endif
