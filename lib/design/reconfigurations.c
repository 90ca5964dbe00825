#include "design/reconfigurations.h"

#include <stdlib.h>

#include "design/channels.h"

/* Only the two ends of a stretch act, as its carrier is set up in advance. */
enum { ENDS = 2 };

/* Whether the users of a channel all come from (step -1) or go on to (+1) the same channel, or
 * else all end there. */
static bool stay_together(const MrpDesign *design, const MrpUse *uses, int count, int step)
{
    int first_span = 0;
    int first_wave = 0;
    for (int i = 0; i < count; i++) {
        const MrpCircuit *circuit = mrp_user_circuit(design, uses[i].user);
        int p = uses[i].position + step;
        bool ends = p < 0 || p == circuit->route->span_count;
        int span = ends ? -1 : circuit->route->span[p];
        int wave = ends ? 0 : circuit->wave[p];
        if (i > 0 && (span != first_span || wave != first_wave))
            return false;
        first_span = span;
        first_wave = wave;
    }
    return true;
}

/* For each lightpath, the switching nodes that must act to set its backup up. The caller frees. */
static int *count_switches(const MrpDesign *design)
{
    MrpUses uses = mrp_design_uses(design);
    MrpArena arena = {0};
    bool **forks = MRP_ARENA_NEW(&arena, bool *, design->lightpaths.count); /* by position */
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpRoute *backup = design->lightpaths.at[l].backup.route;
        forks[l] = MRP_ARENA_NEW(&arena, bool, backup ? backup->span_count + 1 : 1);
    }
    for (int first = 0, count = 0; first < uses.count; first += count) {
        count = mrp_channel_use_count(&uses, first);
        const MrpUse *use = &uses.at[first];
        bool joins = !stay_together(design, use, count, -1);
        bool parts = !stay_together(design, use, count, +1);
        for (int i = 0; i < count; i++) {
            if (use[i].user.kind == MRP_USE_BACKUP) {
                forks[use[i].user.index][use[i].position] |= joins;
                forks[use[i].user.index][use[i].position + 1] |= parts;
            }
        }
    }
    int *switches = MRP_NEW(int, design->lightpaths.count);
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpRoute *backup = design->lightpaths.at[l].backup.route;
        switches[l] = ENDS;
        for (int n = 1; backup && n < backup->hop_count; n++)
            switches[l] += forks[l][backup->position[n]];
    }
    mrp_arena_free(&arena);
    free(uses.at);
    return switches;
}

double mrp_mean_reconfigurations(const MrpDesign *design)
{
    int *switches = NULL;
    double actions = 0;
    double cases = 0;
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        const MrpRoute *route = lightpath->working.route;
        for (int hop = 0; !lightpath->unprotected && hop < route->hop_count; hop++) {
            bool on_carrier = lightpath->cover[hop] >= 0;
            if (!on_carrier && !mrp_lightpath_calls_backup(lightpath, route->risk[hop]))
                continue;
            if (!on_carrier && !switches)
                switches = count_switches(design);
            actions += on_carrier ? ENDS : switches[l];
            cases++;
        }
    }
    free(switches);
    return cases > 0 ? actions / cases : 0;
}
