/* The paper's three schemes of link p-cycles, which differ in when they reoptimise. */
#include "sim/reoptimise.h"
#include "sim/scheme.h"

#define LINK_PCYCLES                                                                               \
    .start = mrp_protect_start, .stop = mrp_protect_stop, .admit = mrp_protect_admit,              \
    .release = mrp_protect_release, .describe_carriers = mrp_protect_describe_carriers,            \
    .describe = mrp_protect_describe

/* Never. A cycle that protects many lightpaths then seldom falls idle. */
const MrpScheme MRP_SIM_NRO = {"nro", LINK_PCYCLES, .long_memory = true};

/* On demand. A request that failed on its lightpath may gain too, as idle room on cycles holds
 * wavelengths and pools. */
const MrpScheme MRP_SIM_ODRO = {"odro", LINK_PCYCLES, .on_block = mrp_reoptimise};

/* On a schedule. */
const MrpScheme MRP_SIM_OSRO = {"osro", LINK_PCYCLES, .on_schedule = mrp_reoptimise};
