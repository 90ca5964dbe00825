#include "sim/scheme.h"

static const MrpScheme *const SCHEMES[] = {
    &MRP_SIM_NRO, &MRP_SIM_ODRO, &MRP_SIM_OSRO, &MRP_SIM_SBPP, &MRP_SIM_DEDICATED, &MRP_SIM_NONE,
};

const MrpScheme *mrp_scheme(int position)
{
    return SCHEMES[position];
}
