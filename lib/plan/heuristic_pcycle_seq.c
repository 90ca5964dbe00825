/* The heuristic as the paper's text describes it: each lightpath is protected before the next is
 * set up, so a cycle's PE counts the links of that one lightpath alone. */
#include "plan/assembly.h"
#include "plan/heuristics.h"

static void build(const MrpDemands *demands, MrpAssembly *assembly)
{
    for (int d = 0; d < demands->count; d++) {
        for (int i = 0; i < demands->at[d].count; i++) {
            mrp_assembly_set_up(assembly, &demands->at[d], i);
            mrp_assembly_protect(assembly);
        }
    }
}

static bool plan(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    return mrp_assemble(problem, build, design, diag);
}

const MrpHeuristic MRP_HEURISTIC_PCYCLE_SEQ = {.name = "pcycle-seq",
                                               .uses_cycles = true,
                                               .keeps = MRP_KEEPS_ALL & ~MRP_KEEPS_SURVIVE,
                                               .plan = plan};
