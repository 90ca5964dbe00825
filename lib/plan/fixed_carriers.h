/* The p-cycles and trails that are in service in a network which grows by backups. */
#ifndef MRP_PLAN_FIXED_CARRIERS_H
#define MRP_PLAN_FIXED_CARRIERS_H

#include "design/design.h"

/* Gives them, and the fixed lightpaths on them, the regenerators and covers that they leave out. */
void mrp_complete_carriers(const MrpProblem *problem, MrpDesign *design);

#endif
