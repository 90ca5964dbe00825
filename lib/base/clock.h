/* The clock of time limits and progress bars. */
#ifndef MRP_BASE_CLOCK_H
#define MRP_BASE_CLOCK_H

#include <time.h>

/* Seconds since some fixed moment. Setting the date does not move it. */
static inline double mrp_clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
