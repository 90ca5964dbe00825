/* The regenerators that a design needs at each site, and their energy. */
#ifndef MRP_DESIGN_USAGE_H
#define MRP_DESIGN_USAGE_H

#include "design/design.h"

typedef struct {
    int working[MRP_REGEN_KINDS];
    int backup[MRP_REGEN_KINDS]; /* of carriers and backups */
    int shared[MRP_REGEN_KINDS]; /* of those, the most that one failure calls on in shared backups
                                  */
} MrpSiteUsage;

/* One entry a site, which the caller frees. Circuits that are not placed count for nothing. */
MrpSiteUsage *mrp_site_usage(const MrpProblem *problem, const MrpDesign *design);

double mrp_design_energy(const MrpProblem *problem, const MrpDesign *design);

#endif
