#include "plan/assembly.h"

#include <math.h>
#include <stdlib.h>

#include "base/bits.h"
#include "design/twins.h"
#include "pcycle/draft.h"
#include "pcycle/fit.h"
#include "plan/fixed_carriers.h"
#include "plan/route_choice.h"

enum {
    MAX_BUILDS = 60,
    MAX_FITS = 3, /* a fit that fails has spent far more work than a build */
};

typedef struct {
    const MrpDraftCircuit *circuit;
    int order;               /* in the catalog */
    const MrpBits *protects; /* fibres */
} Candidate;

typedef struct {
    int lightpath, hop;
    double detour_km; /* the longest that it may take */
} Case;

/* The p-cycles that can protect a fibre and the cases that need it, each in the order that they
 * came. The cases beyond the number of p-cycles are unprotected. */
typedef struct {
    MrpInts pcycles;
    MRP_ARRAY(Case) cases;
} Room;

struct MrpAssembly {
    const MrpProblem *problem;
    MrpCatalog catalog;
    MrpDraft in_service; /* has the room that fixed cycles have left, and the cases still open */
    MrpDemands demands;  /* what is left of them */
    int words;           /* in a set of fibres */
    MRP_ARRAY(Candidate) candidates; /* by hops, then energy, then as in the stream */
    MrpRouteChoice routes;
    const MrpDiag *diag;
    double expected_cases;

    /* Of the build in hand. */
    int number; /* from 1 */
    MrpDesign *design;
    MrpPools pools;
    MrpLoads loads;
    Room *room;           /* by fibre */
    MrpBits *unprotected; /* the fibres that are short of room */
    int unprotected_count, protected_cases;
};

static int compare_candidates(const void *left, const void *right)
{
    const Candidate *a = left;
    const Candidate *b = right;
    int order = MRP_COMPARE(a->circuit->route->hop_count, b->circuit->route->hop_count);
    order = order ? order : MRP_COMPARE(a->circuit->energy, b->circuit->energy);
    return order ? order : MRP_COMPARE(a->order, b->order);
}

static void list_candidates(MrpAssembly *assembly)
{
    MrpCatalog *catalog = &assembly->catalog;
    for (int c = 0; c < catalog->candidates.count; c++) {
        const MrpDraftCircuit *cycle = catalog->candidates.at[c];
        if (!cycle->route->closed)
            continue;
        MrpBits *protects = MRP_ARENA_NEW(&catalog->arena, MrpBits, assembly->words);
        for (int k = 0; k < cycle->arc_count; k++)
            mrp_bits_add(protects, cycle->arcs[k].fibre);
        MRP_PUSH(&assembly->candidates, (Candidate){cycle, c, protects});
    }
    MRP_SORT(&assembly->candidates, compare_candidates);
}

static bool pools_admit(const MrpAssembly *assembly, const MrpDraftCircuit *circuit)
{
    for (int p = 0; p < circuit->route->span_count; p++)
        if (circuit->regen[p] != MRP_NO_REGEN &&
            mrp_pools_left(&assembly->pools,
                           mrp_pool_number(circuit->route->site[p], circuit->regen[p])) < 1)
            return false;
    return true;
}

/* Leaves out the cases that are tied to a cycle, and those that no cycle is short enough for. */
static void add_cases(MrpAssembly *assembly, int lightpath, const MrpDraftCircuit *path)
{
    for (int k = 0; k < path->arc_count; k++) {
        int fibre = path->arcs[k].fibre;
        Room *room = &assembly->room[fibre];
        MrpArcRules rules = mrp_circuit_rules(path, k);
        if (!mrp_arc_rules_agree(rules,
                                 (MrpArcRules){.km = assembly->catalog.shortest_detour_km[fibre]}))
            continue;
        assembly->protected_cases += room->cases.count < room->pcycles.count;
        if (room->cases.count == room->pcycles.count) {
            mrp_bits_add(assembly->unprotected, fibre);
            assembly->unprotected_count++;
        }
        MRP_PUSH(&room->cases, (Case){lightpath, path->arcs[k].entry, rules.km});
    }
}

void mrp_assembly_set_up(MrpAssembly *assembly, const MrpDemand *demand, int number)
{
    bool unprotected = number >= demand->count - demand->unprotected;
    const MrpDraftCircuit *path = mrp_route_choice_next(&assembly->routes, demand, unprotected);
    MrpLightpath *lightpath = mrp_design_add_lightpath(assembly->design, path->route, path->regen);
    lightpath->unprotected = unprotected;
    MrpCircuit other = lightpath->working;
    if (!pools_admit(assembly, path) &&
        mrp_pools_place(&assembly->pools, &other, NULL, &assembly->design->arena))
        lightpath->working = other;
    mrp_pools_count_lightpath(&assembly->pools, lightpath, 1);
    mrp_loads_count_lightpath(&assembly->loads, lightpath, 1);
    if (!unprotected)
        add_cases(assembly, assembly->design->lightpaths.count - 1, path);
}

/* Whether a cycle's arc is of no use to the case that is next in line for it. */
static bool is_too_long(const MrpAssembly *assembly, const MrpDraftCircuit *cycle, int k)
{
    const Room *room = &assembly->room[cycle->arcs[k].fibre];
    return room->pcycles.count < room->cases.count &&
           mrp_circuit_rules(cycle, k).km > room->cases.at[room->pcycles.count].detour_km;
}

static int links_protected(const MrpAssembly *assembly, const Candidate *candidate)
{
    int links = 0;
    for (int w = 0; w < assembly->words; w++)
        links += __builtin_popcountll(candidate->protects[w] & assembly->unprotected[w]);
    const MrpDraftCircuit *cycle = candidate->circuit;
    for (int k = 0; links > 0 && cycle->rules && k < cycle->arc_count; k++)
        links -= is_too_long(assembly, cycle, k);
    return links;
}

/* How well a cycle would do, the weightiest first. */
typedef struct {
    int full_fibres;
    bool overdraws;
    double efficiency, energy;
} Merit;

static bool is_better(Merit a, Merit b)
{
    if (a.full_fibres != b.full_fibres)
        return a.full_fibres < b.full_fibres;
    if (a.overdraws != b.overdraws)
        return b.overdraws;
    return a.efficiency != b.efficiency ? a.efficiency > b.efficiency : a.energy < b.energy;
}

/* Lines 14 and 15 of Algorithm 1. Sets `merit` to that of the cycle. */
static const Candidate *choose_cycle(const MrpAssembly *assembly, Merit *merit)
{
    const Candidate *best = assembly->candidates.at;
    *merit = (Merit){.full_fibres = INT_MAX};
    for (int c = 0; c < assembly->candidates.count; c++) {
        const Candidate *candidate = &assembly->candidates.at[c];
        const MrpRoute *route = candidate->circuit->route;
        double hops = route->hop_count;
        if (!is_better((Merit){.efficiency = assembly->unprotected_count / hops}, *merit))
            break; /* nor could any longer cycle do better */
        int links = links_protected(assembly, candidate);
        if (links == 0 ||
            !is_better((Merit){0, false, links / hops, candidate->circuit->energy}, *merit))
            continue;
        MrpBurden burden = mrp_route_burden(&assembly->routes, route);
        Merit its = {burden.full_fibres, !pools_admit(assembly, candidate->circuit),
                     links / (hops + burden.toll), candidate->circuit->energy};
        if (is_better(its, *merit)) {
            best = candidate;
            *merit = its;
        }
    }
    return best;
}

static void add_room(MrpAssembly *assembly, int carrier, const MrpDraftCircuit *cycle)
{
    for (int k = 0; k < cycle->arc_count; k++) {
        Room *room = &assembly->room[cycle->arcs[k].fibre];
        if (mrp_circuit_rules(cycle, k).pin != 0 || is_too_long(assembly, cycle, k))
            continue;
        MRP_PUSH(&room->pcycles, carrier);
        assembly->protected_cases += room->pcycles.count <= room->cases.count;
        if (room->pcycles.count == room->cases.count) {
            mrp_bits_remove(assembly->unprotected, cycle->arcs[k].fibre);
            assembly->unprotected_count--;
        }
    }
}

/* Lines 16 and 17, but for the wavelengths, which the fit assigns. */
static void add_cycle(MrpAssembly *assembly, const MrpDraftCircuit *cycle)
{
    int index = mrp_design_add_carrier(assembly->design, cycle->route, cycle->regen);
    mrp_pools_count_circuit(&assembly->pools, &assembly->design->carriers.at[index], NULL, 1);
    mrp_loads_count(&assembly->loads, cycle->route, NULL, 1);
    add_room(assembly, index, cycle);
}

/* How many builds it will take is not known, so build n ends at n / (n + 1) of the bar. */
static void report_progress(const MrpAssembly *assembly)
{
    double n = assembly->number;
    double done = fmin(assembly->protected_cases / assembly->expected_cases, 1);
    mrp_progress(assembly->diag, "planning", (n - 1) / n + done / (n * (n + 1)));
}

void mrp_assembly_protect(MrpAssembly *assembly)
{
    while (assembly->unprotected_count > 0) {
        Merit merit;
        const Candidate *best = choose_cycle(assembly, &merit);
        /* It stays the best until a fibre is done with, or the limits have more against it. */
        int unprotected = assembly->unprotected_count;
        do
            add_cycle(assembly, best->circuit);
        while (assembly->unprotected_count == unprotected && !assembly->routes.toll &&
               !best->circuit->rules &&
               mrp_route_burden(&assembly->routes, best->circuit->route).full_fibres ==
                   merit.full_fibres &&
               (merit.overdraws || pools_admit(assembly, best->circuit)));
        report_progress(assembly);
    }
}

/* Gives each fibre's room to its lightpaths in order, as the fit's starting point. The fit would
 * take a fixed lightpath's cover for one that is stated. */
static void hand_out_room(MrpAssembly *assembly, const Room *room)
{
    for (int i = 0; i < room->cases.count; i++) {
        MrpLightpath *lightpath = &assembly->design->lightpaths.at[room->cases.at[i].lightpath];
        if (!lightpath->working.fixed)
            lightpath->cover[room->cases.at[i].hop] = room->pcycles.at[i];
    }
}

static void start_from_service(MrpAssembly *assembly)
{
    const MrpDraft *in_service = &assembly->in_service;
    mrp_design_free(assembly->design);
    mrp_design_copy(assembly->design, in_service->origin);
    mrp_pools_count_design(&assembly->pools, assembly->design);
    mrp_loads_count_design(&assembly->loads, assembly->design);
    for (int i = in_service->lightpath_count; i < in_service->circuits.count; i++)
        add_room(assembly, i - in_service->lightpath_count, in_service->circuits.at[i]);
    for (int l = 0; l < in_service->lightpath_count; l++) {
        add_cases(assembly, l, in_service->circuits.at[l]);
        if (in_service->twin[l] == MRP_NO_TWIN)
            mrp_route_choice_owe_reverse(
                &assembly->routes,
                mrp_catalog_candidate(&assembly->catalog, in_service->circuits.at[l]->route));
    }
}

/* Makes the design afresh, and returns what mrp_route_choice_end does. */
static int build_once(MrpAssembly *assembly, MrpBuild *build)
{
    const MrpProblem *problem = assembly->problem;
    mrp_pools_init(&assembly->pools, problem);
    mrp_loads_init(&assembly->loads, problem);
    assembly->room = MRP_NEW(Room, problem->network.fibre_count);
    mrp_route_choice_begin(&assembly->routes);
    assembly->protected_cases = 0;
    start_from_service(assembly);
    build(&assembly->demands, assembly);
    mrp_assembly_protect(assembly);
    int excess = mrp_route_choice_end(&assembly->routes);
    for (int f = 0; f < problem->network.fibre_count; f++) {
        hand_out_room(assembly, &assembly->room[f]);
        free(assembly->room[f].pcycles.at);
        free(assembly->room[f].cases.at);
    }
    free(assembly->room);
    mrp_loads_free(&assembly->loads);
    mrp_pools_free(&assembly->pools);
    return excess;
}

static bool build_and_fit(MrpAssembly *assembly, MrpBuild *build, MrpDiag *diag)
{
    for (int fits = 0; ++assembly->number <= MAX_BUILDS && fits < MAX_FITS;) {
        int excess = build_once(assembly, build);
        if (excess > 0 && assembly->number < MAX_BUILDS)
            continue;
        mrp_clear_error(diag);
        fits++;
        if (mrp_fit_from(&assembly->catalog, assembly->design, diag))
            return true;
        if (diag->status != MRP_GAVE_UP || excess < 0)
            break;
    }
    return false;
}

static double expect_cases(const MrpProblem *problem, const MrpDemands *demands)
{
    double cases = 1;
    for (const MrpDemand *demand = demands->at; demand < demands->at + demands->count; demand++) {
        int first = 0;
        if (mrp_problem_paths(problem, demand->source, demand->destination, &first) > 0)
            cases +=
                (double)mrp_demand_to_protect(demand) * problem->paths.at[first].route->hop_count;
    }
    return cases;
}

bool mrp_assemble(const MrpProblem *problem, MrpBuild *build, MrpDesign *design, MrpDiag *diag)
{
    mrp_complete_trails_in_service(problem, design);
    MrpDesign built = {0};
    MrpAssembly assembly = {.problem = problem,
                            .demands = mrp_demands_left(problem, design),
                            .words = mrp_bits_words(problem->network.fibre_count),
                            .diag = diag,
                            .design = &built};
    MrpCatalog *catalog = &assembly.catalog;
    assembly.routes = (MrpRouteChoice){catalog, &assembly.demands, &assembly.loads};
    mrp_catalog_init(catalog, problem);
    mrp_catalog_add_all(catalog, &problem->paths);
    mrp_catalog_add_all(catalog, &problem->cycles);
    bool ok = mrp_catalog_add_design(catalog, design, diag);
    if (ok) {
        assembly.expected_cases = expect_cases(problem, &assembly.demands);
        assembly.unprotected = MRP_ARENA_NEW(&catalog->arena, MrpBits, assembly.words);
        list_candidates(&assembly);
        mrp_draft_init(&assembly.in_service, catalog, design, 0);
        ok = build_and_fit(&assembly, build, diag);
        mrp_draft_free(&assembly.in_service);
        mrp_design_replace(design, &built);
    }
    mrp_progress(diag, "planning", 1);
    mrp_route_choice_free(&assembly.routes);
    free(assembly.demands.at);
    free(assembly.candidates.at);
    mrp_catalog_hand_over(catalog, design);
    return ok;
}
