/* The search over working and backup routes and their regenerators, which both lowers the energy of
 * a design and brings it within its limits. Only the files behind backups.h use this.
 *
 * A step takes one lightpath out of the books, and puts it back on the two circuits among its
 * pair's alternatives that cost least at the current prices. Now and then it first looks for new
 * ones. */
#ifndef MRP_BACKUP_SEARCH_H
#define MRP_BACKUP_SEARCH_H

#include "backup/prices.h"
#include "base/bits.h"
#include "base/random.h"

/* A circuit that the search has met, with what pricing it takes. The search keeps one of each to
 * the end. One that is not placed stands for its route. */
typedef struct MrpCachedCircuit {
    MrpCircuit circuit;
    const MrpBits *risks; /* the failures that hit it, but for the cuts of bridges */
    const int *pool;      /* of each of its regenerators */
    int pool_count;
    double energy;                  /* INFINITY for a route that has no placement */
    int64_t chosen_at;              /* the step at which it was last taken, or remembered */
    struct MrpCachedCircuit *least; /* of a route: its placement of least energy, once known */
} MrpCachedCircuit;

typedef MRP_ARRAY(MrpCachedCircuit *) MrpCachedCircuits;

/* What a pair's lightpaths choose from. Circuits that go unchosen make room for new ones. */
typedef struct {
    MrpCachedCircuits workings, backups;
} MrpAlternatives;

/* A lightpath that may move, and where it is. */
typedef struct {
    int lightpath, pair;
    bool dedicated;
    MrpCachedCircuit *working, *backup;
} MrpRouting;

/* A regenerator's price, which holds while the search's `price_round` stays the same. */
typedef struct {
    double price;
    int64_t round;
} MrpCachedPrice;

/* Borrows the problem and the design, which stays as it is until mrp_search_adopt. */
typedef struct {
    const MrpProblem *problem;
    MrpDesign *design;
    MrpModel quick; /* see mrp_model_quick */
    MrpPricing pricing;
    MRP_ARRAY(MrpRouting) routings;
    MRP_ARRAY(MrpAlternatives) pairs;
    MrpRandom random;
    double noise; /* the most energy that chance adds to the price of a choice */
    int64_t step, price_round;
    MrpCachedPrice *prices; /* by pool */
    int lowerings;          /* of the pricing's ceiling */

    MrpIndex keys;
    MrpCachedCircuits cache; /* by key */
    double *km;              /* see mrp_passable_lengths */
    MrpArena arena;
} MrpBackupSearch;

/* In search.c. */

/* Takes a design whose circuits are all placed. */
void mrp_search_init(MrpBackupSearch *search, const MrpProblem *problem, MrpDesign *design,
                     int64_t seed);
void mrp_search_free(MrpBackupSearch *search);

/* Counts a routing in (`change` is 1) or out (-1). */
void mrp_search_count(MrpBackupSearch *search, const MrpRouting *routing, int change);

void mrp_search_step(MrpBackupSearch *search, MrpRouting *routing, bool explore);

/* Moves lightpaths off whatever is over its limit. False if it gives up. */
bool mrp_search_meet_limits(MrpBackupSearch *search);

/* Leaves wavelength assignment a little more room on the fullest fibres. False if it cannot. */
bool mrp_search_lower_ceiling(MrpBackupSearch *search);

/* Makes the routings the design, with wavelengths, if that works and costs less than `energy`,
 * which it then lowers. Fails if the wavelengths run out. */
bool mrp_search_adopt(MrpBackupSearch *search, double *energy, MrpDiag *diag);

/* Puts a lightpath on these circuits under its own ID, exposed on bridges and with no p-cycle. */
void mrp_lightpath_reroute(const MrpProblem *problem, MrpDesign *design, MrpLightpath *lightpath,
                           MrpCircuit working, MrpCircuit backup);

/* Brings a design whose signals all pass within the limits, and assigns its wavelengths. */
bool mrp_settle_backups(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag);

/* In alternatives.c. */

/* The cache's one circuit with this route and regenerators. */
MrpCachedCircuit *mrp_search_cache(MrpBackupSearch *search, const MrpCircuit *circuit);

/* Puts both circuits of a routing among its pair's alternatives, as freshly chosen. */
void mrp_search_remember(MrpBackupSearch *search, const MrpRouting *routing);

/* Makes up another pair of circuits for a routing that is counted out, with its regenerators placed
 * at the current prices. False if this try came to nothing. */
bool mrp_search_explore(MrpBackupSearch *search, MrpRouting *routing);

/* The route whose failures call on the routing's backup, or NULL if that shares nothing. */
static inline const MrpRoute *mrp_routing_shared_for(const MrpRouting *routing)
{
    return routing->dedicated ? NULL : routing->working->circuit.route;
}

#endif
