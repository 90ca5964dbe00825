/* Builds the network's table of failures, which network.h describes. */
#ifndef MRP_NET_FAILURES_H
#define MRP_NET_FAILURES_H

#include "net/network.h"

/* Fills `failures`, and each link's list of them. The bridges must be marked. */
void mrp_list_failures(MrpNetwork *network);

/* Whether the failure takes the node itself down. */
bool mrp_failure_takes_node(const MrpFailure *failure, int node);

#endif
