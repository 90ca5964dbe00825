/* `sbpp`: shared backup path protection, the paper's Algorithm 2. */
#include "sim/scheme.h"

static bool start(MrpSim *sim)
{
    return mrp_pairs_route_backups(sim->pairs, sim->diag);
}

static MrpAnswer admit(MrpSim *sim, MrpRouting *routing, MrpConnection *request)
{
    MrpLack lack = mrp_sim_book_working(sim, routing, request);
    if (lack != MRP_NOTHING_LACKS)
        return (MrpAnswer){lack, MRP_WORKING};
    lack = mrp_provision_shared(&sim->choices, &sim->ledger, &routing->backup,
                                routing->working.route, &request->backup);
    if (lack != MRP_NOTHING_LACKS) {
        mrp_sim_release_working(sim, request);
        return (MrpAnswer){lack, MRP_PROTECTING};
    }
    MRP_EACH_WAY (way, request)
        mrp_ledger_take_shared(&sim->ledger, &way->backup, routing->working.route);
    return (MrpAnswer){MRP_NOTHING_LACKS};
}

static void release(MrpSim *sim, MrpConnection *connection)
{
    mrp_ledger_release_shared(&sim->ledger, &connection->backup,
                              connection->working.placement->route);
}

static void describe(const MrpSim *sim, const MrpConnection *connection, MrpLightpath *lightpath,
                     MrpDesign *design)
{
    (void)sim;
    lightpath->backup = mrp_booking_circuit(&connection->backup, &design->arena);
}

const MrpScheme MRP_SIM_SBPP = {
    .name = "sbpp",
    .start = start,
    .admit = admit,
    .release = release,
    .describe = describe,
    .survives = true,
};
