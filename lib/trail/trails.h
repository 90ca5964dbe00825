/* Protection from end to end on pre-cross-connected trails and cycles. share/doc/trails.md
 * describes the method. */
#ifndef MRP_TRAIL_TRAILS_H
#define MRP_TRAIL_TRAILS_H

#include "design/design.h"
#include "design/refine_options.h"

/* Completes a design that has a lightpath for each one demanded, lowers its energy, and assigns its
 * wavelengths, under every rule of the problem. What is in service stays as it is. Backups and
 * shorter stretches that hold are kept, unless trails are cheaper than the stretches or the limits
 * leave no choice. Bridges are marked as exposed, so the caller decides first whether they may be.
 * Fails with MRP_NO if a demand has no routes, and with MRP_GAVE_UP at a limit. */
bool mrp_refine_trails(const MrpProblem *problem, MrpDesign *design,
                       const MrpRefineOptions *options, MrpDiag *diag);

/* The same with a small effort, for a first design. */
bool mrp_plan_trails(const MrpProblem *problem, MrpDesign *design, bool partial, MrpDiag *diag);

#endif
