/* The planners that need no solver. mrp-heur(1) describes each scheme. */
#ifndef MRP_PLAN_HEURISTICS_H
#define MRP_PLAN_HEURISTICS_H

#include "design/rules.h"

typedef struct {
    const char *name;
    bool uses_cycles;
    unsigned keeps; /* the rules, as design/rules.h has them */
    /* Adds to a design that holds the circuits in service, from input that has passed the checks.
     */
    bool (*plan)(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag);
} MrpHeuristic;

/* The schemes, a file each. */
extern const MrpHeuristic MRP_HEURISTIC_PCYCLE;
extern const MrpHeuristic MRP_HEURISTIC_PCYCLE_SEQ;
extern const MrpHeuristic MRP_HEURISTIC_SBPP;
extern const MrpHeuristic MRP_HEURISTIC_DEDICATED;

/* Adds the schemes' names as "a|b|c", in the order of their positions. The first is the default. */
void mrp_heuristic_names(MrpText *names);
const MrpHeuristic *mrp_heuristic(int position);

/* Checks the input, and fills an empty design with a valid one that borrows the problem's routes.
 * `partial` leaves lightpaths exposed on bridges. Fails with MRP_GAVE_UP if it cannot keep to the
 * limits. */
bool mrp_plan_heuristically(const MrpHeuristic *scheme, const MrpProblem *problem, bool partial,
                            MrpDesign *design, MrpDiag *diag);

/* Adds each demand's lightpaths on its preferred route, with no protection. */
void mrp_add_preferred_lightpaths(const MrpProblem *problem, MrpDesign *design);

#endif
