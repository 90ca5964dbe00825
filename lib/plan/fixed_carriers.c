#include "plan/fixed_carriers.h"

#include <stdlib.h>

#include "backup/router.h"
#include "design/channels.h"
#include "plan/protection.h"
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

void mrp_complete_trails_in_service(const MrpProblem *problem, MrpDesign *design)
{
    MrpUsers users = mrp_design_users(design);
    bool unplaced = false;
    for (int u = 0; u < users.count; u++)
        unplaced |= !mrp_user_circuit(design, users.at[u])->regen;
    free(users.at);
    if (unplaced && (mrp_ways_of_protection(design, true) & MRP_BY_TRAILS))
        mrp_complete_carriers(problem, design);
}
