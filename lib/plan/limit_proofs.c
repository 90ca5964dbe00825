#include "plan/limit_proofs.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "ilp/balance.h"
#include "ilp/ilp.h"
#include "qot/place.h"

/* How many demands and fibres the search for a cut may look at. */
static const double CUT_STEPS = 2e7;
/* What the relaxation may spend, in units of about a second. */
static const double RELAXATION_WORK = 3;
enum { MOST_FIBRES_NAMED = 3 };

/* The fibres and lightpaths that cross the border of a part of the network one way. */
typedef struct {
    int fibres, lightpaths, protected_lightpaths;
} Crossing;

/* The part is the first `size` nodes that a search from `centre` reaches. */
typedef struct {
    int centre, size;
    bool inward;
    bool with_backups; /* each protected lightpath counts twice */
    Crossing crossing;
} Cut;

static int need_with_one_cut(Crossing crossing)
{
    int left = crossing.fibres - 1;
    return left > 0 ? (crossing.protected_lightpaths + left - 1) / left : 0;
}

static int need_of(Crossing crossing)
{
    return crossing.fibres == 0
               ? 0
               : MRP_MAX((crossing.lightpaths + crossing.fibres - 1) / crossing.fibres,
                         need_with_one_cut(crossing));
}

/* Numbers the nodes from 0 at the centre, breadth first. Those out of reach come last. */
static void rank_nodes(const MrpNetwork *network, int centre, int *rank)
{
    int last = network->node_count - 1;
    for (int n = 0; n < network->node_count; n++)
        rank[n] = last;
    int *queue = MRP_NEW(int, network->node_count);
    int count = 0;
    rank[centre] = count;
    queue[count++] = centre;
    for (int head = 0; head < count; head++) {
        const MrpNode *node = &network->nodes[queue[head]];
        for (int i = 0; i < node->degree && count < last; i++) {
            int next = network->fibres[node->fibre[i]].to;
            if (rank[next] == last) {
                rank[next] = count;
                queue[count++] = next;
            }
        }
    }
    free(queue);
}

/* What goes from rank `from` to rank `to` crosses the border of each part of a size between. */
static void add_between(Crossing *change, int from, int to, Crossing crossing)
{
    for (int sign = 1; from < to && sign >= -1; sign -= 2) {
        Crossing *at = &change[(sign > 0 ? from : to) + 1];
        at->fibres += sign * crossing.fibres;
        at->lightpaths += sign * crossing.lightpaths;
        at->protected_lightpaths += sign * crossing.protected_lightpaths;
    }
}

static void try_parts(const MrpProblem *problem, const int *rank, Cut cut, Cut *best)
{
    const MrpNetwork *network = &problem->network;
    Crossing *change = MRP_NEW(Crossing, network->node_count + 1);
    for (int f = 0; f < network->fibre_count; f++)
        add_between(change, rank[network->fibres[f].from], rank[network->fibres[f].to],
                    (Crossing){.fibres = 1});
    for (int d = 0; d < problem->demands.count; d++) {
        const MrpDemand *demand = &problem->demands.at[d];
        int to_protect = demand->count - demand->unprotected;
        add_between(change, rank[cut.inward ? demand->destination : demand->source],
                    rank[cut.inward ? demand->source : demand->destination],
                    (Crossing){0, demand->count + cut.with_backups * to_protect, to_protect});
    }
    for (cut.size = 1; cut.size < network->node_count; cut.size++) {
        cut.crossing.fibres += change[cut.size].fibres;
        cut.crossing.lightpaths += change[cut.size].lightpaths;
        cut.crossing.protected_lightpaths += change[cut.size].protected_lightpaths;
        if (need_of(cut.crossing) > need_of(best->crossing))
            *best = cut;
    }
    free(change);
}

static void name_fibres(const MrpNetwork *network, const int *rank, Cut cut, MrpText *text)
{
    for (int f = 0, named = 0; f < network->fibre_count && named < MOST_FIBRES_NAMED; f++)
        if (rank[network->fibres[f].from] < cut.size && rank[network->fibres[f].to] >= cut.size)
            mrp_text_printf(text, "%s%s", named++ > 0 ? " or " : "",
                            mrp_fibre_name(network, cut.inward ? mrp_fibre_reverse(f) : f).text);
    if (cut.crossing.fibres > MOST_FIBRES_NAMED)
        mrp_text_printf(text, " or one of %d more", cut.crossing.fibres - MOST_FIBRES_NAMED);
}

static MrpNeed need_across_cuts(const MrpProblem *problem, bool with_backups)
{
    const MrpNetwork *network = &problem->network;
    int *rank = MRP_NEW(int, network->node_count);
    double steps = 2.0 * network->node_count * (problem->demands.count + network->fibre_count);
    Cut best = {0};
    for (int centre = 0; centre < network->node_count; centre += 1 + (int)(steps / CUT_STEPS)) {
        rank_nodes(network, centre, rank);
        try_parts(problem, rank, (Cut){centre, .inward = false, .with_backups = with_backups},
                  &best);
        try_parts(problem, rank, (Cut){centre, .inward = true, .with_backups = with_backups},
                  &best);
    }
    MrpNeed need = {need_of(best.crossing)};
    bool one_cut = need.wavelengths == need_with_one_cut(best.crossing);
    int count = one_cut ? best.crossing.protected_lightpaths : best.crossing.lightpaths;
    MrpText names = {0};
    mrp_text_clear(&names);
    rank_nodes(network, best.centre, rank);
    name_fibres(network, rank, best, &names);
    snprintf(need.proof, sizeof need.proof,
             "the fibre %s provably needs %d, as %d lightpath%s%s must cross there%s", names.at,
             need.wavelengths, count, mrp_plural(count),
             with_backups && !one_cut ? " and backups" : "",
             one_cut ? " with any one fibre cut" : "");
    free(names.at);
    free(rank);
    return need;
}

MrpNeed mrp_need_across_cuts(const MrpProblem *problem)
{
    return need_across_cuts(problem, false);
}

MrpNeed mrp_need_of_dedicated(const MrpProblem *problem, const MrpDesign *fixed)
{
    bool all_have_backups = !mrp_design_has_fixed(fixed);
    for (int l = 0; l < problem->network.link_count; l++)
        all_have_backups &= !problem->network.links[l].bridge;
    return all_have_backups ? need_across_cuts(problem, true) : (MrpNeed){0};
}

MrpNeed mrp_need_of_pcycles(const MrpProblem *problem, const MrpDesign *fixed)
{
    MrpJoint joint;
    mrp_ilp_build(&joint, problem, &(MrpIlpOptions){.fixed = fixed});
    free(mrp_joint_greedy(&joint));
    MrpNeed need = {0};
    int fibre = 0;
    if (mrp_least_peak_load(&joint, fixed, RELAXATION_WORK, &need.wavelengths, &fibre,
                            &(MrpDiag){0}))
        snprintf(need.proof, sizeof need.proof,
                 "the fibre %s is the bottleneck: with these candidates it or another provably "
                 "needs %d",
                 mrp_fibre_name(&problem->network, fibre).text, need.wavelengths);
    mrp_joint_free(&joint);
    return need;
}

/* Whether a demand has a candidate path that can be placed with no regenerator of an empty pool.
 * One pool counts as open, or as empty, whatever it holds. */
static bool can_be_placed(const MrpProblem *problem, const MrpDemand *demand, int pool, bool open)
{
    int first = 0;
    int count = mrp_problem_paths(problem, demand->source, demand->destination, &first);
    bool placed = false;
    for (int c = first; c < first + count && !placed; c++) {
        const MrpRoute *route = problem->paths.at[c].route;
        MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
        MrpRegen *regen = MRP_NEW(MrpRegen, route->span_count + 1);
        for (int p = 0; p <= route->span_count; p++) {
            for (MrpRegen kind = MRP_2R; kind <= (MrpRegen)MRP_3R; kind++) {
                bool empty = mrp_pool_number(route->site[p], kind) == pool
                                 ? !open
                                 : mrp_pool_limit(&problem->limits, route->site[p], kind) == 0;
                price[p].of[kind] = empty ? HUGE_VAL : problem->model.energy[kind];
            }
        }
        placed = !isinf(mrp_place_path(&problem->model, route, &(MrpPlaceTerms){price}, regen));
        free(regen);
        free(price);
    }
    return placed;
}

int mrp_pool_need(const MrpProblem *problem, int pool)
{
    int need = 0;
    for (int d = 0; d < problem->demands.count; d++) {
        const MrpDemand *demand = &problem->demands.at[d];
        if (!can_be_placed(problem, demand, pool, false) &&
            can_be_placed(problem, demand, pool, true))
            need += demand->count;
    }
    return need;
}
