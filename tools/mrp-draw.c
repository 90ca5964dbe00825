/* mrp-draw: an SVG map of a network, and of any design on it. */
#include <fnmatch.h>
#include <stdlib.h>

#include "draw/map.h"
#include "tool.h"

static bool check_output(const char *path, MrpDiag *diag)
{
    static const char *const OTHER_PICTURES[] = {"*.png", "*.pdf",  "*.ps",   "*.eps",
                                                 "*.jpg", "*.jpeg", "*.gif",  "*.bmp",
                                                 "*.tif", "*.tiff", "*.webp", "*.emf"};
    for (int i = 0; path && i < MRP_COUNT(OTHER_PICTURES); i++)
        if (fnmatch(OTHER_PICTURES[i], path, FNM_CASEFOLD) == 0)
            return mrp_fail(
                diag, MRP_BAD,
                "cannot write %s: a map is always SVG\n"
                "write map.svg and convert it, as in: rsvg-convert -f png -o map.png map.svg",
                path);
    return true;
}

int main(int argc, char **argv)
{
    MrpWords cuts = {0};
    const MrpOption options[] = {
        {"--cut", NULL, "A,B|NAME",
         "fail this link, node or group, and show the ways round it; may be repeated",
         .list = &cuts},
    };
    const ToolSpec spec = {
        .name = "mrp-draw",
        .summary = "Draw an SVG map of a network, with the loads and regenerators of any design.",
        .expects = "any stream, from a bare network to a finished design",
        .example = "mrp-topo nsfnet | mrp-draw -o nsfnet.svg",
        .writes_text = true,
        .options = options,
        .option_count = MRP_COUNT(options),
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);

    MrpProblem problem = {0};
    MrpDesign design = {0};
    MrpText svg = {0};
    bool ok = check_output(tool.output, &tool.diag) && tool_read(&tool) &&
              mrp_problem_read(&problem, &tool.stream, MRP_NO_CANDIDATES, &tool.diag) &&
              mrp_design_read(&design, &problem, &tool.stream, &tool.diag) &&
              mrp_map_draw(&svg, &problem, &design, &cuts, &tool.diag) &&
              tool_write_text(&tool, &svg);
    free(svg.at);
    free(cuts.at);
    mrp_design_free(&design);
    mrp_problem_free(&problem);
    return tool_finish(&tool, ok);
}
