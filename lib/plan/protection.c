#include "plan/protection.h"

#include "design/checks.h"

static unsigned way_of(const MrpCircuit *carrier, int hop_count)
{
    return carrier->route->closed && hop_count == 1 ? MRP_BY_LINK_PCYCLES : MRP_BY_TRAILS;
}

unsigned mrp_ways_of_protection(const MrpDesign *design, bool in_service)
{
    unsigned ways = 0;
    for (int c = 0; c < design->carriers.count; c++)
        if (in_service || !design->carriers.at[c].fixed)
            ways |= way_of(&design->carriers.at[c], 1);
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        if (lightpath->backup.route && (in_service || !lightpath->backup.fixed))
            ways |= MRP_BY_BACKUPS;
        for (int hop = 0; hop < lightpath->working.route->hop_count;) {
            MrpStretch stretch = mrp_lightpath_stretch(lightpath, hop);
            const MrpCircuit *carrier =
                stretch.carrier >= 0 ? &design->carriers.at[stretch.carrier] : NULL;
            if (carrier && (in_service || !lightpath->working.fixed || !carrier->fixed))
                ways |= way_of(carrier, stretch.hop_count);
            hop += stretch.hop_count;
        }
    }
    return ways;
}

bool mrp_check_end_to_end_input(const MrpProblem *problem, bool partial, MrpDiag *diag)
{
    return mrp_check_demands(problem, diag) && (partial || mrp_check_bridges(problem, diag)) &&
           mrp_check_paths(problem, diag) && mrp_check_paths_placed(problem, diag);
}
