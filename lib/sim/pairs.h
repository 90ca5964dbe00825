/* The pairs of nodes that requests are made for, and their routes. */
#ifndef MRP_SIM_PAIRS_H
#define MRP_SIM_PAIRS_H

#include "sim/choice.h"
#include "sim/options.h"

/* One way to route a request. */
typedef struct {
    MrpChoiceTree working;
    MrpChoiceTree backup; /* has a route only under sbpp and dedicated */
} MrpRouting;

/* An ordered pair of nodes, in one class of protection. */
typedef struct {
    int source, destination;
    bool unprotected;
    int routing_count;
    MrpRouting *routings; /* in the order that they are tried */
} MrpPair;

/* Borrows the problem, and owns the rest. */
typedef struct {
    const MrpProblem *problem;
    int most_routes;
    MrpPair *at;
    int count, capacity;
    MrpIndex index;
    MrpInts draws; /* pairs, each as often as it is likely */
    MrpArena arena;
} MrpPairs;

/* No pairs yet. Each will have the first `most_routes` of its candidates that are within max_km. */
void mrp_pairs_init(MrpPairs *pairs, const MrpProblem *problem, int most_routes);
void mrp_pairs_free(MrpPairs *pairs);

/* The number of a pair, which is added if it is new; or -1 on failure. `where` is the record that
 * asks for it. */
int mrp_pairs_need(MrpPairs *pairs, MrpPair wanted, MrpWhere where, MrpDiag *diag);

/* Adds the pairs of random requests, and the draws: by the demands if `weighted`, and else all. */
bool mrp_pairs_add_drawn(MrpPairs *pairs, bool weighted, MrpDiag *diag);

/* Fails with MRP_NO if a protected pair must cross a bridge, where no scheme can protect it. */
bool mrp_pairs_check_bridges(const MrpPairs *pairs, MrpDiag *diag);

/* Gives each route of a protected pair its shortest backup, over links that a signal can cross if
 * there is one, and drops the routes that have none. A pair that is left with no route gets the
 * shortest two disjoint ones. Fails with MRP_NO, naming the rule, if there are none. */
bool mrp_pairs_route_backups(MrpPairs *pairs, MrpDiag *diag);

/* Gives every route its reverse, for bidirectional requests. */
void mrp_pairs_add_reverses(MrpPairs *pairs);

/* The most routes that any pair has, and the most spans that any route has. */
int mrp_pairs_route_count(const MrpPairs *pairs);
int mrp_pairs_longest_route(const MrpPairs *pairs);

#endif
