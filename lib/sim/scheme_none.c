/* `none`: a lightpath, and no protection. */
#include "sim/scheme.h"

static MrpAnswer admit(MrpSim *sim, MrpRouting *routing, MrpConnection *request)
{
    return (MrpAnswer){mrp_sim_book_working(sim, routing, request), MRP_WORKING};
}

const MrpScheme MRP_SIM_NONE = {.name = "none", .admit = admit};
