/* `dedicated`: each lightpath has a disjoint backup, which shares nothing. */
#include "sim/scheme.h"

static bool start(MrpSim *sim)
{
    return mrp_pairs_route_backups(&sim->pairs, sim->problem, sim->diag);
}

static MrpAnswer admit(MrpSim *sim, MrpConnection *connection)
{
    MrpLack lack = mrp_sim_book_working(sim, connection);
    if (lack != MRP_NOTHING_LACKS)
        return (MrpAnswer){lack, MRP_WORKING};
    lack = mrp_sim_book(sim, &connection->pair->backup, &connection->backup, MRP_PROTECTING);
    if (lack != MRP_NOTHING_LACKS)
        mrp_ledger_release(&sim->ledger, &connection->working, MRP_WORKING);
    return (MrpAnswer){lack, MRP_PROTECTING};
}

static void release(MrpSim *sim, MrpConnection *connection)
{
    mrp_ledger_release(&sim->ledger, &connection->backup, MRP_PROTECTING);
}

static void describe(const MrpSim *sim, MrpDesign *design)
{
    mrp_sim_describe_backups(sim, design, true);
}

const MrpScheme MRP_SIM_DEDICATED = {
    .name = "dedicated",
    .start = start,
    .admit = admit,
    .release = release,
    .describe = describe,
};
