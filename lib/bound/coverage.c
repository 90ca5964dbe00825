/* What a bound covers, so that one over some cycles never passes for one over all. */
#include "bound/bound.h"
#include "net/cycle_pricing.h"
#include "net/cycles.h"

bool mrp_lower_bound_applies(const MrpDesign *design)
{
    for (int c = 0; c < design->carriers.count; c++)
        if (!design->carriers.at[c].route->closed)
            return false;
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        for (int h = 0; lightpath->continues && h < lightpath->working.route->hop_count; h++)
            if (lightpath->continues[h])
                return false;
    }
    return !mrp_design_has_backups(design);
}

static bool is_candidate(void *candidates, const int *fibres, int hop_count)
{
    uint64_t key = mrp_cycle_key(fibres, hop_count);
    return mrp_index_find(candidates, &key, sizeof key) >= 0;
}

const char *mrp_bound_coverage(const MrpProblem *problem)
{
    MrpIndex candidates = {0};
    for (int c = 0; c < problem->cycles.count; c++) {
        const MrpRoute *cycle = problem->cycles.at[c].route;
        uint64_t key = mrp_cycle_key(cycle->fibre, cycle->hop_count);
        mrp_index_add(&candidates, &key, sizeof key);
    }
    bool all = mrp_cycles_walk(&problem->network, (MrpCycleBounds){0}, is_candidate, &candidates);
    mrp_index_free(&candidates);
    return all ? "all" : "candidates";
}

void mrp_lower_bound_write(double bound, const MrpProblem *problem, MrpStream *stream)
{
    mrp_stream_add(stream, MRP_RESULT, "lower_bound=" MRP_REAL " lower_bound_cycles=%s", bound,
                   mrp_bound_coverage(problem));
}
