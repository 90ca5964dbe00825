/* A simple path or a directed simple cycle, with the sites and spans that it passes. */
#ifndef MRP_NET_ROUTE_H
#define MRP_NET_ROUTE_H

#include "net/network.h"

/* Immutable, and owned by the arena that it was made in. A position is an index into `site`.
 * On a cycle the last node and the last site repeat the first. */
typedef struct {
    int hop_count, span_count; /* no spans if the network's sites are not laid */
    bool closed;
    double km;
    const int *node;     /* hop_count + 1 */
    const int *fibre;    /* hop_count */
    const int *position; /* hop_count + 1: where each node stands among the sites */
    const int *span;     /* span_count: span[p] leaves site[p] */
    const int *site;     /* span_count + 1 */
    /* The failures that hit a lightpath on this route, each once: first the cut of each hop, in
     * order. One that takes an end of the route does not hit it. A cycle has no risks. */
    int risk_count;
    const int *risk;
} MrpRoute;

typedef MRP_ARRAY(const MrpRoute *) MrpRoutes;

/* The route along `fibres`, which must join up. It is closed if it ends where it starts. */
const MrpRoute *mrp_route_new(MrpArena *arena, const MrpNetwork *network, const int *fibres,
                              int hop_count);

/* The same links the other way. A cycle keeps its first node. */
const MrpRoute *mrp_route_reverse(MrpArena *arena, const MrpNetwork *network,
                                  const MrpRoute *route);

/* Reads a list of nodes, the first not repeated on a cycle. Returns NULL, with the cause and the
 * cure in `diag`, unless it is simple and follows links. */
const MrpRoute *mrp_route_parse(MrpArena *arena, const MrpNetwork *network, const char *nodes,
                                bool closed, MrpDiag *diag);

/* Adds the route's nodes as a record has them. */
void mrp_route_format(MrpText *text, const MrpNetwork *network, const MrpRoute *route);

/* The index in `node` of a node, or the hop that runs over a link either way; else -1. */
int mrp_route_find_node(const MrpRoute *route, int node);
int mrp_route_find_link(const MrpRoute *route, int link);

/* Whether a failure takes a link of the route and neither of its ends, even one that is not to be
 * survived. */
bool mrp_failure_hits(const MrpFailure *failure, const MrpRoute *route);

/* Whether the failure is one of the route's risks. */
bool mrp_route_is_hit(const MrpRoute *route, int failure);

static inline int mrp_route_source(const MrpRoute *route)
{
    return route->node[0];
}

static inline int mrp_route_destination(const MrpRoute *route)
{
    return route->node[route->hop_count];
}

/* How many distinct sites it passes: the length of its regen= field. */
static inline int mrp_route_site_count(const MrpRoute *route)
{
    return route->span_count + !route->closed;
}

/* The part of a cycle that carries a fibre's signal when its link is cut. */
typedef struct {
    int fibre;
    int entry;      /* the position on the cycle of the fibre's first node */
    int span_count; /* from there round to its last node */
} MrpArc;

typedef MRP_ARRAY(MrpArc) MrpArcs;

/* Whether the cycle can protect the fibre: it passes both ends and does not itself run over it. */
bool mrp_cycle_arc(const MrpNetwork *network, const MrpRoute *cycle, int fibre, MrpArc *arc);

/* Replaces `arcs` with one for each fibre that the cycle can protect, in the order of entry. */
void mrp_cycle_arcs(const MrpNetwork *network, const MrpRoute *cycle, MrpArcs *arcs);

#endif
