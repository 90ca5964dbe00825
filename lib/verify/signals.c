/* The rules about each signal: `quality`, and the lengths of `limit`. */
#include "verify/audit.h"

#include <stdlib.h>

/* A signal, as a message names it. */
typedef struct {
    MrpUser user;
    int failure; /* or -1 */
    const MrpDiversion *diversions;
    int diversion_count;
} Signal;

static MrpText describe(const MrpAudit *audit, Signal signal)
{
    const MrpRoute *route = audit->design->lightpaths.at[signal.user.index].working.route;
    MrpText text = {0};
    mrp_text_add(&text, mrp_audit_name(audit, signal.user.kind, signal.user.index).text);
    for (int i = 0; i < signal.diversion_count; i++)
        mrp_text_printf(
            &text, " %s %s", i > 0 ? "and" : "on",
            mrp_audit_name(audit, MRP_USE_CARRIER, signal.diversions[i].stretch.carrier).text);
    if (signal.failure >= 0)
        mrp_text_printf(&text, ", when %s,", mrp_audit_event(audit, route, signal.failure).text);
    return text;
}

static bool is_weak(const MrpAudit *audit, MrpReception reception)
{
    return reception.ber > audit->problem->model.threshold;
}

static void check_quality(MrpAudit *audit, Signal signal, MrpReception reception)
{
    if (!is_weak(audit, reception))
        return;
    MrpText text = describe(audit, signal);
    mrp_audit_fault(audit, MRP_RULE_QUALITY, mrp_user_circuit(audit->design, signal.user)->where,
                    "%s has a BER of %.6e, over the threshold of %g; its longest section without "
                    "a 3R is %.10g km",
                    text.at, reception.ber, audit->problem->model.threshold, reception.longest_km);
    free(text.at);
}

static void check_length(MrpAudit *audit, Signal signal, MrpReception reception)
{
    const MrpLimits *limits = &audit->problem->limits;
    double own_km = audit->design->lightpaths.at[signal.user.index].working.route->km;
    if (reception.km <= mrp_furthest_km(limits, own_km))
        return;
    MrpText text = describe(audit, signal);
    mrp_text_printf(&text, " goes %.10g km", reception.km);
    if (signal.failure >= 0)
        mrp_text_printf(&text, " in place of %.10g", own_km);
    mrp_audit_fault(audit, MRP_RULE_LIMIT, mrp_user_circuit(audit->design, signal.user)->where,
                    "%s, and the limit is %s", text.at, mrp_length_rule(limits, own_km).text);
    free(text.at);
}

static void check_path(MrpAudit *audit, Signal signal)
{
    MrpReception reception =
        mrp_replay(audit->problem, mrp_user_circuit(audit->design, signal.user), NULL, 0);
    check_quality(audit, signal, reception);
    check_length(audit, signal, reception);
}

static int first_call_on_backup(const MrpLightpath *lightpath)
{
    const MrpRoute *route = lightpath->working.route;
    for (int i = 0; i < route->risk_count; i++)
        if (mrp_lightpath_calls_backup(lightpath, route->risk[i]))
            return route->risk[i];
    return -1;
}

void mrp_audit_signals(MrpAudit *audit)
{
    for (int l = 0; l < audit->design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &audit->design->lightpaths.at[l];
        check_path(audit, (Signal){{MRP_USE_WORKING, l}, -1});
        if (lightpath->backup.route && !lightpath->unprotected)
            check_path(audit, (Signal){{MRP_USE_BACKUP, l}, first_call_on_backup(lightpath)});
    }
}

void mrp_audit_restored_signals(MrpAudit *audit, const MrpRestorer *restorer, int failure)
{
    for (int r = 0; r < restorer->restorations.count; r++) {
        const MrpRestoration *restoration = &restorer->restorations.at[r];
        if (restoration->diversion_count == 0)
            continue;
        const MrpCircuit *working = &audit->design->lightpaths.at[restoration->lightpath].working;
        Signal signal = {{MRP_USE_WORKING, restoration->lightpath},
                         failure,
                         &restorer->diversions.at[restoration->first_diversion],
                         restoration->diversion_count};
        /* The restorations of a lightpath that is weak by itself would only repeat that. */
        if (is_weak(audit, restoration->reception) &&
            !is_weak(audit, mrp_replay(audit->problem, working, NULL, 0)))
            check_quality(audit, signal, restoration->reception);
        check_length(audit, signal, restoration->reception);
    }
}
