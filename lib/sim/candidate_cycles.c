#include "sim/candidate_cycles.h"

#include <stdlib.h>

static int by_hops_then_energy(const void *a, const void *b)
{
    const MrpCandidateCycle *p = a;
    const MrpCandidateCycle *q = b;
    const MrpRoute *first = p->tree.route;
    const MrpRoute *second = q->tree.route;
    int order = MRP_COMPARE(first->hop_count, second->hop_count);
    order = order ? order : MRP_COMPARE(p->energy, q->energy);
    for (int h = 0; !order && h < first->hop_count; h++) /* so that records may be in any order */
        order = MRP_COMPARE(first->node[h], second->node[h]);
    for (int s = 0; !order && s < first->span_count; s++)
        order = MRP_COMPARE(p->tree.planned[s], q->tree.planned[s]);
    return order;
}

void mrp_candidate_cycles_init(MrpCandidateCycles *candidates, const MrpProblem *problem)
{
    const MrpNetwork *network = &problem->network;
    *candidates = (MrpCandidateCycles){.at = MRP_NEW(MrpCandidateCycle, problem->cycles.count),
                                       .count = problem->cycles.count,
                                       .for_fibre = MRP_NEW(MrpInts, network->fibre_count),
                                       .fibre_count = network->fibre_count};
    for (int c = 0; c < candidates->count; c++) {
        const MrpCircuit *cycle = &problem->cycles.at[c];
        candidates->at[c].tree = (MrpChoiceTree){.route = cycle->route, .planned = cycle->regen};
        candidates->at[c].energy = mrp_route_energy(&problem->model, cycle->route, cycle->regen);
    }
    mrp_sort(candidates->at, candidates->count, sizeof *candidates->at, by_hops_then_energy);
    MrpArcs arcs = {0};
    for (int c = 0; c < candidates->count; c++) {
        MrpCandidateCycle *candidate = &candidates->at[c];
        mrp_cycle_arcs(network, candidate->tree.route, &arcs);
        int *fibres = MRP_ARENA_NEW(&candidates->arena, int, arcs.count);
        MrpBits *protects =
            MRP_ARENA_NEW(&candidates->arena, MrpBits, mrp_bits_words(network->fibre_count));
        for (int a = 0; a < arcs.count; a++) {
            fibres[a] = arcs.at[a].fibre;
            mrp_bits_add(protects, fibres[a]);
            MRP_PUSH(&candidates->for_fibre[fibres[a]], c);
        }
        candidate->fibre_count = arcs.count;
        candidate->fibres = fibres;
        candidate->protects = protects;
    }
    free(arcs.at);
}

void mrp_candidate_cycles_free(MrpCandidateCycles *candidates)
{
    for (int f = 0; f < candidates->fibre_count; f++)
        free(candidates->for_fibre[f].at);
    free(candidates->for_fibre);
    free(candidates->at);
    mrp_arena_free(&candidates->arena);
}
