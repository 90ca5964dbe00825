#include "pcycle/parts.h"

#include <math.h>
#include <stdlib.h>

#include "base/parallel.h"
#include "net/shortest.h"

/* Part `index` gets every count-th unit of the room, from a point that `turn` moves on. */
static MrpLoad share_of(MrpLoad load, int index, int count, int turn)
{
    if (load.limit != MRP_UNLIMITED && load.used < load.limit)
        load.limit = load.used + (load.limit - load.used + (index + turn) % count) / count;
    return load;
}

static void init_part(const MrpParts *parts, int index, int turn)
{
    const MrpDraft *whole = parts->whole;
    const MrpNetwork *network = &whole->problem->network;
    MrpDraft *part = &parts->at[index];
    mrp_draft_init_empty(part, whole->catalog, whole->circuits.count);
    part->lightpath_count = whole->lightpath_count;
    part->twin = whole->twin;
    part->excess_price = whole->excess_price;
    part->totals.excess = whole->totals.excess;
    for (int f = 0; f < network->fibre_count; f++) {
        part->unmatched_price[f] = whole->unmatched_price[f];
        part->fibres[f] = share_of(whole->fibres[f], index, parts->count, turn + f);
    }
    for (int pool = 0; pool < mrp_pool_count(network); pool++)
        part->pools[pool] = share_of(whole->pools[pool], index, parts->count, turn + pool);
}

typedef struct {
    double place;
    int index;
} Ranked;

static int by_place(const void *left, const void *right)
{
    const Ranked *a = left;
    const Ranked *b = right;
    int order = MRP_COMPARE(a->place, b->place);
    return order ? order : MRP_COMPARE(a->index, b->index);
}

/* Where each node lies along a random line across the network. The caller frees the array. */
static double *project_nodes(const MrpNetwork *network, MrpRandom *random)
{
    double *km = mrp_fibre_lengths(network);
    int from = mrp_random_below(random, network->node_count);
    int to = (from + 1 + mrp_random_below(random, network->node_count - 1)) % network->node_count;
    double *place = mrp_distances_to(network, km, from);
    double *other = mrp_distances_to(network, km, to);
    for (int n = 0; n < network->node_count; n++)
        place[n] = (isinf(place[n]) ? 0 : place[n]) - (isinf(other[n]) ? 0 : other[n]) +
                   mrp_random_real(random);
    free(other);
    free(km);
    return place;
}

/* A lightpath's depends on its ends alone, so that twins stay together. */
static double place_of(const MrpRoute *route, const double *node_place)
{
    if (!route->closed)
        return node_place[mrp_route_source(route)] + node_place[mrp_route_destination(route)];
    double sum = 0;
    for (int h = 0; h < route->hop_count; h++)
        sum += node_place[route->node[h]];
    return sum / route->hop_count;
}

/* Gives each part a region, in which it then has most of the choices that the whole has. */
static void deal_circuits(MrpParts *parts, MrpRandom *random)
{
    MrpDraft *whole = parts->whole;
    const MrpInts *changeable = &whole->changeable[parts->side];
    double *node_place = project_nodes(&whole->problem->network, random);
    Ranked *ranked = MRP_NEW(Ranked, changeable->count);
    for (int i = 0; i < changeable->count; i++)
        ranked[i] = (Ranked){place_of(whole->circuits.at[changeable->at[i]]->route, node_place),
                             changeable->at[i]};
    mrp_sort(ranked, changeable->count, sizeof *ranked, by_place);
    for (int i = 0, part = 0; i < changeable->count; i++) {
        if (i > 0 && (parts->side == MRP_DETOURS || ranked[i].place != ranked[i - 1].place))
            part = (int)((int64_t)i * parts->count / changeable->count);
        MrpDraftCircuit **circuit = &whole->circuits.at[ranked[i].index];
        parts->at[part].circuits.at[ranked[i].index] = *circuit;
        mrp_draft_count(whole, *circuit, -1);
        *circuit = NULL;
    }
    free(ranked);
    free(node_place);
}

typedef int Transfer(MrpMatching *whole, MrpMatching *part, MrpSide side, int class_index);

static void transfer_members(const MrpParts *parts, MrpDraft *part, int fibre, Transfer *transfer)
{
    const MrpInts *users = &part->users[parts->side][fibre];
    for (int u = 0; u < users->count; u++) {
        MrpDraftCircuit *circuit = part->circuits.at[users->at[u]];
        int *class = &circuit->class_of[mrp_circuit_arc(circuit, fibre)];
        *class =
            transfer(&parts->whole->matchings[fibre], &part->matchings[fibre], parts->side, *class);
    }
}

/* A part's matching, the likelier the more of the part's circuits have an arc on the fibre. */
static MrpMatching *any_part_on(const MrpParts *parts, int fibre, MrpRandom *random)
{
    MrpDraft *chosen = parts->at;
    double total = 0;
    for (MrpDraft *part = parts->at; part < parts->at + parts->count; part++) {
        double weight = part->users[parts->side][fibre].count + 1;
        total += weight * weight;
        if (mrp_random_chance(random, weight * weight / total))
            chosen = part;
    }
    return &chosen->matchings[fibre];
}

static void split_fibre(void *context, int fibre, bool on_caller)
{
    (void)on_caller;
    const MrpParts *parts = context;
    MrpMatching *whole = &parts->whole->matchings[fibre];
    for (MrpDraft *part = parts->at; part < parts->at + parts->count; part++) {
        mrp_matching_init(&part->matchings[fibre], whole->model, &part->journal);
        transfer_members(parts, part, fibre, mrp_matching_lend);
    }
    MrpSide other = mrp_other_side(parts->side);
    MrpRandom random = mrp_random_start(parts->whole->journal.work, fibre);
    for (int c = 0; c < whole->side[other].capacity; c++)
        while (whole->side[other].classes[c].spare > 0)
            mrp_matching_lend_spare(whole, any_part_on(parts, fibre, &random), other, c);
}

void mrp_parts_split(MrpParts *parts, MrpRandom *random)
{
    MrpDraft *whole = parts->whole;
    parts->at = MRP_NEW(MrpDraft, parts->count);
    int turn = mrp_random_below(random, parts->count);
    for (int p = 0; p < parts->count; p++)
        init_part(parts, p, turn);
    deal_circuits(parts, random);
    for (int p = 0; p < parts->count; p++)
        mrp_draft_tidy_users(&parts->at[p]);
    mrp_parallel(whole->problem->network.fibre_count, parts->threads, split_fibre, parts);
}

static void join_fibre(void *context, int fibre, bool on_caller)
{
    (void)on_caller;
    const MrpParts *parts = context;
    MrpDraft *whole = parts->whole;
    whole->unmatched_price[fibre] = 0;
    for (MrpDraft *part = parts->at; part < parts->at + parts->count; part++) {
        transfer_members(parts, part, fibre, mrp_matching_return);
        mrp_matching_return_spares(&whole->matchings[fibre], &part->matchings[fibre],
                                   mrp_other_side(parts->side));
        whole->unmatched_price[fibre] += part->unmatched_price[fibre] / parts->count;
    }
}

/* A cycle that a part has added may have the index of another part's. */
static void take_back(MrpDraft *whole, MrpDraft *part)
{
    for (int i = 0; i < part->circuits.count; i++) {
        if (!part->circuits.at[i])
            continue;
        int index =
            i < whole->circuits.count && !whole->circuits.at[i] ? i : mrp_draft_vacancy(whole);
        whole->circuits.at[index] = part->circuits.at[i];
        part->circuits.at[i] = NULL;
        mrp_draft_count(whole, whole->circuits.at[index], 1);
    }
    whole->excess_price = MRP_MAX(whole->excess_price, part->excess_price);
    whole->journal.work += part->journal.work;
}

void mrp_parts_join(MrpParts *parts)
{
    mrp_parallel(parts->whole->problem->network.fibre_count, parts->threads, join_fibre, parts);
    for (int p = 0; p < parts->count; p++) {
        take_back(parts->whole, &parts->at[p]);
        mrp_draft_free(&parts->at[p]);
    }
    free(parts->at);
    parts->at = NULL;
    mrp_draft_tidy_users(parts->whole);
}
