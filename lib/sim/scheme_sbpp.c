/* `sbpp`: shared backup path protection, the paper's Algorithm 2. */
#include <stdlib.h>

#include "sim/pairs.h"
#include "sim/reserve.h"
#include "sim/scheme.h"

static bool start(MrpSim *sim)
{
    if (!mrp_sim_route_backups(sim))
        return false;
    sim->protection = MRP_NEW(MrpReserve, 1);
    mrp_reserve_init(sim->protection, &sim->problem->network, &sim->ledger);
    return true;
}

static void stop(MrpSim *sim)
{
    mrp_reserve_free(sim->protection);
    free(sim->protection);
}

static MrpAnswer admit(MrpSim *sim, MrpConnection *connection)
{
    MrpLack lack = mrp_sim_book_working(sim, connection);
    if (lack != MRP_NOTHING_LACKS)
        return (MrpAnswer){lack, MRP_WORKING};
    MrpPair *pair = connection->pair;
    lack = mrp_reserve_provision(sim->protection, &sim->choices, &pair->backup, pair->working.route,
                                 &connection->backup);
    if (lack == MRP_NOTHING_LACKS)
        mrp_reserve_take(sim->protection, &connection->backup, pair->working.route);
    else
        mrp_ledger_release(&sim->ledger, &connection->working, MRP_WORKING);
    return (MrpAnswer){lack, MRP_PROTECTING};
}

static void release(MrpSim *sim, MrpConnection *connection)
{
    mrp_reserve_release(sim->protection, &connection->backup, connection->pair->working.route);
}

static void describe(const MrpSim *sim, MrpDesign *design)
{
    mrp_sim_describe_backups(sim, design, false);
}

const MrpScheme MRP_SIM_SBPP = {
    .name = "sbpp",
    .start = start,
    .stop = stop,
    .admit = admit,
    .release = release,
    .describe = describe,
};
