#include "verify/verify.h"

#include <stdlib.h>

#include "verify/audit.h"

/* No text names a rule but its own, so that a script can look for a rule's name in the message.
 * A misshapen circuit brings its own cure. */
static const char *const CURES[MRP_RULE_COUNT] = {
    [MRP_RULE_DEMAND] = "correct the demand records, or plan again for them",
    [MRP_RULE_CONTINUITY] = "keep one wavelength from regenerator to regenerator, or remove waves= "
                            "and run mrp-refine",
    [MRP_RULE_CLASH] = "give one of them another wavelength, or remove waves= and run mrp-refine",
    [MRP_RULE_COVER] =
        "give each link of a lightpath a protect record or a backup that leads round "
        "every failure of it, or, where none can, an exposed record",
    [MRP_RULE_QUALITY] = "add regenerators, or let mrp-refine place them",
    [MRP_RULE_LIMIT] = "ease the limit or site record, or plan again within it",
};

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
    bool is_whole = audit->fault_count[MRP_RULE_SHAPE] == 0;
    if (is_whole) {
        mrp_audit_demands(audit);
        mrp_audit_symmetry(audit);
        audit_misfits(audit, MRP_RULE_COVER);
        mrp_audit_protection(audit);
    }
    mrp_audit_continuity(audit);
    mrp_audit_clashes(audit);
    mrp_audit_wavelength_limit(audit);
    mrp_audit_pools(audit);
    mrp_audit_signals(audit);
    MrpRestorer restorer;
    mrp_restorer_init(&restorer, audit->problem, audit->design);
    for (int failure = 0; failure < audit->network->failure_count; failure++) {
        mrp_restore(&restorer, &failure, 1);
        if (is_whole)
            mrp_audit_restorations(audit, &restorer, failure);
        mrp_audit_restored_signals(audit, &restorer, failure);
    }
    mrp_restorer_free(&restorer);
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
        mrp_text_printf(&rules, "%s%s (%d fault%s)", rules.count ? ", " : "",
                        mrp_rule_name((MrpRule)rule), count, mrp_plural(count));
        mrp_text_add(&cases, audit->shown[rule].at);
        if (count > MRP_FAULTS_SHOWN)
            mrp_text_printf(&cases, "\n%s: and %d more", mrp_rule_name((MrpRule)rule),
                            count - MRP_FAULTS_SHOWN);
        if (CURES[rule])
            mrp_text_printf(&cases, "\n%s", CURES[rule]);
    }
    bool holds =
        rules.count == 0 ||
        mrp_fail(diag, MRP_NO, "the design %sfails: %s%s%s", audit->unfinished ? "in service " : "",
                 rules.at, cases.at,
                 audit->unfinished
                     ? "\nfirst remove fixed=yes from those circuits, as no tool may change them"
                     : "");
    free(rules.at);
    free(cases.at);
    return holds;
}

static bool audit_design(const MrpProblem *problem, const MrpDesign *design, bool unfinished,
                         MrpDiag *diag)
{
    MrpAudit audit = {
        .problem = problem,
        .network = &problem->network,
        .design = design,
        .users = mrp_design_users(design),
        .unfinished = unfinished,
    };
    audit_all(&audit);
    bool holds = give_verdict(&audit, diag);
    for (int rule = 0; rule < MRP_RULE_COUNT; rule++)
        free(audit.shown[rule].at);
    free(audit.users.at);
    return holds;
}

static void warn_of_exposure(const MrpDesign *design, const MrpDiag *diag)
{
    int hops = 0;
    int others = 0;
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        others += lightpath->exposure_count;
        for (int hop = 0; !lightpath->unprotected && hop < lightpath->working.route->hop_count;
             hop++)
            hops += lightpath->cover[hop] == MRP_HOP_EXPOSED;
    }
    if (hops > 0)
        mrp_warn(diag, MRP_NOWHERE,
                 "%d exposed hop%s: a lightpath is lost if a bridge under it is cut", hops,
                 mrp_plural(hops));
    if (others > 0)
        mrp_warn(diag, MRP_NOWHERE,
                 "%d exposed record%s for nodes and groups: a lightpath is lost if that one fails",
                 others, mrp_plural(others));
}

bool mrp_verify(const MrpProblem *problem, const MrpDesign *design, MrpDiag *diag)
{
    if (!audit_design(problem, design, false, diag))
        return false;
    warn_of_exposure(design, diag);
    return true;
}

/* Adds a copy of a lightpath that has only what is in service, and keeps its carriers' numbers. */
static void add_fixed_lightpath(MrpDesign *fixed, MrpLightpath lightpath, const int *number)
{
    int hop_count = lightpath.working.route->hop_count;
    lightpath.cover =
        mrp_arena_copy(&fixed->arena, lightpath.cover, (size_t)hop_count, sizeof(int));
    for (int h = 0; h < hop_count; h++)
        lightpath.cover[h] =
            lightpath.cover[h] < 0 ? lightpath.cover[h] : number[lightpath.cover[h]];
    if (!lightpath.backup.fixed)
        lightpath.backup = (MrpCircuit){0};
    MRP_PUSH(&fixed->lightpaths, lightpath);
}

bool mrp_verify_fixed(const MrpProblem *problem, const MrpDesign *design, MrpDiag *diag)
{
    MrpDesign fixed = {0};
    int *number = MRP_ARENA_NEW(&fixed.arena, int, design->carriers.count);
    for (int c = 0; c < design->carriers.count; c++) {
        number[c] = design->carriers.at[c].fixed ? fixed.carriers.count : MRP_NO_CARRIER;
        if (design->carriers.at[c].fixed)
            MRP_PUSH(&fixed.carriers, design->carriers.at[c]);
    }
    for (int l = 0; l < design->lightpaths.count; l++)
        if (design->lightpaths.at[l].working.fixed)
            add_fixed_lightpath(&fixed, design->lightpaths.at[l], number);
    for (int i = 0; i < design->misfits.count; i++)
        if (design->misfits.at[i].fixed)
            MRP_PUSH(&fixed.misfits, design->misfits.at[i]);
    bool holds = fixed.lightpaths.count + fixed.carriers.count + fixed.misfits.count == 0 ||
                 audit_design(problem, &fixed, true, diag);
    mrp_design_free(&fixed);
    return holds;
}
