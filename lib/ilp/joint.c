#include "ilp/joint.h"

#include <math.h>
#include <stdlib.h>

#include "resources/detours.h"

static int add_rows(MrpProgram *program, int count, double min, double max)
{
    int first = program->rows.count;
    for (int i = 0; i < count; i++)
        mrp_program_add_row(program, min, max);
    return first;
}

/* Equations 4 and 5. */
static void add_demand_rows(MrpJoint *joint)
{
    const MrpDemands *demands = &joint->problem->demands;
    joint->unprotected_rows = -1;
    for (int d = 0; d < demands->count; d++) {
        int count = demands->at[d].count - demands->at[d].unprotected;
        mrp_program_add_row(&joint->program, count, count);
        if (demands->at[d].unprotected > 0)
            joint->unprotected_rows = demands->count;
    }
    for (int d = 0; joint->unprotected_rows >= 0 && d < demands->count; d++)
        mrp_program_add_row(&joint->program, demands->at[d].unprotected,
                            demands->at[d].unprotected);
}

static int add_pool_rows(MrpJoint *joint, const MrpLimits *limits, MrpRegen regen)
{
    int site_count = joint->problem->network.site_count;
    int first = -1;
    for (int site = 0; limits && site < site_count; site++) {
        int pool = mrp_pool_limit(limits, site, regen);
        if (pool == MRP_UNLIMITED)
            continue;
        if (first < 0)
            first = add_rows(&joint->program, site_count, -HUGE_VAL, HUGE_VAL);
        joint->program.rows.at[first + site].max = pool;
    }
    return first;
}

void mrp_joint_init(MrpJoint *joint, const MrpProblem *problem, const MrpLimits *limits,
                    MrpObjective objective)
{
    int fibre_count = problem->network.fibre_count;
    *joint = (MrpJoint){.problem = problem, .objective = objective, .capacity_rows = -1};
    add_demand_rows(joint);
    joint->cover_rows = add_rows(&joint->program, fibre_count, 0, HUGE_VAL);
    if (limits && limits->wavelengths != MRP_UNLIMITED)
        joint->capacity_rows =
            add_rows(&joint->program, fibre_count, -HUGE_VAL, limits->wavelengths);
    joint->pool_rows[MRP_NO_REGEN] = -1;
    for (MrpRegen regen = MRP_2R; regen <= (MrpRegen)MRP_3R; regen++)
        joint->pool_rows[regen] = add_pool_rows(joint, limits, regen);
}

void mrp_joint_free(MrpJoint *joint)
{
    for (int f = 0; joint->detour_rows && f < joint->problem->network.fibre_count; f++)
        free(joint->detour_rows[f].at);
    free(joint->detour_rows);
    free(joint->least_detour_km);
    mrp_index_free(&joint->two_way_routes);
    free(joint->symmetry_rows.at);
    mrp_program_free(&joint->program);
    free(joint->candidates.at);
}

double mrp_joint_cost(const MrpProblem *problem, MrpObjective objective,
                      const MrpCircuit *candidate)
{
    return objective == MRP_LEAST_CAPACITY
               ? candidate->route->hop_count
               : mrp_route_energy(&problem->model, candidate->route, candidate->regen);
}

int mrp_joint_symmetry_row(MrpJoint *joint, const MrpRoute *route, int *sign)
{
    *sign = mrp_route_source(route) < mrp_route_destination(route) ? 1 : -1;
    int *fibres = MRP_NEW(int, route->hop_count);
    for (int h = 0; h < route->hop_count; h++)
        fibres[h] =
            *sign > 0 ? route->fibre[h] : mrp_fibre_reverse(route->fibre[route->hop_count - 1 - h]);
    int number =
        mrp_index_add(&joint->two_way_routes, fibres, (size_t)route->hop_count * sizeof *fibres);
    free(fibres);
    if (number == joint->symmetry_rows.count)
        MRP_PUSH(&joint->symmetry_rows, mrp_program_add_row(&joint->program, 0, 0));
    return joint->symmetry_rows.at[number];
}

/* Starts a column with its demand's row, unless that is -1, and what it takes of the limits. */
static void add_column(MrpJoint *joint, const MrpCircuit *candidate, double cost, int demand_row)
{
    MrpProgram *program = &joint->program;
    const MrpRoute *route = candidate->route;
    int column = mrp_program_add_column(program, cost, HUGE_VAL);
    program->columns.at[column].lazy = true;
    MRP_PUSH(&joint->candidates, *candidate);
    if (demand_row >= 0)
        mrp_program_add_entry(program, demand_row, 1);
    if (demand_row >= 0 && joint->symmetric) {
        int sign = 0;
        int row = mrp_joint_symmetry_row(joint, route, &sign);
        mrp_program_add_entry(program, row, sign);
    }
    for (int h = 0; joint->capacity_rows >= 0 && h < route->hop_count; h++)
        mrp_program_add_entry(program, joint->capacity_rows + route->fibre[h], 1);
    for (int p = 0; candidate->regen && p < route->span_count; p++)
        if (joint->pool_rows[candidate->regen[p]] >= 0)
            mrp_program_add_entry(program, joint->pool_rows[candidate->regen[p]] + route->site[p],
                                  1);
}

static void add_cover_entries(MrpJoint *joint, int fibre, double detour_km, double value)
{
    if (!joint->detour_rows) {
        mrp_program_add_entry(&joint->program, joint->cover_rows + fibre, value);
        return;
    }
    const MrpDetourRows *rows = &joint->detour_rows[fibre];
    for (int i = 0; i < rows->count; i++)
        if (detour_km <= rows->at[i].km)
            mrp_program_add_entry(&joint->program, rows->at[i].row, value);
}

static void add_protected_path(MrpJoint *joint, const MrpCircuit *path, double cost, int demand)
{
    const MrpNetwork *network = &joint->problem->network;
    const MrpRoute *route = path->route;
    double detour_km = mrp_allowed_detour_km(&joint->problem->limits, route);
    for (int h = 0; joint->detour_rows && h < route->hop_count; h++)
        if (!mrp_fibre_is_bridge(network, route->fibre[h]) &&
            joint->least_detour_km[route->fibre[h]] > detour_km)
            return;
    add_column(joint, path, cost, demand);
    for (int h = 0; h < route->hop_count; h++)
        if (!mrp_fibre_is_bridge(network, route->fibre[h]))
            add_cover_entries(joint, route->fibre[h], detour_km, -1);
}

void mrp_joint_add_path(MrpJoint *joint, const MrpCircuit *path, double cost)
{
    const MrpProblem *problem = joint->problem;
    const MrpRoute *route = path->route;
    int demand =
        mrp_demands_find(&problem->demands, mrp_route_source(route), mrp_route_destination(route));
    if (demand < 0 || (joint->detour_rows && mrp_allowed_detour_km(&problem->limits, route) < 0))
        return;
    if (joint->program.rows.at[demand].min > 0)
        add_protected_path(joint, path, cost, demand);
    if (joint->unprotected_rows >= 0 &&
        joint->program.rows.at[joint->unprotected_rows + demand].min > 0)
        add_column(joint, path, cost, joint->unprotected_rows + demand);
}

void mrp_joint_add_cycle(MrpJoint *joint, const MrpCircuit *cycle, const MrpArcs *arcs, double cost)
{
    const MrpNetwork *network = &joint->problem->network;
    add_column(joint, cycle, cost, -1);
    for (int a = 0; a < arcs->count; a++)
        add_cover_entries(
            joint, arcs->at[a].fibre,
            joint->detour_rows ? mrp_arc_detour_km(network, cycle->route, arcs->at[a]) : 0, 1);
}

void mrp_joint_design(const MrpJoint *joint, const double *value, MrpDesign *design)
{
    for (int c = 0; c < joint->candidates.count; c++) {
        const MrpCircuit *candidate = &joint->candidates.at[c];
        int row = mrp_joint_demand_row(joint, c);
        for (int copy = 0; copy < value[c]; copy++) {
            if (row < 0)
                mrp_design_add_carrier(design, candidate->route, candidate->regen);
            else
                mrp_design_add_lightpath(design, candidate->route, candidate->regen)->unprotected =
                    row >= joint->problem->demands.count;
        }
    }
}
