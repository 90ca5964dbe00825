/* The trail search from start to end: annealing, then column generation and a dive, then annealing
 * again at a low temperature, and last a choice among designs of equal energy. */
#ifndef MRP_TRAIL_SCHEDULE_H
#define MRP_TRAIL_SCHEDULE_H

#include "trail/subproblem.h"

typedef struct {
    double work;
    int threads;
    /* Progress is shown for this task, as running from the first fraction to the second. */
    const MrpDiag *diag;
    const char *task;
    double from, to;
} MrpTrailRun;

/* The work that an effort of 1 buys for these trails. */
double mrp_trail_work(const MrpSubproblem *whole);

/* Leaves the trails of least energy that it met within the limits, and returns true. If it met
 * none, it leaves the last. `whole` must be counted in its tally, and stays so. */
bool mrp_search_trails(MrpSubproblem *whole, MrpTrailRun run);

#endif
