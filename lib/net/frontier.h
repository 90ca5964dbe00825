/* An order in which to sweep over a network's links so that the frontier stays narrow. The frontier
 * is the nodes that have links both behind the sweep and ahead of it, and each holds a slot.
 * Bridges, which no cycle takes, are left out. */
#ifndef MRP_NET_FRONTIER_H
#define MRP_NET_FRONTIER_H

#include "net/network.h"

enum { MRP_FRONTIER_SLOTS = 32 };

/* One link, by its two ends. */
typedef struct {
    int slot[2];
    bool last[2]; /* that end then leaves the frontier */
} MrpFrontierStep;

typedef MRP_ARRAY(MrpFrontierStep) MrpFrontierSteps;

/* Replaces `steps` with the best of several greedy orders. False if each runs out of slots. */
bool mrp_frontier_order(const MrpNetwork *network, MrpFrontierSteps *steps);

#endif
