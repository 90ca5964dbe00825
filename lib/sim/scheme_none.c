/* `none`: a lightpath, and no protection. */
#include "sim/scheme.h"

static MrpAnswer admit(MrpSim *sim, MrpConnection *connection)
{
    return (MrpAnswer){mrp_sim_book_working(sim, connection), MRP_WORKING};
}

const MrpScheme MRP_SIM_NONE = {.name = "none", .admit = admit};
