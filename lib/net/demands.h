/* How many one-way lightpaths each ordered pair of nodes asks for. */
#ifndef MRP_NET_DEMANDS_H
#define MRP_NET_DEMANDS_H

#include "net/network.h"

typedef struct {
    int source, destination;
    int count;
    MrpWhere where;  /* the pair's first record */
    int unprotected; /* how many of `count` need no protection */
    int in_service;  /* how many of the others are fixed, and have theirs already */
} MrpDemand;

/* How many of its lightpaths a planner has to protect. */
static inline int mrp_demand_to_protect(const MrpDemand *demand)
{
    return MRP_MAX(demand->count - demand->unprotected - demand->in_service, 0);
}

/* Sorted by source, then destination. Each pair is there once, with a count above zero.
 * free(demands.at) releases it. */
typedef MRP_ARRAY(MrpDemand) MrpDemands;

/* Reads the `demand` records. There may be none. */
bool mrp_demands_read(MrpDemands *demands, const MrpNetwork *network, const MrpStream *stream,
                      MrpDiag *diag);

/* Brings demands that were pushed in any order into the form above. */
void mrp_demands_tidy(MrpDemands *demands);

/* Fails with MRP_NO if no route joins the nodes of some demand. */
bool mrp_demands_check_reachable(const MrpDemands *demands, const MrpNetwork *network,
                                 MrpDiag *diag);

/* Adds a `demand` record for each pair and class of protection. */
void mrp_demands_write(const MrpDemands *demands, const MrpNetwork *network, MrpStream *stream);

/* The index of a pair's demand, or -1. */
int mrp_demands_find(const MrpDemands *demands, int source, int destination);
int mrp_demands_total(const MrpDemands *demands);

#endif
