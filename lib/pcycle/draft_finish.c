/* From a draft back to a design: the flow between classes becomes a cycle for each hop. */
#include "pcycle/draft.h"

#include <stdlib.h>

#include "pcycle/routing.h"

/* The cycles that have an arc on one fibre, and are not yet handed out there. */
typedef struct {
    MrpDraft *draft;
    int fibre;
    int *first;    /* by class, its lowest circuit or -1 */
    int *next;     /* by circuit, the next of its class */
    int *class_of; /* by circuit; -1 once taken, or with no arc here */
} FreeCycles;

static void list_cycles(FreeCycles *cycles, int fibre)
{
    const MrpDraft *draft = cycles->draft;
    const MrpInts *users = &draft->users[MRP_DETOURS][fibre];
    cycles->fibre = fibre;
    int class_count = draft->matchings[fibre].side[MRP_DETOURS].capacity;
    cycles->first = mrp_resize(cycles->first, (size_t)class_count, sizeof *cycles->first);
    for (int c = 0; c < class_count; c++)
        cycles->first[c] = -1;
    for (int i = 0; i < draft->circuits.count; i++)
        cycles->class_of[i] = -1;
    for (int u = users->count - 1; u >= 0; u--) {
        int index = users->at[u];
        const MrpDraftCircuit *cycle = draft->circuits.at[index];
        int class = cycles->class_of[index] = cycle->class_of[mrp_circuit_arc(cycle, fibre)];
        cycles->next[index] = cycles->first[class];
        cycles->first[class] = index;
    }
}

/* Takes a cycle that is paired with the case's class: the wanted one, or for -1 any. Returns its
 * circuit, or -1. */
static int take_cycle(FreeCycles *cycles, int case_class, int wanted)
{
    MrpMatching *matching = &cycles->draft->matchings[cycles->fibre];
    const MrpClass *class = &matching->side[MRP_CASES].classes[case_class];
    for (int i = 0; i < class->pairings.count; i++) {
        int mate = class->pairings.at[i].mate;
        if (wanted >= 0 && cycles->class_of[wanted] != mate)
            continue;
        while (cycles->class_of[cycles->first[mate]] < 0)
            cycles->first[mate] = cycles->next[cycles->first[mate]];
        int taken = wanted >= 0 ? wanted : cycles->first[mate];
        cycles->class_of[taken] = -1;
        mrp_matching_pair(matching, case_class, mate, -1);
        return taken;
    }
    return -1;
}

/* Covers the fibre's hops with the indexes of circuits: first those that can keep their cycle. */
static void cover_fibre(FreeCycles *cycles, MrpDesign *design, bool keeping)
{
    const MrpDraft *draft = cycles->draft;
    const MrpInts *lightpaths = &draft->users[MRP_CASES][cycles->fibre];
    for (int u = 0; u < lightpaths->count; u++) {
        const MrpDraftCircuit *circuit = draft->circuits.at[lightpaths->at[u]];
        int l = lightpaths->at[u];
        int k = mrp_circuit_arc(circuit, cycles->fibre);
        int *cover = &design->lightpaths.at[l].cover[circuit->arcs[k].entry];
        const MrpLightpath *origin = &draft->origin->lightpaths.at[l];
        int hop = mrp_route_find_link(origin->working.route, mrp_fibre_link(cycles->fibre));
        if (keeping && hop >= 0 && origin->cover[hop] >= 0)
            *cover = take_cycle(cycles, circuit->class_of[k],
                                draft->lightpath_count + origin->cover[hop]);
        else if (keeping)
            *cover = MRP_NO_CARRIER;
        else if (*cover == MRP_NO_CARRIER)
            *cover = take_cycle(cycles, circuit->class_of[k], -1);
    }
}

static void cover_hops(MrpDraft *draft, MrpDesign *design)
{
    FreeCycles cycles = {.draft = draft,
                         .next = MRP_NEW(int, draft->circuits.count),
                         .class_of = MRP_NEW(int, draft->circuits.count)};
    mrp_draft_tidy_users(draft);
    for (int f = 0; f < draft->problem->network.fibre_count; f++) {
        list_cycles(&cycles, f);
        cover_fibre(&cycles, design, true);
        cover_fibre(&cycles, design, false);
        mrp_draft_end_trial(draft, false);
    }
    free(cycles.first);
    free(cycles.next);
    free(cycles.class_of);
}

/* Takes a copy of the lightpath as it came. Its covers that stay become indexes of circuits. */
static void update_lightpath(const MrpDraft *draft, MrpDesign *design, int l)
{
    MrpLightpath *lightpath = &design->lightpaths.at[l];
    const MrpDraftCircuit *circuit = draft->circuits.at[l];
    const MrpRoute *route = circuit->route;
    bool keeps_covers = mrp_keeps_route(draft->origin, &draft->origin->lightpaths.at[l]);
    if (!keeps_covers)
        *lightpath = (MrpLightpath){.working = {.id = lightpath->working.id,
                                                .route = route,
                                                .where = lightpath->working.where},
                                    .cover = MRP_ARENA_NEW(&design->arena, int, route->hop_count),
                                    .unprotected = lightpath->unprotected};
    lightpath->working.regen = mrp_circuit_new(&design->arena, route, circuit->regen).regen;
    for (int h = 0; h < route->hop_count; h++) {
        int *cover = &lightpath->cover[h];
        if (!keeps_covers)
            *cover = MRP_NO_CARRIER;
        if (*cover >= 0)
            *cover += draft->lightpath_count;
        if (*cover == MRP_NO_CARRIER && !lightpath->unprotected &&
            mrp_fibre_is_bridge(&draft->problem->network, route->fibre[h]))
            *cover = MRP_HOP_EXPOSED;
    }
}

/* A carrier that is still on the route that it came with keeps its ID and its first node. */
static int add_carrier(const MrpDraft *draft, MrpDesign *design, int index,
                       const MrpCircuits *given)
{
    const MrpDraftCircuit *circuit = draft->circuits.at[index];
    int was = index - draft->lightpath_count;
    if (was >= given->count ||
        (circuit->freedom == MRP_FREE &&
         mrp_catalog_candidate(draft->catalog, given->at[was].route)->route != circuit->route))
        return mrp_design_add_carrier(design, circuit->route, circuit->regen);
    MrpCircuit carrier = given->at[was];
    carrier.wave = carrier.fixed ? carrier.wave : NULL;
    mrp_copy_regen(circuit->route, circuit->regen, carrier.route, carrier.regen,
                   draft->site_scratch);
    MRP_PUSH(&design->carriers, carrier);
    return design->carriers.count - 1;
}

/* Keeps the carriers that are fixed or cover some hop, and turns the covers from circuits into
 * their indexes. */
static void keep_carriers(const MrpDraft *draft, MrpDesign *design)
{
    bool *busy = MRP_NEW(bool, draft->circuits.count);
    int *cycle_of = MRP_NEW(int, draft->circuits.count);
    for (int l = 0; l < design->lightpaths.count; l++)
        for (int h = 0; h < design->lightpaths.at[l].working.route->hop_count; h++)
            if (design->lightpaths.at[l].cover[h] >= 0)
                busy[design->lightpaths.at[l].cover[h]] = true;
    MrpCircuits given = design->carriers;
    design->carriers = (MrpCircuits){0};
    for (int c = 0; c < given.count; c++)
        busy[draft->lightpath_count + c] |= given.at[c].fixed;
    for (int i = 0; i < draft->circuits.count; i++)
        if (busy[i])
            cycle_of[i] = add_carrier(draft, design, i, &given);
    free(given.at);
    for (int l = 0; l < design->lightpaths.count; l++) {
        int *cover = design->lightpaths.at[l].cover;
        for (int h = 0; h < design->lightpaths.at[l].working.route->hop_count; h++)
            cover[h] = cover[h] >= 0 ? cycle_of[cover[h]] : cover[h];
    }
    free(busy);
    free(cycle_of);
}

void mrp_draft_finish(MrpDraft *draft, MrpDesign *design)
{
    mrp_design_copy(design, draft->origin);
    for (int l = 0; l < draft->lightpath_count; l++)
        update_lightpath(draft, design, l);
    cover_hops(draft, design);
    keep_carriers(draft, design);
}
