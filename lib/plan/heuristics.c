#include "plan/heuristics.h"

#include "design/checks.h"

static const MrpHeuristic *const SCHEMES[] = {
    &MRP_HEURISTIC_PCYCLE,
    &MRP_HEURISTIC_PCYCLE_SEQ,
    &MRP_HEURISTIC_SBPP,
    &MRP_HEURISTIC_DEDICATED,
};

void mrp_heuristic_names(MrpText *names)
{
    for (int i = 0; i < MRP_COUNT(SCHEMES); i++)
        mrp_text_printf(names, "%s%s", i > 0 ? "|" : "", SCHEMES[i]->name);
}

const MrpHeuristic *mrp_heuristic(int position)
{
    return SCHEMES[position];
}

static bool check_backup_input(const MrpProblem *problem, bool partial, MrpDiag *diag)
{
    return mrp_check_demands(problem, diag) && (partial || mrp_check_bridges(problem, diag)) &&
           mrp_check_paths(problem, diag) && mrp_check_paths_placed(problem, diag);
}

bool mrp_plan_heuristically(const MrpHeuristic *scheme, const MrpProblem *problem, bool partial,
                            MrpDesign *design, MrpDiag *diag)
{
    return mrp_check_rules_kept(problem, design, scheme->keeps,
                                mrp_arena_printf(&design->arena, "the scheme %s", scheme->name),
                                diag) &&
           (scheme->uses_cycles ? mrp_check_pcycle_input(problem, partial, diag)
                                : check_backup_input(problem, partial, diag)) &&
           scheme->plan(problem, design, diag);
}

void mrp_add_preferred_lightpaths(const MrpProblem *problem, MrpDesign *design)
{
    for (int d = 0; d < problem->demands.count; d++) {
        const MrpDemand *demand = &problem->demands.at[d];
        int first = 0;
        mrp_problem_paths(problem, demand->source, demand->destination, &first);
        const MrpCircuit *path = &problem->paths.at[first];
        for (int i = 0; i < demand->count; i++)
            mrp_design_add_lightpath(design, path->route, path->regen);
    }
}
