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

static bool plan(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    return mrp_assemble(problem, build, design, diag);
}

const MrpHeuristic MRP_HEURISTIC_PCYCLE = {.name = "pcycle",
                                           .uses_cycles = true,
                                           .keeps = MRP_KEEPS_ALL & ~MRP_KEEPS_SURVIVE,
                                           .plan = plan};
