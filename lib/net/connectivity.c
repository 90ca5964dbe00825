/* Components and bridges, in time linear in the links. Every tool needs these, and loading igraph
 * for them alone would triple the time that most tools take on a small network. */
#include "net/network.h"

#include <stdlib.h>

/* A node's state in Tarjan's depth-first search. */
typedef struct {
    int order;   /* when it was reached, from 1 */
    int low;     /* the earliest node that its subtree has a link to */
    int arrival; /* the fibre that reached it, or -1 at the root */
    int next;    /* how many of its fibres have been followed */
} Visit;

static void search_component(MrpNetwork *network, Visit *visits, int root)
{
    int clock = 1;
    visits[root] = (Visit){clock, clock, -1, 0};
    for (int at = root;;) {
        Visit *visit = &visits[at];
        network->nodes[at].component = root;
        if (visit->next < network->nodes[at].degree) {
            int fibre = network->nodes[at].fibre[visit->next++];
            int to = network->fibres[fibre].to;
            if (visits[to].order == 0) {
                clock++;
                visits[to] = (Visit){clock, clock, fibre, 0};
                at = to;
            } else if (mrp_fibre_reverse(fibre) != visit->arrival) {
                visit->low = MRP_MIN(visit->low, visits[to].order);
            }
        } else if (at == root) {
            return;
        } else {
            at = network->fibres[visit->arrival].from;
            network->links[mrp_fibre_link(visit->arrival)].bridge = visit->low > visits[at].order;
            visits[at].low = MRP_MIN(visits[at].low, visit->low);
        }
    }
}

void mrp_mark_connectivity(MrpNetwork *network)
{
    Visit *visits = MRP_NEW(Visit, network->node_count);
    for (int n = 0; n < network->node_count; n++)
        if (visits[n].order == 0)
            search_component(network, visits, n);
    free(visits);
}
