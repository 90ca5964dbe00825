/* mrp-paths: add the K shortest routes of each pair as candidates. */
#include <stdlib.h>

#include "design/candidates.h"
#include "net/paths.h"
#include "stream/stage.h"
#include "tool.h"

int main(int argc, char **argv)
{
    int k = 3;
    const MrpOption options[] = {
        {"--routes", "-k", "K", "how many routes a pair (default 3)", .integer = &k, .min = 1,
         .max = 10000},
    };
    const ToolSpec spec = {
        .name = "mrp-paths",
        .summary = "Add the K shortest routes by km, for the pairs with demands, or else for all.",
        .expects = "a network from mrp-topo, with or without demands",
        .example = "mrp-topo nsfnet | mrp-traffic --each 1 | mrp-paths -k 3",
        .options = options,
        .option_count = MRP_COUNT(options),
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);

    MrpNetwork network = {0};
    MrpDemands demands = {0};
    MrpRoutes routes = {0};
    bool ok = tool_read(&tool) && mrp_network_read(&network, &tool.stream, &tool.diag) &&
              mrp_model_check_spans(&tool.stream, &network, &tool.diag) &&
              mrp_demands_read(&demands, &network, &tool.stream, &tool.diag) &&
              mrp_paths_find(&routes, &network.arena, &network, &demands, k, &tool.diag);
    if (ok) {
        mrp_stream_reset_stage(&tool.stream, MRP_STAGE_PATHS);
        mrp_candidates_add(&tool.stream, MRP_PATH, &routes, &network);
        mrp_stream_add(&tool.stream, MRP_RESULT, "k=%d", k);
        mrp_note(&tool.diag, "%d route%s, up to %d for each pair%s", routes.count,
                 mrp_plural(routes.count), k, demands.count > 0 ? " with a demand" : "");
        ok = tool_write(&tool);
    }
    free(routes.at);
    free(demands.at);
    mrp_network_free(&network);
    return tool_finish(&tool, ok);
}
