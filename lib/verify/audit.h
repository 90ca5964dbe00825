/* What the verifier's files share: the faults found so far, and one check for each rule. */
#ifndef MRP_VERIFY_AUDIT_H
#define MRP_VERIFY_AUDIT_H

#include "design/channels.h"
#include "design/replay.h"

/* Borrows the problem and the design, and owns the rest. */
typedef struct {
    const MrpProblem *problem;
    const MrpNetwork *network;
    const MrpDesign *design;
    MrpUsers users;
    MrpHits *hits; /* one list a link */
    int fault_count[MRP_RULE_COUNT];
    MrpText shown[MRP_RULE_COUNT]; /* the first few faults of each rule, a line each */
} MrpAudit;

void mrp_audit_fault(MrpAudit *audit, MrpRule rule, MrpWhere where, const char *format, ...)
    MRP_PRINTF(4, 5);

/* "lightpath L1", "pcycle P1" or "the backup of L1". A circuit with no ID is #1, #2... */
MrpName mrp_audit_name(const MrpAudit *audit, MrpUseKind kind, int index);

/* In restoration.c. */
void mrp_audit_cover(MrpAudit *audit);
void mrp_audit_quality(MrpAudit *audit);
void mrp_audit_pools(MrpAudit *audit);

/* In wavelengths.c. */
void mrp_audit_continuity(MrpAudit *audit);
void mrp_audit_clashes(MrpAudit *audit);
void mrp_audit_wavelength_limit(MrpAudit *audit);

#endif
