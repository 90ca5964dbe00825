/* End-to-end backups: giving them to lightpaths, repairing them, and lowering their energy.
 *
 * These calls keep every rule of the problem. Carriers, the lightpaths that use them and all
 * that a fixed circuit states stay as they are, but count against the limits. share/doc/backups.md
 * describes the methods. */
#ifndef MRP_BACKUP_BACKUPS_H
#define MRP_BACKUP_BACKUPS_H

#include "design/design.h"
#include "design/refine_options.h"

/* Takes a design whose carriers, and the lightpaths on them, are placed. It verifies the
 * result if there are any, as it cannot mend them.
 *
 * Gives a backup to each lightpath that needs one and uses no carrier, moves lightpaths whose
 * routes break a rule, balances the fibres, and assigns all wavelengths. It marks bridges as
 * exposed, so the caller decides first whether they may be. `partial` allows the same for a node or
 * a group that no routes avoid. Fails with MRP_NO if a demand has no routes, and with MRP_GAVE_UP
 * at a limit. */
bool mrp_give_backups(const MrpProblem *problem, MrpDesign *design, bool partial, MrpDiag *diag);

/* The same for a design that has backups: it keeps all that will do, and balances only a design
 * that is over the limit on wavelengths. */
bool mrp_complete_backups(const MrpProblem *problem, MrpDesign *design, bool partial,
                          MrpDiag *diag);

/* For a design of another scheme: makes the lightpaths that have backups hold, and leaves the
 * others, the limits and the wavelengths to the caller. */
bool mrp_repair_backups(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag);

/* Takes a valid design and leaves a valid one, wavelengths and all, that costs no more. Among those
 * of one energy it looks for the lightest load. */
void mrp_improve_backups(const MrpProblem *problem, MrpDesign *design,
                         const MrpRefineOptions *options, MrpDiag *diag);

#endif
