/* From a draft back to a design: the flow between classes becomes a cycle for each hop. */
#include "pcycle/draft.h"

#include <stdlib.h>

/* The cycles that have an arc on one fibre, and are not yet handed out there. */
typedef struct {
    MrpDraft *draft;
    int fibre;
    int *first;    /* by class, its lowest piece or -1 */
    int *next;     /* by piece, the next of its class */
    int *class_of; /* by piece; -1 once taken, or with no arc here */
} Rack;

static void fill_rack(Rack *rack, int fibre)
{
    const MrpDraft *draft = rack->draft;
    const MrpInts *cycles = &draft->users[MRP_DETOURS][fibre];
    rack->fibre = fibre;
    int class_count = draft->matchings[fibre].side[MRP_DETOURS].capacity;
    rack->first = mrp_resize(rack->first, (size_t)class_count, sizeof *rack->first);
    for (int c = 0; c < class_count; c++)
        rack->first[c] = -1;
    for (int i = 0; i < draft->pieces.count; i++)
        rack->class_of[i] = -1;
    for (int u = cycles->count - 1; u >= 0; u--) {
        int index = cycles->at[u];
        const MrpPiece *cycle = draft->pieces.at[index];
        int class = rack->class_of[index] = cycle->class_of[mrp_piece_arc(cycle, fibre)];
        rack->next[index] = rack->first[class];
        rack->first[class] = index;
    }
}

/* Takes a cycle that is paired with the case's class: the wanted one, or for -1 any. Returns its
 * piece, or -1. */
static int take_cycle(Rack *rack, int case_class, int wanted)
{
    MrpMatching *matching = &rack->draft->matchings[rack->fibre];
    const MrpClass *class = &matching->side[MRP_CASES].classes[case_class];
    for (int i = 0; i < class->pairings.count; i++) {
        int mate = class->pairings.at[i].mate;
        if (wanted >= 0 && rack->class_of[wanted] != mate)
            continue;
        while (rack->class_of[rack->first[mate]] < 0)
            rack->first[mate] = rack->next[rack->first[mate]];
        int taken = wanted >= 0 ? wanted : rack->first[mate];
        rack->class_of[taken] = -1;
        mrp_matching_pair(matching, case_class, mate, -1);
        return taken;
    }
    return -1;
}

/* Covers the fibre's hops with the indexes of pieces: first those that can keep their cycle. */
static void cover_fibre(Rack *rack, MrpDesign *design, const int *lightpath_of, bool keeping)
{
    const MrpDraft *draft = rack->draft;
    const MrpInts *lightpaths = &draft->users[MRP_CASES][rack->fibre];
    for (int u = 0; u < lightpaths->count; u++) {
        const MrpPiece *piece = draft->pieces.at[lightpaths->at[u]];
        int l = lightpath_of[lightpaths->at[u]];
        int k = mrp_piece_arc(piece, rack->fibre);
        int *cover = &design->lightpaths.at[l].cover[piece->shape->arcs[k].entry];
        const MrpLightpath *origin = &draft->origin->lightpaths.at[l];
        int hop = mrp_route_find_link(origin->working.route, mrp_fibre_link(rack->fibre));
        if (keeping && hop >= 0 && origin->cover[hop] >= 0)
            *cover =
                take_cycle(rack, piece->class_of[k], draft->lightpath_count + origin->cover[hop]);
        else if (keeping)
            *cover = MRP_NO_CARRIER;
        else if (*cover == MRP_NO_CARRIER)
            *cover = take_cycle(rack, piece->class_of[k], -1);
    }
}

static void cover_hops(MrpDraft *draft, MrpDesign *design, const int *lightpath_of)
{
    Rack rack = {.draft = draft,
                 .next = MRP_NEW(int, draft->pieces.count),
                 .class_of = MRP_NEW(int, draft->pieces.count)};
    mrp_draft_tidy_users(draft);
    for (int f = 0; f < draft->problem->network.fibre_count; f++) {
        fill_rack(&rack, f);
        cover_fibre(&rack, design, lightpath_of, true);
        cover_fibre(&rack, design, lightpath_of, false);
        mrp_draft_undo(draft);
    }
    free(rack.first);
    free(rack.next);
    free(rack.class_of);
}

static void add_lightpaths(const MrpDraft *draft, MrpDesign *design, int *lightpath_of)
{
    int index = 0;
    for (int l = 0; l < draft->origin->lightpaths.count; l++) {
        const MrpLightpath *origin = &draft->origin->lightpaths.at[l];
        const MrpRoute *route = origin->working.route;
        const MrpRegen *regen = origin->working.regen;
        if (!origin->backup.route) {
            route = draft->pieces.at[index]->shape->route;
            regen = draft->pieces.at[index]->regen;
            lightpath_of[index++] = l;
        }
        MrpLightpath *lightpath = mrp_design_add_lightpath(design, route, regen);
        lightpath->working.id = origin->working.id;
        lightpath->backup =
            mrp_circuit_new(&design->arena, origin->backup.route, origin->backup.regen);
        lightpath->dedicated = origin->dedicated;
        mrp_lightpath_expose(lightpath, &draft->problem->network);
    }
}

/* A cycle that is still on the route that it came with keeps its ID and its first node. */
static int add_cycle(const MrpDraft *draft, MrpDesign *design, int index)
{
    const MrpPiece *piece = draft->pieces.at[index];
    int was = index - draft->lightpath_count;
    const MrpCircuit *origin =
        was < draft->origin->carriers.count ? &draft->origin->carriers.at[was] : NULL;
    if (!origin || mrp_catalog_shape(draft->catalog, origin->route) != piece->shape)
        return mrp_design_add_carrier(design, piece->shape->route, piece->regen);
    int c = mrp_design_add_carrier(design, origin->route, origin->regen);
    design->carriers.at[c].id = origin->id;
    mrp_copy_regen(piece->shape->route, piece->regen, origin->route, design->carriers.at[c].regen,
                   draft->site_scratch);
    return c;
}

/* Adds the cycles that cover some hop, and turns the covers from pieces into their indexes. */
static void add_cycles(const MrpDraft *draft, MrpDesign *design)
{
    bool *busy = MRP_NEW(bool, draft->pieces.count);
    int *cycle_of = MRP_NEW(int, draft->pieces.count);
    for (int l = 0; l < design->lightpaths.count; l++)
        for (int h = 0; h < design->lightpaths.at[l].working.route->hop_count; h++)
            if (design->lightpaths.at[l].cover[h] >= 0)
                busy[design->lightpaths.at[l].cover[h]] = true;
    for (int i = 0; i < draft->pieces.count; i++)
        if (busy[i])
            cycle_of[i] = add_cycle(draft, design, i);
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
    int *lightpath_of = MRP_NEW(int, draft->lightpath_count);
    *design = (MrpDesign){0};
    add_lightpaths(draft, design, lightpath_of);
    cover_hops(draft, design, lightpath_of);
    add_cycles(draft, design);
    free(lightpath_of);
}
