/* What the `limit` and `site` records allow. Each rule is worked out here, for every planner, the
 * simulator and the verifier. */
#ifndef MRP_DESIGN_LIMITS_H
#define MRP_DESIGN_LIMITS_H

#include <limits.h>

#include "qot/model.h"

enum { MRP_UNLIMITED = INT_MAX, MRP_AS_EVERY_SITE = -1 };

typedef struct {
    int wavelengths; /* a fibre */
    /* Regenerators at a site that has no pool of its own; that of MRP_NO_REGEN is unlimited. Read a
     * site's through mrp_pool_limit. */
    int pool[MRP_REGEN_KINDS];
    const int *site_pool;         /* by pool, or MRP_AS_EVERY_SITE; NULL with no `site` record */
    double max_km, max_detour_km; /* HUGE_VAL for none */
    bool symmetric;               /* each route has as many lightpaths as its reverse */
} MrpLimits;

/* The network's sites must be laid. The arena holds the sites' pools. */
bool mrp_limits_read(MrpLimits *limits, const MrpNetwork *network, const MrpStream *stream,
                     MrpArena *arena, MrpDiag *diag);

/* Makes the stream's `limit` record give these wavelengths and pools, and keeps its other keys. */
void mrp_limits_write(const MrpLimits *limits, MrpStream *stream);

/* A pool is a site's regenerators of one kind. Pools are numbered by site, then kind. */
static inline int mrp_pool_number(int site, MrpRegen regen)
{
    return site * MRP_REGEN_KINDS + regen;
}

static inline int mrp_pool_count(const MrpNetwork *network)
{
    return network->site_count * MRP_REGEN_KINDS;
}

static inline int mrp_pool_site(int pool)
{
    return pool / MRP_REGEN_KINDS;
}

static inline MrpRegen mrp_pool_regen(int pool)
{
    return (MrpRegen)(pool % MRP_REGEN_KINDS);
}

/* How many regenerators of a kind a site may hold, or MRP_UNLIMITED. */
static inline int mrp_pool_limit(const MrpLimits *limits, int site, MrpRegen regen)
{
    int own =
        limits->site_pool ? limits->site_pool[mrp_pool_number(site, regen)] : MRP_AS_EVERY_SITE;
    return own == MRP_AS_EVERY_SITE ? limits->pool[regen] : own;
}

/* Whether any site's pool is limited. */
static inline bool mrp_limits_have_pools(const MrpLimits *limits)
{
    return limits->pool[MRP_2R] != MRP_UNLIMITED || limits->pool[MRP_3R] != MRP_UNLIMITED ||
           limits->site_pool;
}

bool mrp_limits_have_lengths(const MrpLimits *limits);

/* The furthest that a lightpath of this length may send its signal, restored or not. If that is
 * less than its own length, the lightpath itself is too long. It allows for the rounding of sums,
 * so compare a length with <=. */
double mrp_furthest_km(const MrpLimits *limits, double working_km);

/* The key and value, such as max_km=900, that set that distance. */
MrpName mrp_length_rule(const MrpLimits *limits, double working_km);

#endif
