/* A trail as the search holds it: an open or closed carrier, with the lightpaths that it protects
 * from end to end. A lightpath that needs no protection is held by a trail of no hops. */
#ifndef MRP_TRAIL_TRAIL_H
#define MRP_TRAIL_TRAIL_H

#include "trail/route_table.h"

/* A lightpath on its working route. */
typedef struct {
    int lightpath;
    const MrpRouteOption *option;
    const MrpRegen *regen; /* the option's, or others where a pool is full */
    double energy;
    int entry, hop_count; /* its arc of the trail; set by mrp_trail_add_client */
} MrpClient;

/* A carrier that the search may use but not change. */
typedef struct {
    int carrier;    /* its index in the design */
    MrpBits *taken; /* for each hop, the failures in which a held stretch needs it */
} MrpHeldCarrier;

/* Owns its arrays, and keeps them when it is cleared. All zeros may be cleared or freed. */
typedef struct {
    /* Its `node`, `fibre`, `position`, `span` and `site` are the arrays below. It has no risks. */
    MrpRoute route;
    int *hop_at; /* by node: the hop that leaves it, or would; -1 if the trail does not pass it */
    const MrpHeldCarrier *held; /* or NULL */
    MRP_ARRAY(MrpClient) clients;
    MRP_ARRAY(MrpRegen) regen;
    MrpInts node, fibre, position, span, site;
    MrpReals km; /* by hop: how far along it starts */

    /* Set by mrp_trail_index. */
    MrpReals energy;         /* by hop: that of the sites before it */
    MRP_ARRAY(MrpBits) busy; /* by hop: the failures that take it down, or that it serves in */
    MrpBits *nodes;

    /* For the subproblem that holds it. */
    int slot;
    bool tentative;
    double handicap; /* counts against each insertion into it */
} MrpTrail;

typedef MRP_ARRAY(MrpTrail *) MrpTrails;

MrpTrail *mrp_trail_new(const MrpRouteTable *table);
void mrp_trail_free(MrpTrail *trail);

/* Leaves it with no hops and no clients. */
void mrp_trail_clear(MrpTrail *trail);

/* Appends `hop_count` hops of a route from hop `first`, round its seam if it is closed. They must
 * keep the trail simple, and may close it. `regen` is the route's, or NULL for none. */
void mrp_trail_append(MrpTrail *trail, const MrpNetwork *network, const MrpRoute *route,
                      const MrpRegen *regen, int first, int hop_count);

/* Adds those clients of `other` whose arcs the trail has. */
void mrp_trail_copy_clients(MrpTrail *trail, const MrpTrail *other);

/* Adds a client and sets its arc. Returns false, and does not, unless the trail passes its source
 * and then its destination. */
bool mrp_trail_add_client(MrpTrail *trail, MrpClient client);

/* The same, but it also refuses a client that the trail cannot serve in every failure, beside those
 * that it has, or only over too great a length. The signal is checked only on a held carrier. */
bool mrp_trail_admit(MrpTrail *trail, const MrpRouteTable *table, MrpClient client);

/* Works out what the search looks up, once the hops, clients and regenerators are settled. */
void mrp_trail_index(MrpTrail *trail, const MrpRouteTable *table);

/* Makes it a copy of another, which is not indexed. */
void mrp_trail_assign(MrpTrail *trail, const MrpTrail *other, const MrpNetwork *network);

int mrp_client_count(const MrpTrails *trails);

/* The hops from one node to another along the trail, or 0 if it does not lead there. */
static inline int mrp_trail_hops(const MrpTrail *trail, int source, int destination)
{
    int entry = trail->hop_at[source];
    int exit = trail->hop_at[destination];
    if (entry < 0 || exit < 0 || (exit < entry && !trail->route.closed))
        return 0;
    return exit - entry + (exit < entry ? trail->route.hop_count : 0);
}

/* A hop's number, which may have gone once round the seam. */
static inline int mrp_trail_wrap(const MrpTrail *trail, int hop)
{
    return hop < trail->route.hop_count ? hop : hop - trail->route.hop_count;
}

/* Of `total`, which has a running total for each hop and the end, the part that lies on an arc. */
static inline double mrp_arc_sum(const MrpTrail *trail, const double *total, int entry,
                                 int hop_count)
{
    int count = trail->route.hop_count;
    int exit = entry + hop_count;
    return (exit <= count ? total[exit] : total[count] + total[exit - count]) - total[entry];
}

static inline int mrp_arc_spans(const MrpTrail *trail, int entry, int hop_count)
{
    const MrpRoute *route = &trail->route;
    int exit = entry + hop_count;
    int end = exit <= route->hop_count
                  ? route->position[exit]
                  : route->span_count + route->position[exit - route->hop_count];
    return end - route->position[entry];
}

static inline bool mrp_client_uses(const MrpTrail *trail, const MrpClient *client, int hop)
{
    int step = hop - client->entry;
    return (step < 0 ? step + trail->route.hop_count : step) < client->hop_count;
}

/* Whether a fresh signal passes over so many spans from a position. */
static inline bool mrp_arc_passes(const MrpTrail *trail, const MrpModel *model, int from,
                                  int span_count)
{
    MrpSignal signal = {0};
    mrp_signal_travel(model, &trail->route, trail->regen.at, from, span_count, &signal);
    return mrp_signal_ber(model, signal) <= mrp_model_budget(model);
}

/* Sets `blocked` to the failures in which an arc of an indexed trail cannot serve. */
void mrp_arc_blocked(const MrpTrail *trail, int entry, int hop_count, int words, MrpBits *blocked);

#endif
