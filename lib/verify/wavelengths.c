/* The rules about wavelengths: `continuity`, `clash`, and their part of `limit`. */
#include "verify/audit.h"

#include <stdlib.h>

static void check_continuity(MrpAudit *audit, MrpUser user)
{
    const MrpCircuit *circuit = mrp_user_circuit(audit->design, user);
    const MrpRoute *route = circuit->route;
    if (!circuit->regen || !circuit->wave)
        return;
    for (int p = route->closed ? 0 : 1; p < route->span_count; p++) {
        int before = circuit->wave[(p ? p : route->span_count) - 1];
        if (before != circuit->wave[p] && circuit->regen[p] == MRP_NO_REGEN)
            mrp_audit_fault(audit, MRP_RULE_CONTINUITY, circuit->where,
                            "%s changes from wavelength %d to %d at site %s, where it has no "
                            "regenerator",
                            mrp_audit_name(audit, user.kind, user.index).text, before,
                            circuit->wave[p], mrp_site_name(audit->network, route->site[p]).text);
    }
}

void mrp_audit_continuity(MrpAudit *audit)
{
    for (int u = 0; u < audit->users.count; u++)
        check_continuity(audit, audit->users.at[u]);
}

static void check_highest_wavelength(MrpAudit *audit, MrpUser user)
{
    const MrpCircuit *circuit = mrp_user_circuit(audit->design, user);
    int limit = audit->problem->limits.wavelengths;
    int highest = 0;
    for (int p = 0; circuit->wave && p < circuit->route->span_count; p++)
        highest = MRP_MAX(highest, circuit->wave[p]);
    if (highest > limit)
        mrp_audit_fault(audit, MRP_RULE_LIMIT, circuit->where,
                        "%s uses wavelength %d, and a fibre has wavelengths=%d",
                        mrp_audit_name(audit, user.kind, user.index).text, highest, limit);
}

void mrp_audit_wavelength_limit(MrpAudit *audit)
{
    for (int u = 0; u < audit->users.count; u++)
        check_highest_wavelength(audit, audit->users.at[u]);
}

/* `failure` hits both lightpaths, or is -1 if they clash without any. */
static void report_clash(MrpAudit *audit, const MrpUse *first, const MrpUse *second, int failure)
{
    const MrpNetwork *network = audit->network;
    const MrpSpan *span = &network->spans[first->span];
    mrp_audit_fault(audit, MRP_RULE_CLASH, mrp_user_circuit(audit->design, second->user)->where,
                    "%s and %s both use wavelength %d from site %s to %s%s%s",
                    mrp_audit_name(audit, first->user.kind, first->user.index).text,
                    mrp_audit_name(audit, second->user.kind, second->user.index).text, first->wave,
                    mrp_site_name(network, span->from_site).text,
                    mrp_site_name(network, span->to_site).text,
                    failure < 0 ? "" : ", and both lightpaths are hit when ",
                    failure < 0 ? "" : mrp_audit_event(audit, NULL, failure).text);
}

/* Checks the `count` uses of one channel. `latest` has, for each failure, the last use of this or
 * an earlier channel whose lightpath it hits. */
static void check_channel(MrpAudit *audit, const MrpUse *uses, int count, const MrpUse **latest)
{
    for (int i = 0; i < count; i++) {
        if (!mrp_user_shares(audit->design, uses[i].user)) {
            report_clash(audit, &uses[0], &uses[MRP_MAX(i, 1)], -1);
            return;
        }
        const MrpRoute *route = audit->design->lightpaths.at[uses[i].user.index].working.route;
        for (int r = 0; r < route->risk_count; r++) {
            int failure = route->risk[r];
            if (latest[failure] && latest[failure] >= uses) {
                report_clash(audit, latest[failure], &uses[i], failure);
                return;
            }
            latest[failure] = &uses[i];
        }
    }
}

void mrp_audit_clashes(MrpAudit *audit)
{
    MrpUses uses = mrp_design_uses(audit->design);
    const MrpUse **latest = MRP_NEW(const MrpUse *, audit->network->failure_count);
    for (int first = 0, count = 0; first < uses.count; first += count) {
        count = mrp_channel_use_count(&uses, first);
        if (count > 1)
            check_channel(audit, &uses.at[first], count, latest);
    }
    free(latest);
    free(uses.at);
}
