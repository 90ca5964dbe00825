/* Which of the operator's rules a stream has. A tool keeps each, or refuses it by name. */
#ifndef MRP_DESIGN_RULES_H
#define MRP_DESIGN_RULES_H

#include "design/design.h"

/* Beside the wavelengths and the pools of the `limit` record, which every tool keeps. */
enum {
    MRP_KEEPS_SITES = 1 << 0,
    MRP_KEEPS_LENGTHS = 1 << 1,
    MRP_KEEPS_SYMMETRY = 1 << 2,
    MRP_KEEPS_UNPROTECTED = 1 << 3,
    MRP_KEEPS_FIXED = 1 << 4,
    MRP_KEEPS_SURVIVE = 1 << 5,
    MRP_KEEPS_ALL = (1 << 6) - 1,
};

/* The rules that the problem and the design have, as those bits. `design` may be NULL. */
unsigned mrp_rules_present(const MrpProblem *problem, const MrpDesign *design);

/* Fails with MRP_BAD on a rule that is not among those `kept`. `who` is the subject of the message,
 * such as "the scheme nro". It also gives the warning below, so call it once. */
bool mrp_check_rules_kept(const MrpProblem *problem, const MrpDesign *design, unsigned kept,
                          const char *who, MrpDiag *diag);

/* Warns of groups that are not to be survived, and of `survive srlgs` with no group. */
void mrp_warn_of_idle_groups(const MrpNetwork *network, const MrpDiag *diag);

#endif
