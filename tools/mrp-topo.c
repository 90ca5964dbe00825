/* mrp-topo: read a network, or take a built-in one. */
#include <stdlib.h>

#include "import/builtin.h"
#include "net/network.h"
#include "tool.h"

static bool read_network(Tool *tool, const char *name)
{
    MrpSource source;
    MrpNetwork network = {0};
    bool ok = mrp_builtin_open(&source, "networks", name, &tool->diag) &&
              mrp_stream_parse(&tool->stream, &source, &tool->diag) &&
              mrp_stream_merge(&tool->stream, &tool->diag) &&
              mrp_network_read(&network, &tool->stream, &tool->diag);
    mrp_network_free(&network);
    mrp_source_close(&source);
    return ok;
}

int main(int argc, char **argv)
{
    const ToolSpec spec = {
        .name = "mrp-topo",
        .operands = "[FILE|NAME]",
        .summary = "Read a network, or take a built-in one.",
        .expects = "a network",
        .example = "mrp-topo nsfnet",
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);
    const MrpWords *names = &tool.arguments.operands;
    bool ok = tool_expect_input(&tool) && read_network(&tool, names->count ? names->at[0] : "-") &&
              tool_write(&tool);
    return tool_finish(&tool, ok);
}
