#include "ilp/joint_rules.h"

#include <math.h>
#include <stdlib.h>

#include "resources/detours.h"
#include "resources/sharing.h"

/* Under max_km each lightpath can take a detour of another length. A fibre gets a row for each
 * length, up to this many, and the fit adds the cycles that the missing rows would have asked for.
 */
enum { MOST_DETOUR_ROWS = 6 };

static bool needs_cycle(const MrpNetwork *network, const MrpLightpath *lightpath, int hop)
{
    return !lightpath->unprotected && !lightpath->backup.route &&
           lightpath->cover[hop] == MRP_NO_CARRIER &&
           !mrp_fibre_is_bridge(network, lightpath->working.route->fibre[hop]);
}

static void note_allowance(const MrpJoint *joint, const MrpRoute *route, MrpReals *allowances)
{
    double km = mrp_allowed_detour_km(&joint->problem->limits, route);
    for (int h = 0; km >= 0 && h < route->hop_count; h++)
        MRP_PUSH(&allowances[route->fibre[h]], km);
}

static int by_value(const void *a, const void *b)
{
    return MRP_COMPARE(*(const double *)a, *(const double *)b);
}

/* Sorts the lengths, and keeps the greatest of those that differ only by rounding. */
static void keep_distinct(MrpReals *km)
{
    MRP_SORT(km, by_value);
    int kept = 0;
    for (int i = 0; i < km->count; i++)
        if (i + 1 == km->count || km->at[i + 1] > km->at[i] * (1 + 1e-9) + 1e-9)
            km->at[kept++] = km->at[i];
    km->count = kept;
}

static void add_rows_of_fibre(MrpJoint *joint, int fibre, MrpReals *allowances)
{
    keep_distinct(allowances);
    int count = MRP_MIN(allowances->count, MOST_DETOUR_ROWS);
    for (int i = 0; i + 1 < count; i++) {
        MrpDetourRow row = {allowances->at[(int64_t)(allowances->count - 1) * i / (count - 1)],
                            mrp_program_add_row(&joint->program, 0, HUGE_VAL)};
        MRP_PUSH(&joint->detour_rows[fibre], row);
    }
    MRP_PUSH(&joint->detour_rows[fibre],
             (MrpDetourRow){count > 0 ? allowances->at[allowances->count - 1] : HUGE_VAL,
                            joint->cover_rows + fibre});
}

static void find_least_detours(MrpJoint *joint, const MrpCircuits *cycles, bool placed_only)
{
    const MrpNetwork *network = &joint->problem->network;
    MrpArcs arcs = {0};
    for (int c = 0; c < cycles->count; c++) {
        const MrpRoute *route = cycles->at[c].route;
        if (!route->closed || (placed_only && !cycles->at[c].regen))
            continue;
        mrp_cycle_arcs(network, route, &arcs);
        for (int a = 0; a < arcs.count; a++) {
            double *least = &joint->least_detour_km[arcs.at[a].fibre];
            *least = fmin(*least, mrp_arc_detour_km(network, route, arcs.at[a]));
        }
    }
    free(arcs.at);
}

static void add_length_rows(MrpJoint *joint, const MrpDesign *fixed, const MrpCircuits *paths,
                            const MrpCircuits *cycles)
{
    int fibre_count = joint->problem->network.fibre_count;
    MrpReals *allowances = MRP_NEW(MrpReals, fibre_count);
    for (int p = 0; p < paths->count; p++)
        note_allowance(joint, paths->at[p].route, allowances);
    for (int l = 0; l < fixed->lightpaths.count; l++)
        note_allowance(joint, fixed->lightpaths.at[l].working.route, allowances);
    joint->detour_rows = MRP_NEW(MrpDetourRows, fibre_count);
    joint->least_detour_km = MRP_NEW(double, fibre_count);
    for (int f = 0; f < fibre_count; f++) {
        add_rows_of_fibre(joint, f, &allowances[f]);
        free(allowances[f].at);
        joint->least_detour_km[f] = HUGE_VAL;
    }
    free(allowances);
    find_least_detours(joint, cycles, true);
    find_least_detours(joint, &fixed->carriers, false);
}

static void set_row(MrpJoint *joint, int row, double value)
{
    joint->program.rows.at[row].min = joint->program.rows.at[row].max = value;
}

static void leave_demands(MrpJoint *joint, const MrpDesign *fixed)
{
    MrpDemands left = mrp_demands_left(joint->problem, fixed);
    for (int d = 0; d < left.count; d++) {
        set_row(joint, d, left.at[d].count - left.at[d].unprotected);
        if (joint->unprotected_rows >= 0)
            set_row(joint, joint->unprotected_rows + d, left.at[d].unprotected);
    }
    free(left.at);
    for (int l = 0; joint->symmetric && l < fixed->lightpaths.count; l++) {
        int sign = 0;
        int row = mrp_joint_symmetry_row(joint, fixed->lightpaths.at[l].working.route, &sign);
        set_row(joint, row, joint->program.rows.at[row].min - sign);
    }
}

static void leave_limits(MrpJoint *joint, const MrpDesign *fixed)
{
    const MrpNetwork *network = &joint->problem->network;
    MrpRow *rows = joint->program.rows.at;
    MrpLoads loads;
    mrp_loads_init(&loads, joint->problem);
    mrp_loads_count_design(&loads, fixed);
    for (int f = 0; joint->capacity_rows >= 0 && f < network->fibre_count; f++)
        rows[joint->capacity_rows + f].max -= mrp_stock_total(&loads.stock[f]);
    mrp_loads_free(&loads);
    MrpPools pools;
    mrp_pools_init(&pools, joint->problem);
    mrp_pools_count_design(&pools, fixed);
    for (int pool = 0; pool < mrp_pool_count(network); pool++) {
        int first = joint->pool_rows[mrp_pool_regen(pool)];
        if (first >= 0)
            rows[first + mrp_pool_site(pool)].max -= mrp_stock_total(&pools.stock[pool]);
    }
    mrp_pools_free(&pools);
}

/* Asks for `count` more cycles on a fibre, whose detours are no longer than this. */
static void need_cycles(MrpJoint *joint, int fibre, double detour_km, int count)
{
    MrpRow *rows = joint->program.rows.at;
    if (!joint->detour_rows)
        rows[joint->cover_rows + fibre].min += count;
    for (int i = 0; joint->detour_rows && i < joint->detour_rows[fibre].count; i++)
        if (detour_km <= joint->detour_rows[fibre].at[i].km)
            rows[joint->detour_rows[fibre].at[i].row].min += count;
}

/* Fixed lightpaths may still need cycles, and fixed cycles may have room to spare. */
static void leave_covers(MrpJoint *joint, const MrpDesign *fixed)
{
    const MrpNetwork *network = &joint->problem->network;
    for (int l = 0; l < fixed->lightpaths.count; l++) {
        const MrpRoute *route = fixed->lightpaths.at[l].working.route;
        double allowed_km = mrp_allowed_detour_km(&joint->problem->limits, route);
        for (int h = 0; h < route->hop_count; h++)
            if (needs_cycle(network, &fixed->lightpaths.at[l], h))
                need_cycles(joint, route->fibre[h], allowed_km, 1);
    }
    MrpInts *spare = mrp_spare_cycles(network, fixed);
    for (int f = 0; f < network->fibre_count; f++) {
        for (int i = 0; i < spare[f].count; i++) {
            const MrpRoute *cycle = fixed->carriers.at[spare[f].at[i]].route;
            MrpArc arc;
            if (mrp_cycle_arc(network, cycle, f, &arc))
                need_cycles(joint, f, mrp_arc_detour_km(network, cycle, arc), -1);
        }
    }
    mrp_spare_cycles_free(spare, network);
}

void mrp_joint_add_rules(MrpJoint *joint, const MrpDesign *fixed, const MrpCircuits *paths,
                         const MrpCircuits *cycles)
{
    joint->symmetric = joint->problem->limits.symmetric;
    if (mrp_limits_have_lengths(&joint->problem->limits))
        add_length_rows(joint, fixed, paths, cycles);
    leave_demands(joint, fixed);
    leave_limits(joint, fixed);
    leave_covers(joint, fixed);
}
