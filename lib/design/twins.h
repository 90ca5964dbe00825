/* Under `symmetric=yes`, each lightpath has a twin that takes its working route the other way. */
#ifndef MRP_DESIGN_TWINS_H
#define MRP_DESIGN_TWINS_H

#include "design/design.h"

enum { MRP_NO_TWIN = -1 };

/* Each lightpath's twin, which the caller frees. `stays` marks those whose routes cannot change.
 * It pairs lightpaths that already mirror each other where it can, and otherwise any two with
 * opposite ends of which one may move. Without the rule, none has a twin. */
int *mrp_match_twins(const MrpProblem *problem, const MrpDesign *design, const bool *stays);

#endif
