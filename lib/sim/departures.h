/* When each of the simulator's present requests will leave: a binary heap, which also follows each
 * request's index in `present`. */
#ifndef MRP_SIM_DEPARTURES_H
#define MRP_SIM_DEPARTURES_H

#include <stdint.h>

#include "base/memory.h"

typedef struct {
    double time;
    int64_t number; /* of its arrival; of two that leave together, the older goes first */
    int index;
} MrpDeparture;

/* Owns its arrays. All zeros is empty. */
typedef struct {
    MRP_ARRAY(MrpDeparture) heap;
    MrpInts place; /* in the heap, by index */
    int64_t arrivals;
} MrpDepartures;

void mrp_departures_free(MrpDepartures *departures);

/* For the request that has just become the last of those present. */
void mrp_departures_add(MrpDepartures *departures, double time);

/* INFINITY if nobody is present. */
double mrp_departures_next_time(const MrpDepartures *departures);

/* Removes the next to leave, and returns its index, which the last of those present then takes. */
int mrp_departures_take(MrpDepartures *departures);

#endif
