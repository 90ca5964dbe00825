#include "trail/held.h"

#include <stdlib.h>

#include "backup/router.h"
#include "design/checks.h"
#include "design/restoration.h"
#include "design/twins.h"
#include "resources/detours.h"
#include "trail/stretches.h"

bool mrp_route_is_in_service(const MrpLightpath *lightpath)
{
    return lightpath->working.fixed || lightpath->backup.fixed;
}

static bool has_short_stretch(const MrpLightpath *lightpath)
{
    return mrp_lightpath_uses_carrier(lightpath) &&
           mrp_lightpath_stretch(lightpath, 0).hop_count < lightpath->working.route->hop_count;
}

bool mrp_design_has_short_stretches(const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++)
        if (!mrp_route_is_in_service(&design->lightpaths.at[l]) &&
            has_short_stretch(&design->lightpaths.at[l]))
            return true;
    return false;
}

static bool states_protection(const MrpLightpath *lightpath)
{
    return lightpath->backup.fixed ||
           (lightpath->working.fixed && mrp_lightpath_uses_carrier(lightpath));
}

static bool is_worth_holding(const MrpLightpath *lightpath, MrpHolding holding)
{
    if (states_protection(lightpath))
        return true;
    if (lightpath->unprotected)
        return false;
    if (lightpath->backup.route)
        return holding <= MRP_HOLD_BACKUPS && !mrp_lightpath_uses_carrier(lightpath);
    return holding == MRP_HOLD_STRETCHES && has_short_stretch(lightpath);
}

static void complete(const MrpTrailTally *tally, MrpDesign *design, const bool *held)
{
    const MrpProblem *problem = tally->problem;
    double *km = mrp_passable_lengths(problem);
    for (int l = 0; l < design->lightpaths.count; l++) {
        MrpLightpath *lightpath = &design->lightpaths.at[l];
        if (!held[l])
            continue;
        mrp_place_circuit(tally, &lightpath->backup, &design->arena);
        if (lightpath->unprotected)
            continue;
        mrp_lightpath_expose(lightpath, &problem->network);
        if (!lightpath->backup.route)
            mrp_cover_gaps(&problem->network, km, design, lightpath);
    }
    free(km);
    mrp_place_stretches(tally, design, held);
}

/* Wavelengths are assigned anew, so a backup that finds its wavelength taken still holds. */
static bool survives(const MrpProblem *problem, const MrpLightpath *lightpath,
                     const MrpRestoration *restoration)
{
    if (restoration->fate == MRP_ENDED || restoration->fate == MRP_IS_EXPOSED)
        return true;
    bool has_way = restoration->fate == MRP_RESTORED ||
                   (restoration->fate == MRP_SPARE_TAKEN && restoration->on_backup);
    return has_way && restoration->reception.ber <= problem->model.threshold &&
           restoration->reception.km <=
               mrp_furthest_km(&problem->limits, lightpath->working.route->km);
}

/* The lightpaths that are not held lose their protection for the length of the replay, as the held
 * ones have first call on the carriers. */
static void release_what_fails(const MrpProblem *problem, MrpDesign *design, bool *held,
                               bool partial)
{
    MrpDesign replayed;
    mrp_design_copy(&replayed, design);
    for (int l = 0; l < design->lightpaths.count; l++)
        replayed.lightpaths.at[l].unprotected |= !held[l];
    MrpRestorer restorer;
    mrp_restorer_init(&restorer, problem, &replayed);
    for (int failure = 0; failure < problem->network.failure_count; failure++) {
        mrp_restore(&restorer, &failure, 1);
        for (int r = 0; r < restorer.restorations.count; r++) {
            const MrpRestoration *restoration = &restorer.restorations.at[r];
            MrpLightpath *lightpath = &design->lightpaths.at[restoration->lightpath];
            if (lightpath->unprotected || survives(problem, lightpath, restoration))
                continue;
            if (!states_protection(lightpath))
                held[restoration->lightpath] = false;
            else if (partial && failure >= problem->network.link_count &&
                     !mrp_has_way_round(restoration))
                mrp_lightpath_expose_to(design, lightpath, failure);
        }
    }
    mrp_restorer_free(&restorer);
    mrp_design_free(&replayed);
}

static bool works(const MrpProblem *problem, const MrpCircuit *working)
{
    const MrpRoute *route = working->route;
    return route->km <= mrp_furthest_km(&problem->limits, route->km) &&
           mrp_path_ber(&problem->model, route, working->regen) <= problem->model.threshold;
}

/* A held lightpath that finds no twin must move. */
static int *match_twins(const MrpProblem *problem, const MrpDesign *design, bool *held)
{
    bool *stays = MRP_NEW(bool, design->lightpaths.count);
    int *twin = NULL;
    for (bool again = true; again;) {
        for (int l = 0; l < design->lightpaths.count; l++)
            stays[l] = held[l] || mrp_route_is_in_service(&design->lightpaths.at[l]);
        free(twin);
        twin = mrp_match_twins(problem, design, stays);
        again = false;
        for (int l = 0; problem->limits.symmetric && l < design->lightpaths.count; l++) {
            if (held[l] && twin[l] == MRP_NO_TWIN &&
                !mrp_route_is_in_service(&design->lightpaths.at[l])) {
                held[l] = false;
                again = true;
            }
        }
    }
    free(stays);
    return twin;
}

static void gather(MrpHeld *held, MrpDesign *design)
{
    held->carrier = MRP_NEW(bool, design->carriers.count);
    for (int l = 0; l < design->lightpaths.count; l++) {
        MrpLightpath *lightpath = &design->lightpaths.at[l];
        if (!held->lightpath[l]) {
            lightpath->backup = (MrpCircuit){0};
            continue;
        }
        MRP_PUSH(&held->circuits.lightpaths, *lightpath);
        for (int h = 0; h < lightpath->working.route->hop_count; h++)
            if (lightpath->cover[h] >= 0)
                held->carrier[lightpath->cover[h]] = true;
    }
    for (int c = 0; c < design->carriers.count; c++) {
        held->carrier[c] = held->carrier[c] || design->carriers.at[c].fixed;
        if (held->carrier[c])
            MRP_PUSH(&held->circuits.carriers, design->carriers.at[c]);
    }
}

void mrp_held_init(MrpHeld *held, const MrpProblem *problem, MrpDesign *design, MrpHolding holding,
                   bool partial)
{
    *held = (MrpHeld){.lightpath = MRP_NEW(bool, design->lightpaths.count)};
    bool any = false;
    for (int l = 0; l < design->lightpaths.count; l++) {
        held->lightpath[l] = is_worth_holding(&design->lightpaths.at[l], holding);
        any = any || held->lightpath[l];
    }
    MrpTrailTally empty;
    mrp_tally_init(&empty, problem, &held->circuits);
    complete(&empty, design, held->lightpath);
    mrp_tally_free(&empty);
    for (int l = 0; l < design->lightpaths.count; l++) {
        const MrpLightpath *lightpath = &design->lightpaths.at[l];
        if (held->lightpath[l] && !states_protection(lightpath))
            held->lightpath[l] = works(problem, &lightpath->working);
    }
    if (any)
        release_what_fails(problem, design, held->lightpath, partial);
    held->twin = match_twins(problem, design, held->lightpath);
    gather(held, design);
}

void mrp_held_free(MrpHeld *held)
{
    free(held->lightpath);
    free(held->carrier);
    free(held->twin);
    mrp_design_free(&held->circuits);
}

static void take_arc(const MrpRouteTable *table, const MrpDesign *design,
                     const MrpLightpath *lightpath, MrpStretch stretch, MrpBits *taken)
{
    const MrpRoute *route = lightpath->working.route;
    MrpStretchArc arc = mrp_stretch_arc(design, lightpath, stretch);
    int round = design->carriers.at[stretch.carrier].route->hop_count;
    for (int r = 0; r < route->risk_count; r++) {
        if (mrp_lightpath_is_exposed(lightpath, route->risk[r]) ||
            !mrp_stretch_is_hit(&table->problem->network, route, stretch, route->risk[r]))
            continue;
        for (int step = 0; step < arc.hop_count; step++)
            mrp_bits_add(&taken[(arc.entry + step) % round * table->failure_words], route->risk[r]);
    }
}

const MrpHeldCarrier *mrp_held_carriers(const MrpHeld *held, const MrpDesign *design,
                                        const MrpRouteTable *table, MrpArena *arena)
{
    MrpHeldCarrier *carriers = MRP_ARENA_NEW(arena, MrpHeldCarrier, design->carriers.count);
    for (int c = 0; c < design->carriers.count; c++) {
        int words = design->carriers.at[c].route->hop_count * table->failure_words;
        if (held->carrier[c])
            carriers[c] = (MrpHeldCarrier){c, MRP_ARENA_NEW(arena, MrpBits, words)};
    }
    for (int l = 0; l < held->circuits.lightpaths.count; l++) {
        const MrpLightpath *lightpath = &held->circuits.lightpaths.at[l];
        for (int hop = 0; hop < lightpath->working.route->hop_count;) {
            MrpStretch stretch = mrp_lightpath_stretch(lightpath, hop);
            if (stretch.carrier >= 0)
                take_arc(table, design, lightpath, stretch, carriers[stretch.carrier].taken);
            hop += stretch.hop_count;
        }
    }
    return carriers;
}
