/* mrp-heur: plan a protected design with one of the heuristics. */
#include <stdlib.h>

#include "design/usage.h"
#include "plan/heuristics.h"
#include "stream/stage.h"
#include "tool.h"
#include "verify/verify.h"

static bool write_design(Tool *tool, const MrpHeuristic *scheme, const MrpProblem *problem,
                         MrpDesign *design)
{
    mrp_stream_reset_stage(&tool->stream, MRP_STAGE_PLAN);
    mrp_limits_write(&problem->limits, &tool->stream);
    mrp_design_write(design, problem, &tool->stream);
    mrp_stream_add(&tool->stream, MRP_RESULT, "scheme=%s", scheme->name);
    if (!tool_write(tool))
        return false;
    mrp_note(&tool->diag, "%s: %d lightpath%s, energy " MRP_REAL, scheme->name,
             design->lightpaths.count, mrp_plural(design->lightpaths.count),
             mrp_design_energy(problem, design));
    return true;
}

int main(int argc, char **argv)
{
    MrpText names = {0};
    mrp_heuristic_names(&names);
    int choice = 0;
    int wavelengths = 0;
    bool partial = false;
    const MrpOption options[] = {
        {"--scheme", NULL, names.at, "how to protect lightpaths (pcycle)", .choice = &choice},
        {"--wavelengths", "-W", "N", "wavelengths on a fibre (the input's limit, or none)",
         .integer = &wavelengths, .min = 1, .max = MRP_MAX_WAVELENGTH},
        {"--partial", NULL, NULL, "leave lightpaths exposed where there is no way round",
         .flag = &partial},
    };
    const ToolSpec spec = {
        .name = "mrp-heur",
        .summary = "Plan lightpaths and their p-cycles, trails or backups with a fast heuristic.",
        .expects = "demands and placed candidates from mrp-qot",
        .example = "mrp-topo nsfnet | mrp-traffic --each 2 | mrp-paths | mrp-cycles | mrp-qot |\n"
                   "      mrp-heur --scheme sbpp | mrp-verify | mrp-stats",
        .options = options,
        .option_count = MRP_COUNT(options),
        .takes_survive = true,
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);

    const MrpHeuristic *scheme = mrp_heuristic(choice);
    MrpProblem problem = {0};
    MrpDesign design = {0};
    bool ok = tool_read(&tool) &&
              mrp_problem_read(&problem, &tool.stream, MRP_PLACED_CANDIDATES, &tool.diag);
    if (wavelengths > 0)
        problem.limits.wavelengths = wavelengths;
    ok = ok && mrp_design_read_fixed(&design, &problem, &tool.stream, &tool.diag) &&
         mrp_verify_fixed(&problem, &design, &tool.diag) &&
         mrp_plan_heuristically(scheme, &problem, partial, &design, &tool.diag) &&
         write_design(&tool, scheme, &problem, &design);
    free(names.at);
    mrp_design_free(&design);
    mrp_problem_free(&problem);
    return tool_finish(&tool, ok);
}
