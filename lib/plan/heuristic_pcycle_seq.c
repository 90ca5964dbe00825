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

static bool plan(const MrpProblem *problem, MrpDesign *design, bool partial, MrpDiag *diag)
{
    (void)partial; /* the check of the input has settled the bridges */
    return mrp_assemble(problem, build, design, diag);
}

const MrpHeuristic MRP_HEURISTIC_PCYCLE_SEQ = {"pcycle-seq", &MRP_PROTECTION_PCYCLES, plan,
                                               mrp_need_of_pcycles};
