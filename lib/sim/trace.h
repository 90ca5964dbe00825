/* A trace: a `request` record for each request, with its outcome, in order of arrival. */
#ifndef MRP_SIM_TRACE_H
#define MRP_SIM_TRACE_H

#include "sim/state.h"

/* A random request, whose record must wait until it and all before it have left. */
typedef struct {
    const MrpPair *pair;
    double arrival, departure; /* the second is NAN while it is present */
    MrpAnswer answer;
} MrpPendingRequest;

/* Owns its arrays. All zeros is empty. */
typedef struct {
    MrpSpool records;
    MRP_ARRAY(MrpPendingRequest) pending;
    int first_pending;         /* those before it have their records */
    MRP_ARRAY(int64_t) number; /* from 0, of each request in the simulator's `present` */
    MrpText line;
} MrpTrace;

void mrp_trace_free(MrpTrace *trace);

/* Each sets the simulator's `failed` if the records cannot be kept. */

/* Adds a request that came as a record, with this outcome in place of any that it had. */
void mrp_trace_listed(MrpTrace *trace, MrpSim *sim, const MrpRecord *record, MrpAnswer answer);

/* These follow the events of random requests. `index` is as mrp_sim_depart takes it. */
void mrp_trace_arrival(MrpTrace *trace, const MrpPair *pair, double now, MrpAnswer answer);
void mrp_trace_departure(MrpTrace *trace, MrpSim *sim, int index, double now);

#endif
