#include "verify/verify.h"

#include <stdio.h>
#include <stdlib.h>

#include "verify/audit.h"

enum { FAULTS_SHOWN = 3 }; /* of each rule */

/* No text names a rule but its own, so that a script can look for a rule's name in the message. */
static const struct {
    const char *name, *cure;
} RULES[MRP_RULE_COUNT] = {
    [MRP_RULE_DEMAND] = {"demand", "correct the demand records, or plan again for them"},
    [MRP_RULE_SHAPE] = {"shape", NULL}, /* each misfit brings its own */
    [MRP_RULE_CONTINUITY] = {"continuity", "keep one wavelength from regenerator to regenerator, "
                                           "or remove waves= and run mrp-refine"},
    [MRP_RULE_CLASH] = {"clash", "give one of them another wavelength, or remove waves= and run "
                                 "mrp-refine"},
    [MRP_RULE_COVER] = {"cover", "give each link of a lightpath one of: a protect record, a backup "
                                 "that avoids it, or, on a bridge, an exposed record"},
    [MRP_RULE_QUALITY] = {"quality", "add regenerators, or let mrp-refine place them"},
    [MRP_RULE_LIMIT] = {"limit", "raise the limit record, or plan again within it"},
};

void mrp_audit_fault(MrpAudit *audit, MrpRule rule, MrpWhere where, const char *format, ...)
{
    if (audit->fault_count[rule]++ >= FAULTS_SHOWN)
        return;
    MrpText *text = &audit->shown[rule];
    mrp_text_add(text, "\n");
    if (where.file)
        mrp_text_printf(text, "%s:%d: ", where.file, where.line);
    mrp_text_printf(text, "%s: ", RULES[rule].name);
    va_list arguments;
    va_start(arguments, format);
    mrp_text_vprintf(text, format, arguments);
    va_end(arguments);
}

MrpName mrp_audit_name(const MrpAudit *audit, MrpUseKind kind, int index)
{
    static const char *const TITLES[] = {[MRP_USE_WORKING] = "lightpath",
                                         [MRP_USE_CARRIER] = "pcycle",
                                         [MRP_USE_BACKUP] = "the backup of"};
    MrpUser owner = {kind == MRP_USE_BACKUP ? MRP_USE_WORKING : kind, index};
    const char *id = mrp_user_circuit(audit->design, owner)->id;
    MrpName name;
    if (id)
        snprintf(name.text, sizeof name.text, "%s %s", TITLES[kind], id);
    else
        snprintf(name.text, sizeof name.text, "%s #%d", TITLES[kind], index + 1);
    return name;
}

static void audit_demands(MrpAudit *audit)
{
    const MrpDemands *demands = &audit->problem->demands;
    const MrpNode *nodes = audit->network->nodes;
    int *served = MRP_NEW(int, demands->count);
    for (int l = 0; l < audit->design->lightpaths.count; l++) {
        const MrpCircuit *working = &audit->design->lightpaths.at[l].working;
        int source = mrp_route_source(working->route);
        int destination = mrp_route_destination(working->route);
        int d = mrp_demands_find(demands, source, destination);
        if (d >= 0)
            served[d]++;
        else
            mrp_audit_fault(audit, MRP_RULE_DEMAND, working->where,
                            "%s runs from %s to %s, where there is no demand",
                            mrp_audit_name(audit, MRP_USE_WORKING, l).text, nodes[source].name,
                            nodes[destination].name);
    }
    for (int d = 0; d < demands->count; d++) {
        const MrpDemand *demand = &demands->at[d];
        if (served[d] != demand->count)
            mrp_audit_fault(audit, MRP_RULE_DEMAND, demand->where,
                            "%s to %s has %d lightpath%s for a demand of %d",
                            nodes[demand->source].name, nodes[demand->destination].name, served[d],
                            mrp_plural(served[d]), demand->count);
    }
    free(served);
}

static void audit_misfits(MrpAudit *audit, MrpRule rule)
{
    for (int i = 0; i < audit->design->misfits.count; i++) {
        const MrpFault *misfit = &audit->design->misfits.at[i];
        if (misfit->rule == rule)
            mrp_audit_fault(audit, rule, misfit->where, "%s", misfit->message);
    }
}

static void audit_all(MrpAudit *audit)
{
    audit_misfits(audit, MRP_RULE_SHAPE);
    /* A misshapen circuit was left out on reading, so whatever needs it would seem broken too. */
    if (audit->fault_count[MRP_RULE_SHAPE] == 0) {
        audit_demands(audit);
        audit_misfits(audit, MRP_RULE_COVER);
        mrp_audit_cover(audit);
    }
    mrp_audit_continuity(audit);
    mrp_audit_clashes(audit);
    mrp_audit_quality(audit);
    mrp_audit_wavelength_limit(audit);
    mrp_audit_pools(audit);
}

/* The rules come first, in one line, so that a message that is cut short still names them all. */
static bool give_verdict(const MrpAudit *audit, MrpDiag *diag)
{
    MrpText rules = {0};
    MrpText cases = {0};
    for (int rule = 0; rule < MRP_RULE_COUNT; rule++) {
        int count = audit->fault_count[rule];
        if (count == 0)
            continue;
        mrp_text_printf(&rules, "%s%s (%d fault%s)", rules.count ? ", " : "", RULES[rule].name,
                        count, mrp_plural(count));
        mrp_text_add(&cases, audit->shown[rule].at);
        if (count > FAULTS_SHOWN)
            mrp_text_printf(&cases, "\n%s: and %d more", RULES[rule].name, count - FAULTS_SHOWN);
        if (RULES[rule].cure)
            mrp_text_printf(&cases, "\n%s", RULES[rule].cure);
    }
    bool holds =
        rules.count == 0 || mrp_fail(diag, MRP_NO, "the design fails: %s%s", rules.at, cases.at);
    free(rules.at);
    free(cases.at);
    return holds;
}

static void warn_of_exposure(const MrpDesign *design, const MrpDiag *diag)
{
    int exposed = 0;
    for (int l = 0; l < design->lightpaths.count; l++)
        for (int hop = 0; hop < design->lightpaths.at[l].working.route->hop_count; hop++)
            exposed += design->lightpaths.at[l].cover[hop] == MRP_HOP_EXPOSED;
    if (exposed > 0)
        mrp_warn(diag, MRP_NOWHERE,
                 "%d exposed hop%s: a lightpath is lost if a bridge under it is cut", exposed,
                 mrp_plural(exposed));
}

bool mrp_verify(const MrpProblem *problem, const MrpDesign *design, MrpDiag *diag)
{
    MrpAudit audit = {
        .problem = problem,
        .network = &problem->network,
        .design = design,
        .users = mrp_design_users(design),
        .hits = mrp_hits_by_failure(&problem->network, design),
    };
    audit_all(&audit);
    bool holds = give_verdict(&audit, diag);
    if (holds)
        warn_of_exposure(design, diag);
    for (int rule = 0; rule < MRP_RULE_COUNT; rule++)
        free(audit.shown[rule].at);
    mrp_hits_free(audit.hits, audit.network);
    free(audit.users.at);
    return holds;
}
