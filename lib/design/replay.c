#include "design/replay.h"

bool mrp_find_diversion(const MrpDesign *design, const MrpRoute *route, MrpStretch stretch,
                        MrpDiversion *diversion)
{
    *diversion = (MrpDiversion){.stretch = stretch};
    if (stretch.carrier == MRP_NO_CARRIER)
        return false;
    diversion->carrier = &design->carriers.at[stretch.carrier];
    const MrpRoute *carrier = diversion->carrier->route;
    int from = mrp_route_find_node(carrier, route->node[stretch.first_hop]);
    int to = mrp_route_find_node(carrier, route->node[stretch.first_hop + stretch.hop_count]);
    if (from < 0 || to < 0 || (to < from && !carrier->closed))
        return false;
    diversion->first_hop = from;
    diversion->hop_count = to - from + (to < from ? carrier->hop_count : 0);
    return true;
}

int mrp_diversion_entry(const MrpDiversion *diversion)
{
    return diversion->carrier->route->position[diversion->first_hop];
}

int mrp_diversion_exit(const MrpDiversion *diversion)
{
    const MrpRoute *carrier = diversion->carrier->route;
    int position = carrier->position[mrp_diversion_hop(diversion, diversion->hop_count - 1) + 1];
    return carrier->closed && position == carrier->span_count ? 0 : position;
}

/* A signal on its way. */
typedef struct {
    const MrpProblem *problem;
    MrpSignal signal;
    MrpRegen waiting; /* the regenerator of the site where it stands, not yet passed */
    double km, section_km, longest_km;
    bool unplaced;
} Probe;

static void pass_site(Probe *probe)
{
    mrp_signal_regenerate(&probe->problem->model, probe->waiting, &probe->signal);
    if (probe->waiting == MRP_3R) {
        probe->longest_km = MRP_MAX(probe->longest_km, probe->section_km);
        probe->section_km = 0;
    }
}

static MrpRegen regen_at(const MrpCircuit *circuit, int position)
{
    return circuit->regen ? circuit->regen[position] : MRP_NO_REGEN;
}

/* Goes from position `from` to `to`, and stops short of the circuit's regenerator there. */
static void follow(Probe *probe, const MrpCircuit *circuit, int from, int to)
{
    const MrpRoute *route = circuit->route;
    probe->unplaced |= !circuit->regen;
    for (int p = from; p != to;) {
        double km = probe->problem->network.spans[route->span[p]].km;
        pass_site(probe);
        mrp_signal_add(&probe->signal, probe->problem->model.span_loss[route->span[p]]);
        probe->section_km += km;
        probe->km += km;
        if (++p == route->span_count && route->closed)
            p = 0;
        probe->waiting = regen_at(circuit, p);
    }
}

MrpReception mrp_replay(const MrpProblem *problem, const MrpCircuit *path,
                        const MrpDiversion *diversions, int count)
{
    const int *position = path->route->position;
    Probe probe = {.problem = problem};
    int at = 0;
    for (int i = 0; i < count; i++) {
        const MrpDiversion *diversion = &diversions[i];
        follow(&probe, path, at, position[diversion->stretch.first_hop]);
        follow(&probe, diversion->carrier, mrp_diversion_entry(diversion),
               mrp_diversion_exit(diversion));
        at = position[diversion->stretch.first_hop + diversion->stretch.hop_count];
        probe.waiting = MRP_MAX(probe.waiting, regen_at(path, at));
    }
    follow(&probe, path, at, path->route->span_count);
    probe.waiting = MRP_3R; /* the receiver */
    pass_site(&probe);
    return (MrpReception){probe.unplaced ? 0 : probe.signal.errors, probe.km, probe.longest_km};
}
