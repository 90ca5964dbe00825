#include "sim/scheme.h"

static const MrpScheme *const SCHEMES[] = {
    &MRP_SIM_NRO,       &MRP_SIM_ODRO, &MRP_SIM_OSRO,  &MRP_SIM_SBPP,
    &MRP_SIM_DEDICATED, &MRP_SIM_NONE, &MRP_SIM_GIVEN,
};

const MrpScheme *mrp_scheme(int position)
{
    return SCHEMES[position];
}

void mrp_scheme_names(MrpText *text)
{
    for (int s = 0; s < MRP_COUNT(SCHEMES); s++)
        mrp_text_printf(text, "%s%s", s > 0 ? "|" : "", SCHEMES[s]->name);
}
