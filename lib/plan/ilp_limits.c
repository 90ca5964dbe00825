#include "plan/ilp_limits.h"

#include <math.h>
#include <stdlib.h>

#include "design/usage.h"
#include "ilp/ilp.h"
#include "pcycle/fit.h"
#include "qot/place.h"

static const MrpLimits NO_LIMITS = {MRP_UNLIMITED, {MRP_UNLIMITED, MRP_UNLIMITED, MRP_UNLIMITED}};
enum { PROOF_ROUNDS = 50 };

/* Adds a column for the route, placed to take least of the pools that the duals say are short, if
 * that can mend the relaxation. */
static bool add_thriftier_path(MrpJoint *joint, const MrpRoute *route, const double *dual)
{
    MrpPrices *price = MRP_NEW(MrpPrices, route->span_count + 1);
    for (int p = 0; p <= route->span_count; p++)
        for (int kind = MRP_2R; kind < MRP_REGEN_KINDS; kind++)
            if (joint->pool_rows[kind] >= 0)
                price[p].of[kind] = fmax(0, -dual[joint->pool_rows[kind] + route->site[p]]);
    MrpProgram *program = &joint->program;
    MrpCircuit path = {.route = route,
                       .regen = MRP_ARENA_NEW(&program->arena, MrpRegen, route->span_count + 1)};
    int column = program->columns.count;
    if (!isinf(mrp_place_path(&joint->problem->model, route, &(MrpPlaceTerms){price}, path.regen)))
        mrp_joint_add_path(joint, &path, 0);
    free(price);
    return program->columns.count > column && mrp_program_dual_value(program, column, dual) > 1e-6;
}

/* Whether the pools are too small for the lightpaths alone, however they are placed. */
static bool pools_cannot_do(const MrpProblem *problem, MrpBudget *budget, MrpDiag *diag)
{
    MrpJoint joint;
    mrp_joint_init(&joint, problem, &problem->limits, MRP_LEAST_ENERGY);
    for (int f = 0; f < problem->network.fibre_count; f++)
        joint.program.rows.at[joint.cover_rows + f].min = -HUGE_VAL;
    MrpSolution relaxed = {0};
    bool hope = true;
    for (int round = 0; hope && round < PROOF_ROUNDS; round++) {
        if (!mrp_program_relax(&joint.program, budget, &relaxed, diag) ||
            relaxed.outcome != MRP_INFEASIBLE)
            break;
        hope = false;
        for (int p = 0; p < problem->paths.count; p++)
            hope |= add_thriftier_path(&joint, problem->paths.at[p].route, relaxed.dual);
    }
    mrp_solution_free(&relaxed);
    mrp_joint_free(&joint);
    return !hope;
}

static bool wavelengths_cannot_do(const MrpProblem *problem, MrpBudget *budget, MrpDiag *diag)
{
    if (!mrp_limits_have_pools(&problem->limits))
        return true;
    if (problem->limits.wavelengths == MRP_UNLIMITED)
        return false;
    MrpProblem unpooled = *problem;
    unpooled.limits = NO_LIMITS;
    unpooled.limits.wavelengths = problem->limits.wavelengths;
    MrpJoint joint;
    mrp_ilp_build(&joint, &unpooled, &(MrpIlpOptions){0});
    MrpSolution relaxed = {0};
    bool cannot = mrp_program_relax(&joint.program, budget, &relaxed, diag) &&
                  relaxed.outcome == MRP_INFEASIBLE;
    mrp_solution_free(&relaxed);
    mrp_joint_free(&joint);
    return cannot;
}

bool mrp_ilp_check_limits(const MrpProblem *problem, MrpBudget *budget, MrpDiag *diag)
{
    int wavelengths = problem->limits.wavelengths;
    if (wavelengths_cannot_do(problem, budget, diag))
        return mrp_fail(diag, MRP_NO,
                        "too few wavelengths: no design of these candidates fits in %d a fibre\n"
                        "raise -W, or offer more routes with mrp-paths -k",
                        wavelengths);
    if (pools_cannot_do(problem, budget, diag))
        return mrp_fail(diag, MRP_NO,
                        "the pools are too small for the lightpaths alone, wherever their "
                        "regenerators stand\nraise pool2r= or pool3r= in the limit record");
    return true;
}

void mrp_ilp_lift_pools(MrpJoint *joint)
{
    for (int kind = MRP_2R; kind < MRP_REGEN_KINDS; kind++)
        for (int s = 0; joint->pool_rows[kind] >= 0 && s < joint->problem->network.site_count; s++)
            joint->program.rows.at[joint->pool_rows[kind] + s].max = HUGE_VAL;
}

/* Asks the next answer for `excess` less than this one's sum. */
static bool lower_row(MrpRow *row, double sum, int excess)
{
    if (excess <= 0 || sum <= 0)
        return false;
    row->max = fmax(0, sum - excess);
    return true;
}

static bool lower_pool_rows(MrpJoint *joint, const MrpDesign *design, const double *sum)
{
    const MrpProblem *problem = joint->problem;
    MrpSiteUsage *usage = mrp_site_usage(problem, design);
    bool lowered = false;
    for (int kind = MRP_2R; kind < MRP_REGEN_KINDS; kind++) {
        for (int s = 0; joint->pool_rows[kind] >= 0 && s < problem->network.site_count; s++) {
            int row = joint->pool_rows[kind] + s;
            int excess =
                usage[s].working[kind] + usage[s].backup[kind] - problem->limits.pool[kind];
            lowered |= lower_row(&joint->program.rows.at[row], sum[row], (excess + 1) / 2);
        }
    }
    free(usage);
    return lowered;
}

static bool lower_crowded_fibres(MrpJoint *joint, const MrpCircuit *circuit, const double *sum)
{
    const MrpProblem *problem = joint->problem;
    bool lowered = false;
    for (int p = 0; p < circuit->route->span_count; p++) {
        int row = joint->capacity_rows + problem->network.spans[circuit->route->span[p]].fibre;
        lowered |= lower_row(&joint->program.rows.at[row], sum[row],
                             circuit->wave[p] > problem->limits.wavelengths);
    }
    return lowered;
}

static bool lower_capacity_rows(MrpJoint *joint, const MrpDesign *design, const double *sum)
{
    bool lowered = false;
    for (int l = 0; l < design->lightpaths.count; l++)
        lowered |= lower_crowded_fibres(joint, &design->lightpaths.at[l].working, sum);
    for (int c = 0; c < design->carriers.count; c++)
        lowered |= lower_crowded_fibres(joint, &design->carriers.at[c], sum);
    return lowered;
}

bool mrp_ilp_tighten(MrpJoint *joint, const double *value)
{
    MrpProblem unlimited = *joint->problem;
    unlimited.limits = NO_LIMITS;
    MrpDesign design = {0};
    mrp_joint_design(joint, value, &design);
    double *sum = MRP_NEW(double, joint->program.rows.count);
    for (int c = 0; c < joint->program.columns.count; c++)
        mrp_program_add_to_sums(&joint->program, c, value[c], sum);
    bool lowered = false;
    if (mrp_fit(&unlimited, &design, &(MrpDiag){0})) {
        lowered = lower_pool_rows(joint, &design, sum);
        lowered |= joint->capacity_rows >= 0 && lower_capacity_rows(joint, &design, sum);
    }
    free(sum);
    mrp_design_free(&design);
    return lowered;
}
