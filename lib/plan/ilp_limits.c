#include "plan/ilp_limits.h"

#include <math.h>
#include <stdlib.h>

#include "design/usage.h"
#include "ilp/ilp.h"
#include "ilp/joint_rules.h"
#include "pcycle/fit.h"
#include "qot/place.h"
#include "resources/sharing.h"

enum { PROOF_ROUNDS = 50 };
/* A ceiling is lowered by one wavelength, and one more for each so many. */
enum { WAVELENGTHS_PER_STEP = 40 };

/* The problem with these wavelengths and no pools. It keeps the other rules, and is not freed. */
static MrpProblem without_pools(const MrpProblem *problem, int wavelengths)
{
    MrpProblem wider = *problem;
    wider.limits.wavelengths = wavelengths;
    wider.limits.pool[MRP_2R] = wider.limits.pool[MRP_3R] = MRP_UNLIMITED;
    wider.limits.site_pool = NULL;
    return wider;
}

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
    bool mends = false;
    for (; column < program->columns.count; column++)
        mends |= mrp_program_dual_value(program, column, dual) > 1e-6;
    return mends;
}

/* Whether the pools are too small for the lightpaths alone, however they are placed. */
static bool pools_cannot_do(const MrpProblem *problem, const MrpDesign *fixed, MrpBudget *budget,
                            MrpDiag *diag)
{
    MrpJoint joint;
    MrpProblem alone = *problem; /* symmetry would add rows, whose duals are not known yet */
    alone.limits.symmetric = false;
    mrp_joint_init(&joint, &alone, &alone.limits, MRP_LEAST_ENERGY);
    mrp_joint_add_rules(&joint, fixed, &problem->paths, &problem->cycles);
    for (int r = 0; r < joint.program.rows.count; r++)
        if (isinf(joint.program.rows.at[r].max))
            joint.program.rows.at[r].min = -HUGE_VAL;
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

/* The row of a demand or a cover that weighs most in the proof that a model is infeasible. */
static int weightiest_row(const MrpJoint *joint, const double *dual)
{
    int row = 0;
    for (int r = 0; r < joint->cover_rows + joint->problem->network.fibre_count; r++)
        if (dual[r] * joint->program.rows.at[r].min > dual[row] * joint->program.rows.at[row].min)
            row = r;
    return row;
}

/* For a model that is infeasible with no limit on wavelengths or pools. */
static void explain_rules(const MrpJoint *joint, const double *dual, MrpDiag *diag)
{
    const MrpProblem *problem = joint->problem;
    const MrpNetwork *network = &problem->network;
    const MrpLimits *limits = &problem->limits;
    int row = weightiest_row(joint, dual);
    MrpText text = {0};
    if (row < joint->cover_rows) {
        const MrpDemand *demand = &problem->demands.at[row % problem->demands.count];
        mrp_text_printf(&text, "no candidate paths and cycles can serve the demand from %s to %s",
                        network->nodes[demand->source].name,
                        network->nodes[demand->destination].name);
    } else {
        mrp_text_printf(&text, "no candidate cycle can protect the lightpaths in service on %s",
                        mrp_fibre_name(network, row - joint->cover_rows).text);
    }
    if (mrp_limits_have_lengths(limits) || limits->symmetric)
        mrp_text_add(&text, " under");
    if (!isinf(limits->max_km))
        mrp_text_printf(&text, " max_km=" MRP_REAL, limits->max_km);
    if (!isinf(limits->max_detour_km))
        mrp_text_printf(&text, " max_detour_km=" MRP_REAL, limits->max_detour_km);
    mrp_set_error(diag, MRP_NO, MRP_NOWHERE,
                  "%s%s\noffer more candidates with mrp-paths -k and mrp-ilp --generate, or ease "
                  "the limit record",
                  text.at, limits->symmetric ? " symmetric=yes" : "");
    free(text.at);
}

/* Whether the relaxation is infeasible with these wavelengths and no pools. If there is no limit
 * on the wavelengths either, it says which rule is to blame. */
static bool is_infeasible(const MrpProblem *problem, const MrpDesign *fixed, int wavelengths,
                          MrpBudget *budget, MrpDiag *diag)
{
    MrpProblem wider = without_pools(problem, wavelengths);
    MrpJoint joint;
    mrp_ilp_build(&joint, &wider, &(MrpIlpOptions){.fixed = fixed});
    free(mrp_joint_greedy(&joint));
    MrpSolution relaxed = {0};
    bool infeasible = mrp_program_relax(&joint.program, budget, &relaxed, diag) &&
                      relaxed.outcome == MRP_INFEASIBLE;
    if (infeasible && wavelengths == MRP_UNLIMITED)
        explain_rules(&joint, relaxed.dual, diag);
    mrp_solution_free(&relaxed);
    mrp_joint_free(&joint);
    return infeasible;
}

bool mrp_ilp_check_limits(const MrpProblem *problem, const MrpDesign *fixed, MrpBudget *budget,
                          MrpDiag *diag)
{
    int wavelengths = problem->limits.wavelengths;
    bool has_pools = mrp_limits_have_pools(&problem->limits);
    if (is_infeasible(problem, fixed, MRP_UNLIMITED, budget, diag))
        return false;
    if (wavelengths != MRP_UNLIMITED &&
        (!has_pools || is_infeasible(problem, fixed, wavelengths, budget, diag)))
        return mrp_fail(diag, MRP_NO,
                        "too few wavelengths: no design of these candidates fits in %d a fibre\n"
                        "raise -W, or offer more routes with mrp-paths -k",
                        wavelengths);
    if (has_pools && pools_cannot_do(problem, fixed, budget, diag))
        return mrp_fail(
            diag, MRP_NO,
            "the pools are too small for the lightpaths alone, wherever their "
            "regenerators stand\nraise pool2r= or pool3r= in the limit and site records");
    return true;
}

void mrp_ilp_lift_pools(MrpJoint *joint, bool all)
{
    const MrpProblem *problem = joint->problem;
    for (MrpRegen kind = MRP_2R; kind <= (MrpRegen)MRP_3R; kind++)
        for (int s = 0; joint->pool_rows[kind] >= 0 && s < problem->network.site_count; s++)
            if (all || mrp_pool_limit(&problem->limits, s, kind) > 0)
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
            int excess = usage[s].working[kind] + usage[s].backup[kind] -
                         mrp_pool_limit(&problem->limits, s, (MrpRegen)kind);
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

bool mrp_ilp_tighten(MrpJoint *joint, const MrpDesign *fixed, const double *value)
{
    MrpProblem unlimited = without_pools(joint->problem, MRP_UNLIMITED);
    MrpDesign design;
    mrp_design_copy(&design, fixed);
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

void mrp_ilp_lower_ceiling(MrpJoint *joint, const MrpDesign *design, int *ceiling)
{
    MrpLoads loads;
    mrp_loads_init(&loads, joint->problem);
    mrp_loads_count_design(&loads, design);
    int lower = MRP_MIN(mrp_loads_peak(&loads), *ceiling) - 1 - *ceiling / WAVELENGTHS_PER_STEP;
    mrp_loads_free(&loads);
    for (int f = 0; f < joint->problem->network.fibre_count; f++)
        joint->program.rows.at[joint->capacity_rows + f].max -= *ceiling - lower;
    *ceiling = lower;
}
