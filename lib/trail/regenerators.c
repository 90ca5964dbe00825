/* An arc that lies within another passes if that one does: its signal starts fresher and ends
 * sooner. So only the outermost arcs are followed. */
#include "trail/regenerators.h"

#include <stdlib.h>
#include <string.h>

void mrp_trail_placer_free(MrpTrailPlacer *placer)
{
    mrp_place_cache_free(&placer->cache);
    free(placer->arcs.at);
    free(placer->saved.at);
}

/* How many spans after the start of the arc a position lies. */
static int steps_into(const MrpTrail *trail, MrpSignalRun arc, int position)
{
    return position - arc.from + (position < arc.from ? trail->route.span_count : 0);
}

static bool contains(const MrpTrail *trail, MrpSignalRun outer, MrpSignalRun inner)
{
    return steps_into(trail, outer, inner.from) + inner.span_count <= outer.span_count;
}

/* Keeps the longest first. */
static void add_arc(MrpTrailPlacer *placer, const MrpTrail *trail, MrpSignalRun arc)
{
    int kept = 0;
    for (int i = 0; i < placer->arcs.count; i++)
        if (contains(trail, placer->arcs.at[i], arc))
            return;
    for (int i = 0; i < placer->arcs.count; i++)
        if (!contains(trail, arc, placer->arcs.at[i]))
            placer->arcs.at[kept++] = placer->arcs.at[i];
    placer->arcs.count = kept;
    MRP_PUSH(&placer->arcs, arc);
    for (; kept > 0 && placer->arcs.at[kept - 1].span_count < arc.span_count; kept--)
        placer->arcs.at[kept] = placer->arcs.at[kept - 1];
    placer->arcs.at[kept] = arc;
}

static bool passes(MrpTrailPlacer *placer, const MrpTrail *trail, MrpSignalRun arc)
{
    placer->cache.quick.work += arc.span_count;
    return mrp_arc_passes(trail, placer->cache.quick.model, arc.from, arc.span_count);
}

/* A 2R that is added for one arc may spoil another, so this goes round until all pass. Each turn
 * that changes nothing ends it, and regenerators only grow stronger, so it is short. */
static bool strengthen(MrpTrailPlacer *placer, MrpTrail *trail)
{
    int count = placer->arcs.count;
    for (int i = 0, passed = 0; passed < count; i = (i + 1) % count, passed++) {
        MrpSignalRun arc = placer->arcs.at[i];
        if (passes(placer, trail, arc))
            continue;
        if (!mrp_strengthen_arc(&placer->cache, &trail->route, arc.from, arc.span_count,
                                trail->regen.at) ||
            !passes(placer, trail, arc))
            return false;
        passed = 0;
    }
    return true;
}

static bool arcs_pass_at(MrpTrailPlacer *placer, const MrpTrail *trail, int position)
{
    for (int i = 0; i < placer->arcs.count; i++) {
        MrpSignalRun arc = placer->arcs.at[i];
        int step = steps_into(trail, arc, position);
        if (step > 0 && step < arc.span_count && !passes(placer, trail, arc))
            return false;
    }
    return true;
}

/* Removes or weakens each regenerator of a kind that the arcs can do without. */
static void prune(MrpTrailPlacer *placer, MrpTrail *trail, MrpRegen kind)
{
    const MrpTrailTally *tally = placer->cache.tally;
    for (int p = 0; p < trail->route.span_count; p++) {
        MrpRegen *regen = &trail->regen.at[p];
        if (*regen != kind)
            continue;
        int site = trail->site.at[p];
        bool may_be_2r = kind == MRP_3R && placer->cache.quick.model->has_2r &&
                         mrp_regen_price(tally, site, MRP_2R) < mrp_regen_price(tally, site, kind);
        *regen = MRP_NO_REGEN;
        if (arcs_pass_at(placer, trail, p))
            continue;
        *regen = MRP_2R;
        if (!may_be_2r || !arcs_pass_at(placer, trail, p))
            *regen = kind;
    }
}

static double price_of(const MrpTrailPlacer *placer, const MrpTrail *trail)
{
    double price = 0;
    for (int p = 0; p < trail->route.span_count; p++)
        if (trail->regen.at[p] != MRP_NO_REGEN)
            price += mrp_regen_price(placer->cache.tally, trail->site.at[p], trail->regen.at[p]);
    return price;
}

static double complete(MrpTrailPlacer *placer, MrpTrail *trail)
{
    if (!strengthen(placer, trail))
        return HUGE_VAL;
    prune(placer, trail, MRP_3R);
    prune(placer, trail, MRP_2R);
    return price_of(placer, trail);
}

/* An open trail starts as if one signal ran its whole length, which spaces the regenerators well
 * for all arcs at once. */
static double place_anew(MrpTrailPlacer *placer, MrpTrail *trail)
{
    const MrpRoute *route = &trail->route;
    memset(trail->regen.at, MRP_NO_REGEN, (size_t)route->span_count);
    if (!route->closed &&
        mrp_strengthen_arc(&placer->cache, route, 0, route->span_count, trail->regen.at) &&
        placer->arcs.at[0].span_count == route->span_count)
        return passes(placer, trail, placer->arcs.at[0]) ? price_of(placer, trail) : HUGE_VAL;
    return complete(placer, trail);
}

bool mrp_place_trail(MrpTrailPlacer *placer, const MrpRouteTable *table, MrpTrail *trail)
{
    double longest_km = 0;
    placer->arcs.count = 0;
    for (int c = 0; c < trail->clients.count; c++) {
        const MrpClient *client = &trail->clients.at[c];
        add_arc(placer, trail,
                (MrpSignalRun){trail->position.at[client->entry],
                               mrp_arc_spans(trail, client->entry, client->hop_count)});
        double km = mrp_arc_sum(trail, trail->km.at, client->entry, client->hop_count);
        longest_km = MRP_MAX(longest_km, km);
    }
    double price = complete(placer, trail);
    if (price <= mrp_least_energy(table, longest_km))
        return true;
    size_t size = (size_t)trail->route.span_count;
    MRP_RESERVE(&placer->saved, trail->route.span_count);
    memcpy(placer->saved.at, trail->regen.at, size);
    if (place_anew(placer, trail) < price)
        return true;
    memcpy(trail->regen.at, placer->saved.at, size);
    return !isinf(price);
}
