/* How many switching nodes must act to restore a lightpath. */
#ifndef MRP_DESIGN_RECONFIGURATIONS_H
#define MRP_DESIGN_RECONFIGURATIONS_H

#include "design/design.h"

/* The mean over every lightpath and every cut that it has a way round, or 0 if there is none. The
 * design must have its wavelengths. */
double mrp_mean_reconfigurations(const MrpDesign *design);

#endif
