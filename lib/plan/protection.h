/* The kinds of protection, as the planners and the refiner see them. Schemes that differ only in
 * how they make their first design have one in common. */
#ifndef MRP_PLAN_PROTECTION_H
#define MRP_PLAN_PROTECTION_H

#include "design/refine_options.h"
#include "design/rules.h"

/* The ways in which a design's records can protect a lightpath, as bits. */
enum {
    MRP_BY_LINK_PCYCLES = 1 << 0,
    MRP_BY_BACKUPS = 1 << 1,
    MRP_BY_TRAILS = 1 << 2, /* or by a stretch of several hops on a p-cycle */
};

typedef struct {
    const char *name; /* for a message, as in "a design of ..." */
    unsigned keeps;   /* the rules, as design/rules.h has them */
    /* A design is recognised as its own if it uses one of the ways in `makes`, and no way that is
     * not in `takes`. */
    unsigned makes, takes;
    /* What a planner asks of its input. `partial` allows lightpaths to be exposed. */
    bool (*check_input)(const MrpProblem *problem, bool partial, MrpDiag *diag);
    /* Completes a design that has all its lightpaths, and lowers its energy as far as the effort
     * allows. After a failure the design is only fit to be freed. */
    bool (*rework)(const MrpProblem *problem, MrpDesign *design, const MrpRefineOptions *options,
                   MrpDiag *diag);
    /* A design with no protection at all goes to its scheme's `plan` first, as `rework` would not
     * know which scheme to follow. */
    bool rework_needs_plan;
} MrpProtection;

extern const MrpProtection MRP_PROTECTION_PCYCLES;
extern const MrpProtection MRP_PROTECTION_BACKUPS;
extern const MrpProtection MRP_PROTECTION_TRAILS;

/* The ways that a design uses. It counts the protection that is in service only if `in_service`. */
unsigned mrp_ways_of_protection(const MrpDesign *design, bool in_service);

/* The `check_input` of protection from end to end, which needs no cycles. */
bool mrp_check_end_to_end_input(const MrpProblem *problem, bool partial, MrpDiag *diag);

#endif
