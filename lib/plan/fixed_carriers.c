#include "plan/fixed_carriers.h"

#include <stdlib.h>

#include "backup/router.h"
#include "trail/held.h"

void mrp_complete_carriers(const MrpProblem *problem, MrpDesign *design)
{
    if (design->carriers.count == 0)
        return;
    /* The trail search does this for all that is in service, and drops the other backups. */
    int count = design->lightpaths.count;
    MrpLightpath *before = mrp_copy(design->lightpaths.at, (size_t)count, sizeof *before);
    MrpHeld held;
    mrp_held_init(&held, problem, design, MRP_HOLD_FIXED, false);
    mrp_held_free(&held);
    for (int l = 0; l < count; l++)
        if (!mrp_lightpath_uses_carrier(&before[l]))
            design->lightpaths.at[l] = before[l];
    free(before);
}
