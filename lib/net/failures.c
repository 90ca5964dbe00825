/* The table of failures. */
#include "net/network.h"

void mrp_list_failures(MrpNetwork *network)
{
    network->failure_count = network->link_count;
    network->failures = MRP_ARENA_NEW(&network->arena, MrpFailure, network->failure_count);
    for (int l = 0; l < network->link_count; l++) {
        MrpLink *link = &network->links[l];
        link->failure = mrp_arena_copy(&network->arena, &l, 1, sizeof l);
        link->failure_count = 1;
        network->failures[l] =
            (MrpFailure){.link = link->failure, .link_count = 1, .bridge = link->bridge};
    }
}

bool mrp_failure_takes_node(const MrpFailure *failure, int node)
{
    for (int i = 0; i < failure->node_count; i++)
        if (failure->node[i] == node)
            return true;
    return false;
}
