#include "draw/facts.h"

#include <stdlib.h>

#include "design/replay.h"
#include "design/usage.h"

static void add_spare(MrpMapFacts *facts, const MrpRoute *route)
{
    for (int h = 0; h < route->hop_count; h++)
        facts->links[mrp_fibre_link(route->fibre[h])].spare++;
}

/* Sends a signal along a route from one of its nodes to another. */
static void reroute(MrpMapFacts *facts, const MrpRoute *route, int from, int to)
{
    facts->restored++;
    for (int h = mrp_route_find_node(route, from); h >= 0;) {
        int count = ++facts->rerouted[route->fibre[h]];
        facts->most_rerouted = MRP_MAX(facts->most_rerouted, count);
        h = route->node[h + 1] == to ? -1 : (h + 1) % route->hop_count;
    }
}

static void add_hit(MrpMapFacts *facts, const MrpDesign *design, const MrpLightpath *lightpath,
                    int hop)
{
    const MrpRoute *route = lightpath->working.route;
    for (int h = 0; h < route->hop_count; h++)
        facts->links[mrp_fibre_link(route->fibre[h])].hit++;
    int cover = lightpath->cover[hop];
    const MrpRoute *backup = lightpath->backup.route;
    MrpAccess access;
    if (cover >= 0 && mrp_find_access(design->carriers.at[cover].route, route, hop, &access))
        reroute(facts, design->carriers.at[cover].route, route->node[hop], route->node[hop + 1]);
    else if (mrp_backup_avoids(lightpath, hop))
        reroute(facts, backup, mrp_route_source(backup), mrp_route_destination(backup));
    else
        facts->lost++;
}

static void add_lightpath(MrpMapFacts *facts, const MrpDesign *design,
                          const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    for (int h = 0; h < route->hop_count; h++) {
        facts->links[mrp_fibre_link(route->fibre[h])].working++;
        if (facts->cut != MRP_NO_CUT &&
            mrp_fibre_link(route->fibre[h]) == mrp_fibre_link(facts->cut))
            add_hit(facts, design, lightpath, h);
    }
    if (lightpath->backup.route) {
        facts->backups++;
        add_spare(facts, lightpath->backup.route);
    }
}

static void count_regenerators(MrpMapFacts *facts, const MrpProblem *problem,
                               const MrpDesign *design)
{
    MrpSiteUsage *usage = mrp_site_usage(problem, design);
    for (int site = 0; site < problem->network.site_count; site++) {
        for (int kind = MRP_2R; kind <= MRP_3R; kind++) {
            int count = usage[site].working[kind] + usage[site].backup[kind];
            facts->sites[site].of[kind] = count;
            facts->regenerators.of[kind] += count;
            facts->energy += count * problem->model.energy[kind];
        }
    }
    free(usage);
}

void mrp_map_facts_init(MrpMapFacts *facts, const MrpProblem *problem, const MrpDesign *design,
                        int cut)
{
    const MrpNetwork *network = &problem->network;
    *facts = (MrpMapFacts){
        .lightpaths = design->lightpaths.count,
        .pcycles = design->carriers.count,
        .links = MRP_NEW(MrpLinkLoad, network->link_count),
        .sites = MRP_NEW(MrpRegenCount, network->site_count),
        .cut = cut,
        .rerouted = MRP_NEW(int, network->fibre_count),
    };
    for (int i = 0; i < design->lightpaths.count; i++)
        add_lightpath(facts, design, &design->lightpaths.at[i]);
    for (int i = 0; i < design->carriers.count; i++)
        add_spare(facts, design->carriers.at[i].route);
    for (int l = 0; l < network->link_count; l++)
        facts->most_load =
            MRP_MAX(facts->most_load, facts->links[l].working + facts->links[l].spare);
    count_regenerators(facts, problem, design);
}

void mrp_map_facts_free(MrpMapFacts *facts)
{
    free(facts->links);
    free(facts->sites);
    free(facts->rerouted);
}
