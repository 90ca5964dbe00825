/* Simulated annealing of trails, on several threads.
 *
 * In each round the trails are dealt into subproblems, which are annealed side by side. Their
 * number follows from the design and not from the threads, so the result is the same on any number
 * of those. */
#ifndef MRP_TRAIL_ANNEAL_H
#define MRP_TRAIL_ANNEAL_H

#include "trail/subproblem.h"

typedef struct {
    double work;
    int threads;
    /* Progress is shown for this task, as running from the first fraction to the second. */
    const MrpDiag *diag;
    const char *task;
    double from, to;
} MrpTrailAnnealing;

/* The work that an effort of 1 buys for these trails. */
double mrp_trail_work(const MrpSubproblem *whole);

/* Leaves the trails of least energy that it met within the limits, and returns true. If it met
 * none, it leaves the last. `whole` must be counted in its tally, and stays so. */
bool mrp_anneal_trails(MrpSubproblem *whole, MrpTrailAnnealing annealing);

#endif
