/* `sbpp`: shared backup path protection, the paper's Algorithm 2. */
#include "sim/scheme.h"
#include "sim/shared_backup.h"

/* The scheme's own state is the scratch space of mrp_provision_shared. */
static bool start(MrpSim *sim)
{
    MrpSpectrum taken = sim->ledger.channels.taken;
    sim->protection = MRP_ARENA_NEW(&sim->arena, MrpBits, taken.band_count * taken.span_count);
    return mrp_pairs_route_backups(&sim->pairs, sim->problem, sim->diag);
}

static MrpAnswer admit(MrpSim *sim, MrpConnection *connection)
{
    MrpLack lack = mrp_sim_book_working(sim, connection);
    if (lack != MRP_NOTHING_LACKS)
        return (MrpAnswer){lack, MRP_WORKING};
    MrpPair *pair = connection->pair;
    lack = mrp_provision_shared(&sim->choices, &sim->ledger, sim->protection, &pair->backup,
                                pair->working.route, &connection->backup);
    if (lack == MRP_NOTHING_LACKS)
        mrp_ledger_take_shared(&sim->ledger, &connection->backup, pair->working.route);
    else
        mrp_ledger_release(&sim->ledger, &connection->working, MRP_WORKING);
    return (MrpAnswer){lack, MRP_PROTECTING};
}

static void release(MrpSim *sim, MrpConnection *connection)
{
    mrp_ledger_release_shared(&sim->ledger, &connection->backup, connection->pair->working.route);
}

static void describe(const MrpSim *sim, MrpDesign *design)
{
    mrp_sim_describe_backups(sim, design, false);
}

const MrpScheme MRP_SIM_SBPP = {
    .name = "sbpp",
    .start = start,
    .admit = admit,
    .release = release,
    .describe = describe,
};
