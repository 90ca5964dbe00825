#include "sim/layout.h"

#include <stdlib.h>
#include <string.h>

#include "qot/restore.h"

void mrp_layouts_init(MrpLayouts *layouts, const MrpProblem *problem)
{
    *layouts = (MrpLayouts){.network = &problem->network,
                            .verdicts = MRP_NEW(uint64_t, 1 << MRP_VERDICT_BITS)};
    layouts->model = mrp_model_quick(&problem->model, &layouts->arena);
}

void mrp_layouts_free(MrpLayouts *layouts)
{
    for (int l = 0; l < layouts->all.count; l++)
        free(layouts->all.at[l]);
    free(layouts->all.at);
    free(layouts->key.at);
    free(layouts->verdicts);
    mrp_arena_free(&layouts->arena);
    mrp_index_free(&layouts->index);
}

/* One block, so that a request touches few cache lines. */
static MrpLayout *allocate(const MrpRoute *route, const MrpRegen *regen)
{
    int sites = mrp_route_site_count(route);
    int regens = 0;
    for (int p = 0; p < sites; p++)
        regens += regen[p] != MRP_NO_REGEN;
    int segments = route->closed ? MRP_MAX(regens, 1) : regens + 1;
    int ints = 2 * regens + route->span_count + segments + 1;
    MrpLayout *layout = mrp_alloc(1, sizeof *layout + (size_t)ints * sizeof(int) + (size_t)sites);
    layout->route = route;
    layout->weak_hop = -1;
    layout->segment_count = segments;
    layout->pool = (int *)(layout + 1);
    layout->segment = layout->pool + regens;
    layout->span = layout->segment + segments + 1;
    layout->position = layout->span + route->span_count;
    layout->regen = memcpy(layout->position + regens, regen, (size_t)sites);
    return layout;
}

static MrpLayout *layout_new(const MrpModel *model, const MrpRoute *route, const MrpRegen *regen)
{
    MrpLayout *layout = allocate(route, regen);
    layout->energy = mrp_route_energy(model, route, regen);
    for (int p = 0; p < route->span_count; p++) {
        if (regen[p] != MRP_NO_REGEN) {
            layout->count_of[regen[p]]++;
            layout->pool[layout->regen_count] = mrp_pool_number(route->site[p], regen[p]);
            layout->position[layout->regen_count++] = p;
        }
    }
    if (route->closed && layout->regen_count > 0)
        layout->origin = layout->position[0];
    for (int i = 0, segment = 0; i < route->span_count; i++) {
        int p = (layout->origin + i) % route->span_count;
        layout->span[i] = route->span[p];
        if (i > 0 && regen[p] != MRP_NO_REGEN)
            layout->segment[++segment] = i;
    }
    layout->segment[layout->segment_count] = route->span_count;
    return layout;
}

static int number_of(MrpLayouts *layouts, const MrpRoute *route, const MrpRegen *regen)
{
    uintptr_t address = (uintptr_t)route;
    mrp_text_clear(&layouts->key);
    mrp_text_add_bytes(&layouts->key, (const char *)&address, sizeof address);
    mrp_text_add_bytes(&layouts->key, (const char *)regen, (size_t)mrp_route_site_count(route));
    return mrp_index_add(&layouts->index, layouts->key.at, (size_t)layouts->key.count);
}

MrpLayout *mrp_layout(MrpLayouts *layouts, const MrpRoute *route, const MrpRegen *regen)
{
    int number = number_of(layouts, route, regen);
    if (number == layouts->all.count) {
        MRP_PUSH(&layouts->all, layout_new(&layouts->model, route, regen));
        layouts->all.at[number]->number = number;
    }
    return layouts->all.at[number];
}

void mrp_layouts_forget(MrpLayouts *layouts)
{
    mrp_index_free(&layouts->index);
    memset(layouts->verdicts, 0, sizeof *layouts->verdicts << MRP_VERDICT_BITS);
    int kept = 0;
    for (int l = 0; l < layouts->all.count; l++) {
        MrpLayout *layout = layouts->all.at[l];
        if (layout->users > 0) {
            layout->number = number_of(layouts, layout->route, layout->regen);
            layouts->all.at[kept++] = layout;
        } else {
            free(layout);
        }
    }
    layouts->all.count = kept;
}

bool mrp_layout_follow(const MrpLayouts *layouts, const MrpRoute *cycle, const MrpRegen *regen,
                       const MrpLayout *working, int hop)
{
    MrpArc arc;
    if (!mrp_cycle_arc(layouts->network, cycle, working->route->fibre[hop], &arc))
        return false;
    MrpCase restoration;
    MrpDetour detour;
    mrp_case_init(&restoration, &layouts->model, working->route, working->regen, hop);
    mrp_detour_init(&detour, &layouts->model, cycle, regen, arc);
    return mrp_restores(&layouts->model, &restoration, &detour);
}
