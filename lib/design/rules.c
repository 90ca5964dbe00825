#include "design/rules.h"

static const struct {
    unsigned bit;
    const char *name, *cure;
} RULES[] = {
    {MRP_KEEPS_SURVIVE, "`survive`",
     "plan with mrp-heur --scheme ptrail, sbpp or dedicated, which lead round nodes and groups; or "
     "give --survive links"},
    {MRP_KEEPS_SITES, "`site` records", "remove them, and give every site one pool"},
    {MRP_KEEPS_LENGTHS, "max_km= and max_detour_km=", "remove them from the limit record"},
    {MRP_KEEPS_SYMMETRY, "symmetric=yes", "remove it from the limit record"},
    {MRP_KEEPS_UNPROTECTED, "protect=no", "remove it from the demands"},
    {MRP_KEEPS_FIXED, "circuits with fixed=yes", "remove the design in service from the stream"},
};

unsigned mrp_rules_present(const MrpProblem *problem, const MrpDesign *design)
{
    const MrpLimits *limits = &problem->limits;
    bool unprotected = false;
    for (int d = 0; d < problem->demands.count; d++)
        unprotected |= problem->demands.at[d].unprotected > 0;
    return (limits->site_pool ? MRP_KEEPS_SITES : 0U) |
           (mrp_limits_have_lengths(limits) ? MRP_KEEPS_LENGTHS : 0U) |
           (limits->symmetric ? MRP_KEEPS_SYMMETRY : 0U) |
           (unprotected ? MRP_KEEPS_UNPROTECTED : 0U) |
           (design && mrp_design_has_fixed(design) ? MRP_KEEPS_FIXED : 0U) |
           (mrp_survive_kinds(&problem->network) ? MRP_KEEPS_SURVIVE : 0U);
}

bool mrp_check_rules_kept(const MrpProblem *problem, const MrpDesign *design, unsigned kept,
                          const char *who, MrpDiag *diag)
{
    unsigned refused = mrp_rules_present(problem, design) & ~kept;
    for (int r = 0; r < MRP_COUNT(RULES); r++)
        if (refused & RULES[r].bit)
            return mrp_fail(diag, MRP_BAD, "%s cannot keep to %s\n%s", who, RULES[r].name,
                            RULES[r].cure);
    mrp_warn_of_idle_groups(&problem->network, diag);
    return true;
}

void mrp_warn_of_idle_groups(const MrpNetwork *network, const MrpDiag *diag)
{
    int groups = mrp_count_failures(network, MRP_GROUP_FAILURE);
    if (groups > 0 && !network->survives_groups)
        mrp_warn(diag, MRP_NOWHERE,
                 "srlg= names %d shared-risk group%s, such as %s, and the stream does not ask to "
                 "survive them\nadd the record `survive srlgs`, or plan with --survive srlgs",
                 groups, mrp_plural(groups),
                 network->failures[network->all_failure_count - 1].name);
    if (groups == 0 && network->survives_groups)
        mrp_warn(diag, MRP_NOWHERE,
                 "the stream asks to survive srlgs, and has no group\n"
                 "put srlg=NAME on each link and node of a group");
}
