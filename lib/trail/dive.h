/* Column generation and diving. Annealing moves a few lightpaths at a time, and stops where the
 * next saving needs dozens to move. A linear program over many trails finds those savings. */
#ifndef MRP_TRAIL_DIVE_H
#define MRP_TRAIL_DIVE_H

#include "trail/master.h"
#include "trail/team.h"

/* Borrows the team, whose parts look for columns side by side, and owns the rest. */
typedef struct {
    MrpTrailTeam *team;
    MrpTrailMaster master;
    MrpService *services; /* as they were at the start */
    int service_count;
} MrpTrailDive;

/* Takes the trails out of the team's `whole` as the first columns, but for held carriers and
 * lightpaths that have none. Twins keep their routes throughout. */
void mrp_dive_start(MrpTrailDive *dive, MrpTrailTeam *team);

/* Solves the master, and spends the rest of `work` on finding columns. */
void mrp_dive_generate(MrpTrailDive *dive, double work);

/* Gives `whole` the columns that the master wants most, for about this share of the lightpaths that
 * are left. */
void mrp_dive_fix(MrpTrailDive *dive, double share);

/* Gives `whole` trails for all the rest, and frees the dive. The trails may break a limit. Returns
 * false if some lightpath is left with none. */
bool mrp_dive_finish(MrpTrailDive *dive);

#endif
