#include "draw/facts.h"

#include <stdlib.h>

#include "design/usage.h"

static void add_spare(MrpMapFacts *facts, const MrpRoute *route)
{
    for (int h = 0; h < route->hop_count; h++)
        facts->links[mrp_fibre_link(route->fibre[h])].spare++;
}

void mrp_way_fibres(const MrpRestorer *restorer, const MrpRestoration *restoration, int way,
                    MrpInts *fibres)
{
    fibres->count = 0;
    if (restoration->on_backup) {
        const MrpRoute *backup =
            restorer->design->lightpaths.at[restoration->lightpath].backup.route;
        for (int h = 0; h < backup->hop_count; h++)
            MRP_PUSH(fibres, backup->fibre[h]);
        return;
    }
    const MrpDiversion *diversion = &restorer->diversions.at[restoration->first_diversion + way];
    for (int step = 0; step < diversion->hop_count; step++)
        MRP_PUSH(fibres, diversion->carrier->route->fibre[mrp_diversion_hop(diversion, step)]);
}

static void reroute(MrpMapFacts *facts, const MrpRestorer *restorer,
                    const MrpRestoration *restoration)
{
    MrpInts fibres = {0};
    for (int way = 0; way < mrp_way_count(restoration); way++) {
        mrp_way_fibres(restorer, restoration, way, &fibres);
        for (int i = 0; i < fibres.count; i++) {
            int count = ++facts->rerouted[fibres.at[i]];
            facts->most_affected = MRP_MAX(facts->most_affected, count);
        }
    }
    free(fibres.at);
}

static void add_restoration(MrpMapFacts *facts, const MrpRestorer *restorer,
                            const MrpRestoration *restoration)
{
    if (restoration->fate == MRP_ENDED) {
        facts->ended++;
        return;
    }
    bool restored = restoration->fate == MRP_RESTORED;
    facts->restored += restored;
    facts->lost += !restored;
    if (restored)
        reroute(facts, restorer, restoration);
    const MrpRoute *route = restorer->design->lightpaths.at[restoration->lightpath].working.route;
    for (int h = 0; h < route->hop_count; h++) {
        MrpLinkLoad *load = &facts->links[mrp_fibre_link(route->fibre[h])];
        load->hit++;
        load->lost += !restored;
        if (!load->down)
            facts->most_affected = MRP_MAX(facts->most_affected, (load->hit + 1) / 2);
    }
}

static void add_failures(MrpMapFacts *facts, const MrpProblem *problem, const MrpDesign *design,
                         const MrpInts *failures)
{
    for (int i = 0; i < failures->count; i++) {
        const MrpFailure *failure = &problem->network.failures[failures->at[i]];
        for (int l = 0; l < failure->link_count; l++)
            facts->links[failure->link[l]].down = true;
        for (int n = 0; n < failure->node_count; n++)
            facts->node_down[failure->node[n]] = true;
    }
    MrpRestorer restorer;
    mrp_restorer_init(&restorer, problem, design);
    mrp_restore(&restorer, failures->at, failures->count);
    for (int i = 0; i < restorer.restorations.count; i++)
        add_restoration(facts, &restorer, &restorer.restorations.at[i]);
    mrp_restorer_free(&restorer);
}

static void add_lightpath(MrpMapFacts *facts, const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    for (int h = 0; h < route->hop_count; h++)
        facts->links[mrp_fibre_link(route->fibre[h])].working++;
    if (lightpath->backup.route) {
        facts->backups++;
        add_spare(facts, lightpath->backup.route);
    }
}

static void add_carrier(MrpMapFacts *facts, const MrpRoute *route)
{
    facts->pcycles += route->closed;
    facts->ptrails += !route->closed;
    add_spare(facts, route);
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
                        const MrpInts *failures)
{
    const MrpNetwork *network = &problem->network;
    *facts = (MrpMapFacts){
        .lightpaths = design->lightpaths.count,
        .links = MRP_NEW(MrpLinkLoad, network->link_count),
        .sites = MRP_NEW(MrpRegenCount, network->site_count),
        .has_failure = failures->count > 0,
        .node_down = MRP_NEW(bool, network->node_count),
        .rerouted = MRP_NEW(int, network->fibre_count),
    };
    for (int i = 0; i < design->lightpaths.count; i++)
        add_lightpath(facts, &design->lightpaths.at[i]);
    for (int i = 0; i < design->carriers.count; i++)
        add_carrier(facts, design->carriers.at[i].route);
    for (int l = 0; l < network->link_count; l++)
        facts->most_load =
            MRP_MAX(facts->most_load, facts->links[l].working + facts->links[l].spare);
    count_regenerators(facts, problem, design);
    if (facts->has_failure)
        add_failures(facts, problem, design, failures);
}

void mrp_map_facts_free(MrpMapFacts *facts)
{
    free(facts->links);
    free(facts->sites);
    free(facts->node_down);
    free(facts->rerouted);
}
