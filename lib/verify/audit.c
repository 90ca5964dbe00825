#include "verify/audit.h"

#include <stdio.h>

const char *mrp_rule_name(MrpRule rule)
{
    static const char *const NAMES[MRP_RULE_COUNT] = {[MRP_RULE_DEMAND] = "demand",
                                                      [MRP_RULE_SHAPE] = "shape",
                                                      [MRP_RULE_CONTINUITY] = "continuity",
                                                      [MRP_RULE_CLASH] = "clash",
                                                      [MRP_RULE_COVER] = "cover",
                                                      [MRP_RULE_QUALITY] = "quality",
                                                      [MRP_RULE_LIMIT] = "limit"};
    return NAMES[rule];
}

void mrp_audit_fault(MrpAudit *audit, MrpRule rule, MrpWhere where, const char *format, ...)
{
    if (audit->fault_count[rule]++ >= MRP_FAULTS_SHOWN)
        return;
    MrpText *text = &audit->shown[rule];
    mrp_text_add(text, "\n");
    if (where.file)
        mrp_text_printf(text, "%s:%d: ", where.file, where.line);
    mrp_text_printf(text, "%s: ", mrp_rule_name(rule));
    va_list arguments;
    va_start(arguments, format);
    mrp_text_vprintf(text, format, arguments);
    va_end(arguments);
}

MrpName mrp_audit_name(const MrpAudit *audit, MrpUseKind kind, int index)
{
    const MrpCircuit *owner = mrp_user_circuit(
        audit->design, (MrpUser){kind == MRP_USE_BACKUP ? MRP_USE_WORKING : kind, index});
    const char *title = kind == MRP_USE_WORKING ? "lightpath" : "the backup of";
    if (kind == MRP_USE_CARRIER)
        title = owner->route->closed ? "pcycle" : "ptrail";
    MrpName name;
    if (owner->id)
        snprintf(name.text, sizeof name.text, "%s %s", title, owner->id);
    else
        snprintf(name.text, sizeof name.text, "%s #%d", title, index + 1);
    return name;
}

MrpName mrp_audit_event(const MrpAudit *audit, const MrpRoute *route, int failure)
{
    bool is_cut = failure < audit->network->link_count;
    int hop = is_cut && route ? mrp_route_find_link(route, failure) : -1;
    MrpName what = is_cut
                       ? mrp_fibre_name(audit->network, hop < 0 ? 2 * failure : route->fibre[hop])
                       : mrp_failure_title(audit->network, failure);
    MrpName event;
    snprintf(event.text, sizeof event.text, "%.*s %s", 2 * MRP_MAX_NAME_BYTES + 1, what.text,
             is_cut ? "is cut" : "fails");
    return event;
}
