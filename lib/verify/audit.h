/* What the verifier's files share: the faults found so far, and one check for each rule. */
#ifndef MRP_VERIFY_AUDIT_H
#define MRP_VERIFY_AUDIT_H

#include "design/channels.h"
#include "design/restoration.h"

enum { MRP_FAULTS_SHOWN = 3 }; /* of each rule */

/* Borrows the problem and the design, and owns the rest. */
typedef struct {
    const MrpProblem *problem;
    const MrpNetwork *network;
    const MrpDesign *design;
    MrpUsers users;
    bool
        unfinished; /* the design is only what is in service, so nothing that it lacks is a fault */
    int fault_count[MRP_RULE_COUNT];
    MrpText shown[MRP_RULE_COUNT]; /* the first few faults of each rule, a line each */
} MrpAudit;

const char *mrp_rule_name(MrpRule rule);

void mrp_audit_fault(MrpAudit *audit, MrpRule rule, MrpWhere where, const char *format, ...)
    MRP_PRINTF(4, 5);

/* "lightpath L1", "pcycle P1", "ptrail T1" or "the backup of L1". A circuit with no ID is #1... */
MrpName mrp_audit_name(const MrpAudit *audit, MrpUseKind kind, int index);

/* "A,B is cut", in the direction of the route if it runs there, or "node A fails". */
MrpName mrp_audit_event(const MrpAudit *audit, const MrpRoute *route, int failure);

/* In demands.c. */
void mrp_audit_demands(MrpAudit *audit);
void mrp_audit_symmetry(MrpAudit *audit);

/* In restoration.c. The first needs no replay, and the second looks at that of one failure. */
void mrp_audit_protection(MrpAudit *audit);
void mrp_audit_restorations(MrpAudit *audit, const MrpRestorer *restorer, int failure);

/* In signals.c, in the same two steps. */
void mrp_audit_signals(MrpAudit *audit);
void mrp_audit_restored_signals(MrpAudit *audit, const MrpRestorer *restorer, int failure);

/* In pools.c. */
void mrp_audit_pools(MrpAudit *audit);

/* In wavelengths.c. */
void mrp_audit_continuity(MrpAudit *audit);
void mrp_audit_clashes(MrpAudit *audit);
void mrp_audit_wavelength_limit(MrpAudit *audit);

#endif
