/* mrp-ilp: choose working paths and p-cycles together by an ILP, then fit them into a design. */
#include "design/rules.h"
#include "plan/ilp_planner.h"
#include "tool.h"
#include "verify/verify.h"

static bool check_outputs_differ(Tool *tool, const char *lp_path)
{
    return !lp_path || !mrp_sinks_are_one(lp_path, tool->output) ||
           mrp_fail(&tool->diag, MRP_BAD,
                    "--write-lp %s is where the stream goes too\nname another file for one of them",
                    lp_path);
}

int main(int argc, char **argv)
{
    MrpIlpRequest request = {0};
    int wavelengths = 0;
    int objective = MRP_LEAST_ENERGY;
    int solver = MRP_GLPK;
    const MrpOption options[] = {
        {"--wavelengths", "-W", "N", "wavelengths a fibre (default: the input's limit, or none)",
         .integer = &wavelengths, .min = 1, .max = MRP_MAX_WAVELENGTH},
        {"--objective", NULL, "energy|capacity",
         "least regenerator energy (default), or fewest wavelength-links", .choice = &objective},
        {"--time-limit", NULL, "SECONDS",
         "search this long at most (default: a fixed amount of work)", .real = &request.seconds,
         .positive = true},
        {"--solver", NULL, "glpk|cbc", "the built-in GLPK (default), or the program cbc",
         .choice = &solver},
        {"--write-lp", NULL, "FILE", "also write the model, in CPLEX LP format",
         .text = &request.lp_path, .unrecorded = true},
        {"--generate", NULL, NULL, "add good cycles that the input lacks",
         .flag = &request.generate},
        {"--partial", NULL, NULL, "leave lightpaths exposed on bridges, and protect the rest",
         .flag = &request.partial},
    };
    const ToolSpec spec = {
        .name = "mrp-ilp",
        .summary = "Choose working paths and p-cycles together by an integer program, then fit\n"
                   "regenerators and wavelengths so that the design survives every link cut.",
        .expects = "demands and placed candidates from mrp-qot",
        .example = "mrp-topo nsfnet | mrp-traffic --each 2 | mrp-paths | mrp-cycles | mrp-qot | "
                   "mrp-ilp",
        .options = options,
        .option_count = MRP_COUNT(options),
        .takes_survive = true,
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);
    request.objective = (MrpObjective)objective;
    request.solver = (MrpSolver)solver;

    MrpProblem problem = {0};
    MrpDesign design = {0};
    bool ok = check_outputs_differ(&tool, request.lp_path) && tool_read(&tool) &&
              (!request.lp_path || tool_spare_inputs(&tool, request.lp_path)) &&
              mrp_problem_read(&problem, &tool.stream, MRP_PLACED_CANDIDATES, &tool.diag);
    if (wavelengths > 0)
        problem.limits.wavelengths = wavelengths;
    ok = ok && mrp_design_read_fixed(&design, &problem, &tool.stream, &tool.diag) &&
         mrp_check_rules_kept(&problem, &design, MRP_KEEPS_ALL & ~(unsigned)MRP_KEEPS_SURVIVE,
                              "a design of link p-cycles", &tool.diag) &&
         mrp_verify_fixed(&problem, &design, &tool.diag) &&
         mrp_ilp_plan(&problem, &request, &design, &tool.stream, &tool.diag) && tool_write(&tool);
    mrp_design_free(&design);
    mrp_problem_free(&problem);
    return tool_finish(&tool, ok);
}
