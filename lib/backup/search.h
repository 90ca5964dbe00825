/* The state of the search over working and backup routes and their regenerators, which lowers the
 * energy of a design, brings it within its limits, and balances its fibres. */
#ifndef MRP_BACKUP_SEARCH_H
#define MRP_BACKUP_SEARCH_H

#include "backup/prices.h"
#include "backup/progress.h"
#include "backup/tuning.h"
#include "base/random.h"
#include "design/twins.h"

/* A lightpath that may change, and where it is. */
typedef struct {
    int lightpath;
    int alternatives; /* its index */
    int twin;         /* the routing that must take the reverse route, or MRP_NO_TWIN */
    bool dedicated;
    bool keeps_route;   /* it is fixed, or its twin cannot move */
    bool keeps_working; /* its regenerators too */
    bool keeps_backup;
    MrpCachedCircuit *working, *backup; /* NULL for no backup */
} MrpRouting;

/* Borrows the problem, the progress bar and the design, which stays as it is until
 * mrp_search_adopt. */
typedef struct {
    const MrpProblem *problem;
    MrpDesign *design;
    MrpDesign start; /* a copy of it as it was */
    MrpModel quick;  /* see mrp_model_quick */
    double *km;      /* see mrp_passable_lengths */
    MRP_ARRAY(MrpAlternatives) alternatives;
    MrpCircuitCache *caches; /* one a worker; see workers.h */
    int worker_count;
    MrpArena arena;

    MRP_ARRAY(MrpRouting) routings;
    MrpPricing pricing;
    MrpRandom random;
    double noise; /* the most energy that chance adds to the price of a choice */
    int64_t step;
    int lowerings;      /* of the pricing's ceiling */
    double limits_work; /* spent on meeting the limits */
    MrpProgress *progress;
} MrpBackupSearch;

/* Takes a design in which the lightpaths that use no carrier are placed, and their backups too. */
void mrp_search_init(MrpBackupSearch *search, const MrpProblem *problem, MrpDesign *design,
                     int64_t seed, MrpProgress *progress);
void mrp_search_free(MrpBackupSearch *search);

/* Counts a routing in (`change` is 1) or out (-1). */
void mrp_search_count(MrpBackupSearch *search, const MrpRouting *routing, int change);

/* Where the routings are now. The caller frees the copy. */
MrpRouting *mrp_search_copy_routings(const MrpBackupSearch *search);
bool mrp_search_has_moved(const MrpBackupSearch *search, const MrpRouting *routings);

/* Moves each routing that differs to where `routings` has it. That counts as no work. */
void mrp_search_follow(MrpBackupSearch *search, const MrpRouting *routings);

/* Makes the routings the design, with wavelengths, if that costs no more than `energy`, which it
 * then lowers to the design's. Fails if the wavelengths run out. */
bool mrp_search_adopt(MrpBackupSearch *search, double *energy, MrpDiag *diag);

static inline MrpAlternatives *mrp_alternatives_of(const MrpBackupSearch *search,
                                                   const MrpRouting *routing)
{
    return &search->alternatives.at[routing->alternatives];
}

/* The working circuit whose failures call on the backup, or NULL if that shares nothing. */
static inline const MrpCachedCircuit *mrp_routing_shared_for(const MrpRouting *routing)
{
    return routing->dedicated ? NULL : routing->working;
}

/* Whether a backup, placed or not, may protect a working circuit. */
static inline bool mrp_may_back_up(const MrpProblem *problem, const MrpCachedCircuit *working,
                                   const MrpCachedCircuit *backup)
{
    return !mrp_bits_overlap(working->risks, backup->risks,
                             mrp_bits_words(problem->network.failure_count)) &&
           backup->circuit.route->km <=
               mrp_furthest_km(&problem->limits, working->circuit.route->km);
}

#endif
