/* mrp-verify: replay every cut, and pass the stream on only if the design holds. */
#include "design/verify.h"
#include "tool.h"

int main(int argc, char **argv)
{
    const ToolSpec spec = {
        .name = "mrp-verify",
        .summary = "Replay every link cut, and pass the stream on only if the design holds.",
        .expects = "a design from mrp-ilp, mrp-heur or mrp-refine",
        .example = "mrp-verify design.mrp | mrp-stats",
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);

    MrpProblem problem = {0};
    MrpDesign design = {0};
    bool ok = tool_read(&tool) &&
              mrp_problem_read(&problem, &tool.stream, MRP_NO_CANDIDATES, &tool.diag) &&
              mrp_design_read(&design, &problem, &tool.stream, &tool.diag) &&
              mrp_design_check_complete(&design, &tool.diag) &&
              mrp_verify(&problem, &design, &tool.diag) && tool_write(&tool);
    mrp_design_free(&design);
    mrp_problem_free(&problem);
    return tool_finish(&tool, ok);
}
