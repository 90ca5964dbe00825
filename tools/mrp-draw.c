/* mrp-draw: an SVG map of a network, and of any design on it. */
#include <stdlib.h>

#include "report/map.h"
#include "tool.h"

int main(int argc, char **argv)
{
    const char *cut = NULL;
    const MrpOption options[] = {
        {"--cut", NULL, "A,B", "show this link cut, and how the traffic gets round it",
         .text = &cut},
    };
    const ToolSpec spec = {
        .name = "mrp-draw",
        .summary = "Draw an SVG map of a network, with the loads and regenerators of any design.",
        .expects = "any stream, from a bare network to a finished design",
        .example = "mrp-topo nsfnet | mrp-draw -o nsfnet.svg",
        .options = options,
        .option_count = MRP_COUNT(options),
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);

    MrpProblem problem = {0};
    MrpDesign design = {0};
    MrpText svg = {0};
    bool ok = tool_read(&tool) &&
              mrp_problem_read(&problem, &tool.stream, MRP_NO_CANDIDATES, &tool.diag) &&
              mrp_design_read(&design, &problem, &tool.stream, &tool.diag) &&
              mrp_map_draw(&svg, &problem, &design, cut, &tool.diag) &&
              tool_write_text(&tool, &svg);
    free(svg.at);
    mrp_design_free(&design);
    mrp_problem_free(&problem);
    return tool_finish(&tool, ok);
}
