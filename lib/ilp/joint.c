#include "ilp/joint.h"

#include <math.h>
#include <stdlib.h>

static int add_rows(MrpProgram *program, int count, double min, double max)
{
    int first = program->rows.count;
    for (int i = 0; i < count; i++)
        mrp_program_add_row(program, min, max);
    return first;
}

static int add_limit_rows(MrpProgram *program, int count, int limit)
{
    return limit == MRP_UNLIMITED ? -1 : add_rows(program, count, -HUGE_VAL, limit);
}

void mrp_joint_init(MrpJoint *joint, const MrpProblem *problem, const MrpLimits *limits,
                    MrpObjective objective)
{
    const MrpNetwork *network = &problem->network;
    *joint = (MrpJoint){.problem = problem, .objective = objective};
    MrpProgram *program = &joint->program;
    for (int d = 0; d < problem->demands.count; d++) /* equations 4 and 5 */
        mrp_program_add_row(program, problem->demands.at[d].count, problem->demands.at[d].count);
    joint->cover_rows = add_rows(program, network->fibre_count, 0, HUGE_VAL);
    joint->capacity_rows =
        add_limit_rows(program, network->fibre_count, limits ? limits->wavelengths : MRP_UNLIMITED);
    for (int kind = 0; kind < MRP_REGEN_KINDS; kind++)
        joint->pool_rows[kind] = add_limit_rows(program, network->site_count,
                                                limits ? limits->pool[kind] : MRP_UNLIMITED);
}

void mrp_joint_free(MrpJoint *joint)
{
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

/* Starts a column with what the candidate takes of the limits. */
static void add_column(MrpJoint *joint, const MrpCircuit *candidate, double cost)
{
    MrpProgram *program = &joint->program;
    const MrpRoute *route = candidate->route;
    int column = mrp_program_add_column(program, cost, HUGE_VAL);
    program->columns.at[column].lazy = true;
    MRP_PUSH(&joint->candidates, *candidate);
    for (int h = 0; joint->capacity_rows >= 0 && h < route->hop_count; h++)
        mrp_program_add_entry(program, joint->capacity_rows + route->fibre[h], 1);
    for (int p = 0; candidate->regen && p < route->span_count; p++)
        if (joint->pool_rows[candidate->regen[p]] >= 0)
            mrp_program_add_entry(program, joint->pool_rows[candidate->regen[p]] + route->site[p],
                                  1);
}

void mrp_joint_add_path(MrpJoint *joint, const MrpCircuit *path, double cost)
{
    const MrpProblem *problem = joint->problem;
    const MrpRoute *route = path->route;
    int demand =
        mrp_demands_find(&problem->demands, mrp_route_source(route), mrp_route_destination(route));
    if (demand < 0)
        return;
    add_column(joint, path, cost);
    mrp_program_add_entry(&joint->program, demand, 1);
    for (int h = 0; h < route->hop_count; h++)
        if (!problem->network.links[mrp_fibre_link(route->fibre[h])].bridge)
            mrp_program_add_entry(&joint->program, joint->cover_rows + route->fibre[h], -1);
}

void mrp_joint_add_cycle(MrpJoint *joint, const MrpCircuit *cycle, const MrpArcs *arcs, double cost)
{
    add_column(joint, cycle, cost);
    for (int a = 0; a < arcs->count; a++)
        mrp_program_add_entry(&joint->program, joint->cover_rows + arcs->at[a].fibre, 1);
}

/* For each demand, the cheapest of its columns that takes nothing from a row that `supply` lacks,
 * or -1. Of equals it takes the first, which is the preferred route. The caller frees the array. */
static int *cheapest_paths(const MrpJoint *joint, const double *supply)
{
    const MrpProgram *program = &joint->program;
    int demand_count = joint->problem->demands.count;
    int *cheapest = MRP_NEW(int, demand_count);
    for (int d = 0; d < demand_count; d++)
        cheapest[d] = -1;
    for (int c = 0; c < program->columns.count; c++) {
        if (joint->candidates.at[c].route->closed)
            continue;
        int demand = 0;
        bool usable = true;
        MRP_EACH_ENTRY (entry, program, c) {
            demand = entry->row < demand_count ? entry->row : demand;
            usable = usable && (entry->value > 0 || !supply || supply[entry->row] > 0);
        }
        int rival = cheapest[demand];
        if (usable && (rival < 0 || program->columns.at[c].cost < program->columns.at[rival].cost))
            cheapest[demand] = c;
    }
    return cheapest;
}

double mrp_joint_path_bound(const MrpJoint *joint)
{
    const MrpDemands *demands = &joint->problem->demands;
    int *cheapest = cheapest_paths(joint, NULL);
    double cost = 0;
    for (int d = 0; d < demands->count; d++)
        if (cheapest[d] >= 0)
            cost += demands->at[d].count * joint->program.columns.at[cheapest[d]].cost;
    free(cheapest);
    return cost;
}

/* How many of a cycle's fibres are short of protection, and the least that one is short by. Only a
 * cover row's sum can be negative. */
static int count_needs(const MrpProgram *program, int column, const double *sum, double *least)
{
    int count = 0;
    *least = HUGE_VAL;
    MRP_EACH_ENTRY (entry, program, column) {
        if (sum[entry->row] < 0) {
            count++;
            *least = fmin(*least, -sum[entry->row]);
        }
    }
    return count;
}

/* `score` holds what each column last scored, which can only have fallen since. Cycles that cost
 * nothing are told apart by their length. */
static int best_cycle(const MrpJoint *joint, const double *sum, double *score, double *copies)
{
    int best = -1;
    double best_score = 0;
    for (int c = 0; c < joint->program.columns.count; c++) {
        if (score[c] <= best_score)
            continue;
        double least = 0;
        score[c] =
            count_needs(&joint->program, c, sum, &least) /
            (joint->program.columns.at[c].cost + 1e-6 * joint->candidates.at[c].route->hop_count);
        if (score[c] > best_score) {
            best = c;
            best_score = score[c];
            *copies = least;
        }
    }
    return best;
}

static void take(MrpJoint *joint, int column, double copies, double *value, double *sum)
{
    value[column] += copies;
    joint->program.columns.at[column].lazy = false;
    mrp_program_add_to_sums(&joint->program, column, copies, sum);
}

double *mrp_joint_greedy(MrpJoint *joint)
{
    const MrpProgram *program = &joint->program;
    const MrpDemands *demands = &joint->problem->demands;
    double *supply = MRP_NEW(double, program->rows.count);
    double *score = MRP_NEW(double, program->columns.count);
    for (int c = 0; c < program->columns.count; c++) {
        if (joint->candidates.at[c].route->closed) {
            mrp_program_add_to_sums(program, c, 1, supply);
            score[c] = HUGE_VAL;
        }
    }
    double *value = MRP_NEW(double, program->columns.count);
    double *sum = MRP_NEW(double, program->rows.count);
    int *cheapest = cheapest_paths(joint, supply);
    for (int d = 0; d < demands->count; d++)
        if (cheapest[d] >= 0)
            take(joint, cheapest[d], demands->at[d].count, value, sum);
    double copies = 0;
    for (int c = best_cycle(joint, sum, score, &copies); c >= 0;
         c = best_cycle(joint, sum, score, &copies))
        take(joint, c, copies, value, sum);
    free(cheapest);
    free(sum);
    free(score);
    free(supply);
    return value;
}

void mrp_joint_design(const MrpJoint *joint, const double *value, MrpDesign *design)
{
    for (int c = 0; c < joint->candidates.count; c++) {
        const MrpCircuit *candidate = &joint->candidates.at[c];
        for (int copy = 0; copy < value[c]; copy++) {
            if (candidate->route->closed)
                mrp_design_add_carrier(design, candidate->route, candidate->regen);
            else
                mrp_design_add_lightpath(design, candidate->route, candidate->regen);
        }
    }
}
