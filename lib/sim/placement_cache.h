/* Placements of regenerators on routes, each stored once and cut into its transparent segments.
 *
 * A run meets the same few thousand placements again and again. Numbering them lets it remember
 * which cycle restores which lightpath, in place of following the signal for every request. */
#ifndef MRP_SIM_PLACEMENT_CACHE_H
#define MRP_SIM_PLACEMENT_CACHE_H

#include "base/random.h"
#include "design/problem.h"

/* A segment runs on one wavelength, from a regenerator or the transmitter to the next. */
typedef struct MrpPlacement {
    const MrpRoute *route;
    int number;
    int users; /* a placement that has any survives mrp_placement_cache_forget */
    int regen_count, segment_count;
    int count_of[MRP_REGEN_KINDS];
    int origin;   /* the position where the first segment starts: 0, but on a cycle */
    int weak_hop; /* kept for the p-cycle schemes; -1 until they set it */
    double energy;
    int *pool, *position;        /* of each regenerator */
    int *span;                   /* the route's, from `origin` on */
    int *segment;                /* segment_count + 1: where each starts in `span` */
    MrpRegen *regen;             /* one a site */
    struct MrpPlacement *mirror; /* remembered by mrp_placement_mirror, or NULL */
} MrpPlacement;

/* Borrows the problem, and owns the placements. */
typedef struct {
    const MrpProblem *problem;
    MrpModel model; /* in its quick form */
    MrpArena arena;
    MRP_ARRAY(MrpPlacement *) all; /* by number */
    MrpIndex index;
    MrpText key;
    uint64_t *verdicts; /* a case's key plus 1 if it passes, in a slot that its last case holds */
    /* The parts that verdicts were lately made of, each in a slot that the last to come holds. */
    struct MrpKnownCase *cases;
    struct MrpKnownTrace *traces; /* of cycles */
} MrpPlacementCache;

void mrp_placement_cache_init(MrpPlacementCache *cache, const MrpProblem *problem);
void mrp_placement_cache_free(MrpPlacementCache *cache);

/* The placement of a route with these regenerators, which are copied. */
MrpPlacement *mrp_placement_intern(MrpPlacementCache *cache, const MrpRoute *route,
                                   const MrpRegen *regen);

/* The same regenerators on a path's reverse. */
MrpPlacement *mrp_placement_mirror(MrpPlacementCache *cache, MrpPlacement *path,
                                   const MrpRoute *reverse);

/* Frees the placements that have no users, and renumbers the rest. */
void mrp_placement_cache_forget(MrpPlacementCache *cache);

/* Whether the cycle can lead round a hop of a route within the limits on length. */
bool mrp_cycle_is_near(const MrpProblem *problem, const MrpRoute *cycle, const MrpRoute *route,
                       int hop);

/* Whether it also restores the lightpath's signal, which this follows. */
bool mrp_placement_follow(const MrpPlacementCache *cache, const MrpRoute *cycle,
                          const MrpRegen *regen, const MrpPlacement *working, int hop);

/* The same for a cycle that is stored here, and quicker. */
bool mrp_placement_judge(MrpPlacementCache *cache, const MrpPlacement *cycle,
                         const MrpPlacement *working, int hop);

enum { MRP_VERDICT_BITS = 16 };

/* The same, remembered. */
static inline bool mrp_placement_restores(MrpPlacementCache *cache, const MrpPlacement *cycle,
                                          const MrpPlacement *working, int hop)
{
    _Static_assert(MRP_MAX_NODES < 1 << 14, "a hop must fit its part of the key");
    uint64_t key =
        (uint64_t)(cycle->number + 1) << 39 | (uint64_t)working->number << 15 | (uint64_t)hop << 1;
    uint64_t *verdict = &cache->verdicts[mrp_scramble(key) >> (64 - MRP_VERDICT_BITS)];
    if (*verdict >> 1 != key >> 1)
        *verdict = key + mrp_placement_judge(cache, cycle, working, hop);
    return *verdict & 1;
}

#endif
