/* The circuits that the search for backups has met, each kept once with what pricing it takes. */
#ifndef MRP_BACKUP_CIRCUIT_CACHE_H
#define MRP_BACKUP_CIRCUIT_CACHE_H

#include "base/bits.h"
#include "design/problem.h"

/* One that is not placed stands for its route. Those of one route share their `circuit.route`. */
typedef struct MrpCachedCircuit {
    MrpCircuit circuit;
    /* The route with only the risks that a backup must avoid, and the same risks as a set. */
    const MrpRoute *restored;
    const MrpBits *risks;
    const int *pool; /* of each of its regenerators */
    int pool_count;
    double energy;                  /* INFINITY for a route that has no placement */
    int64_t chosen_at;              /* the step at which it was last taken, or remembered */
    struct MrpCachedCircuit *least; /* of a route: its placement of least energy, once known */
} MrpCachedCircuit;

/* Owns its circuits. All zeros but the problem is an empty cache. */
typedef struct {
    const MrpProblem *problem;
    MrpIndex keys;
    MRP_ARRAY(MrpCachedCircuit *) circuits; /* by key */
    MrpArena arena;
} MrpCircuitCache;

/* What lightpaths that are alike choose from: they have the same ends and the same exposures, and
 * all or none have backups. Circuits that go unchosen make room for new ones. */
typedef MRP_ARRAY(MrpCachedCircuit *) MrpCachedCircuits;
typedef struct {
    int number;             /* keeps its circuits apart from the others' in the cache */
    MrpCircuitCache *cache; /* borrowed */
    MrpInts exposures;
    MrpCachedCircuits workings, backups;
} MrpAlternatives;

void mrp_cache_free(MrpCircuitCache *cache);
void mrp_alternatives_free(MrpAlternatives *alternatives);

/* The cache's route along these fibres, along a route, or against it. */
MrpCachedCircuit *mrp_cached_fibres(MrpAlternatives *alternatives, const int *fibres,
                                    int hop_count);
MrpCachedCircuit *mrp_cached_route(MrpAlternatives *alternatives, const MrpRoute *route);
MrpCachedCircuit *mrp_cached_reverse(MrpAlternatives *alternatives, const MrpRoute *route);

/* The cache's circuit with this one's route and regenerators. */
MrpCachedCircuit *mrp_cached_circuit(MrpAlternatives *alternatives, const MrpCircuit *circuit);

/* Lists two circuits, if they are not there, as chosen at this step. `backup` may be NULL. */
void mrp_alternatives_remember(MrpAlternatives *alternatives, MrpCachedCircuit *working,
                               MrpCachedCircuit *backup, int64_t step);

#endif
