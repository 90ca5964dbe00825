/* The rule `cover`: each link is protected in one way, and each failure leaves a way round. */
#include "verify/audit.h"

/* Why the hop is not covered in exactly one way that is open to it, or NULL if it is. */
static const char *cover_fault(const MrpAudit *audit, const MrpLightpath *lightpath, int hop)
{
    int cover = lightpath->cover[hop];
    int link = mrp_fibre_link(lightpath->working.route->fibre[hop]);
    const MrpRoute *backup = lightpath->backup.route;
    if (backup && !mrp_route_is_hit(backup, link)) {
        if (cover == MRP_NO_CARRIER)
            return NULL;
        if (cover == MRP_HOP_EXPOSED)
            return "has a backup, yet is called exposed,";
        return audit->design->carriers.at[cover].route->closed ? "has both a backup and a pcycle"
                                                               : "has both a backup and a ptrail";
    }
    if (cover == MRP_NO_CARRIER)
        return backup ? "and its backup are both lost" : "has no protection";
    if (cover == MRP_HOP_EXPOSED && !audit->network->links[link].bridge)
        return "is left exposed on a link that is no bridge";
    return NULL;
}

/* A planner may yet protect the hop, or mark it as an exposed bridge. */
static bool is_left_open(const MrpAudit *audit, const MrpLightpath *lightpath, int hop)
{
    return audit->unfinished && lightpath->cover[hop] == MRP_NO_CARRIER &&
           (!lightpath->backup.route ||
            mrp_fibre_is_bridge(audit->network, lightpath->working.route->fibre[hop]));
}

static void report_lost(MrpAudit *audit, int index, const char *fault, int failure)
{
    const MrpCircuit *working = &audit->design->lightpaths.at[index].working;
    mrp_audit_fault(audit, MRP_RULE_COVER, working->where, "%s %s when %s",
                    mrp_audit_name(audit, MRP_USE_WORKING, index).text, fault,
                    mrp_audit_event(audit, working->route, failure).text);
}

void mrp_audit_protection(MrpAudit *audit)
{
    for (int l = 0; l < audit->design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &audit->design->lightpaths.at[l];
        const MrpRoute *route = lightpath->working.route;
        for (int hop = 0; !lightpath->unprotected && hop < route->hop_count; hop++) {
            const char *fault = cover_fault(audit, lightpath, hop);
            if (fault && !is_left_open(audit, lightpath, hop))
                report_lost(audit, l, fault, route->risk[hop]);
        }
    }
}

static const char *carrier_fault(const MrpAudit *audit, MrpFate fate, int carrier, int failure)
{
    if (fate == MRP_NO_WAY_ROUND)
        return audit->design->carriers.at[carrier].route->closed
                   ? "does not pass both ends"
                   : "does not pass both ends in that order";
    return failure < audit->network->link_count ? "runs that way itself" : "goes down too";
}

/* The carrier on which the signal met its rival. */
static int contested_carrier(const MrpRestorer *restorer, const MrpRestoration *restoration)
{
    const MrpLightpath *rival = &restorer->design->lightpaths.at[restoration->rival];
    const MrpDiversion *diversions = &restorer->diversions.at[restoration->first_diversion];
    for (int i = 1; i < restoration->diversion_count; i++)
        for (int h = 0; h < rival->working.route->hop_count; h++)
            if (rival->cover[h] == diversions[i].stretch.carrier)
                return diversions[i].stretch.carrier;
    return diversions[0].stretch.carrier;
}

static void check_restoration(MrpAudit *audit, const MrpRestorer *restorer,
                              const MrpRestoration *restoration, int failure)
{
    int index = restoration->lightpath;
    const MrpLightpath *lightpath = &audit->design->lightpaths.at[index];
    const MrpCircuit *working = &lightpath->working;
    int carrier = mrp_lightpath_stretch(lightpath, restoration->hop).carrier;
    if (cover_fault(audit, lightpath, restoration->hop))
        return; /* which has been said, or is left to a planner */
    if (restoration->fate == MRP_SPARE_TAKEN)
        mrp_audit_fault(
            audit, MRP_RULE_COVER, working->where, "%s must carry both %s and %s when %s",
            mrp_audit_name(audit, MRP_USE_CARRIER, contested_carrier(restorer, restoration)).text,
            mrp_audit_name(audit, MRP_USE_WORKING, restoration->rival).text,
            mrp_audit_name(audit, MRP_USE_WORKING, index).text,
            mrp_audit_event(audit, working->route, failure).text);
    else if (carrier == MRP_NO_CARRIER)
        report_lost(audit, index,
                    lightpath->backup.route ? "and its backup are both lost" : "has no protection",
                    failure);
    else
        mrp_audit_fault(audit, MRP_RULE_COVER, working->where,
                        "%s cannot carry %s when %s, as it %s",
                        mrp_audit_name(audit, MRP_USE_CARRIER, carrier).text,
                        mrp_audit_name(audit, MRP_USE_WORKING, index).text,
                        mrp_audit_event(audit, working->route, failure).text,
                        carrier_fault(audit, restoration->fate, carrier, failure));
}

void mrp_audit_restorations(MrpAudit *audit, const MrpRestorer *restorer, int failure)
{
    for (int r = 0; r < restorer->restorations.count; r++) {
        const MrpRestoration *restoration = &restorer->restorations.at[r];
        /* Backups that want one wavelength break `clash`. */
        bool is_contested = restoration->fate == MRP_SPARE_TAKEN && !restoration->on_backup;
        if (is_contested || restoration->fate == MRP_NO_WAY_ROUND ||
            restoration->fate == MRP_WAY_IS_DOWN)
            check_restoration(audit, restorer, restoration, failure);
    }
}
