/* `dedicated`: each lightpath has a disjoint backup, which shares nothing. */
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
    const MrpChoice *choice = mrp_choice_first(&sim->choices, &routing->backup);
    lack = mrp_provision(&sim->choices, &sim->ledger, &choice, &request->backup);
    if (lack != MRP_NOTHING_LACKS) {
        mrp_sim_release_working(sim, request);
        return (MrpAnswer){lack, MRP_PROTECTING};
    }
    MRP_EACH_WAY (way, request)
        mrp_ledger_take(&sim->ledger, &way->backup, MRP_PROTECTING);
    return (MrpAnswer){MRP_NOTHING_LACKS};
}

static void release(MrpSim *sim, MrpConnection *connection)
{
    mrp_ledger_release(&sim->ledger, &connection->backup, MRP_PROTECTING);
}

static void describe(const MrpSim *sim, const MrpConnection *connection, MrpLightpath *lightpath,
                     MrpDesign *design)
{
    (void)sim;
    lightpath->backup = mrp_booking_circuit(&connection->backup, &design->arena);
    lightpath->dedicated = true;
}

const MrpScheme MRP_SIM_DEDICATED = {
    .name = "dedicated",
    .start = start,
    .admit = admit,
    .release = release,
    .describe = describe,
    .survives = true,
};
