#include "net/cycle_pricing.h"

#include <math.h>
#include <stdlib.h>

/* A new way may pass this many junctions, and any number of nodes that offer no choice. */
enum { EAR_JUNCTIONS = 3, EAR_HOPS = 24, EARS_PER_NODE = 60 };

typedef struct {
    double score;
    const int *fibres;
    int hop_count;
    bool visited;
} Scored;

/* The best cycles so far, in no order until it is trimmed. */
typedef struct {
    MRP_ARRAY(Scored) best;
    int most;
    double threshold; /* a cycle must score more to have a chance of staying */
} Shortlist;

typedef struct {
    const MrpCyclePricing *terms;
    Shortlist open, fresh;
    MrpIndex seen;
    MrpArena arena;
    double hops_seen;

    Scored base; /* the cycle whose neighbours are being looked at */
    int *hop_at; /* by node, the base's hop that leaves it plus one; -1 on the ear; else 0 */
    MrpInts ear; /* a way that leaves the base */
    int ears_left;
    MrpInts trial;
    bool *on_trial; /* by node */
} Search;

static int by_score(const void *a, const void *b)
{
    const Scored *p = a;
    const Scored *q = b;
    if (p->score != q->score)
        return MRP_COMPARE(q->score, p->score);
    uint64_t p_key = mrp_cycle_key(p->fibres, p->hop_count);
    uint64_t q_key = mrp_cycle_key(q->fibres, q->hop_count);
    return MRP_COMPARE(p_key, q_key);
}

static void trim(Shortlist *list)
{
    MRP_SORT(&list->best, by_score);
    if (list->best.at && list->best.count >= list->most) {
        list->best.count = list->most;
        list->threshold = list->best.at[list->most - 1].score;
    }
}

static void shortlist(Shortlist *list, Scored cycle)
{
    if (cycle.score <= list->threshold)
        return;
    MRP_PUSH(&list->best, cycle);
    if (list->best.count >= 2 * list->most)
        trim(list);
}

/* The dual values of all the fibres that have both ends on the trial cycle. */
static double dual_within(Search *search)
{
    const MrpNetwork *network = search->terms->network;
    const MrpInts *trial = &search->trial;
    const double *dual = search->terms->cover_dual;
    for (int h = 0; h < trial->count; h++)
        search->on_trial[network->fibres[trial->at[h]].from] = true;
    double sum = 0;
    for (int h = 0; h < trial->count; h++) {
        int from = network->fibres[trial->at[h]].from;
        for (int i = 0; i < network->nodes[from].degree; i++) {
            int fibre = network->nodes[from].fibre[i];
            if (search->on_trial[network->fibres[fibre].to])
                sum += dual[fibre] + dual[mrp_fibre_reverse(fibre)];
        }
        search->on_trial[from] = false;
    }
    return sum;
}

/* Scores the trial cycle both ways round. */
static void consider(Search *search)
{
    const MrpCyclePricing *terms = search->terms;
    MrpInts *trial = &search->trial;
    search->hops_seen += trial->count;
    double km = 0;
    for (int h = 0; h < trial->count && terms->bounds.max_km > 0; h++)
        km += mrp_fibre_km(terms->network, trial->at[h]);
    if (!mrp_cycle_within(terms->bounds, trial->count, km))
        return;
    double within = dual_within(search);
    for (int way = 0; way < 2; way++, mrp_cycle_reverse(trial->at, trial->count)) {
        Scored cycle = {.score = within, .hop_count = trial->count};
        for (int h = 0; h < trial->count; h++)
            cycle.score -= terms->cover_dual[trial->at[h]] + terms->cost[trial->at[h]];
        if (cycle.score <= search->open.threshold && cycle.score <= search->fresh.threshold)
            continue;
        uint64_t key = mrp_cycle_key(trial->at, trial->count);
        int seen_count = search->seen.keys.count;
        if (mrp_index_add(&search->seen, &key, sizeof key) < seen_count)
            continue;
        cycle.fibres = mrp_arena_copy(&search->arena, trial->at, (size_t)trial->count, sizeof(int));
        shortlist(&search->open, cycle);
        if (mrp_index_find(terms->known, &key, sizeof key) < 0)
            shortlist(&search->fresh, cycle);
    }
}

/* The ear has come back to the base, which closes it from hop `to` on. */
static void close_ear(Search *search, int to, int from)
{
    MrpInts *trial = &search->trial;
    trial->count = 0;
    for (int h = 0; h < search->ear.count; h++)
        MRP_PUSH(trial, search->ear.at[h]);
    for (int h = to; h != from; h = (h + 1) % search->base.hop_count)
        MRP_PUSH(trial, search->base.fibres[h]);
    search->ears_left--;
    if (trial->count >= 3)
        consider(search);
}

// NOLINTNEXTLINE(misc-no-recursion): no deeper than EAR_HOPS
static void grow_ear(Search *search, int from, int node, int junctions_left)
{
    const MrpNetwork *network = search->terms->network;
    for (int i = 0; i < network->nodes[node].degree && search->ears_left > 0; i++) {
        int fibre = network->nodes[node].fibre[i];
        int next = network->fibres[fibre].to;
        int hop = search->hop_at[next] - 1;
        int left = junctions_left - (network->nodes[next].degree > 2);
        MRP_PUSH(&search->ear, fibre);
        if (hop >= 0 && hop != from && fibre != search->base.fibres[from]) {
            close_ear(search, hop, from);
        } else if (hop == -1 && left >= 0 && search->ear.count < EAR_HOPS) {
            search->hop_at[next] = -1;
            grow_ear(search, from, next, left);
            search->hop_at[next] = 0;
        }
        search->ear.count--;
    }
}

static void visit(Search *search, Scored base)
{
    const MrpFibre *fibres = search->terms->network->fibres;
    search->base = base;
    for (int h = 0; h < base.hop_count; h++)
        search->hop_at[fibres[base.fibres[h]].from] = h + 1;
    for (int h = 0; h < base.hop_count; h++) {
        search->ears_left = EARS_PER_NODE;
        grow_ear(search, h, fibres[base.fibres[h]].from, EAR_JUNCTIONS);
    }
    for (int h = 0; h < base.hop_count; h++)
        search->hop_at[fibres[base.fibres[h]].from] = 0;
}

static Scored *best_unvisited(const Shortlist *open)
{
    Scored *best = NULL;
    for (Scored *cycle = open->best.at; cycle && cycle < open->best.at + open->best.count; cycle++)
        if (!cycle->visited && (!best || cycle->score > best->score))
            best = cycle;
    return best;
}

double mrp_price_cycles(const MrpCyclePricing *terms, const MrpRoutes *starts, MrpArena *arena,
                        MrpRoutes *found)
{
    Search search = {.terms = terms,
                     .open = {.most = terms->step_count, .threshold = -HUGE_VAL},
                     .fresh = {.most = terms->wanted, .threshold = -HUGE_VAL},
                     .hop_at = MRP_NEW(int, terms->network->node_count),
                     .on_trial = MRP_NEW(bool, terms->network->node_count)};
    for (int i = 0; i < starts->count; i++)
        visit(&search,
              (Scored){.fibres = starts->at[i]->fibre, .hop_count = starts->at[i]->hop_count});
    Scored *cycle = NULL;
    for (int step = 0; step < terms->step_count && (cycle = best_unvisited(&search.open)); step++) {
        cycle->visited = true;
        visit(&search, *cycle);
    }
    trim(&search.fresh);
    for (int i = 0; i < search.fresh.best.count; i++)
        MRP_PUSH(found, mrp_route_new(arena, terms->network, search.fresh.best.at[i].fibres,
                                      search.fresh.best.at[i].hop_count));
    free(search.open.best.at);
    free(search.fresh.best.at);
    free(search.hop_at);
    free(search.on_trial);
    free(search.ear.at);
    free(search.trial.at);
    mrp_index_free(&search.seen);
    mrp_arena_free(&search.arena);
    return search.hops_seen;
}
