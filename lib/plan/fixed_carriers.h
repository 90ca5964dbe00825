/* The p-cycles and trails that are in service in a network which grows by another scheme. */
#ifndef MRP_PLAN_FIXED_CARRIERS_H
#define MRP_PLAN_FIXED_CARRIERS_H

#include "design/design.h"

/* Gives them, and the fixed lightpaths on them, the regenerators and covers that they leave out. */
void mrp_complete_carriers(const MrpProblem *problem, MrpDesign *design);

/* The same for link p-cycle planners, whose fit completes link p-cycles by itself: it acts only if
 * a trail or a longer stretch is in service, and some circuit lacks its regenerators. */
void mrp_complete_trails_in_service(const MrpProblem *problem, MrpDesign *design);

#endif
