#include "ilp/ilp.h"

#include <math.h>
#include <stdlib.h>

#include "ilp/joint_rules.h"

/* Most programs are settled by this much work. The rest of a budget is spent only on an answer that
 * is further than this share from the bound, as the fit changes the energy by far more. */
static const double FIRST_WORK = 0.3;
static const double CLOSE_ENOUGH = 0.0025;

void mrp_ilp_build(MrpJoint *joint, const MrpProblem *problem, const MrpIlpOptions *options)
{
    mrp_joint_init(joint, problem, &problem->limits, options->objective);
    const MrpCircuits *paths = options->paths ? options->paths : &problem->paths;
    const MrpCircuits *cycles = options->cycles ? options->cycles : &problem->cycles;
    mrp_joint_add_rules(joint, options->fixed ? options->fixed : &(MrpDesign){0}, paths, cycles);
    for (int p = 0; p < paths->count; p++)
        if (paths->at[p].regen) /* one that no demand asks for need not be placed */
            mrp_joint_add_path(joint, &paths->at[p],
                               mrp_joint_cost(joint->problem, joint->objective, &paths->at[p]));
    MrpArcs arcs = {0};
    for (int c = 0; c < cycles->count; c++) {
        const MrpCircuit *cycle = &cycles->at[c];
        if (!cycle->regen)
            continue;
        mrp_cycle_arcs(&problem->network, cycle->route, &arcs);
        mrp_joint_add_cycle(joint, cycle, &arcs, mrp_joint_cost(problem, joint->objective, cycle));
    }
    free(arcs.at);
}

static bool search_by_glpk(MrpProgram *program, const double *start, MrpBudget *budget,
                           MrpSolution *solution, MrpDiag *diag)
{
    if (budget->work <= FIRST_WORK)
        return mrp_program_solve(program, start, budget, solution, diag);
    MrpBudget first = {FIRST_WORK, budget->deadline, .most_work = budget->most_work};
    if (!mrp_program_solve(program, start, &first, solution, diag))
        return false;
    mrp_budget_spend(budget, first.spent, diag);
    double bound = solution->bound;
    if (solution->outcome == MRP_INFEASIBLE || mrp_budget_is_exhausted(budget) ||
        solution->objective <= bound * (1 + CLOSE_ENOUGH))
        return true;
    bool ok = mrp_program_solve(program, mrp_is_answer(solution->outcome) ? solution->value : start,
                                budget, solution, diag);
    solution->bound = fmax(solution->bound, bound);
    return ok;
}

bool mrp_ilp_search(MrpJoint *joint, MrpSolver solver, MrpBudget *budget, MrpSolution *solution,
                    MrpDiag *diag)
{
    MrpProgram *program = &joint->program;
    double *start = mrp_joint_greedy(joint);
    bool ok = solver == MRP_CBC ? mrp_program_solve_by_cbc(program, budget, solution, diag)
                                : search_by_glpk(program, start, budget, solution, diag);
    if (ok && solution->outcome != MRP_OPTIMAL) {
        mrp_solution_offer(solution, program, start);
        solution->bound = fmax(solution->bound, mrp_joint_path_bound(joint));
    }
    free(start);
    return ok;
}

bool mrp_ilp_solve(const MrpProblem *problem, const MrpIlpOptions *options, MrpBudget *budget,
                   MrpDesign *design, MrpIlpResult *result, MrpDiag *diag)
{
    MrpJoint joint;
    MrpIlpOptions round_fixed = *options;
    round_fixed.fixed = design;
    mrp_ilp_build(&joint, problem, &round_fixed);
    MrpSolution solution = {0};
    bool ok = mrp_ilp_search(&joint, options->solver, budget, &solution, diag);
    *result = (MrpIlpResult){solution.outcome, solution.objective, solution.bound};
    if (ok && mrp_is_answer(solution.outcome))
        mrp_joint_design(&joint, solution.value, design);
    mrp_solution_free(&solution);
    mrp_joint_free(&joint);
    return ok;
}
