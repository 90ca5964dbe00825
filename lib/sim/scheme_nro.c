/* `nro`: p-cycles, with no reoptimisation. */
#include "sim/protect.h"
#include "sim/scheme.h"

const MrpScheme MRP_SIM_NRO = {
    .name = "nro",
    .start = mrp_protect_start,
    .stop = mrp_protect_stop,
    .admit = mrp_protect_admit,
    .release = mrp_protect_release,
    .describe = mrp_protect_describe,
    .long_memory = true, /* a cycle that protects many lightpaths seldom falls idle */
};
