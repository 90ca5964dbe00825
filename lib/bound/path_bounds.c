#include "bound/path_bounds.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double WORK_PER_SIGNAL = 1e-7;
static const double WORK_PER_CHAIN = 1e-8;
/* A site keeps so many chains. The last then stands for all dearer ones too, with no errors. */
static const int MOST_CHAINS[] = {[MRP_ROUGH_FLOOR] = 1, [MRP_TIGHT_FLOOR] = 6};

void mrp_floors_init(MrpFloors *floors, const MrpModel *model, const MrpNetwork *network)
{
    *floors = (MrpFloors){0};
    mrp_stretches_init(&floors->stretches, model, network);
}

void mrp_floors_free(MrpFloors *floors)
{
    mrp_stretches_free(&floors->stretches);
    free(floors->found.at);
    free(floors->first_found.at);
    for (int i = 0; i < floors->chains.count; i++)
        free(floors->chains.at[i].at);
    free(floors->chains.at);
}

void mrp_floors_take(MrpFloors *floors, const MrpRoute *route)
{
    double steps = floors->stretches.steps;
    floors->found.count = floors->first_found.count = 0;
    for (int p = 0; p < route->span_count; p++) {
        MRP_PUSH(&floors->first_found, floors->found.count);
        mrp_stretches_from(&floors->stretches, route, p,
                           route->span_count - (route->closed ? 1 : p), &floors->found);
    }
    MRP_PUSH(&floors->first_found, floors->found.count);
    floors->work += WORK_PER_SIGNAL * (floors->stretches.steps - steps);
    while (floors->chains.count <= route->span_count)
        MRP_PUSH(&floors->chains, (MrpChains){0});
}

/* Adds a chain unless one is as good, and drops those that it beats. */
static void offer(MrpChains *chains, MrpChain chain, int most)
{
    int at = 0;
    for (; at < chains->count && chains->at[at].energy <= chain.energy; at++)
        if (chains->at[at].errors <= chain.errors)
            return;
    if (at > 0 && chains->at[at - 1].energy == chain.energy)
        at--;
    int end = at;
    while (end < chains->count && chains->at[end].errors >= chain.errors)
        end++;
    MRP_RESERVE(chains, chains->count + 1);
    memmove(&chains->at[at + 1], &chains->at[end], (size_t)(chains->count - end) * sizeof chain);
    chains->at[at] = chain;
    chains->count += at + 1 - end;
    if (chains->count >= most) {
        chains->count = most;
        chains->at[most - 1].errors = 0;
    }
}

/* Offers `to` each chain of `from` with the stretch added, and `toll` for the 3R between. */
static void extend(MrpFloors *floors, const MrpChains *from, double toll, const MrpStretch *stretch,
                   MrpChains *to, int most)
{
    const MrpStretches *stretches = &floors->stretches;
    for (int n = 0; n <= MRP_STRETCH_2RS; n++) {
        if (isinf(stretch->errors[n]))
            continue;
        double energy = toll + n * stretches->model->energy[MRP_2R];
        for (int i = 0; i < from->count; i++) {
            MrpChain chain = {from->at[i].energy + energy, from->at[i].errors + stretch->errors[n]};
            if (chain.errors <= stretches->threshold)
                offer(to, chain, most);
        }
        floors->work += WORK_PER_CHAIN * from->count;
    }
}

const MrpStretch *mrp_floors_stretch(const MrpFloors *floors, int from, int span_count)
{
    int at = floors->first_found.at[from] + span_count - 1;
    return at < floors->first_found.at[from + 1] ? &floors->stretches.tree.at[floors->found.at[at]]
                                                 : NULL;
}

void mrp_floors_chain(MrpFloors *floors, MrpFloorKind kind, const MrpRoute *route, int start,
                      int span_count)
{
    MrpChains *chains = floors->chains.at;
    for (int s = 0; s <= span_count; s++)
        chains[s].count = 0;
    MRP_PUSH(&chains[0], (MrpChain){0});
    for (int s = 0; s < span_count; s++) {
        const int *first = &floors->first_found.at[(start + s) % route->span_count];
        int reach = MRP_MIN(first[1] - first[0], span_count - s);
        double toll = s > 0 ? floors->stretches.model->energy[MRP_3R] : 0;
        for (int i = 0; i < reach; i++)
            extend(floors, &chains[s], toll,
                   &floors->stretches.tree.at[floors->found.at[first[0] + i]], &chains[s + i + 1],
                   MOST_CHAINS[kind]);
    }
}

static double floor_after(const MrpFloors *floors, int span_count)
{
    const MrpChains *chains = &floors->chains.at[span_count];
    return chains->count > 0 ? chains->at[0].energy : HUGE_VAL;
}

double mrp_path_floor(MrpFloors *floors, const MrpRoute *path)
{
    mrp_floors_take(floors, path);
    mrp_floors_chain(floors, MRP_TIGHT_FLOOR, path, 0, path->span_count);
    return floor_after(floors, path->span_count);
}

void mrp_arc_floors(MrpFloors *floors, MrpFloorKind kind, const MrpRoute *cycle,
                    const MrpArcs *arcs, double *floor)
{
    mrp_floors_take(floors, cycle);
    for (int first = 0, end = 0; first < arcs->count; first = end) {
        int longest = 0;
        for (; end < arcs->count && arcs->at[end].entry == arcs->at[first].entry; end++)
            longest = MRP_MAX(longest, arcs->at[end].span_count);
        mrp_floors_chain(floors, kind, cycle, arcs->at[first].entry, longest);
        for (int a = first; a < end; a++)
            floor[a] = floor_after(floors, arcs->at[a].span_count);
    }
}
