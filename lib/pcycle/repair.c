#include "pcycle/repair.h"

#include <math.h>
#include <stdlib.h>

#include "design/twins.h"
#include "pcycle/strengthen.h"

/* How many new cycles are tried for a case that none of the draft's can carry. Where pools are
 * limited, the shortest may all pass sites that have no room. */
enum { NEW_CYCLES_TRIED = 8, NEW_CYCLES_TRIED_UNDER_POOLS = 32 };

static bool is_short(const MrpDraft *draft, int fibre)
{
    return mrp_matching_shortage(&draft->matchings[fibre]) > 0;
}

static int shortages_met(const MrpDraft *draft, const MrpDraftCircuit *cycle)
{
    int count = 0;
    for (int k = 0; k < cycle->arc_count; k++)
        count += is_short(draft, cycle->arcs[k].fibre);
    return count;
}

/* `regen` may be NULL for none. */
static bool within_limits(const MrpDraft *draft, const MrpRoute *route, const MrpRegen *regen)
{
    for (int h = 0; h < route->hop_count; h++)
        if (draft->fibres[route->fibre[h]].used >= draft->fibres[route->fibre[h]].limit)
            return false;
    for (int p = 0; regen && p < route->span_count; p++)
        if (!mrp_draft_has_room(draft, route->site[p], regen[p]))
            return false;
    return true;
}

static int put_cycle(MrpDraft *draft, int index, const MrpDraftCircuit *cycle,
                     const MrpRegen *regen)
{
    mrp_draft_set(draft, index, cycle, regen, HUGE_VAL);
    mrp_draft_end_trial(draft, true);
    return index;
}

/* The longest detour that all the unmatched cases of a fibre may take. */
static double longest_detour_km(const MrpDraft *draft, int fibre)
{
    const MrpClasses *cases = &draft->matchings[fibre].side[MRP_CASES];
    double km = HUGE_VAL;
    for (int c = 0; c < cases->capacity; c++)
        if (cases->classes[c].spare > 0)
            km = fmin(km, cases->screens[c].rules.km);
    return km;
}

static double detour_km(const MrpDraftCircuit *cycle, int fibre)
{
    return cycle->rules ? cycle->rules[mrp_circuit_arc(cycle, fibre)].km : 0;
}

/* The cycle for a fibre that meets the most shortages for its energy, or NULL. */
static const MrpDraftCircuit *cheapest_cycle(const MrpDraft *draft, int fibre)
{
    const MrpDraftCircuits *protectors = &draft->catalog->protectors[fibre];
    const MrpDraftCircuit *best = NULL;
    double least = HUGE_VAL;
    double longest = longest_detour_km(draft, fibre);
    for (int i = 0; i < protectors->count; i++) {
        const MrpDraftCircuit *cycle = protectors->at[i];
        double cost = (cycle->energy + draft->hop_price * cycle->route->hop_count) /
                      shortages_met(draft, cycle);
        if (cost < least && detour_km(cycle, fibre) <= longest &&
            within_limits(draft, cycle->route, cycle->regen)) {
            least = cost;
            best = cycle;
        }
    }
    return best;
}

static void add_missing_cycles(MrpDraft *draft, int fibre)
{
    const MrpDraftCircuit *cycle = NULL;
    while (is_short(draft, fibre) && (cycle = cheapest_cycle(draft, fibre))) {
        int met = shortages_met(draft, cycle);
        while (shortages_met(draft, cycle) == met &&
               within_limits(draft, cycle->route, cycle->regen))
            put_cycle(draft, mrp_draft_vacancy(draft), cycle, cycle->regen);
    }
}

static int by_length(const void *left, const void *right)
{
    const MrpRoute *a = (*(const MrpDraftCircuit *const *)left)->route;
    const MrpRoute *b = (*(const MrpDraftCircuit *const *)right)->route;
    int order = MRP_COMPARE(a->km, b->km);
    for (int h = 0; order == 0 && h < MRP_MIN(a->hop_count, b->hop_count); h++)
        order = MRP_COMPARE(a->fibre[h], b->fibre[h]);
    return order;
}

/* The candidates that have room and may carry the case, the shortest first. The caller frees `at`.
 */
static MrpDraftCircuits cycles_for(const MrpDraft *draft, const MrpDraftCircuit *lightpath,
                                   int fibre)
{
    const MrpDraftCircuits *protectors = &draft->catalog->protectors[fibre];
    MrpArcRules rules = mrp_circuit_rules(lightpath, mrp_circuit_arc(lightpath, fibre));
    MrpDraftCircuits cycles = {0};
    for (int i = 0; i < protectors->count; i++)
        if (mrp_arc_rules_agree(rules, (MrpArcRules){.km = detour_km(protectors->at[i], fibre)}) &&
            within_limits(draft, protectors->at[i]->route, NULL))
            MRP_PUSH(&cycles, protectors->at[i]);
    mrp_sort(cycles.at, cycles.count, sizeof(MrpDraftCircuit *), by_length);
    return cycles;
}

static void carry_on_new_cycle(MrpStrengthener *strengthener, int lightpath, int fibre)
{
    MrpDraft *draft = strengthener->draft;
    int unmatched = draft->totals.unmatched;
    int tries = mrp_limits_have_pools(&draft->problem->limits) ? NEW_CYCLES_TRIED_UNDER_POOLS
                                                               : NEW_CYCLES_TRIED;
    MrpDraftCircuits cycles = cycles_for(draft, draft->circuits.at[lightpath], fibre);
    MrpRegen *none = MRP_NEW(MrpRegen, draft->problem->network.site_count);
    for (int c = 0; c < MRP_MIN(cycles.count, tries); c++) {
        int index = put_cycle(draft, mrp_draft_vacancy(draft), cycles.at[c], none);
        if (draft->totals.unmatched < unmatched ||
            mrp_strengthen_on(strengthener, lightpath, fibre, index))
            break;
        put_cycle(draft, index, NULL, NULL);
    }
    free(none);
    free(cycles.at);
}

static bool is_unmatched(const MrpDraft *draft, int lightpath, int fibre)
{
    int k = mrp_circuit_arc(draft->circuits.at[lightpath], fibre);
    return k >= 0 && mrp_draft_has_spare(draft, draft->circuits.at[lightpath], k);
}

static void repair_case(MrpStrengthener *strengthener, int lightpath, int fibre)
{
    if (is_unmatched(strengthener->draft, lightpath, fibre) &&
        !mrp_strengthen(strengthener, lightpath, fibre))
        carry_on_new_cycle(strengthener, lightpath, fibre);
}

bool mrp_repair(MrpDraft *draft)
{
    int fibre_count = draft->problem->network.fibre_count;
    mrp_draft_tidy_users(draft);
    for (int f = 0; f < fibre_count; f++)
        add_missing_cycles(draft, f);
    MrpStrengthener strengthener = {.draft = draft};
    for (int before = INT_MAX; draft->totals.unmatched > 0 && draft->totals.unmatched < before;) {
        before = draft->totals.unmatched;
        for (int f = 0; f < fibre_count; f++) {
            const MrpInts *lightpaths = &draft->users[MRP_CASES][f];
            for (int u = 0;
                 u < lightpaths->count && mrp_matching_unmatched(&draft->matchings[f]) > 0; u++)
                repair_case(&strengthener, lightpaths->at[u], f);
        }
    }
    mrp_strengthener_free(&strengthener);
    return mrp_draft_is_whole(draft);
}

static void drop_idle_cycles(MrpDraft *draft)
{
    for (int i = draft->circuits.count - 1; i >= draft->lightpath_count; i--)
        mrp_draft_end_trial(draft, mrp_draft_set(draft, i, NULL, NULL, HUGE_VAL) &&
                                       draft->totals.unmatched <= draft->committed.unmatched);
}

/* Places a circuit anew, clear of the pools that have no room for it, if it overdraws one. */
static void relieve_pools(MrpDraft *draft, int index, bool *full)
{
    const MrpDraftCircuit *circuit = draft->circuits.at[index];
    const MrpRoute *route = circuit->route;
    bool overdraws = false;
    for (int p = 0; p < route->span_count; p++) {
        for (MrpRegen kind = MRP_2R; kind <= (MrpRegen)MRP_3R; kind++) {
            int pool = mrp_pool_number(route->site[p], kind);
            bool own = circuit->regen[p] == kind;
            full[pool] = draft->pools[pool].used - own >= draft->pools[pool].limit;
            overdraws |= own && full[pool];
        }
    }
    if (!overdraws)
        return;
    MrpCircuit placed = {.route = route,
                         .regen = mrp_copy(circuit->regen, (size_t)mrp_route_site_count(route), 1)};
    mrp_draft_end_trial(draft, mrp_place_within_pools(draft->problem, &placed, full) &&
                                   mrp_draft_set(draft, index, circuit, placed.regen, HUGE_VAL));
    free(placed.regen);
}

/* Returns whether all the lightpath's cases are then matched, as far as classes tell. */
static bool repair_lightpath(MrpStrengthener *strengthener, int lightpath)
{
    const MrpDraft *draft = strengthener->draft;
    for (int k = 0; k < draft->circuits.at[lightpath]->arc_count; k++) {
        int fibre = draft->circuits.at[lightpath]->arcs[k].fibre;
        repair_case(strengthener, lightpath, fibre);
        if (is_unmatched(draft, lightpath, fibre))
            return false;
    }
    return true;
}

/* Goes round a lightpath's routes until it and its twin are protected, and else ends on its own. */
static bool try_other_routes(MrpStrengthener *strengthener, int lightpath)
{
    MrpDraft *draft = strengthener->draft;
    const MrpDraftCircuit *first = draft->circuits.at[lightpath]->next_route;
    int twin = draft->twin[lightpath];
    for (const MrpDraftCircuit *path = first; path;
         path = path->next_route == first ? NULL : path->next_route)
        if (mrp_draft_end_trial(draft,
                                mrp_draft_reroute(draft, lightpath, path, path->regen, HUGE_VAL)) &&
            repair_lightpath(strengthener, lightpath) &&
            (twin == MRP_NO_TWIN || repair_lightpath(strengthener, twin)))
            return true;
    return false;
}

bool mrp_repair_thoroughly(MrpDraft *draft)
{
    if (mrp_repair(draft))
        return true;
    drop_idle_cycles(draft);
    bool *full = MRP_NEW(bool, mrp_pool_count(&draft->problem->network));
    for (int i = draft->circuits.count - 1; i >= 0 && draft->totals.excess > 0; i--)
        if (draft->circuits.at[i])
            relieve_pools(draft, i, full);
    free(full);
    mrp_repair(draft);
    MrpStrengthener strengthener = {.draft = draft};
    for (int l = 0; l < draft->lightpath_count && draft->totals.unmatched > 0; l++)
        if (!repair_lightpath(&strengthener, l) && !try_other_routes(&strengthener, l))
            break;
    mrp_strengthener_free(&strengthener);
    return mrp_draft_is_whole(draft);
}
