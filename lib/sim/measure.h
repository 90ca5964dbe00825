/* A whole run, and what is measured over it. */
#ifndef MRP_SIM_MEASURE_H
#define MRP_SIM_MEASURE_H

#include "base/statistics.h"
#include "sim/state.h"

/* Of the requests after the warm-up. Poisson arrivals see the network as it is on average, so the
 * means are taken over them. */
typedef struct {
    int64_t blocked;
    int64_t blocked_at[MRP_ROLE_COUNT];
    int64_t blocked_for[MRP_LACK_COUNT];
    double blocking;
    double ci95; /* half the interval; if the batches do not differ, a one-sided bound */
    double lightpaths;
    double energy[MRP_ROLE_COUNT];
    double wavelengths[MRP_ROLE_COUNT]; /* on a fibre */
    MrpSample reconfigurations;         /* at the end of each batch that leaves any lightpath */
} MrpMeasures;

/* Runs the warm-up and then the requests, and leaves the network as the last one finds it served.
 * The simulator's `reoptimisations` are then those after the warm-up. Fails if the solver does. */
bool mrp_sim_measure(MrpSim *sim, MrpMeasures *measures);

#endif
