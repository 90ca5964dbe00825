/* End-to-end backups: giving them to lightpaths, repairing them, and lowering their energy.
 *
 * A lightpath that has a backup relies on that alone, and loses any cover by a p-cycle. P-cycles
 * and the other lightpaths stay as they are, but count against the limits. */
#ifndef MRP_BACKUP_BACKUPS_H
#define MRP_BACKUP_BACKUPS_H

#include "design/design.h"
#include "design/refine_options.h"

/* Makes every lightpath that has a backup hold. If the design has backups and no p-cycles, it also
 * gives one to each lightpath that lacks it. Keeps the routes and regenerators that pass and fit
 * the pools, replaces the others, and marks bridges as exposed, so the caller decides first whether
 * they may be. Only in a design with no p-cycles does it go on to meet the limits and assign
 * wavelengths. Fails with MRP_NO if some signal cannot pass, and with MRP_GAVE_UP at a limit. */
bool mrp_complete_backups(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag);

/* The same for a design with no p-cycles, all of whose lightpaths are to have backups. Goes through
 * them in order, as the paper's Algorithm 2 does, and also assigns all wavelengths. */
bool mrp_give_backups(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag);

/* Takes a valid design and leaves a valid one, wavelengths and all, that costs no more. */
void mrp_improve_backups(const MrpProblem *problem, MrpDesign *design,
                         const MrpRefineOptions *options, MrpDiag *diag);

#endif
