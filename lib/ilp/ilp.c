#include "ilp/ilp.h"

#include <math.h>
#include <stdlib.h>

void mrp_ilp_build(MrpJoint *joint, const MrpProblem *problem, const MrpIlpOptions *options)
{
    mrp_joint_init(joint, problem, &problem->limits, options->objective);
    const MrpCircuits *paths = options->paths ? options->paths : &problem->paths;
    for (int p = 0; p < paths->count; p++)
        if (paths->at[p].regen) /* one that no demand asks for need not be placed */
            mrp_joint_add_path(joint, &paths->at[p],
                               mrp_joint_cost(joint->problem, joint->objective, &paths->at[p]));
    MrpArcs arcs = {0};
    const MrpCircuits *cycles = options->cycles ? options->cycles : &problem->cycles;
    for (int c = 0; c < cycles->count; c++) {
        const MrpCircuit *cycle = &cycles->at[c];
        if (!cycle->regen)
            continue;
        mrp_cycle_arcs(&problem->network, cycle->route, &arcs);
        mrp_joint_add_cycle(joint, cycle, &arcs, mrp_joint_cost(problem, joint->objective, cycle));
    }
    free(arcs.at);
}

bool mrp_ilp_search(MrpJoint *joint, MrpSolver solver, MrpBudget *budget, MrpSolution *solution,
                    MrpDiag *diag)
{
    MrpProgram *program = &joint->program;
    double *start = mrp_joint_greedy(joint);
    bool ok = solver == MRP_CBC ? mrp_program_solve_by_cbc(program, budget, solution, diag)
                                : mrp_program_solve(program, start, budget, solution, diag);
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
    mrp_ilp_build(&joint, problem, options);
    MrpSolution solution = {0};
    bool ok = mrp_ilp_search(&joint, options->solver, budget, &solution, diag);
    *result = (MrpIlpResult){solution.outcome, solution.objective, solution.bound};
    if (ok && mrp_is_answer(solution.outcome))
        mrp_joint_design(&joint, solution.value, design);
    mrp_solution_free(&solution);
    mrp_joint_free(&joint);
    return ok;
}
