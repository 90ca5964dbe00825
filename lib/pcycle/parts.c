#include "pcycle/parts.h"

#include <stdlib.h>

#include "base/parallel.h"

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

/* Lightpaths that join the same two nodes stay together: twins, and those that copy each other. */
static int part_of(const MrpParts *parts, int index, uint64_t salt)
{
    const MrpRoute *route = parts->whole->circuits.at[index]->route;
    int a = mrp_route_source(route);
    int b = mrp_route_destination(route);
    uint64_t key =
        route->closed ? (uint64_t)index : (uint64_t)MRP_MIN(a, b) << 32 | (uint64_t)MRP_MAX(a, b);
    return (int)(mrp_scramble(key ^ salt) % (uint64_t)parts->count);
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
    uint64_t turn = mrp_scramble((uint64_t)parts->whole->journal.work + (uint64_t)fibre) >> 1;
    for (int c = 0; c < whole->side[other].capacity; c++)
        while (whole->side[other].classes[c].spare > 0)
            mrp_matching_lend_spare(
                whole, &parts->at[turn++ % (uint64_t)parts->count].matchings[fibre], other, c);
}

void mrp_parts_split(MrpParts *parts, MrpRandom *random)
{
    MrpDraft *whole = parts->whole;
    parts->at = MRP_NEW(MrpDraft, parts->count);
    int turn = mrp_random_below(random, parts->count);
    for (int p = 0; p < parts->count; p++)
        init_part(parts, p, turn);
    uint64_t salt = mrp_random_bits(random);
    const MrpInts *changeable = &whole->changeable[parts->side];
    for (const int *i = changeable->at; i < changeable->at + changeable->count; i++) {
        MrpDraft *part = &parts->at[part_of(parts, *i, salt)];
        part->circuits.at[*i] = whole->circuits.at[*i];
        mrp_draft_count(whole, whole->circuits.at[*i], -1);
        whole->circuits.at[*i] = NULL;
    }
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
