#include "design/replay.h"

#include <stdlib.h>

MrpHits *mrp_hits_by_failure(const MrpNetwork *network, const MrpDesign *design)
{
    MrpHits *hits = MRP_NEW(MrpHits, network->failure_count);
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpRoute *route = design->lightpaths.at[l].working.route;
        for (int i = 0; i < route->risk_count; i++)
            MRP_PUSH(&hits[route->risk[i]], (MrpHit){l, i});
    }
    return hits;
}

void mrp_hits_free(MrpHits *hits, const MrpNetwork *network)
{
    for (int failure = 0; failure < network->failure_count; failure++)
        free(hits[failure].at);
    free(hits);
}

bool mrp_backup_avoids(const MrpLightpath *lightpath, int hop)
{
    int link = mrp_fibre_link(lightpath->working.route->fibre[hop]);
    return lightpath->backup.route && mrp_route_find_link(lightpath->backup.route, link) < 0;
}

bool mrp_find_access(const MrpRoute *cycle, const MrpRoute *route, int hop, MrpAccess *access)
{
    *access = (MrpAccess){-1, -1};
    for (int i = 0; i < cycle->hop_count; i++) {
        if (cycle->fibre[i] == route->fibre[hop])
            return false;
        if (cycle->node[i] == route->node[hop])
            access->entry = cycle->position[i];
        if (cycle->node[i] == route->node[hop + 1])
            access->exit = cycle->position[i];
    }
    return access->entry >= 0 && access->exit >= 0;
}

/* A signal on its way. */
typedef struct {
    const MrpProblem *problem;
    MrpSignal signal;
    double stretch_km, longest_km;
} Probe;

static void pass_site(Probe *probe, MrpRegen regen)
{
    const MrpModel *model = &probe->problem->model;
    if (regen != MRP_NO_REGEN)
        model->type->regenerate(model, regen, &probe->signal);
    if (regen == MRP_3R) {
        probe->longest_km = MRP_MAX(probe->longest_km, probe->stretch_km);
        probe->stretch_km = 0;
    }
}

/* Leaves position `from` through `first`, and stops short of the regenerator at position `to`. */
static void follow(Probe *probe, const MrpCircuit *circuit, int from, int to, MrpRegen first)
{
    const MrpRoute *route = circuit->route;
    for (int p = from; p != to;) {
        pass_site(probe, p == from ? first : circuit->regen[p]);
        mrp_signal_add(&probe->signal, probe->problem->model.span_loss[route->span[p]]);
        probe->stretch_km += probe->problem->network.spans[route->span[p]].km;
        if (++p == route->span_count && route->closed)
            p = 0;
    }
}

static MrpReception receive(Probe *probe)
{
    pass_site(probe, MRP_3R);
    return (MrpReception){probe->signal.errors, probe->longest_km};
}

MrpReception mrp_replay_path(const MrpProblem *problem, const MrpCircuit *path)
{
    Probe probe = {.problem = problem};
    follow(&probe, path, 0, path->route->span_count, MRP_NO_REGEN);
    return receive(&probe);
}

MrpReception mrp_replay_restored(const MrpProblem *problem, const MrpCircuit *path, int hop,
                                 const MrpCircuit *cycle, MrpAccess access)
{
    int leaves = path->route->position[hop];
    int returns = path->route->position[hop + 1];
    Probe probe = {.problem = problem};
    follow(&probe, path, 0, leaves, MRP_NO_REGEN);
    follow(&probe, cycle, access.entry, access.exit, leaves ? path->regen[leaves] : MRP_NO_REGEN);
    follow(&probe, path, returns, path->route->span_count,
           MRP_MAX(path->regen[returns], cycle->regen[access.exit]));
    return receive(&probe);
}
