/* `osro`: p-cycles, reoptimised on schedule. */
#include "sim/reoptimise.h"
#include "sim/scheme.h"

static void on_schedule(MrpSim *sim)
{
    mrp_reoptimise(sim);
}

const MrpScheme MRP_SIM_OSRO = {
    .name = "osro",
    .start = mrp_protect_start,
    .stop = mrp_protect_stop,
    .admit = mrp_protect_admit,
    .release = mrp_protect_release,
    .on_schedule = on_schedule,
    .describe = mrp_protect_describe,
    .reoptimises = true,
};
