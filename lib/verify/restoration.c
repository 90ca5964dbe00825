/* The rules that take a replay of each cut: `cover`, `quality`, and the pools of `limit`. */
#include "verify/audit.h"

#include <stdlib.h>

/* Why the hop is not covered in exactly one way that is open to it, or NULL if it is. */
static const char *cover_fault(const MrpAudit *audit, const MrpLightpath *lightpath, int hop)
{
    int cover = lightpath->cover[hop];
    int link = mrp_fibre_link(lightpath->working.route->fibre[hop]);
    if (mrp_backup_avoids(lightpath, hop)) {
        if (cover == MRP_NO_CARRIER)
            return NULL;
        return cover == MRP_HOP_EXPOSED ? "has a backup, yet is called exposed,"
                                        : "has both a backup and a pcycle";
    }
    if (cover == MRP_NO_CARRIER)
        return lightpath->backup.route ? "and its backup are both lost" : "has no protection";
    if (cover == MRP_HOP_EXPOSED && !audit->network->links[link].bridge)
        return "is left exposed on a link that is no bridge";
    return NULL;
}

/* `carried` has, for each cycle and each direction of a link, the last hit that it was given. */
static void check_cycle_cover(MrpAudit *audit, const MrpHit *hit, const MrpHit **carried)
{
    const MrpLightpath *lightpaths = audit->design->lightpaths.at;
    const MrpCircuit *working = &lightpaths[hit->lightpath].working;
    int cycle = lightpaths[hit->lightpath].cover[hit->hop];
    int fibre = working->route->fibre[hit->hop];
    MrpAccess access;
    if (!mrp_find_access(audit->design->carriers.at[cycle].route, working->route, hit->hop,
                         &access)) {
        bool runs_over = mrp_route_find_link(audit->design->carriers.at[cycle].route,
                                             mrp_fibre_link(fibre)) >= 0;
        mrp_audit_fault(audit, MRP_RULE_COVER, working->where,
                        "%s cannot carry %s when %s is cut, as it %s",
                        mrp_audit_name(audit, MRP_USE_CARRIER, cycle).text,
                        mrp_audit_name(audit, MRP_USE_WORKING, hit->lightpath).text,
                        mrp_fibre_name(audit->network, fibre).text,
                        runs_over ? "runs that way itself" : "does not pass both ends");
        return;
    }
    const MrpHit **slot = &carried[2 * cycle + (fibre & 1)];
    const MrpHit *other = *slot;
    *slot = hit;
    if (other && lightpaths[other->lightpath].working.route->fibre[other->hop] == fibre)
        mrp_audit_fault(audit, MRP_RULE_COVER, working->where,
                        "%s must carry both %s and %s when %s is cut",
                        mrp_audit_name(audit, MRP_USE_CARRIER, cycle).text,
                        mrp_audit_name(audit, MRP_USE_WORKING, other->lightpath).text,
                        mrp_audit_name(audit, MRP_USE_WORKING, hit->lightpath).text,
                        mrp_fibre_name(audit->network, fibre).text);
}

void mrp_audit_cover(MrpAudit *audit)
{
    const MrpHit **carried = MRP_NEW(const MrpHit *, 2 * audit->design->carriers.count);
    for (int link = 0; link < audit->network->failure_count; link++) {
        for (int i = 0; i < audit->hits[link].count; i++) {
            const MrpHit *hit = &audit->hits[link].at[i];
            const MrpLightpath *lightpath = &audit->design->lightpaths.at[hit->lightpath];
            const char *fault = cover_fault(audit, lightpath, hit->hop);
            int fibre = lightpath->working.route->fibre[hit->hop];
            if (fault)
                mrp_audit_fault(audit, MRP_RULE_COVER, lightpath->working.where,
                                "%s %s when %s is cut",
                                mrp_audit_name(audit, MRP_USE_WORKING, hit->lightpath).text, fault,
                                mrp_fibre_name(audit->network, fibre).text);
            else if (lightpath->cover[hit->hop] >= 0)
                check_cycle_cover(audit, hit, carried);
        }
    }
    free(carried);
}

static bool passes(const MrpAudit *audit, MrpReception reception)
{
    return reception.ber <= audit->problem->model.threshold;
}

/* `hop` is the one that is cut, or -1, and `cycle` the one that carries the signal, or -1. */
static void report_weak(MrpAudit *audit, MrpUser user, int hop, int cycle, MrpReception reception)
{
    const MrpRoute *route = audit->design->lightpaths.at[user.index].working.route;
    MrpText signal = {0};
    mrp_text_add(&signal, mrp_audit_name(audit, user.kind, user.index).text);
    if (cycle >= 0)
        mrp_text_printf(&signal, " on %s", mrp_audit_name(audit, MRP_USE_CARRIER, cycle).text);
    if (hop >= 0)
        mrp_text_printf(&signal, ", when %s is cut,",
                        mrp_fibre_name(audit->network, route->fibre[hop]).text);
    mrp_audit_fault(audit, MRP_RULE_QUALITY, mrp_user_circuit(audit->design, user)->where,
                    "%s has a BER of %.6e, over the threshold of %g; its longest stretch without "
                    "a 3R is %.10g km",
                    signal.at, reception.ber, audit->problem->model.threshold,
                    reception.longest_km);
    free(signal.at);
}

static void check_backup_signal(MrpAudit *audit, int index)
{
    const MrpLightpath *lightpath = &audit->design->lightpaths.at[index];
    MrpReception reception = mrp_replay_path(audit->problem, &lightpath->backup);
    if (passes(audit, reception))
        return;
    int first_cut = -1;
    for (int hop = 0; first_cut < 0 && hop < lightpath->working.route->hop_count; hop++)
        if (mrp_backup_avoids(lightpath, hop))
            first_cut = hop;
    report_weak(audit, (MrpUser){MRP_USE_BACKUP, index}, first_cut, -1, reception);
}

static void check_working_signals(MrpAudit *audit, int index)
{
    const MrpLightpath *lightpath = &audit->design->lightpaths.at[index];
    const MrpCircuit *working = &lightpath->working;
    MrpUser user = {MRP_USE_WORKING, index};
    MrpReception reception = mrp_replay_path(audit->problem, working);
    if (!passes(audit, reception)) {
        report_weak(audit, user, -1, -1, reception); /* its restorations would only repeat this */
        return;
    }
    for (int hop = 0; hop < working->route->hop_count; hop++) {
        int cover = lightpath->cover[hop];
        const MrpCircuit *cycle = cover >= 0 ? &audit->design->carriers.at[cover] : NULL;
        MrpAccess access;
        if (!cycle || !mrp_find_access(cycle->route, working->route, hop, &access))
            continue;
        reception = mrp_replay_restored(audit->problem, working, hop, cycle, access);
        if (!passes(audit, reception))
            report_weak(audit, user, hop, cover, reception);
    }
}

void mrp_audit_quality(MrpAudit *audit)
{
    for (int l = 0; l < audit->design->lightpaths.count; l++) {
        check_working_signals(audit, l);
        if (audit->design->lightpaths.at[l].backup.route)
            check_backup_signal(audit, l);
    }
}

/* A site's regenerators of one kind. */
typedef struct {
    int busy, peak;
    int peak_cut; /* the link whose cut brings the peak, or -1 if it takes no cut */
} Pool;

/* Switches a circuit's regenerators on (+1) or off (-1). */
static void switch_circuit(Pool *pools, const MrpCircuit *circuit, int change, int cut)
{
    for (int p = 0; p < circuit->route->span_count; p++) {
        Pool *pool = &pools[circuit->route->site[p] * MRP_REGEN_KINDS + circuit->regen[p]];
        pool->busy += change;
        if (pool->busy > pool->peak)
            *pool = (Pool){pool->busy, pool->busy, cut};
    }
}

static void switch_shared_backups(const MrpAudit *audit, Pool *pools, int change, int cut)
{
    for (int i = 0; i < audit->hits[cut].count; i++) {
        MrpHit hit = audit->hits[cut].at[i];
        const MrpLightpath *lightpath = &audit->design->lightpaths.at[hit.lightpath];
        if (!lightpath->dedicated && mrp_backup_avoids(lightpath, hit.hop))
            switch_circuit(pools, &lightpath->backup, change, cut);
    }
}

static void check_pool(MrpAudit *audit, int site, int kind, const Pool *pool)
{
    int limit = audit->problem->limits.pool[kind];
    int digit = kind == MRP_2R ? 2 : 3;
    bool cut = pool->peak_cut >= 0;
    if (pool->peak > limit)
        mrp_audit_fault(
            audit, MRP_RULE_LIMIT, MRP_NOWHERE, "site %s needs %d %dR%s%s%s, and has pool%dr=%d",
            mrp_site_name(audit->network, site).text, pool->peak, digit, mrp_plural(pool->peak),
            cut ? " at a cut of " : "",
            cut ? mrp_fibre_name(audit->network, 2 * pool->peak_cut).text : "", digit, limit);
}

void mrp_audit_pools(MrpAudit *audit)
{
    if (!mrp_limits_have_pools(&audit->problem->limits))
        return;
    Pool *pools = MRP_NEW(Pool, audit->network->site_count * MRP_REGEN_KINDS);
    for (int u = 0; u < audit->users.count; u++) {
        MrpUser user = audit->users.at[u];
        if (!mrp_user_shares(audit->design, user))
            switch_circuit(pools, mrp_user_circuit(audit->design, user), +1, -1);
    }
    for (int cut = 0; cut < audit->network->failure_count; cut++) {
        switch_shared_backups(audit, pools, +1, cut);
        switch_shared_backups(audit, pools, -1, cut);
    }
    for (int site = 0; site < audit->network->site_count; site++)
        for (int kind = MRP_2R; kind <= MRP_3R; kind++)
            check_pool(audit, site, kind, &pools[site * MRP_REGEN_KINDS + kind]);
    free(pools);
}
