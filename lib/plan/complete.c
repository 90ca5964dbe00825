#include "plan/complete.h"

#include <math.h>
#include <stdlib.h>

#include "backup/backups.h"
#include "design/checks.h"
#include "ilp/column_generation.h"
#include "pcycle/placement.h"
#include "pcycle/routing.h"
#include "qot/place_cycle.h"

static bool check_records(const MrpDesign *design, MrpDiag *diag)
{
    const MrpFaults *misfits = &design->misfits;
    for (int i = 0; i < misfits->count; i++)
        if (misfits->at[i].rule == MRP_RULE_SHAPE)
            return mrp_fail_at(diag, MRP_NO, misfits->at[i].where, "shape: %s",
                               misfits->at[i].message);
    if (design->lightpaths.count == 0)
        return mrp_fail(diag, MRP_BAD,
                        "the input has no lightpath records, so there is no design\n"
                        "run mrp-ilp, mrp-heur or a planner of your own first");
    if (misfits->count > 0)
        mrp_warn(diag, misfits->at[0].where, "ignoring %d record%s of protection, such as: %s",
                 misfits->count, mrp_plural(misfits->count), misfits->at[0].message);
    return true;
}

static bool fail_demand(const MrpProblem *problem, MrpDemand demand, int lightpaths, MrpDiag *diag)
{
    const MrpNode *nodes = problem->network.nodes;
    return mrp_fail_at(diag, MRP_NO, demand.where,
                       "demand: %s to %s has %d lightpath%s for a demand of %d\n"
                       "write one lightpath record for each one demanded, or correct the demand",
                       nodes[demand.source].name, nodes[demand.destination].name, lightpaths,
                       mrp_plural(lightpaths), demand.count);
}

static bool fail_unprotected(const MrpProblem *problem, const MrpLightpath *lightpath,
                             MrpDemand demand, MrpDiag *diag)
{
    const MrpNode *nodes = problem->network.nodes;
    return mrp_fail_at(diag, MRP_NO, lightpath->working.where,
                       "demand: %s to %s may have %d lightpath%s with protect=no, and has more\n"
                       "remove protect=no from the lightpath, or add it to a demand",
                       nodes[demand.source].name, nodes[demand.destination].name,
                       demand.unprotected, mrp_plural(demand.unprotected));
}

static bool check_demands_met(const MrpProblem *problem, const MrpDesign *design, MrpDiag *diag)
{
    const MrpDemands *demands = &problem->demands;
    MrpDemand *met = MRP_NEW(MrpDemand, demands->count);
    bool ok = true;
    for (int l = 0; ok && l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        MrpDemand pair = {.source = mrp_route_source(lightpath->working.route),
                          .destination = mrp_route_destination(lightpath->working.route),
                          .where = lightpath->working.where};
        int d = mrp_demands_find(demands, pair.source, pair.destination);
        if (d < 0) {
            ok = fail_demand(problem, pair, 1, diag);
            break;
        }
        met[d].count++;
        met[d].unprotected += lightpath->unprotected;
        ok = met[d].unprotected <= demands->at[d].unprotected ||
             fail_unprotected(problem, lightpath, demands->at[d], diag);
    }
    for (int d = 0; ok && d < demands->count; d++)
        ok = met[d].count == demands->at[d].count ||
             fail_demand(problem, demands->at[d], met[d].count, diag);
    free(met);
    return ok;
}

static bool has_exposed_hop(const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++)
        for (int h = 0; h < design->lightpaths.at[l].working.route->hop_count; h++)
            if (design->lightpaths.at[l].cover[h] == MRP_HOP_EXPOSED)
                return true;
    return false;
}

bool mrp_check_completable(const MrpProblem *problem, const MrpDesign *design, bool partial,
                           MrpDiag *diag)
{
    return check_records(design, diag) && mrp_check_demands(problem, diag) &&
           check_demands_met(problem, design, diag) &&
           (partial || has_exposed_hop(design) || mrp_check_bridges(problem, diag));
}

/* Places a circuit unless it has regenerators that will do. Returns whether it then has. */
static bool place(const MrpProblem *problem, MrpCircuit *circuit, MrpArena *arena)
{
    const MrpModel *model = &problem->model;
    const MrpRoute *route = circuit->route;
    if (circuit->regen &&
        (route->closed || mrp_path_ber(model, route, circuit->regen) <= mrp_model_budget(model)))
        return true;
    circuit->regen = MRP_ARENA_NEW(arena, MrpRegen, mrp_route_site_count(route));
    return !isinf(route->closed
                      ? mrp_place_cycle_at_margin(MRP_PLACE_THOROUGH, model, &problem->network,
                                                  route, 0, circuit->regen)
                      : mrp_place_path(model, route, NULL, circuit->regen));
}

static void add_candidate(MrpCatalog *catalog, MrpCircuit candidate)
{
    if (place(catalog->problem, &candidate, &catalog->arena))
        mrp_catalog_add(catalog, &candidate);
}

static void add_shortest_cycles(MrpCatalog *catalog)
{
    const MrpNetwork *network = &catalog->problem->network;
    double *km = mrp_passable_lengths(catalog->problem);
    for (int f = 0; f < network->fibre_count; f++) {
        const MrpRoute *cycle = mrp_shortest_protector(network, km, f, &catalog->arena);
        if (cycle)
            add_candidate(catalog, (MrpCircuit){.route = cycle});
    }
    free(km);
}

void mrp_complete_candidates(MrpCatalog *catalog)
{
    const MrpProblem *problem = catalog->problem;
    for (int p = 0; p < problem->paths.count; p++)
        add_candidate(catalog, problem->paths.at[p]);
    for (int c = 0; c < problem->cycles.count; c++)
        add_candidate(catalog, problem->cycles.at[c]);
    if (problem->cycles.count == 0)
        add_shortest_cycles(catalog);
}

static bool is_bare(const MrpLightpath *lightpath)
{
    for (int h = 0; h < lightpath->working.route->hop_count; h++)
        if (lightpath->cover[h] != MRP_NO_CARRIER)
            return false;
    return !lightpath->backup.route;
}

void mrp_leave_unprotected(const MrpProblem *problem, MrpDesign *design)
{
    int *marked = MRP_NEW(int, problem->demands.count);
    for (int pass = 0; pass < 2; pass++) { /* The first counts those that say protect=no. */
        for (int l = 0; l < design->lightpaths.count; l++) {
            MrpLightpath *lightpath = &design->lightpaths.at[l];
            const MrpRoute *route = lightpath->working.route;
            int d = mrp_demands_find(&problem->demands, mrp_route_source(route),
                                     mrp_route_destination(route));
            if (pass == 0) {
                marked[d] += lightpath->unprotected;
            } else if (!lightpath->unprotected && !lightpath->working.fixed && is_bare(lightpath) &&
                       marked[d] < problem->demands.at[d].unprotected) {
                lightpath->unprotected = true;
                marked[d]++;
            }
        }
    }
    free(marked);
}

/* A lightpath that has both a backup and cycles keeps the backup, if that alone protects it. */
static void choose_protection(const MrpNetwork *network, MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    if (lightpath->working.fixed)
        return;
    for (int h = 0; lightpath->backup.route && h < route->hop_count; h++) {
        int link = mrp_fibre_link(route->fibre[h]);
        if (lightpath->cover[h] >= 0 && !network->links[link].bridge &&
            mrp_route_find_link(lightpath->backup.route, link) >= 0)
            lightpath->backup = (MrpCircuit){0};
    }
    for (int h = 0; lightpath->backup.route && h < route->hop_count; h++)
        if (lightpath->cover[h] >= 0)
            lightpath->cover[h] = MRP_NO_CARRIER;
}

/* One that has no placement for all its arcs may still serve on some, so it starts bare. */
static void place_pcycle(MrpCatalog *catalog, MrpCircuit *pcycle, MrpArena *arena)
{
    if (pcycle->regen || pcycle->fixed || !pcycle->route->closed)
        return;
    const MrpDraftCircuit *candidate = mrp_catalog_candidate(catalog, pcycle->route);
    if (!candidate && place(catalog->problem, pcycle, arena))
        return;
    pcycle->regen = MRP_ARENA_NEW(arena, MrpRegen, pcycle->route->span_count);
    MrpRegen *scratch = MRP_NEW(MrpRegen, catalog->problem->network.site_count);
    if (candidate)
        mrp_copy_regen(candidate->route, candidate->regen, pcycle->route, pcycle->regen, scratch);
    free(scratch);
}

bool mrp_complete(MrpCatalog *catalog, MrpDesign *design, MrpDiag *diag)
{
    const MrpProblem *problem = catalog->problem;
    for (int l = 0; l < design->lightpaths.count; l++)
        choose_protection(&problem->network, &design->lightpaths.at[l]);
    if (!mrp_repair_backups(problem, design, diag))
        return false;
    for (int l = 0; l < design->lightpaths.count; l++) {
        MrpCircuit *working = &design->lightpaths.at[l].working;
        if (!mrp_keeps_route(design, &design->lightpaths.at[l]) &&
            !place(problem, working, &design->arena))
            return mrp_fail_at(diag, MRP_NO, working->where,
                               "quality: lightpath %s is over the BER threshold even with a 3R at "
                               "every site\ngive it another route, or shorten its spans",
                               working->id);
    }
    for (int c = 0; c < design->carriers.count; c++)
        place_pcycle(catalog, &design->carriers.at[c], &design->arena);
    return mrp_catalog_add_design(catalog, design, diag);
}
