#include "design/usage.h"

#include <stdlib.h>

/* One regenerator of a shared backup. */
typedef struct {
    int site;
    MrpRegen regen;
    const MrpLightpath *lightpath;
} Claim;

typedef MRP_ARRAY(Claim) Claims;

static int by_pool(const void *a, const void *b)
{
    const Claim *p = a;
    const Claim *q = b;
    return p->site != q->site ? MRP_COMPARE(p->site, q->site) : MRP_COMPARE(p->regen, q->regen);
}

static void count_in_full(MrpSiteUsage *usage, const MrpCircuit *circuit, bool working)
{
    for (int p = 0; circuit->regen && p < circuit->route->span_count; p++) {
        MrpSiteUsage *site = &usage[circuit->route->site[p]];
        if (circuit->regen[p] != MRP_NO_REGEN)
            (working ? site->working : site->backup)[circuit->regen[p]]++;
    }
}

static void add_claims(Claims *claims, const MrpLightpath *lightpath)
{
    const MrpCircuit *backup = &lightpath->backup;
    for (int p = 0; backup->regen && p < backup->route->span_count; p++)
        if (backup->regen[p] != MRP_NO_REGEN)
            MRP_PUSH(claims, (Claim){backup->route->site[p], backup->regen[p], lightpath});
}

/* The most of these claims that one failure calls on. `calls` is all zeros, before and after. */
static int most_at_once(const Claim *claims, int count, int *calls)
{
    int most = 0;
    for (int i = 0; i < count; i++) {
        const MrpRoute *route = claims[i].lightpath->working.route;
        for (const int *risk = route->risk; risk < route->risk + route->risk_count; risk++) {
            calls[*risk] += mrp_lightpath_calls_backup(claims[i].lightpath, *risk);
            most = MRP_MAX(most, calls[*risk]);
        }
    }
    for (int i = 0; i < count; i++)
        for (int r = 0; r < claims[i].lightpath->working.route->risk_count; r++)
            calls[claims[i].lightpath->working.route->risk[r]] = 0;
    return most;
}

static void count_shared(MrpSiteUsage *usage, Claims *claims, int failure_count)
{
    int *calls = MRP_NEW(int, failure_count);
    MRP_SORT(claims, by_pool);
    for (int first = 0, end = 0; first < claims->count; first = end) {
        const Claim *claim = &claims->at[first];
        while (end < claims->count && by_pool(claim, &claims->at[end]) == 0)
            end++;
        usage[claim->site].shared[claim->regen] = most_at_once(claim, end - first, calls);
        usage[claim->site].backup[claim->regen] += usage[claim->site].shared[claim->regen];
    }
    free(calls);
}

MrpSiteUsage *mrp_site_usage(const MrpProblem *problem, const MrpDesign *design)
{
    MrpSiteUsage *usage = MRP_NEW(MrpSiteUsage, problem->network.site_count);
    Claims claims = {0};
    for (int c = 0; c < design->carriers.count; c++)
        count_in_full(usage, &design->carriers.at[c], false);
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        count_in_full(usage, &lightpath->working, true);
        if (lightpath->backup.route && lightpath->dedicated)
            count_in_full(usage, &lightpath->backup, false);
        else if (lightpath->backup.route)
            add_claims(&claims, lightpath);
    }
    count_shared(usage, &claims, problem->network.failure_count);
    free(claims.at);
    return usage;
}

double mrp_design_energy(const MrpProblem *problem, const MrpDesign *design)
{
    MrpSiteUsage *usage = mrp_site_usage(problem, design);
    double energy = 0;
    for (int kind = MRP_2R; kind <= MRP_3R; kind++) {
        double count = 0;
        for (int site = 0; site < problem->network.site_count; site++)
            count += usage[site].working[kind] + usage[site].backup[kind];
        energy += count * problem->model.energy[kind];
    }
    free(usage);
    return energy;
}
