#include "trail/stretches.h"

#include <stdlib.h>

#include "net/disjoint.h"
#include "net/shortest.h"
#include "resources/detours.h"

/* A node at an end of the gap cannot be avoided, so it is not barred. */
static void cover_gap(const MrpNetwork *network, const double *km, MrpDesign *design,
                      MrpLightpath *lightpath, MrpStretch gap)
{
    const MrpRoute *part = mrp_route_new(
        &design->arena, network, lightpath->working.route->fibre + gap.first_hop, gap.hop_count);
    double *weight = mrp_copy(km, (size_t)network->fibre_count, sizeof *km);
    for (int r = 0; r < part->risk_count; r++)
        if (!mrp_lightpath_is_exposed(lightpath, part->risk[r]))
            mrp_bar_failure(network, part->risk[r], weight);
    const MrpRoute *trail = mrp_lightest_route(&design->arena, network, weight,
                                               mrp_route_source(part), mrp_route_destination(part));
    if (trail)
        mrp_lightpath_protect(design, lightpath, gap.first_hop, gap.hop_count,
                              mrp_design_add_carrier(design, trail, NULL));
    free(weight);
}

void mrp_cover_gaps(const MrpNetwork *network, const double *km, MrpDesign *design,
                    MrpLightpath *lightpath)
{
    int hop_count = lightpath->working.route->hop_count;
    for (int h = 0, run = 0; h <= hop_count; h++) {
        if (h < hop_count && lightpath->cover[h] == MRP_NO_CARRIER) {
            run++;
        } else if (run > 0) {
            cover_gap(network, km, design, lightpath, (MrpStretch){h - run, run});
            run = 0;
        }
    }
}

static bool must_convert(const MrpCircuit *circuit, int position)
{
    int before = position > 0 ? position - 1 : circuit->route->span_count - 1;
    return circuit->fixed && circuit->wave && circuit->wave[before] != circuit->wave[position];
}

static bool may_hold(const MrpTrailTally *tally, int site, MrpRegen regen)
{
    return regen == MRP_NO_REGEN || (!tally->pool[mrp_pool_number(site, regen)].closed &&
                                     (regen == MRP_3R || tally->problem->model.has_2r));
}

static void make_strongest(const MrpTrailTally *tally, MrpCircuit *circuit)
{
    const MrpRoute *route = circuit->route;
    for (int p = !route->closed; p < route->span_count; p++) {
        if (may_hold(tally, route->site[p], MRP_3R))
            circuit->regen[p] = MRP_3R;
        else if (must_convert(circuit, p) && circuit->regen[p] == MRP_NO_REGEN)
            circuit->regen[p] = tally->problem->model.has_2r ? MRP_2R : MRP_3R;
    }
}

void mrp_place_circuit(const MrpTrailTally *tally, MrpCircuit *circuit, MrpArena *arena)
{
    const MrpRoute *route = circuit->route;
    if (!route || circuit->regen)
        return;
    circuit->regen = MRP_ARENA_NEW(arena, MrpRegen, route->span_count + 1);
    MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
    for (int p = 1; p < route->span_count; p++)
        price[p] = (MrpPrices){{must_convert(circuit, p) ? HUGE_VAL : 0,
                                mrp_regen_price(tally, route->site[p], MRP_2R),
                                mrp_regen_price(tally, route->site[p], MRP_3R)}};
    if (route->closed || isinf(mrp_place_path(&tally->problem->model, route,
                                              &(MrpPlaceTerms){.price = price}, circuit->regen)))
        make_strongest(tally, circuit);
    free(price);
}

static bool always_passes(const MrpProblem *problem, const MrpDesign *design, int index)
{
    const MrpLightpath *lightpath = &design->lightpaths.at[index];
    return mrp_path_ber(&problem->model, lightpath->working.route, lightpath->working.regen) <=
               mrp_model_budget(&problem->model) &&
           mrp_detours_pass(problem, design, lightpath, MRP_NO_CARRIER);
}

/* A working route or a carrier, with the held lightpaths whose signals depend on it. */
typedef struct {
    MrpCircuit *circuit;
    bool may_change, may_weaken;
    bool is_counted; /* in the tally */
    MrpInts lightpaths;
} Part;

static bool all_pass(const MrpProblem *problem, const MrpDesign *design, const Part *part)
{
    for (int i = 0; i < part->lightpaths.count; i++)
        if (!always_passes(problem, design, part->lightpaths.at[i]))
            return false;
    return true;
}

static bool is_full(const MrpTrailTally *tally, int site, MrpRegen regen)
{
    return mrp_full_pools(tally, site) >> regen & 1;
}

/* Takes each regenerator down to `weaker` that its signals can spare, or with `overdrawn` only
 * those whose pools are full. */
static void weaken(const MrpTrailTally *tally, const MrpDesign *design, const Part *part,
                   MrpRegen weaker, bool overdrawn)
{
    MrpCircuit *circuit = part->circuit;
    const double *energy = tally->problem->model.energy;
    for (int p = 0; p < circuit->route->span_count; p++) {
        MrpRegen present = circuit->regen[p];
        int site = circuit->route->site[p];
        if (present <= weaker || energy[present] < energy[weaker] ||
            (overdrawn && !is_full(tally, site, present)) || is_full(tally, site, weaker) ||
            !may_hold(tally, site, weaker) || (weaker == MRP_NO_REGEN && must_convert(circuit, p)))
            continue;
        circuit->regen[p] = weaker;
        if (!all_pass(tally->problem, design, part))
            circuit->regen[p] = present;
    }
}

static void set_counted(MrpTrailTally *tally, Part *part, bool counted)
{
    if (part->is_counted != counted)
        mrp_tally_count(tally, part->circuit->route, part->circuit->regen, counted ? 1 : -1);
    part->is_counted = counted;
}

/* What is stated is counted first. A new cycle is not counted until it has been weakened. */
static void place_parts(MrpTrailTally *tally, MrpDesign *design, Part *parts, int count)
{
    for (Part *part = parts; part < parts + count; part++) {
        part->may_change = !part->circuit->fixed || !part->circuit->regen;
        set_counted(tally, part,
                    part->circuit->regen && (part->circuit->fixed || part->lightpaths.count > 0));
    }
    for (int i = count - 1; i >= 0; i--) { /* the working routes have the least choice */
        Part *part = &parts[i];
        if (part->circuit->regen || !(part->circuit->fixed || part->lightpaths.count > 0))
            continue;
        mrp_place_circuit(tally, part->circuit, &design->arena);
        part->may_weaken = part->lightpaths.count > 0;
        set_counted(tally, part, !part->circuit->route->closed || !part->may_weaken);
    }
}

/* The carriers come first, and then the working routes. */
static Part *list_parts(MrpDesign *design, const bool *held)
{
    int carriers = design->carriers.count;
    Part *parts = MRP_NEW(Part, carriers + design->lightpaths.count);
    for (int c = 0; c < carriers; c++)
        parts[c].circuit = &design->carriers.at[c];
    for (int l = 0; l < design->lightpaths.count; l++) {
        MrpLightpath *lightpath = &design->lightpaths.at[l];
        parts[carriers + l].circuit = &lightpath->working;
        if (held[l])
            MRP_PUSH(&parts[carriers + l].lightpaths, l);
        for (int h = 0; held[l] && h < lightpath->working.route->hop_count; h++) {
            MrpInts *users =
                lightpath->cover[h] >= 0 ? &parts[lightpath->cover[h]].lightpaths : NULL;
            if (users && (users->count == 0 || users->at[users->count - 1] != l))
                MRP_PUSH(users, l);
        }
    }
    return parts;
}

/* Each part in turn is made as strong as it can be while a signal of its still fails, so working
 * routes change only where carriers are not enough. Then those parts give back what they can. */
void mrp_place_stretches(const MrpTrailTally *start, MrpDesign *design, const bool *held)
{
    int count = design->carriers.count + design->lightpaths.count;
    Part *parts = list_parts(design, held);
    MrpTrailTally tally;
    mrp_tally_copy(&tally, start);
    place_parts(&tally, design, parts, count);
    for (Part *part = parts; part < parts + count; part++) {
        if (part->may_change && !all_pass(tally.problem, design, part)) {
            set_counted(&tally, part, false);
            make_strongest(&tally, part->circuit);
            part->may_weaken = true;
        }
    }
    for (Part *part = parts; part < parts + count; part++) {
        if (part->may_weaken) {
            set_counted(&tally, part, false);
            weaken(&tally, design, part, MRP_NO_REGEN, true);
            weaken(&tally, design, part, MRP_NO_REGEN, false);
            weaken(&tally, design, part, MRP_2R, false);
            set_counted(&tally, part, true);
        }
        free(part->lightpaths.at);
    }
    mrp_tally_free(&tally);
    free(parts);
}
