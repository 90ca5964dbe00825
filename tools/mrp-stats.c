/* mrp-stats: the figures of a run, or of many. */
#include <stdlib.h>

#include "report/report.h"
#include "tool.h"

int main(int argc, char **argv)
{
    MrpReportOptions report = {.per = MRP_PER_RUN};
    const MrpOption options[] = {
        {"--tsv", NULL, NULL, "write a header and a row a run, split by tabs", .flag = &report.tsv},
        {"--json", NULL, NULL, "write JSON: an object for one run, else an array",
         .flag = &report.json},
        {"--by", NULL, "KEYS", "group runs by these keys, with means and 95% intervals",
         .text = &report.by},
        {"--fields", NULL, "KEYS", "show only these keys, such as scheme,energy",
         .text = &report.fields},
        {"--per", NULL, "link|site|lightpath|failure",
         "a row for each direction of a link, or for each of these", .choice = &report.per},
    };
    const ToolSpec spec = {
        .name = "mrp-stats",
        .summary = "Show the figures of a design or a simulation, or sum many runs up.",
        .expects = "designs or simulations from mrp-ilp, mrp-heur, mrp-refine or mrp-dynsim",
        .example = "mrp-stats --by scheme,load --fields blocking runs/*.mrp.gz",
        .options = options,
        .option_count = MRP_COUNT(options),
        .writes_text = true,
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);

    MrpText text = {0};
    bool ok = tool_expect_input(&tool) &&
              mrp_report(&report, &tool.arguments.operands, &text, &tool.diag) &&
              tool_write_text(&tool, &text);
    free(text.at);
    return tool_finish(&tool, ok);
}
