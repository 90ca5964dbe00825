/* What any design must need of a fibre or a site, with a sentence that says why. */
#ifndef MRP_PLAN_LIMIT_PROOFS_H
#define MRP_PLAN_LIMIT_PROOFS_H

#include "design/design.h"

typedef struct {
    int wavelengths; /* on the busiest fibre; 0 if nothing is proved */
    char proof[MRP_MESSAGE_BYTES / 2];
} MrpNeed;

/* For any scheme and any routes: the lightpaths that leave a part of the network must cross the
 * fibres that leave it, and the protected ones must do so with any one of those cut. */
MrpNeed mrp_need_across_cuts(const MrpProblem *problem);

/* For dedicated backups: those cross the same fibres as their lightpaths. It proves nothing if the
 * network has a bridge or there are `fixed` circuits, as some lightpaths may then have no backup.
 */
MrpNeed mrp_need_of_dedicated(const MrpProblem *problem, const MrpDesign *fixed);

/* For p-cycles on the problem's placed candidates, round the `fixed` circuits: the relaxation of
 * the joint model, which minimises the peak load. */
MrpNeed mrp_need_of_pcycles(const MrpProblem *problem, const MrpDesign *fixed);

/* How many lightpaths must have a regenerator of this pool, whichever candidate path they take and
 * however it is placed, while the other empty pools stay so. */
int mrp_pool_need(const MrpProblem *problem, int pool);

#endif
