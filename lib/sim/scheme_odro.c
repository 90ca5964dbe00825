/* `odro`: p-cycles, reoptimised on demand. */
#include "sim/reoptimise.h"
#include "sim/scheme.h"

/* A lightpath that failed may gain too, as idle room on cycles holds wavelengths and pools. */
static MrpAnswer admit(MrpSim *sim, MrpConnection *connection)
{
    MrpAnswer answer = mrp_protect_admit(sim, connection);
    if (answer.lack == MRP_NOTHING_LACKS || !mrp_reoptimise(sim))
        return answer;
    return mrp_protect_admit(sim, connection);
}

const MrpScheme MRP_SIM_ODRO = {
    .name = "odro",
    .start = mrp_protect_start,
    .stop = mrp_protect_stop,
    .admit = admit,
    .release = mrp_protect_release,
    .describe = mrp_protect_describe,
    .reoptimises = true,
};
