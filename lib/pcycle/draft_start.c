/* From a design to a draft. */
#include "pcycle/draft.h"

#include <math.h>
#include <stdlib.h>

#include "design/twins.h"
#include "pcycle/routing.h"
#include "resources/sharing.h"

/* In the fit, hops only settle ties in energy. */
static const double HOPS_A_REGENERATOR = 1024;

/* The first price of going over a limit, in 3Rs. */
static const double EXCESS_PRICE = 3;

/* What a carrier owes to covers that must stay. */
typedef struct {
    bool must_stay; /* as it is, for a cover whose signal the draft does not follow */
    MrpInts taken;  /* the fibres of such covers */
    MrpInts pinned; /* the fibres of covers whose regenerators are still to be chosen */
} Duties;

/* What a cover means to the draft. */
typedef enum { HINT, PINNED, SETTLED } CoverKind;

static bool is_stated(const MrpDraft *draft, const MrpCircuit *circuit)
{
    return circuit->fixed &&
           mrp_index_find(&draft->catalog->unplaced, &circuit->route, sizeof(const MrpRoute *)) < 0;
}

static CoverKind cover_kind(const MrpDraft *draft, const MrpLightpath *lightpath,
                            MrpStretch stretch)
{
    if (stretch.carrier == MRP_NO_CARRIER)
        return HINT;
    const MrpCircuit *carrier = &draft->origin->carriers.at[stretch.carrier];
    if (mrp_is_protected_otherwise(draft->origin, lightpath))
        return SETTLED;
    if (!lightpath->working.fixed || !carrier->fixed)
        return HINT;
    return stretch.hop_count > 1 || lightpath->unprotected ||
                   (is_stated(draft, &lightpath->working) && is_stated(draft, carrier))
               ? SETTLED
               : PINNED;
}

/* The way round a longer stretch may overlap the arc of either direction of its links. */
static void list_duties(const MrpDraft *draft, const MrpLightpath *lightpath, Duties *duties)
{
    const MrpRoute *route = lightpath->working.route;
    for (int h = 0; h < route->hop_count; h++) {
        MrpStretch stretch = mrp_lightpath_stretch(lightpath, h);
        CoverKind kind = cover_kind(draft, lightpath, stretch);
        if (kind == HINT)
            continue;
        Duties *its = &duties[stretch.carrier];
        its->must_stay |= kind == SETTLED;
        MRP_PUSH(kind == SETTLED ? &its->taken : &its->pinned, route->fibre[h]);
        if (stretch.hop_count > 1)
            MRP_PUSH(&its->taken, mrp_fibre_reverse(route->fibre[h]));
    }
}

static bool has_fibre(const MrpInts *fibres, int fibre)
{
    for (int i = 0; i < fibres->count; i++)
        if (fibres->at[i] == fibre)
            return true;
    return false;
}

enum { LEFT_OUT = -1 };

/* Puts in a circuit that stays on its own route. `pin` has an entry for each of its arcs. */
static void put_fixed(MrpDraft *draft, int index, MrpDraftCircuit *circuit, const int *pin)
{
    MrpArc *arcs = MRP_ARENA_NEW(&draft->arena, MrpArc, circuit->arc_count);
    MrpArcRules *rules = MRP_ARENA_NEW(&draft->arena, MrpArcRules, circuit->arc_count);
    int count = 0;
    for (int k = 0; k < circuit->arc_count; k++) {
        arcs[count] = circuit->arcs[k];
        rules[count] = (MrpArcRules){mrp_circuit_rules(circuit, k).km, pin[k]};
        count += pin[k] != LEFT_OUT;
    }
    circuit->arcs = arcs;
    circuit->rules = rules;
    circuit->arc_count = count;
    mrp_draft_put(draft, index, circuit, circuit->regen);
}

static MrpDraftCircuit describe_fixed(MrpDraft *draft, const MrpCircuit *given, bool must_stay)
{
    MrpDraftCircuit circuit = mrp_catalog_describe(draft->catalog, given->route, &draft->arena);
    circuit.regen = given->regen;
    circuit.wave = given->fixed ? given->wave : NULL;
    circuit.freedom = must_stay || is_stated(draft, given) ? MRP_ALL_FIXED : MRP_ROUTE_FIXED;
    return circuit;
}

static void put_carrier(MrpDraft *draft, int c, const Duties *duties)
{
    const MrpCircuit *given = &draft->origin->carriers.at[c];
    bool is_trail = !given->route->closed;
    if (!given->fixed && !is_trail && !duties->must_stay) {
        const MrpDraftCircuit *cycle = mrp_catalog_candidate(draft->catalog, given->route);
        MrpRegen *regen = MRP_ARENA_NEW(&draft->arena, MrpRegen, cycle->route->span_count);
        mrp_copy_regen(given->route, given->regen, cycle->route, regen, draft->site_scratch);
        mrp_draft_put(draft, draft->lightpath_count + c, cycle, regen);
        return;
    }
    MrpDraftCircuit carrier = describe_fixed(draft, given, is_trail || duties->must_stay);
    int *pin = MRP_ARENA_NEW(&draft->arena, int, carrier.arc_count);
    for (int k = 0; k < carrier.arc_count; k++) {
        pin[k] = has_fibre(&duties->pinned, carrier.arcs[k].fibre) ? c + 1 : 0;
        if (is_trail || has_fibre(&duties->taken, carrier.arcs[k].fibre))
            pin[k] = LEFT_OUT;
    }
    put_fixed(draft, draft->lightpath_count + c, &carrier, pin);
}

static bool stays(const MrpDraft *draft, int l)
{
    return mrp_keeps_route(draft->origin, &draft->origin->lightpaths.at[l]);
}

static void put_lightpath(MrpDraft *draft, int l)
{
    const MrpLightpath *given = &draft->origin->lightpaths.at[l];
    if (!stays(draft, l) && (draft->twin[l] == MRP_NO_TWIN || !stays(draft, draft->twin[l]))) {
        MrpDraftCircuit path = *mrp_catalog_candidate(draft->catalog, given->working.route);
        path.unprotected = given->unprotected;
        path.arc_count = given->unprotected ? 0 : path.arc_count;
        mrp_draft_put(draft, l, &path, given->working.regen);
        return;
    }
    MrpDraftCircuit path = describe_fixed(draft, &given->working, given->backup.route != NULL);
    int *pin = MRP_ARENA_NEW(&draft->arena, int, path.arc_count);
    for (int k = 0; k < path.arc_count; k++) {
        MrpStretch stretch = mrp_lightpath_stretch(given, path.arcs[k].entry);
        CoverKind kind = cover_kind(draft, given, stretch);
        pin[k] = kind == PINNED ? stretch.carrier + 1 : 0;
        if (kind == SETTLED || given->unprotected || given->backup.route)
            pin[k] = LEFT_OUT;
        if (kind == SETTLED)
            path.freedom = MRP_ALL_FIXED;
    }
    put_fixed(draft, l, &path, pin);
}

/* Matches a lightpath's cases as its covers say, where those hold. */
static void adopt_covers(MrpDraft *draft, int l)
{
    const MrpDraftCircuit *circuit = draft->circuits.at[l];
    for (int k = 0; k < circuit->arc_count; k++) {
        MrpArc hop = circuit->arcs[k];
        MrpMatching *matching = &draft->matchings[hop.fibre];
        int cover = draft->origin->lightpaths.at[l].cover[hop.entry];
        const MrpDraftCircuit *cycle =
            cover < 0 ? NULL : draft->circuits.at[draft->lightpath_count + cover];
        int arc = mrp_circuit_arc(cycle, hop.fibre);
        if (cycle && arc >= 0 && mrp_draft_has_spare(draft, cycle, arc) &&
            mrp_matching_fits(matching, circuit->class_of[k], cycle->class_of[arc]))
            mrp_matching_pair(matching, circuit->class_of[k], cycle->class_of[arc], 1);
    }
}

static void put_circuits(MrpDraft *draft)
{
    const MrpDesign *design = draft->origin;
    Duties *duties = MRP_NEW(Duties, design->carriers.count);
    for (int l = 0; l < design->lightpaths.count; l++)
        if (stays(draft, l))
            list_duties(draft, &design->lightpaths.at[l], duties);
    for (int c = 0; c < design->carriers.count; c++) {
        put_carrier(draft, c, &duties[c]);
        free(duties[c].taken.at);
        free(duties[c].pinned.at);
    }
    free(duties);
    for (int l = 0; l < design->lightpaths.count; l++) {
        put_lightpath(draft, l);
        adopt_covers(draft, l);
    }
}

static void count_backups(MrpDraft *draft)
{
    MrpLoads loads;
    MrpPools pools;
    mrp_loads_init(&loads, draft->problem);
    mrp_pools_init(&pools, draft->problem);
    for (int l = 0; l < draft->lightpath_count; l++) {
        const MrpLightpath *lightpath = &draft->origin->lightpaths.at[l];
        if (lightpath->backup.route) {
            mrp_loads_count(&loads, lightpath->backup.route, mrp_shared_for(lightpath), 1);
            mrp_pools_count_circuit(&pools, &lightpath->backup, mrp_shared_for(lightpath), 1);
        }
    }
    for (int f = 0; f < draft->problem->network.fibre_count; f++)
        draft->fibres[f].used += mrp_stock_total(&loads.stock[f]);
    for (int pool = 0; pool < mrp_pool_count(&draft->problem->network); pool++)
        draft->pools[pool].used += mrp_stock_total(&pools.stock[pool]);
    mrp_loads_free(&loads);
    mrp_pools_free(&pools);
}

static void set_limit(MrpDraft *draft, MrpLoad *load, int limit)
{
    load->limit = limit;
    draft->totals.excess += MRP_MAX(load->used - limit, 0);
}

/* No wavelength is kept spare that a circuit which cannot move needs. */
static void set_limits(MrpDraft *draft, int spare_wavelengths)
{
    const MrpNetwork *network = &draft->problem->network;
    const MrpLimits *limits = &draft->problem->limits;
    int *movable = MRP_NEW(int, network->fibre_count);
    for (int i = 0; i < draft->circuits.count; i++) {
        const MrpDraftCircuit *circuit = draft->circuits.at[i];
        for (int h = 0; circuit->freedom == MRP_FREE && h < circuit->route->hop_count; h++)
            movable[circuit->route->fibre[h]]++;
    }
    for (int f = 0; f < network->fibre_count; f++) {
        int needed = MRP_MIN(draft->fibres[f].used - movable[f], limits->wavelengths);
        set_limit(draft, &draft->fibres[f],
                  MRP_MAX(limits->wavelengths - spare_wavelengths, needed));
    }
    free(movable);
    for (int pool = 0; pool < mrp_pool_count(network); pool++)
        set_limit(draft, &draft->pools[pool],
                  mrp_pool_limit(limits, mrp_pool_site(pool), mrp_pool_regen(pool)));
}

static MrpLoad *new_loads(MrpArena *arena, int count)
{
    MrpLoad *loads = MRP_ARENA_NEW(arena, MrpLoad, count);
    for (int i = 0; i < count; i++)
        loads[i].limit = MRP_UNLIMITED;
    return loads;
}

void mrp_draft_init_empty(MrpDraft *draft, const MrpCatalog *catalog, int circuit_count)
{
    const MrpProblem *problem = catalog->problem;
    int fibre_count = problem->network.fibre_count;
    double step = mrp_energy_step(&problem->model);
    MrpArena arena = {0};
    *draft = (MrpDraft){
        .problem = problem,
        .catalog = catalog,
        .circuits = {MRP_NEW(MrpDraftCircuit *, circuit_count), circuit_count, circuit_count},
        .excess_price = EXCESS_PRICE * fmax(step, problem->model.energy[MRP_3R]),
        .hop_price = step / HOPS_A_REGENERATOR,
        .load_goal = MRP_UNLIMITED,
    };
    draft->matchings = MRP_ARENA_NEW(&arena, MrpMatching, fibre_count);
    for (MrpSide side = MRP_CASES; side <= MRP_DETOURS; side++) {
        draft->users[side] = MRP_ARENA_NEW(&arena, MrpInts, fibre_count);
        draft->spare_users[side] = MRP_ARENA_NEW(&arena, MrpInts, fibre_count);
    }
    draft->unmatched_price = MRP_ARENA_NEW(&arena, double, fibre_count);
    draft->fibres = new_loads(&arena, fibre_count);
    draft->pools = new_loads(&arena, mrp_pool_count(&problem->network));
    draft->old_class = MRP_ARENA_NEW(&arena, int, fibre_count);
    draft->site_scratch = MRP_ARENA_NEW(&arena, MrpRegen, problem->network.site_count);
    draft->arena = arena;
}

void mrp_draft_init(MrpDraft *draft, const MrpCatalog *catalog, const MrpDesign *design,
                    int spare_wavelengths)
{
    mrp_draft_init_empty(draft, catalog, design->lightpaths.count + design->carriers.count);
    draft->origin = design;
    draft->lightpath_count = design->lightpaths.count;
    int *twin = mrp_pcycle_twins(catalog->problem, design);
    draft->twin = mrp_arena_copy(&draft->arena, twin, (size_t)draft->lightpath_count, sizeof *twin);
    free(twin);
    for (int f = 0; f < catalog->problem->network.fibre_count; f++)
        mrp_matching_init(&draft->matchings[f], &catalog->model, &draft->journal);
    put_circuits(draft);
    count_backups(draft);
    set_limits(draft, spare_wavelengths);
    mrp_draft_settle(draft);
    mrp_draft_tidy_users(draft);
}

void mrp_draft_free(MrpDraft *draft)
{
    for (int i = 0; i < draft->circuits.count; i++)
        free(draft->circuits.at[i]);
    for (int f = 0; f < draft->problem->network.fibre_count; f++) {
        mrp_matching_free(&draft->matchings[f]);
        for (MrpSide side = MRP_CASES; side <= MRP_DETOURS; side++) {
            free(draft->users[side][f].at);
            free(draft->spare_users[side][f].at);
        }
    }
    mrp_journal_free(&draft->journal);
    free(draft->circuits.at);
    free(draft->changeable[MRP_CASES].at);
    free(draft->changeable[MRP_DETOURS].at);
    free(draft->replaced.at);
    free(draft->trace.at);
    mrp_arena_free(&draft->arena);
}
