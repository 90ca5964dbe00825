/* A first answer to the joint model, found without a solver. */
#include <math.h>
#include <stdlib.h>

#include "ilp/joint.h"

static bool is_cover_row(const MrpRow *row)
{
    return isinf(row->max) && !isinf(row->min);
}

bool mrp_joint_is_supplied(const MrpJoint *joint, int column, const double *supply)
{
    const MrpProgram *program = &joint->program;
    MRP_EACH_ENTRY (entry, program, column) {
        const MrpRow *row = &program->rows.at[entry->row];
        if (is_cover_row(row) && supply[entry->row] <= 0 && row->min >= 0)
            return false;
    }
    return true;
}

/* For each demand row, the cheapest of its columns that takes nothing from a row that `supply`
 * lacks, or -1. Of equals it takes the first, which is the preferred route. The caller frees the
 * array. */
static int *cheapest_paths(const MrpJoint *joint, const double *supply)
{
    const MrpColumn *columns = joint->program.columns.at;
    int *cheapest = MRP_NEW(int, mrp_joint_demand_row_count(joint));
    for (int d = 0; d < mrp_joint_demand_row_count(joint); d++)
        cheapest[d] = -1;
    for (int c = 0; c < joint->candidates.count; c++) {
        int d = mrp_joint_demand_row(joint, c);
        if (d >= 0 && (cheapest[d] < 0 || columns[c].cost < columns[cheapest[d]].cost) &&
            (!supply || mrp_joint_is_supplied(joint, c, supply)))
            cheapest[d] = c;
    }
    return cheapest;
}

double mrp_joint_path_bound(const MrpJoint *joint)
{
    const MrpProgram *program = &joint->program;
    int *cheapest = cheapest_paths(joint, NULL);
    double cost = 0;
    for (int d = 0; d < mrp_joint_demand_row_count(joint); d++)
        if (cheapest[d] >= 0)
            cost += program->rows.at[d].min * program->columns.at[cheapest[d]].cost;
    free(cheapest);
    return cost;
}

/* Has each demand from a higher node take the reverse of a route that is chosen the other way. */
static void mirror_paths(MrpJoint *joint, int *cheapest)
{
    bool *chosen = MRP_NEW(bool, joint->program.rows.count);
    int sign = 0;
    for (int d = 0; d < mrp_joint_demand_row_count(joint); d++) {
        if (cheapest[d] < 0)
            continue;
        int row = mrp_joint_symmetry_row(joint, joint->candidates.at[cheapest[d]].route, &sign);
        chosen[row] |= sign > 0;
    }
    for (int c = 0; c < joint->candidates.count; c++) {
        int d = mrp_joint_demand_row(joint, c);
        if (d >= 0 && chosen[mrp_joint_symmetry_row(joint, joint->candidates.at[c].route, &sign)] &&
            sign < 0)
            cheapest[d] = c;
    }
    free(chosen);
}

/* How many of a cycle's fibres are short of protection, and the least that one is short by. */
static int count_needs(const MrpProgram *program, int column, const double *sum, double *least)
{
    int count = 0;
    *least = HUGE_VAL;
    MRP_EACH_ENTRY (entry, program, column) {
        double shortage = program->rows.at[entry->row].min - sum[entry->row];
        if (shortage > 0) {
            count++;
            *least = fmin(*least, shortage);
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
    if (joint->symmetric)
        mirror_paths(joint, cheapest);
    for (int d = 0; d < mrp_joint_demand_row_count(joint); d++)
        if (cheapest[d] >= 0)
            take(joint, cheapest[d], program->rows.at[d].min, value, sum);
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
