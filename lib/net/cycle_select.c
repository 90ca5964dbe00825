/* Selecting cycles: the shortest through each link, under lengths that are shaken more each round.
 */
#include <math.h>
#include <stdlib.h>

#include "base/bits.h"
#include "base/random.h"
#include "net/cycles.h"
#include "net/shortest.h"

enum { ROUNDS = 20 };

void mrp_cycles_select(MrpRoutes *cycles, MrpArena *arena, const MrpNetwork *network,
                       MrpCycleBounds bounds, int limit, const MrpDiag *diag)
{
    MrpRandom random = mrp_random_start(1, 0);
    MrpIndex seen = {0};
    MrpInts fibres = {0};
    double *weight = MRP_NEW(double, network->fibre_count);
    for (int round = 0; round < ROUNDS; round++) {
        for (int l = 0; l < network->link_count && (round == 0 || cycles->count + 2 <= limit);
             l++) {
            for (int f = 0; f < network->fibre_count; f++)
                weight[f] = f / 2 == l ? HUGE_VAL
                                       : network->links[f / 2].km *
                                             pow(mrp_random_real(&random), round / 4.0);
            if (isinf(mrp_shortest_route(network, weight, network->links[l].b, network->links[l].a,
                                         &fibres)))
                continue;
            MRP_PUSH(&fibres, 2 * l);
            uint64_t key = 0;
            double km = 0;
            for (int h = 0; h < fibres.count; h++) {
                key ^= mrp_scramble((uint64_t)fibres.at[h] / 2 + 1);
                km += network->links[fibres.at[h] / 2].km;
            }
            int known = seen.keys.count;
            if (!mrp_cycle_within(bounds, fibres.count, km) ||
                mrp_index_add(&seen, &key, sizeof key) < known)
                continue;
            for (int way = 0; way < 2; way++) {
                MRP_PUSH(cycles, mrp_route_new(arena, network, fibres.at, fibres.count));
                mrp_cycle_reverse(fibres.at, fibres.count);
            }
        }
        mrp_progress(diag, "selecting cycles", (round + 1.0) / ROUNDS);
    }
    free(weight);
    free(fibres.at);
    mrp_index_free(&seen);
}
