/* The table of schemes: the planners that need no solver, each with its kind of protection.
 * mrp-heur(1) describes them. */
#ifndef MRP_PLAN_HEURISTICS_H
#define MRP_PLAN_HEURISTICS_H

#include "plan/limit_proofs.h"
#include "plan/protection.h"

typedef struct {
    const char *name;
    const MrpProtection *protection;
    /* Adds to a design that holds the circuits in service, from input that has passed the checks.
     * `partial` allows lightpaths to be exposed where no routes avoid a failure. */
    bool (*plan)(const MrpProblem *problem, MrpDesign *design, bool partial, MrpDiag *diag);
    /* The wavelengths that it provably needs round the circuits in service. May be NULL. */
    MrpNeed (*need)(const MrpProblem *problem, const MrpDesign *fixed);
} MrpHeuristic;

/* The schemes, a file each. */
extern const MrpHeuristic MRP_HEURISTIC_PCYCLE;
extern const MrpHeuristic MRP_HEURISTIC_PCYCLE_SEQ;
extern const MrpHeuristic MRP_HEURISTIC_SBPP;
extern const MrpHeuristic MRP_HEURISTIC_DEDICATED;
extern const MrpHeuristic MRP_HEURISTIC_PTRAIL;

/* Adds the schemes' names as "a|b|c", in the order of their positions. The first is the default. */
void mrp_heuristic_names(MrpText *names);
const MrpHeuristic *mrp_heuristic(int position);

/* The scheme that a design follows: the one called `name`, which may be NULL, if the design's
 * records agree with that, and otherwise the first that they agree with. Protection that is in
 * service decides only where there is no other. */
const MrpHeuristic *mrp_scheme_of(const MrpProblem *problem, const MrpDesign *design,
                                  const char *name);

/* Checks the input, and makes a valid design of one that holds the circuits in service. It may
 * borrow the problem's routes. Fails with MRP_GAVE_UP if it cannot keep to the limits. */
bool mrp_plan_heuristically(const MrpHeuristic *scheme, const MrpProblem *problem, bool partial,
                            MrpDesign *design, MrpDiag *diag);

/* Adds the lightpaths that the design still lacks, on their preferred routes and with no protection
 * yet. Those that need none are marked so. */
void mrp_add_preferred_lightpaths(const MrpProblem *problem, MrpDesign *design);

#endif
