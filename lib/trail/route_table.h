/* The routes that the trail search chooses among, for lightpaths and for pieces of trails. Each is
 * placed once, and carries its failures and nodes as sets, so that the search tests a route in a
 * few machine words. */
#ifndef MRP_TRAIL_ROUTE_TABLE_H
#define MRP_TRAIL_ROUTE_TABLE_H

#include "base/bits.h"
#include "trail/tally.h"

typedef struct MrpRouteOption {
    double energy, km;
    const MrpBits *risks;    /* the failures that a lightpath on it must be protected from */
    const MrpBits *failures; /* all that take one of its links down */
    const MrpBits *inner;    /* its nodes, less the two ends */
    const MrpRoute *route;
    const MrpRegen *regen; /* placed with no regard to pools, but for those that are closed */
    const struct MrpRouteOption *reverse; /* under symmetric=yes */
} MrpRouteOption;

/* The routes from one node to another on which a signal can pass, within max_km. */
typedef struct {
    int source, destination;
    int count;
    MrpRouteOption *option; /* by energy, then length */
    double least_km;
} MrpPairRoutes;

/* What is known of an ordered pair of nodes that has lightpaths. */
typedef struct {
    MrpRoutes routes;  /* that the table must have; at least one */
    MrpInts exposures; /* the nodes and groups that its lightpaths cannot survive */
} MrpPairSeeds;

enum { MRP_ENERGY_STEPS = 512 };

/* Borrows the problem, and owns the rest through its arena. */
typedef struct {
    const MrpProblem *problem;
    MrpModel model; /* the problem's, in its quick form */
    int failure_words, node_words;
    size_t terminal_count;
    int *terminal;          /* by node: its number among the ends of lightpaths, or -1 */
    MrpPairRoutes *between; /* by two terminals */
    /* By length: the least energy of any route that is at least so long. */
    double least_energy[MRP_ENERGY_STEPS], steps_per_km;
    MrpArena arena;
} MrpRouteTable;

/* Lists routes for the pairs that have seeds, and for other pairs of their nodes that lie near each
 * other. It looks for more at a higher `effort`. `km` has each fibre's length, or INFINITY to bar
 * it. The result is the same on any number of threads. */
void mrp_route_table_init(MrpRouteTable *table, const MrpTrailTally *tally, const double *km,
                          const MrpPairSeeds *seeds, int seed_count, double effort, int threads);
void mrp_route_table_free(MrpRouteTable *table);

/* NULL if the table has no route for these nodes. */
static inline const MrpPairRoutes *mrp_routes_between(const MrpRouteTable *table, int source,
                                                      int destination)
{
    int from = table->terminal[source];
    int to = table->terminal[destination];
    if (from < 0 || to < 0)
        return NULL;
    const MrpPairRoutes *pair = &table->between[(size_t)from * table->terminal_count + (size_t)to];
    return pair->count > 0 ? pair : NULL;
}

/* How far the source of one pair is from that of another, plus the same for their destinations.
 * INFINITY if the table does not know. */
double mrp_km_apart(const MrpRouteTable *table, const MrpPairRoutes *a, const MrpPairRoutes *b);

/* The option that runs along `route`, or NULL. */
const MrpRouteOption *mrp_find_option(const MrpRouteTable *table, const MrpRoute *route);

/* An option for one lightpath alone, which borrows the route and the regenerators. */
const MrpRouteOption *mrp_own_option(MrpRouteTable *table, const MrpRoute *route,
                                     const MrpRegen *regen, const MrpInts *exposures);

/* An optimistic estimate of the energy that a signal needs over this distance. */
static inline double mrp_least_energy(const MrpRouteTable *table, double km)
{
    double step = km * table->steps_per_km;
    return table->least_energy[step < MRP_ENERGY_STEPS ? (int)step : MRP_ENERGY_STEPS - 1];
}

#endif
