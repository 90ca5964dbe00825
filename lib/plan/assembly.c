#include "plan/assembly.h"

#include <math.h>
#include <stdlib.h>

#include "base/bits.h"
#include "design/checks.h"
#include "pcycle/fit.h"
#include "resources/sharing.h"

enum {
    MAX_BUILDS = 60,
    MAX_FITS = 3, /* a fit that fails has spent far more work than a build */
};

/* What one failed build adds to the toll of a full link. A toll of 1 on a fibre that is about to
 * fill weighs as much as a hop of a cycle, or one place down the list of a demand's routes. */
static const double TOLL_STEP = 0.25;

typedef struct {
    const MrpCircuit *circuit;
    double energy;
    const MrpBits *protects; /* fibres */
} Candidate;

/* The p-cycles that can protect a fibre, in the order that they were added. The first `promised` of
 * them have a lightpath to carry; if that is more than there are, the rest are unprotected. */
typedef struct {
    MrpInts pcycles;
    int promised;
} Room;

struct MrpAssembly {
    const MrpProblem *problem;
    int words;             /* in a set of fibres */
    Candidate *candidates; /* by hops, then energy, then as in the stream */
    bool *protectable;     /* by fibre */
    double *toll;          /* by link, or NULL on the first build */
    MrpArena arena;

    /* Of the build in hand. */
    MrpDesign *design;
    MrpPools pools;
    MrpLoads loads;
    Room *room;           /* by fibre */
    MrpBits *unprotected; /* the fibres that are short of room */
    int unprotected_count;
};

static int compare_candidates(const void *left, const void *right)
{
    const Candidate *a = left;
    const Candidate *b = right;
    int order = MRP_COMPARE(a->circuit->route->hop_count, b->circuit->route->hop_count);
    order = order ? order : MRP_COMPARE(a->energy, b->energy);
    return order ? order : MRP_COMPARE(a->circuit, b->circuit);
}

static void list_candidates(MrpAssembly *assembly)
{
    const MrpProblem *problem = assembly->problem;
    assembly->candidates = MRP_ARENA_NEW(&assembly->arena, Candidate, problem->cycles.count);
    MrpArcs arcs = {0};
    for (int c = 0; c < problem->cycles.count; c++) {
        const MrpCircuit *cycle = &problem->cycles.at[c];
        MrpBits *protects = MRP_ARENA_NEW(&assembly->arena, MrpBits, assembly->words);
        mrp_cycle_arcs(&problem->network, cycle->route, &arcs);
        for (int a = 0; a < arcs.count; a++)
            mrp_bits_add(protects, arcs.at[a].fibre);
        assembly->candidates[c] = (Candidate){
            cycle, mrp_route_energy(&problem->model, cycle->route, cycle->regen), protects};
    }
    free(arcs.at);
    mrp_sort(assembly->candidates, problem->cycles.count, sizeof(Candidate), compare_candidates);
}

/* What the limits have against one more circuit on a route. */
typedef struct {
    int full_fibres;
    double toll;
} Burden;

static Burden burden_of(const MrpAssembly *assembly, const MrpRoute *route)
{
    Burden burden = {0};
    int limit = assembly->problem->limits.wavelengths;
    for (int h = 0; limit != MRP_UNLIMITED && h < route->hop_count; h++) {
        int need = mrp_stock_need(&assembly->loads.stock[route->fibre[h]], NULL);
        burden.full_fibres += need > limit;
        if (assembly->toll)
            burden.toll += assembly->toll[mrp_fibre_link(route->fibre[h])] * need / (limit + 1);
    }
    return burden;
}

static const MrpCircuit *choose_path(const MrpAssembly *assembly, const MrpDemand *demand)
{
    const MrpProblem *problem = assembly->problem;
    int first = 0;
    int count = mrp_problem_paths(problem, demand->source, demand->destination, &first);
    int best = first;
    Burden least = {INT_MAX, HUGE_VAL};
    for (int rank = 0; rank < count && (least.full_fibres > 0 || least.toll > rank); rank++) {
        const MrpRoute *route = problem->paths.at[first + rank].route;
        if (mrp_first_unprotectable(&problem->network, assembly->protectable, route) >= 0)
            continue;
        Burden burden = burden_of(assembly, route);
        burden.toll += rank;
        if (burden.full_fibres < least.full_fibres ||
            (burden.full_fibres == least.full_fibres && burden.toll < least.toll)) {
            best = first + rank;
            least = burden;
        }
    }
    return &problem->paths.at[best];
}

void mrp_assembly_set_up(MrpAssembly *assembly, const MrpDemand *demand)
{
    const MrpCircuit *path = choose_path(assembly, demand);
    MrpLightpath *lightpath = mrp_design_add_lightpath(assembly->design, path->route, path->regen);
    MrpCircuit other = lightpath->working;
    if (!mrp_pools_admit(&assembly->pools, path, NULL) &&
        mrp_pools_place(&assembly->pools, &other, NULL, &assembly->design->arena))
        lightpath->working = other;
    mrp_pools_count_lightpath(&assembly->pools, lightpath, 1);
    mrp_loads_count_lightpath(&assembly->loads, lightpath, 1);
    for (int h = 0; h < path->route->hop_count; h++) {
        int fibre = path->route->fibre[h];
        Room *room = &assembly->room[fibre];
        if (assembly->protectable[fibre] && room->promised++ == room->pcycles.count) {
            mrp_bits_add(assembly->unprotected, fibre);
            assembly->unprotected_count++;
        }
    }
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
    const Candidate *best = assembly->candidates;
    *merit = (Merit){.full_fibres = INT_MAX};
    for (int c = 0; c < assembly->problem->cycles.count; c++) {
        const Candidate *candidate = &assembly->candidates[c];
        const MrpRoute *route = candidate->circuit->route;
        double hops = route->hop_count;
        if (!is_better((Merit){.efficiency = assembly->unprotected_count / hops}, *merit))
            break; /* nor could any longer cycle do better */
        int links = 0;
        for (int w = 0; w < assembly->words; w++)
            links += __builtin_popcountll(candidate->protects[w] & assembly->unprotected[w]);
        if (links == 0 || !is_better((Merit){0, false, links / hops, candidate->energy}, *merit))
            continue;
        Burden burden = burden_of(assembly, route);
        Merit its = {burden.full_fibres,
                     !mrp_pools_admit(&assembly->pools, candidate->circuit, NULL),
                     links / (hops + burden.toll), candidate->energy};
        if (is_better(its, *merit)) {
            best = candidate;
            *merit = its;
        }
    }
    return best;
}

/* Lines 16 and 17, but for the wavelengths, which the fit assigns. */
static void add_cycle(MrpAssembly *assembly, const Candidate *candidate)
{
    const MrpCircuit *cycle = candidate->circuit;
    int index = mrp_design_add_carrier(assembly->design, cycle->route, cycle->regen);
    mrp_pools_count_circuit(&assembly->pools, cycle, NULL, 1);
    mrp_loads_count(&assembly->loads, cycle->route, NULL, 1);
    for (int w = 0; w < assembly->words; w++) {
        for (MrpBits left = candidate->protects[w]; left; left &= left - 1) {
            int fibre = 64 * w + mrp_bits_lowest(left);
            Room *room = &assembly->room[fibre];
            MRP_PUSH(&room->pcycles, index);
            if (room->pcycles.count == room->promised) {
                mrp_bits_remove(assembly->unprotected, fibre);
                assembly->unprotected_count--;
            }
        }
    }
}

void mrp_assembly_protect(MrpAssembly *assembly)
{
    while (assembly->unprotected_count > 0) {
        Merit merit;
        const Candidate *best = choose_cycle(assembly, &merit);
        /* It stays the best until a fibre is done with, or the limits have more against it. */
        int unprotected = assembly->unprotected_count;
        do
            add_cycle(assembly, best);
        while (assembly->unprotected_count == unprotected && !assembly->toll &&
               burden_of(assembly, best->circuit->route).full_fibres == merit.full_fibres &&
               (merit.overdraws || mrp_pools_admit(&assembly->pools, best->circuit, NULL)));
    }
}

/* Gives each fibre's room to its lightpaths in order, as the fit's starting point. */
static void hand_out_room(MrpAssembly *assembly)
{
    for (int l = assembly->design->lightpaths.count - 1; l >= 0; l--) {
        MrpLightpath *lightpath = &assembly->design->lightpaths.at[l];
        for (int h = 0; h < lightpath->working.route->hop_count; h++) {
            Room *room = &assembly->room[lightpath->working.route->fibre[h]];
            if (room->promised > 0)
                lightpath->cover[h] = room->pcycles.at[--room->promised];
        }
    }
}

/* Raises the toll on each link that is full, for the next build. Returns by how many channels the
 * fibres are over the limit in all, or -1 if none is even full. */
static int raise_tolls(MrpAssembly *assembly)
{
    const MrpNetwork *network = &assembly->problem->network;
    if (!assembly->toll)
        assembly->toll = MRP_ARENA_NEW(&assembly->arena, double, network->link_count);
    int excess = -1;
    for (int f = 0; f < network->fibre_count; f++) {
        int over =
            mrp_stock_total(&assembly->loads.stock[f]) - assembly->problem->limits.wavelengths;
        if (over >= 0) {
            assembly->toll[mrp_fibre_link(f)] += over > 0 ? TOLL_STEP : TOLL_STEP / 4;
            excess = MRP_MAX(excess, 0) + over;
        }
    }
    return excess;
}

/* Makes the design afresh, and returns what raise_tolls does. */
static int build_once(MrpAssembly *assembly, void (*build)(const MrpProblem *, MrpAssembly *),
                      MrpDesign *design)
{
    const MrpProblem *problem = assembly->problem;
    mrp_design_free(design);
    assembly->design = design;
    mrp_pools_init(&assembly->pools, problem);
    mrp_loads_init(&assembly->loads, problem);
    assembly->room = MRP_NEW(Room, problem->network.fibre_count);
    build(problem, assembly);
    hand_out_room(assembly);
    int excess = raise_tolls(assembly);
    for (int f = 0; f < problem->network.fibre_count; f++)
        free(assembly->room[f].pcycles.at);
    free(assembly->room);
    mrp_loads_free(&assembly->loads);
    mrp_pools_free(&assembly->pools);
    return excess;
}

bool mrp_assemble(const MrpProblem *problem, void (*build)(const MrpProblem *, MrpAssembly *),
                  MrpDesign *design, MrpDiag *diag)
{
    MrpAssembly assembly = {.problem = problem,
                            .words = mrp_bits_words(problem->network.fibre_count),
                            .protectable = mrp_protectable_fibres(problem)};
    assembly.unprotected = MRP_ARENA_NEW(&assembly.arena, MrpBits, assembly.words);
    list_candidates(&assembly);
    bool ok = false;
    for (int builds = 1, fits = 0; builds <= MAX_BUILDS && fits < MAX_FITS; builds++) {
        int excess = build_once(&assembly, build, design);
        if (excess > 0 && builds < MAX_BUILDS)
            continue;
        mrp_clear_error(diag);
        ok = mrp_fit(problem, design, diag);
        fits++;
        if (ok || diag->status != MRP_GAVE_UP || excess < 0)
            break;
    }
    free(assembly.protectable);
    mrp_arena_free(&assembly.arena);
    return ok;
}
