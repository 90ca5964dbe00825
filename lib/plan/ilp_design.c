#include "plan/ilp_design.h"

#include <math.h>
#include <stdlib.h>

#include "design/candidates.h"
#include "design/usage.h"
#include "ilp/balance.h"
#include "pcycle/fit.h"
#include "plan/ilp_limits.h"
#include "resources/wavelengths.h"

/* The fixed amounts of work, in units of about a second. */
static const double SEARCH_WORK = 3;
static const double RETRY_WORK = 0.3;
static const double MOST_WORK = 100; /* for a program so large that even its relaxation is slow */
/* A light load is a courtesy with no limit on wavelengths, and saves converters under one. */
static const double BALANCE_WORK = 1;
static const double BALANCE_WORK_IN_BAND = 3;
enum { RETRIES = 4, LIGHTER_ANSWERS = 3 };

typedef struct {
    const MrpProblem *given;
    MrpProblem problem; /* the same, but that it owns its candidates, which avoid empty pools */
    const MrpIlpTask *task;
    MrpJoint joint;
    MrpSolution solution;
    MrpBudget budget;
    int retries;
    MrpIlpAccount *account;
    MrpDiag *diag;
} Planner;

static bool write_lp(Planner *planner)
{
    MrpText text = {0};
    mrp_joint_format(&planner->joint, &text);
    bool ok = mrp_write_text(planner->task->lp_path, &text, planner->diag);
    free(text.at);
    return ok;
}

static bool uses_empty_pool(const MrpJoint *joint)
{
    for (int c = 0; c < joint->candidates.count; c++) {
        const MrpCircuit *candidate = &joint->candidates.at[c];
        for (int p = 0; p < candidate->route->span_count; p++)
            if (mrp_pool_limit(&joint->problem->limits, candidate->route->site[p],
                               candidate->regen[p]) == 0)
                return true;
    }
    return false;
}

/* A cycle that cannot be placed for all its arcs may still serve some, so it stays as it came. */
static void avoid_empty_pools(Planner *planner)
{
    MrpProblem *problem = &planner->problem;
    mrp_circuits_place_within_pools(problem->paths.at, problem->paths.count, problem, 0, 0,
                                    &problem->arena);
    mrp_circuits_place_within_pools(problem->cycles.at, problem->cycles.count, problem,
                                    planner->task->margin_km, 0, &problem->arena);
    for (int c = 0; c < problem->cycles.count; c++)
        if (!problem->cycles.at[c].regen)
            problem->cycles.at[c] = planner->given->cycles.at[c];
}

static bool build(Planner *planner)
{
    MrpJoint *joint = &planner->joint;
    mrp_ilp_build(joint, &planner->problem, &planner->task->options);
    if (mrp_limits_have_pools(&planner->problem.limits) && uses_empty_pool(joint)) {
        free(mrp_joint_greedy(joint));
        if (!mrp_program_relax(&joint->program, &planner->budget, &planner->solution,
                               planner->diag))
            return false;
        planner->account->pools_lifted = planner->solution.outcome == MRP_INFEASIBLE;
        mrp_joint_free(joint);
        avoid_empty_pools(planner);
        mrp_ilp_build(joint, &planner->problem, &planner->task->options);
    }
    return !planner->task->lp_path || write_lp(planner);
}

static bool search(Planner *planner)
{
    return mrp_ilp_search(&planner->joint, planner->task->options.solver, &planner->budget,
                          &planner->solution, planner->diag);
}

/* If no choice of the candidates as they are placed fits the pools, the fit may still get there by
 * moving regenerators, from an answer that ignores them: first those that are not empty, then all.
 */
static bool solve(Planner *planner)
{
    const MrpSolution *solution = &planner->solution;
    if (!search(planner))
        return false;
    if (solution->outcome == MRP_INFEASIBLE &&
        !mrp_ilp_check_limits(planner->given, planner->task->options.fixed, &planner->budget,
                              planner->diag))
        return false;
    for (int all = 0; all <= 1 && solution->outcome == MRP_INFEASIBLE; all++) {
        planner->account->pools_lifted = true;
        mrp_ilp_lift_pools(&planner->joint, all);
        if (!search(planner))
            return false;
    }
    planner->account->bound = solution->bound;
    if (solution->outcome == MRP_INFEASIBLE)
        return mrp_fail(planner->diag, MRP_GAVE_UP,
                        "found no design within the pools and the other limits together\n"
                        "allow more wavelengths or larger pools, or offer more candidates");
    return mrp_is_answer(solution->outcome) ||
           mrp_fail(planner->diag, MRP_GAVE_UP,
                    "stopped at the %s limit before it found a design within the limits\n"
                    "allow more time with --time-limit, or more wavelengths or larger pools",
                    planner->budget.timed_out ? "time" : "work");
}

static bool balance(Planner *planner)
{
    MrpBudget budget = {.deadline = planner->task->deadline,
                        .most_work =
                            planner->joint.capacity_rows < 0 ? BALANCE_WORK : BALANCE_WORK_IN_BAND};
    bool ok = planner->joint.objective != MRP_LEAST_ENERGY ||
              mrp_balance_loads(&planner->joint, planner->task->options.fixed, &budget,
                                &planner->solution, planner->diag);
    planner->account->timed_out |= budget.timed_out;
    return ok;
}

static bool search_again(Planner *planner)
{
    planner->account->timed_out |= planner->budget.timed_out;
    planner->retries++;
    planner->budget = (MrpBudget){RETRY_WORK, planner->task->deadline, .most_work = MOST_WORK};
    return search(planner) && mrp_is_answer(planner->solution.outcome) && balance(planner);
}

/* With nothing to protect, and no pool overdrawn, the fit has only the wavelengths to find. */
static bool needs_only_wavelengths(const Planner *planner, const MrpDesign *design)
{
    for (int l = 0; l < design->lightpaths.count; l++)
        if (!design->lightpaths.at[l].unprotected || design->lightpaths.at[l].working.fixed)
            return false;
    return design->carriers.count == 0 && !planner->account->pools_lifted;
}

static bool fit_answer(Planner *planner, MrpDesign *design)
{
    const double *value = planner->solution.value;
    MrpIlpAccount *account = planner->account;
    mrp_design_free(design);
    mrp_clear_error(planner->diag);
    mrp_design_copy(design, planner->task->options.fixed);
    mrp_joint_design(&planner->joint, value, design);
    account->energy = mrp_design_energy(&planner->problem, design);
    account->objective = 0;
    for (int c = 0; c < planner->joint.candidates.count; c++)
        if (value[c] > 0)
            account->objective +=
                value[c] * mrp_joint_cost(&planner->problem, planner->task->options.objective,
                                          &planner->joint.candidates.at[c]);
    if (!needs_only_wavelengths(planner, design))
        return mrp_fit(&planner->problem, design, planner->diag);
    return planner->retries == 0 && !planner->task->probing
               ? mrp_assign_wavelengths_patiently(&planner->problem, design, planner->diag)
               : mrp_assign_wavelengths(&planner->problem, design, planner->diag);
}

/* The model leaves the fit no room for its own regenerators, or for wavelengths that do not line
 * up. If the fit runs out, this makes room where it did and solves again. Its last resort is the
 * answer that takes the fewest wavelengths. */
static bool fit(Planner *planner, MrpDesign *design)
{
    MrpIlpOptions options = planner->task->options;
    if (fit_answer(planner, design))
        return true;
    if (planner->diag->status != MRP_GAVE_UP || planner->task->probing)
        return false;
    while (planner->retries < RETRIES &&
           mrp_ilp_tighten(&planner->joint, options.fixed, planner->solution.value) &&
           search_again(planner)) {
        mrp_note(planner->diag, "the fit ran out, so it tries an answer that leaves it more room");
        if (fit_answer(planner, design))
            return true;
    }
    if (planner->joint.capacity_rows < 0 || options.objective == MRP_LEAST_CAPACITY)
        return false;
    options.objective = MRP_LEAST_CAPACITY;
    mrp_joint_free(&planner->joint);
    mrp_ilp_build(&planner->joint, &planner->problem, &options);
    mrp_note(planner->diag, "the fit ran out, so it tries the answer of the fewest wavelengths");
    return search_again(planner) && fit_answer(planner, design);
}

/* The model does not see what converters cost. A dearer answer with a lighter load may need so many
 * fewer that its design is the cheaper. */
static void spare_converters(Planner *planner, MrpDesign *design)
{
    const MrpProblem *problem = &planner->problem;
    int ceiling = problem->limits.wavelengths;
    for (int i = 0; i < LIGHTER_ANSWERS && design->converter_energy > 0; i++) {
        MrpIlpAccount account = *planner->account;
        MrpDesign lighter = {0};
        mrp_ilp_lower_ceiling(&planner->joint, design, &ceiling);
        bool cheaper = search_again(planner) && fit_answer(planner, &lighter) &&
                       mrp_design_energy(problem, &lighter) < mrp_design_energy(problem, design);
        if (cheaper)
            mrp_design_replace(design, &lighter);
        mrp_design_free(&lighter);
        if (!cheaper) {
            account.timed_out = planner->account->timed_out;
            *planner->account = account;
            mrp_clear_error(planner->diag);
            return;
        }
    }
}

static MrpCircuits copy_list(const MrpCircuits *list)
{
    return (MrpCircuits){mrp_copy(list->at, (size_t)list->count, sizeof *list->at), list->count,
                         list->count};
}

bool mrp_ilp_design(const MrpProblem *problem, const MrpIlpTask *task, MrpDesign *design,
                    MrpIlpAccount *account, MrpDiag *diag)
{
    *account = (MrpIlpAccount){0};
    Planner planner = {problem, *problem, task, .account = account, .diag = diag};
    planner.problem.paths = copy_list(&problem->paths);
    planner.problem.cycles = copy_list(&problem->cycles);
    planner.problem.arena = (MrpArena){0};
    planner.budget = (MrpBudget){.deadline = task->deadline, .task = "solving the ILP"};
    if (task->deadline == 0 || task->probing) {
        planner.budget.work = SEARCH_WORK;
        planner.budget.most_work = MOST_WORK;
    }
    bool ok = build(&planner) && solve(&planner) && balance(&planner) && fit(&planner, design);
    if (ok && !task->probing && planner.joint.objective == MRP_LEAST_ENERGY)
        spare_converters(&planner, design);
    account->timed_out |= planner.budget.timed_out;
    mrp_solution_free(&planner.solution);
    mrp_joint_free(&planner.joint);
    free(planner.problem.paths.at);
    free(planner.problem.cycles.at);
    mrp_arena_free(&planner.problem.arena);
    return ok;
}
