/* Taking lightpaths off a trail, and trimming it to what the others need. */
#ifndef MRP_TRAIL_REMOVE_H
#define MRP_TRAIL_REMOVE_H

#include "trail/subproblem.h"

/* Takes a client off a trail that is being built, and puts it among those waiting. */
void mrp_drop_client(MrpSubproblem *sub, MrpTrail *draft, int client);

/* Removes a trail from the subproblem, and returns a copy to change. */
MrpTrail *mrp_take_trail(MrpSubproblem *sub, MrpTrail *trail);

/* Adds the parts of a draft that its clients use, each as a trail with the regenerators that it
 * needs. The clients of a part that cannot be placed are put among those waiting. */
void mrp_add_trimmed(MrpSubproblem *sub, MrpTrail *draft);

#endif
