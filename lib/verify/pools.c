/* The pools of `limit`: no failure calls on more regenerators than a site may hold. */
#include "verify/audit.h"

#include <stdlib.h>

/* A site's regenerators of one kind. */
typedef struct {
    int busy, peak;
    int peak_failure; /* the one that brings the peak, or -1 if it takes none */
} Pool;

/* Switches a circuit's regenerators on (+1) or off (-1). */
static void switch_circuit(Pool *pools, const MrpCircuit *circuit, int change, int failure)
{
    for (int p = 0; circuit->regen && p < circuit->route->span_count; p++) {
        Pool *pool = &pools[mrp_pool_number(circuit->route->site[p], circuit->regen[p])];
        pool->busy += change;
        if (pool->busy > pool->peak)
            *pool = (Pool){pool->busy, pool->busy, failure};
    }
}

static void switch_shared_backups(const MrpRestorer *restorer, Pool *pools, int change, int failure)
{
    for (int r = 0; r < restorer->restorations.count; r++) {
        const MrpRestoration *restoration = &restorer->restorations.at[r];
        const MrpLightpath *lightpath = &restorer->design->lightpaths.at[restoration->lightpath];
        if (restoration->on_backup && !lightpath->dedicated)
            switch_circuit(pools, &lightpath->backup, change, failure);
    }
}

static void check_pool(MrpAudit *audit, int site, MrpRegen kind, const Pool *pool)
{
    int limit = mrp_pool_limit(&audit->problem->limits, site, kind);
    int digit = kind == MRP_2R ? 2 : 3;
    bool failed = pool->peak_failure >= 0;
    if (pool->peak > limit)
        mrp_audit_fault(
            audit, MRP_RULE_LIMIT, MRP_NOWHERE, "site %s needs %d %dR%s%s%s, and has pool%dr=%d",
            mrp_site_name(audit->network, site).text, pool->peak, digit, mrp_plural(pool->peak),
            failed ? " when " : "",
            failed ? mrp_audit_event(audit, NULL, pool->peak_failure).text : "", digit, limit);
}

void mrp_audit_pools(MrpAudit *audit)
{
    if (!mrp_limits_have_pools(&audit->problem->limits))
        return;
    Pool *pools = MRP_NEW(Pool, mrp_pool_count(audit->network));
    for (int u = 0; u < audit->users.count; u++) {
        MrpUser user = audit->users.at[u];
        if (!mrp_user_shares(audit->design, user))
            switch_circuit(pools, mrp_user_circuit(audit->design, user), +1, -1);
    }
    MrpRestorer restorer;
    mrp_restorer_init(&restorer, audit->problem, audit->design);
    for (int failure = 0; failure < audit->network->failure_count; failure++) {
        mrp_restore(&restorer, &failure, 1);
        switch_shared_backups(&restorer, pools, +1, failure);
        switch_shared_backups(&restorer, pools, -1, failure);
    }
    mrp_restorer_free(&restorer);
    for (int pool = 0; pool < mrp_pool_count(audit->network); pool++)
        if (mrp_pool_regen(pool) != MRP_NO_REGEN)
            check_pool(audit, mrp_pool_site(pool), mrp_pool_regen(pool), &pools[pool]);
    free(pools);
}
