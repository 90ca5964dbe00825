#include "pcycle/strengthen.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    CYCLES_TRIED = 3, /* the spare ones that come nearest to passing */
    NEAR_SITES = 5,   /* single changes are tried this close to where lightpath and cycle meet */
};

/* A case on a cycle, with regenerators to experiment on. Each array is indexed by MrpSide. */
typedef struct {
    MrpStrengthener *owner;
    int index[2];
    const MrpDraftCircuit *circuit[2];
    MrpArc arc[2];
    MrpRegen *regen[2];
    MrpCase restoration;
    MrpDetour detour;
} Pair;

static size_t regen_bytes(const MrpDraftCircuit *circuit)
{
    return (size_t)mrp_route_site_count(circuit->route) * sizeof(MrpRegen);
}

static void sum_up(Pair *pair, MrpSide side)
{
    const MrpModel *model = &pair->owner->draft->catalog->model;
    const MrpRoute *route = pair->circuit[side]->route;
    if (side == MRP_CASES)
        mrp_case_init(&pair->restoration, model, route, pair->regen[side], pair->arc[side].entry);
    else
        mrp_detour_init(&pair->detour, model, route, pair->regen[side], pair->arc[side]);
}

static void reset(Pair *pair, MrpSide side)
{
    memcpy(pair->regen[side], pair->circuit[side]->regen, regen_bytes(pair->circuit[side]));
    sum_up(pair, side);
}

static Pair make_pair(MrpStrengthener *owner, int lightpath, int fibre, int cycle)
{
    Pair pair = {.owner = owner, .index = {lightpath, cycle}};
    for (MrpSide side = MRP_CASES; side <= MRP_DETOURS; side++) {
        const MrpDraftCircuit *circuit = pair.circuit[side] =
            owner->draft->circuits.at[pair.index[side]];
        pair.arc[side] = circuit->arcs[mrp_circuit_arc(circuit, fibre)];
        pair.regen[side] = mrp_arena_alloc(&owner->arena, regen_bytes(circuit), 1);
        reset(&pair, side);
    }
    return pair;
}

/* Whether the case passes, after a change on this side. */
static bool passes(Pair *pair, MrpSide side)
{
    const MrpModel *model = &pair->owner->draft->catalog->model;
    sum_up(pair, side);
    return mrp_restored_ber(model, &pair->restoration, &pair->detour) <= mrp_matching_budget(model);
}

static void offer(const Pair *pair)
{
    MrpStrengthener *owner = pair->owner;
    MrpRemedy remedy = {.order = owner->remedies.count};
    for (MrpSide side = MRP_CASES; side <= MRP_DETOURS; side++) {
        const MrpDraftCircuit *circuit = pair->circuit[side];
        remedy.circuit[side] = pair->index[side];
        remedy.regen[side] =
            mrp_arena_copy(&owner->arena, pair->regen[side], regen_bytes(circuit), 1);
        remedy.extra_energy +=
            mrp_route_energy(&owner->draft->catalog->model, circuit->route, pair->regen[side]) -
            circuit->energy;
    }
    MRP_PUSH(&owner->remedies, remedy);
}

/* The sites whose regenerators the restored signal may pass are numbered from 0 on each side. */
static int site_count(const Pair *pair, MrpSide side)
{
    if (pair->circuit[side]->freedom == MRP_ALL_FIXED)
        return 0;
    return side == MRP_CASES ? pair->circuit[side]->route->span_count - 1
                             : pair->arc[side].span_count;
}

static int position_of(const Pair *pair, MrpSide side, int site)
{
    int first = side == MRP_CASES ? 1 : pair->arc[side].entry + 1;
    return (first + site) % pair->circuit[side]->route->span_count;
}

static bool is_near(const Pair *pair, MrpSide side, int site)
{
    if (side == MRP_DETOURS)
        return site < NEAR_SITES || site >= site_count(pair, side) - NEAR_SITES;
    const int *ends = &pair->circuit[side]->route->position[pair->arc[side].entry];
    return site >= ends[0] - NEAR_SITES && site < ends[1] + NEAR_SITES;
}

static bool has_room(const Pair *pair, MrpSide side, int position, MrpRegen kind)
{
    const MrpDraft *draft = pair->owner->draft;
    int site = pair->circuit[side]->route->site[position];
    return (kind != MRP_2R || draft->problem->model.has_2r) &&
           mrp_draft_has_room(draft, site, kind);
}

/* Offers the side's own regenerators with these two at two positions, if the case then passes. */
static void offer_if_passing(Pair *pair, MrpSide side, int p, MrpRegen at_p, int q, MrpRegen at_q)
{
    memcpy(pair->regen[side], pair->circuit[side]->regen, regen_bytes(pair->circuit[side]));
    pair->regen[side][p] = at_p;
    pair->regen[side][q] = at_q;
    if (passes(pair, side))
        offer(pair);
}

/* Offers each stronger regenerator at one site, and each swap of two neighbours, that passes. */
static void offer_single_changes(Pair *pair, MrpSide side)
{
    const MrpRegen *regen = pair->circuit[side]->regen;
    for (int site = 0; site < site_count(pair, side); site++) {
        if (!is_near(pair, side, site))
            continue;
        int p = position_of(pair, side, site);
        int next = position_of(pair, side, site + 1);
        for (MrpRegen kind = regen[p] + 1; kind <= (MrpRegen)MRP_3R; kind++)
            if (has_room(pair, side, p, kind))
                offer_if_passing(pair, side, p, kind, next, regen[next]);
        if (regen[p] != regen[next] && (side == MRP_DETOURS || next > 0))
            offer_if_passing(pair, side, p, regen[next], next, regen[p]);
    }
    reset(pair, side);
}

/* Puts the strongest regenerator that the pools allow at every site. */
static void saturate(Pair *pair, MrpSide side)
{
    for (int site = 0; site < site_count(pair, side); site++) {
        int p = position_of(pair, side, site);
        if (has_room(pair, side, p, MRP_3R))
            pair->regen[side][p] = MRP_3R;
        else if (pair->regen[side][p] == MRP_NO_REGEN && has_room(pair, side, p, MRP_2R))
            pair->regen[side][p] = MRP_2R;
    }
    sum_up(pair, side);
}

/* Takes back, site by site, as much of the saturation as the case can do without. */
static void thin_out(Pair *pair, MrpSide side, bool adding_2r)
{
    MrpRegen *regen = pair->regen[side];
    for (int site = 0; site < site_count(pair, side); site++) {
        int p = position_of(pair, side, site);
        MrpRegen strongest = regen[p];
        regen[p] = pair->circuit[side]->regen[p];
        if (regen[p] == strongest || passes(pair, side))
            continue;
        bool may_add_2r = adding_2r && regen[p] < MRP_2R && has_room(pair, side, p, MRP_2R);
        regen[p] = MRP_2R;
        if (!may_add_2r || !passes(pair, side))
            regen[p] = strongest;
    }
    sum_up(pair, side);
}

/* Of these offers, those that add only 3Rs can harm no other case. */
static void offer_several_changes(Pair *pair)
{
    for (int way = 0; way < 4; way++) {
        MrpSide first = way % 2 == 0 ? MRP_CASES : MRP_DETOURS;
        MrpSide second = way % 2 == 0 ? MRP_DETOURS : MRP_CASES;
        saturate(pair, first);
        saturate(pair, second);
        if (!passes(pair, second))
            return;
        thin_out(pair, first, way < 2);
        thin_out(pair, second, way < 2);
        offer(pair);
        reset(pair, first);
        reset(pair, second);
    }
}

static bool try_remedy(MrpDraft *draft, const MrpRemedy *remedy)
{
    MrpTotals before = draft->totals;
    bool ok = true;
    for (MrpSide side = MRP_CASES; ok && side <= MRP_DETOURS; side++) {
        const MrpDraftCircuit *circuit = draft->circuits.at[remedy->circuit[side]];
        if (memcmp(circuit->regen, remedy->regen[side], regen_bytes(circuit)) != 0)
            ok =
                mrp_draft_set(draft, remedy->circuit[side], circuit, remedy->regen[side], HUGE_VAL);
    }
    return mrp_draft_end_trial(draft, ok && draft->totals.unmatched < before.unmatched &&
                                          draft->totals.excess <= before.excess);
}

static int by_extra_energy(const void *a, const void *b)
{
    const MrpRemedy *p = a;
    const MrpRemedy *q = b;
    int order = MRP_COMPARE(p->extra_energy, q->extra_energy);
    return order ? order : MRP_COMPARE(p->order, q->order);
}

/* Tries, cheapest first, the remedies whose extra energy is at most `most`, and removes them. */
static bool try_remedies(MrpStrengthener *owner, double most)
{
    MRP_SORT(&owner->remedies, by_extra_energy);
    for (int r = 0; r < owner->remedies.count && owner->remedies.at[r].extra_energy <= most; r++) {
        owner->last = owner->remedies.at[r];
        owner->remedies.at[r].extra_energy = HUGE_VAL;
        for (MrpSide side = MRP_CASES; side <= MRP_DETOURS; side++) {
            const MrpDraftCircuit *circuit = owner->draft->circuits.at[owner->last.circuit[side]];
            owner->last_route[side] = circuit->route;
            owner->last_regen[side] =
                mrp_arena_copy(&owner->arena, circuit->regen, regen_bytes(circuit), 1);
        }
        if (try_remedy(owner->draft, &owner->last))
            return true;
    }
    owner->last_route[MRP_CASES] = NULL;
    return false;
}

static bool strengthen(MrpStrengthener *owner, int lightpath, int fibre, const int *cycles,
                       int cycle_count)
{
    mrp_arena_free(&owner->arena);
    owner->remedies.count = 0;
    Pair pairs[CYCLES_TRIED];
    for (int c = 0; c < cycle_count; c++) {
        pairs[c] = make_pair(owner, lightpath, fibre, cycles[c]);
        offer_single_changes(&pairs[c], MRP_DETOURS); /* first, as it may serve other cases too */
        offer_single_changes(&pairs[c], MRP_CASES);
    }
    if (try_remedies(owner, mrp_energy_step(&owner->draft->catalog->model)))
        return true;
    for (int c = 0; c < cycle_count; c++)
        offer_several_changes(&pairs[c]);
    return try_remedies(owner, DBL_MAX);
}

bool mrp_strengthen_on(MrpStrengthener *strengthener, int lightpath, int fibre, int cycle)
{
    return strengthen(strengthener, lightpath, fibre, &cycle, 1);
}

static bool is_twin(const MrpStrengthener *owner, MrpSide side, int index)
{
    const MrpDraftCircuit *circuit = owner->draft->circuits.at[index];
    return circuit && circuit->freedom == MRP_FREE && circuit->route == owner->last_route[side] &&
           memcmp(circuit->regen, owner->last_regen[side], regen_bytes(circuit)) == 0;
}

static bool repeat_last(MrpStrengthener *owner, int lightpath, int fibre)
{
    const MrpInts *cycles = &owner->draft->users[MRP_DETOURS][fibre];
    for (int u = 0; is_twin(owner, MRP_CASES, lightpath) && u < cycles->count; u++) {
        if (is_twin(owner, MRP_DETOURS, cycles->at[u])) {
            owner->last.circuit[MRP_CASES] = lightpath;
            owner->last.circuit[MRP_DETOURS] = cycles->at[u];
            return try_remedy(owner->draft, &owner->last);
        }
    }
    return false;
}

/* Fills `cycles` with spare ones of different classes, the lowest BER first. Returns how many. */
static int find_spare_cycles(const MrpDraft *draft, int lightpath, int fibre, int *cycles)
{
    const MrpMatching *matching = &draft->matchings[fibre];
    const MrpDraftCircuit *circuit = draft->circuits.at[lightpath];
    int hop = mrp_circuit_arc(circuit, fibre);
    const MrpCase *restoration = &matching->cases[circuit->class_of[hop]];
    const MrpInts *users = &draft->users[MRP_DETOURS][fibre];
    const MrpClasses *detours = &matching->side[MRP_DETOURS];
    MrpBits *unseen =
        mrp_copy(detours->with_spare, (size_t)mrp_bits_words(detours->capacity), sizeof *unseen);
    double ber[CYCLES_TRIED + 1];
    int count = 0;
    for (int u = 0; u < users->count; u++) {
        const MrpDraftCircuit *cycle = draft->circuits.at[users->at[u]];
        int arc = mrp_circuit_arc(cycle, fibre);
        if (arc < 0 || !mrp_bits_has(unseen, cycle->class_of[arc]) ||
            !mrp_arc_rules_agree(mrp_circuit_rules(circuit, hop), mrp_circuit_rules(cycle, arc)))
            continue;
        mrp_bits_remove(unseen, cycle->class_of[arc]);
        double its = mrp_restored_ber(matching->model, restoration,
                                      &matching->detours[cycle->class_of[arc]]);
        int at = count;
        for (; at > 0 && ber[at - 1] > its; at--) {
            ber[at] = ber[at - 1];
            cycles[at] = cycles[at - 1];
        }
        ber[at] = its;
        cycles[at] = users->at[u];
        count = MRP_MIN(count + 1, CYCLES_TRIED);
    }
    free(unseen);
    return count;
}

bool mrp_strengthen(MrpStrengthener *strengthener, int lightpath, int fibre)
{
    if (repeat_last(strengthener, lightpath, fibre))
        return true;
    int cycles[CYCLES_TRIED + 1];
    int count = find_spare_cycles(strengthener->draft, lightpath, fibre, cycles);
    return strengthen(strengthener, lightpath, fibre, cycles, count);
}

void mrp_strengthener_free(MrpStrengthener *strengthener)
{
    free(strengthener->remedies.at);
    mrp_arena_free(&strengthener->arena);
}
