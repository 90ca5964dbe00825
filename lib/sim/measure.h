/* A whole run, and what is measured over it. */
#ifndef MRP_SIM_MEASURE_H
#define MRP_SIM_MEASURE_H

#include "base/statistics.h"
#include "sim/events.h"

/* Of the requests after the warm-up. The means are of what they find on arrival, which for Poisson
 * arrivals is the network as it is on average. */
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
 * The simulator's `reoptimisations` are then those after the warm-up. `load` is the traffic that is
 * offered, or NAN if that is unknown. Fails if the simulator does. */
bool mrp_sim_measure(MrpEvents *events, double load, MrpMeasures *measures);

#endif
