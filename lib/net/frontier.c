#include "net/frontier.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_STARTS = 200 };

typedef struct {
    int slot;       /* -1 until it is swept */
    int links_left; /* ahead of the sweep */
} Progress;

/* The neighbour over a node's i-th fibre, or -1 over a bridge. */
static int neighbour(const MrpNetwork *network, int node, int i)
{
    int fibre = network->nodes[node].fibre[i];
    return mrp_fibre_is_bridge(network, fibre) ? -1 : network->fibres[fibre].to;
}

/* The node beside the frontier that widens it least, or any that is left, or -1. */
static int next_node(const MrpNetwork *network, const Progress *nodes, const int *in_slot)
{
    int best = -1;
    int best_growth = 0;
    for (int slot = 0; slot < MRP_FRONTIER_SLOTS; slot++) {
        for (int i = 0; in_slot[slot] >= 0 && i < network->nodes[in_slot[slot]].degree; i++) {
            int node = neighbour(network, in_slot[slot], i);
            if (node < 0 || nodes[node].slot >= 0)
                continue;
            int behind = 0;
            int finished = 0;
            for (int j = 0; j < network->nodes[node].degree; j++) {
                int other = neighbour(network, node, j);
                behind += other >= 0 && nodes[other].slot >= 0;
                finished += other >= 0 && nodes[other].slot >= 0 && nodes[other].links_left == 1;
            }
            int ahead = nodes[node].links_left - behind;
            int growth = 4 * ((ahead > 0) - finished) + ahead - behind;
            if (best < 0 || growth < best_growth) {
                best = node;
                best_growth = growth;
            }
        }
    }
    for (int node = 0; best < 0 && node < network->node_count; node++)
        best = nodes[node].links_left > 0 ? node : -1;
    return best;
}

/* Adds a step for each link from a node back to the frontier. False if there is no free slot. */
static bool sweep_node(const MrpNetwork *network, int node, Progress *nodes, int *in_slot,
                       MrpFrontierSteps *steps)
{
    int slot = 0;
    while (slot < MRP_FRONTIER_SLOTS && in_slot[slot] >= 0)
        slot++;
    if (slot == MRP_FRONTIER_SLOTS)
        return false;
    nodes[node].slot = slot;
    in_slot[slot] = nodes[node].links_left > 0 ? node : -1;
    for (int i = 0; i < network->nodes[node].degree; i++) {
        int ends[2] = {node, neighbour(network, node, i)};
        if (ends[1] < 0 || nodes[ends[1]].slot < 0)
            continue;
        MrpFrontierStep step;
        for (int end = 0; end < 2; end++) {
            step.slot[end] = nodes[ends[end]].slot;
            step.last[end] = --nodes[ends[end]].links_left == 0;
            if (step.last[end])
                in_slot[step.slot[end]] = -1;
        }
        MRP_PUSH(steps, step);
    }
    return true;
}

/* Orders the links from one starting node. Returns a guess at the sweep's cost, or -1. */
static double plan_from(const MrpNetwork *network, int start, MrpFrontierSteps *steps)
{
    Progress *nodes = MRP_NEW(Progress, network->node_count);
    for (int node = 0; node < network->node_count; node++) {
        nodes[node].slot = -1;
        for (int i = 0; i < network->nodes[node].degree; i++)
            nodes[node].links_left += neighbour(network, node, i) >= 0;
    }
    int in_slot[MRP_FRONTIER_SLOTS];
    memset(in_slot, -1, sizeof in_slot);
    steps->count = 0;
    double cost = 0;
    for (int node = start; node >= 0; node = next_node(network, nodes, in_slot)) {
        if (!sweep_node(network, node, nodes, in_slot, steps)) {
            cost = -1;
            break;
        }
        double states = 1;
        for (int slot = 0; slot < MRP_FRONTIER_SLOTS; slot++)
            states *= in_slot[slot] >= 0 ? 3 : 1;
        cost += states;
    }
    free(nodes);
    return cost;
}

bool mrp_frontier_order(const MrpNetwork *network, MrpFrontierSteps *steps)
{
    int best = -1;
    double least = 0;
    int stride = 1 + network->node_count / MOST_STARTS;
    for (int start = 0; start < network->node_count; start += stride) {
        double cost = plan_from(network, start, steps);
        if (cost >= 0 && (best < 0 || cost < least)) {
            best = start;
            least = cost;
        }
    }
    return best >= 0 && plan_from(network, best, steps) >= 0;
}
