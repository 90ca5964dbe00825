/* The paper's Algorithm 1: all the working lightpaths first, then the cycles for all of them. */
#include "plan/assembly.h"
#include "plan/heuristics.h"

static void build(const MrpDemands *demands, MrpAssembly *assembly)
{
    for (int d = 0; d < demands->count; d++)
        for (int i = 0; i < demands->at[d].count; i++)
            mrp_assembly_set_up(assembly, &demands->at[d], i);
    mrp_assembly_protect(assembly);
}

static bool plan(const MrpProblem *problem, MrpDesign *design, bool partial, MrpDiag *diag)
{
    (void)partial; /* the check of the input has settled the bridges */
    return mrp_assemble(problem, build, design, diag);
}

const MrpHeuristic MRP_HEURISTIC_PCYCLE = {"pcycle", &MRP_PROTECTION_PCYCLES, plan,
                                           mrp_need_of_pcycles};
