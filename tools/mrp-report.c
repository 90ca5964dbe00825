/* mrp-report: one HTML page on designs and simulations, for people who will not run the tools. */
#include <fnmatch.h>
#include <stdlib.h>

#include "page/page.h"
#include "tool.h"

static bool check_output(const char *path, MrpDiag *diag)
{
    return !path || fnmatch("*.pdf", path, FNM_CASEFOLD) != 0 ||
           mrp_fail(diag, MRP_BAD,
                    "cannot write %s: a report is always HTML\n"
                    "write report.html, and print that from a browser",
                    path);
}

int main(int argc, char **argv)
{
    const char *title = NULL;
    const MrpOption options[] = {
        {"--title", NULL, "TEXT", "the page's heading (the design's file name)", .text = &title},
    };
    const ToolSpec spec = {
        .name = "mrp-report",
        .summary = "Write one HTML page to explore designs, compare them, or chart simulations.",
        .expects = "designs or simulations from mrp-ilp, mrp-heur, mrp-refine or mrp-dynsim",
        .example = "mrp-report pcycles.mrp trails.mrp backups.mrp -o compare.html",
        .writes_text = true,
        .options = options,
        .option_count = MRP_COUNT(options),
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);

    MrpText html = {0};
    bool ok = check_output(tool.output, &tool.diag) && tool_expect_input(&tool) &&
              mrp_page_write(&html, &tool.arguments.operands, title, &tool.diag) &&
              tool_write_text(&tool, &html);
    free(html.at);
    return tool_finish(&tool, ok);
}
