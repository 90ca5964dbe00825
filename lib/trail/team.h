/* The subproblems that work side by side. Their number follows from the design and not from the
 * threads, so the result is the same on any number of those. */
#ifndef MRP_TRAIL_TEAM_H
#define MRP_TRAIL_TEAM_H

#include "trail/subproblem.h"

/* Borrows `whole`, and owns the parts. Between rounds, `whole` has all the trails and counts them
 * in its tally. */
typedef struct {
    MrpSubproblem *whole;
    MrpSubproblem *parts;
    int part_count; /* a power of two */
    int threads;
} MrpTrailTeam;

/* `work` is all that the team will do, which says how many placements are worth remembering. */
void mrp_team_init(MrpTrailTeam *team, MrpSubproblem *whole, double work, int threads);
void mrp_team_free(MrpTrailTeam *team);

/* One round of simulated annealing. It deals the trails into the parts, differently each time, and
 * gives each part a share of what is left under the limits. */
void mrp_anneal_round(MrpTrailTeam *team, double temperature, double work);

#endif
