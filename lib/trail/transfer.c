#include "trail/transfer.h"

#include <stdlib.h>

#include "trail/insert.h"
#include "trail/remove.h"
#include "trail/route_sample.h"

/* The carrier that protects the whole lightpath, or MRP_NO_CARRIER. */
static int carrier_of(const MrpLightpath *lightpath)
{
    MrpStretch stretch = mrp_lightpath_stretch(lightpath, 0);
    bool is_whole = stretch.hop_count == lightpath->working.route->hop_count;
    return is_whole && !lightpath->unprotected ? stretch.carrier : MRP_NO_CARRIER;
}

/* The option for the route that the design gives a lightpath, or NULL if it may not keep that. */
static const MrpRouteOption *given_option(const MrpSubproblem *whole, const MrpDesign *design,
                                          int index)
{
    const MrpService *service = &whole->services[index];
    const MrpRoute *route = design->lightpaths.at[index].working.route;
    if (service->only)
        return mrp_routes_are_equal(service->only->route, route) ? service->only : NULL;
    const MrpRouteOption *option = mrp_find_option(whole->table, route);
    if (!option || service->twin < 0)
        return option;
    const MrpRoute *back = design->lightpaths.at[service->twin].working.route;
    return mrp_routes_are_equal(option->reverse->route, back) ? option : NULL;
}

/* It keeps the design's regenerators if they pass, unless the table's are simply cheaper. */
static MrpClient given_client(const MrpSubproblem *whole, const MrpDesign *design, int index,
                              const MrpRouteOption *option)
{
    const MrpModel *model = &whole->table->problem->model;
    const MrpCircuit *working = &design->lightpaths.at[index].working;
    MrpClient client = {index, option, option->regen, option->energy};
    if (!working->regen ||
        mrp_path_ber(model, working->route, working->regen) > mrp_model_budget(model))
        return client;
    double energy = mrp_route_energy(model, working->route, working->regen);
    if (energy <= client.energy || whole->tally.has_pools) {
        client.regen = working->regen;
        client.energy = energy;
    }
    return client;
}

static MrpTrail **draft_carriers(MrpSubproblem *whole, const MrpDesign *design, const MrpHeld *held,
                                 const MrpHeldCarrier *carriers)
{
    MrpTrail **drafts = MRP_NEW(MrpTrail *, design->carriers.count);
    for (int c = 0; c < design->carriers.count; c++) {
        const MrpCircuit *carrier = &design->carriers.at[c];
        drafts[c] = mrp_blank_trail(whole);
        mrp_trail_append(drafts[c], &whole->table->problem->network, carrier->route, carrier->regen,
                         0, carrier->route->hop_count);
        drafts[c]->held = held->carrier[c] ? &carriers[c] : NULL;
    }
    return drafts;
}

/* Leaves the lightpaths that no carrier takes among those waiting. */
static void read_carriers(MrpSubproblem *whole, const MrpDesign *design, const MrpHeld *held,
                          const MrpHeldCarrier *carriers)
{
    MrpTrail **drafts = draft_carriers(whole, design, held, carriers);
    for (int l = 0; l < design->lightpaths.count; l++) {
        if (held->lightpath[l])
            continue;
        int carrier = carrier_of(&design->lightpaths.at[l]);
        const MrpRouteOption *option = carrier < 0 ? NULL : given_option(whole, design, l);
        if (!option ||
            !mrp_trail_admit(drafts[carrier], whole->table, given_client(whole, design, l, option)))
            MRP_PUSH(&whole->waiting, l);
    }
    for (int c = 0; c < design->carriers.count; c++)
        mrp_add_trimmed(whole, drafts[c]);
    free(drafts);
}

/* It tries the route that the design gives first. */
static bool insert(MrpSubproblem *whole, const MrpDesign *design, int index, MrpDiag *diag)
{
    MrpService *service = &whole->services[index];
    bool is_free = !service->only && (service->twin < 0 || !whole->services[service->twin].taken);
    bool done = false;
    if (is_free) {
        service->only = mrp_find_option(whole->table, design->lightpaths.at[index].working.route);
        done = service->only && mrp_insert_lightpath(whole, index, HUGE_VAL, true);
        service->only = NULL;
    }
    const MrpProblem *problem = whole->table->problem;
    bool is_mirrored = !is_free && problem->limits.symmetric && !service->keeps_regen;
    return done || mrp_insert_lightpath(whole, index, HUGE_VAL, true) ||
           mrp_insert_lightpath(whole, index, HUGE_VAL, false) ||
           mrp_fail(diag, MRP_GAVE_UP, "limit: found no trail for a lightpath from %s to %s %s\n%s",
                    problem->network.nodes[service->pair->source].name,
                    problem->network.nodes[service->pair->destination].name,
                    is_mirrored ? "on the reverse of its twin's route, as symmetric=yes asks"
                                : "with the regenerators that are left in the pools",
                    is_mirrored ? "drop symmetric=yes" : "raise pool2r= or pool3r=");
}

/* Protected lightpaths go first, as an unprotected twin can follow them on any route. */
bool mrp_read_trails(MrpSubproblem *whole, const MrpDesign *design, const MrpHeld *held,
                     const MrpHeldCarrier *carriers, MrpDiag *diag)
{
    read_carriers(whole, design, held, carriers);
    bool ok = true;
    for (int unprotected = 0; unprotected < 2; unprotected++)
        for (int i = 0; ok && i < whole->waiting.count; i++)
            if (whole->services[whole->waiting.at[i]].unprotected == unprotected)
                ok = insert(whole, design, whole->waiting.at[i], diag);
    mrp_accept_move(whole);
    return ok;
}

static const MrpRoute *copy_route(MrpDesign *result, const MrpNetwork *network,
                                  const MrpRoute *route)
{
    return mrp_route_new(&result->arena, network, route->fibre, route->hop_count);
}

static void write_client(MrpDesign *result, const MrpSubproblem *whole, const MrpClient *client,
                         int carrier)
{
    const MrpNetwork *network = &whole->table->problem->network;
    MrpLightpath *lightpath = &result->lightpaths.at[client->lightpath];
    if (!lightpath->working.fixed) {
        MrpLightpath old = *lightpath;
        mrp_design_add_lightpath(result, copy_route(result, network, client->option->route),
                                 client->regen);
        lightpath = &result->lightpaths.at[client->lightpath];
        *lightpath = result->lightpaths.at[--result->lightpaths.count];
        lightpath->working.id = old.working.id;
        lightpath->working.where = old.working.where;
        lightpath->unprotected = old.unprotected;
    }
    const MrpRoute *route = lightpath->working.route;
    for (int r = 0; !lightpath->unprotected && r < route->risk_count; r++)
        if (!mrp_bits_has(client->option->risks, route->risk[r]))
            mrp_lightpath_expose_to(result, lightpath, route->risk[r]);
    if (carrier >= 0)
        mrp_lightpath_protect(result, lightpath, 0, route->hop_count, carrier);
}

/* The design's carrier that the trail carries on, or MRP_NO_CARRIER. Each is named only once. */
static int forerunner(const MrpDesign *design, const MrpTrail *trail, const int *successor)
{
    for (int c = 0; c < trail->clients.count; c++) {
        int carrier = carrier_of(&design->lightpaths.at[trail->clients.at[c].lightpath]);
        if (carrier >= 0 && successor[carrier] < 0 &&
            mrp_routes_are_equal(design->carriers.at[carrier].route, &trail->route))
            return carrier;
    }
    return MRP_NO_CARRIER;
}

/* Keeps the held carriers alone, and returns the new index of each carrier, or MRP_NO_CARRIER. */
static int *keep_held_carriers(MrpDesign *result, const MrpSubproblem *whole)
{
    int count = result->carriers.count;
    int *successor = MRP_NEW(int, count);
    for (int t = 0; t < whole->trails.count; t++)
        if (whole->trails.at[t]->held)
            successor[whole->trails.at[t]->held->carrier] = 1;
    result->carriers.count = 0;
    for (int c = 0; c < count; c++) {
        successor[c] = successor[c] ? result->carriers.count++ : MRP_NO_CARRIER;
        if (successor[c] >= 0)
            result->carriers.at[successor[c]] = result->carriers.at[c];
    }
    for (int l = 0; l < result->lightpaths.count; l++) {
        MrpLightpath *lightpath = &result->lightpaths.at[l];
        for (int h = 0; h < lightpath->working.route->hop_count; h++)
            if (lightpath->cover[h] >= 0)
                lightpath->cover[h] = successor[lightpath->cover[h]];
    }
    return successor;
}

void mrp_write_trails(MrpDesign *result, const MrpSubproblem *whole, const MrpDesign *design)
{
    const MrpNetwork *network = &whole->table->problem->network;
    mrp_design_copy(result, design);
    int *successor = keep_held_carriers(result, whole);
    for (int t = 0; t < whole->trails.count; t++) {
        const MrpTrail *trail = whole->trails.at[t];
        int carrier = trail->held ? successor[trail->held->carrier] : MRP_NO_CARRIER;
        if (!trail->held && trail->route.hop_count > 0) {
            carrier = mrp_design_add_carrier(result, copy_route(result, network, &trail->route),
                                             trail->regen.at);
            int old = forerunner(design, trail, successor);
            if (old >= 0) {
                result->carriers.at[carrier].id = design->carriers.at[old].id;
                successor[old] = carrier;
            }
        }
        for (int c = 0; c < trail->clients.count; c++)
            write_client(result, whole, &trail->clients.at[c], carrier);
    }
    free(successor);
}
