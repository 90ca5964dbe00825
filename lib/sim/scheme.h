/* The protection schemes. A new one is a file, and a row of the table in scheme.c. */
#ifndef MRP_SIM_SCHEME_H
#define MRP_SIM_SCHEME_H

#include "sim/state.h"

/* The first is the default. */
const MrpScheme *mrp_scheme(int position);

/* Adds their names as "a|b|c", in the order of their positions. */
void mrp_scheme_names(MrpText *text);

extern const MrpScheme MRP_SIM_NRO, MRP_SIM_ODRO, MRP_SIM_OSRO;
extern const MrpScheme MRP_SIM_SBPP, MRP_SIM_DEDICATED, MRP_SIM_NONE, MRP_SIM_GIVEN;

#endif
