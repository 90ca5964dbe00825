/* mrp-cycles: add the directed cycles as candidates, or count them. */
#include <stdlib.h>

#include "design/candidates.h"
#include "net/cycles.h"
#include "stream/stage.h"
#include "tool.h"

static bool count(Tool *tool, const MrpNetwork *network, MrpCycleBounds bounds, int limit)
{
    MrpText digits = {0};
    bool ok = mrp_cycles_count(&digits, network, bounds, limit == 0, &tool->diag);
    mrp_text_add(&digits, "\n");
    ok = ok && tool_write_text(tool, &digits);
    free(digits.at);
    return ok;
}

static void start_stage(MrpStream *stream, MrpCycleBounds bounds, bool all)
{
    mrp_stream_reset_stage(stream, MRP_STAGE_CYCLES);
    MrpText keys = {0};
    mrp_text_add(&keys, all ? "cycles=all" : "cycles=selected");
    if (bounds.max_hops > 0)
        mrp_text_printf(&keys, " max_hops=%d", bounds.max_hops);
    if (bounds.max_km > 0)
        mrp_text_printf(&keys, " max_km=" MRP_REAL, bounds.max_km);
    mrp_stream_add_line(stream, MRP_RESULT, keys.at);
    free(keys.at);
}

static bool list_without_limit(Tool *tool, const MrpNetwork *network, MrpCycleBounds bounds)
{
    start_stage(&tool->stream, bounds, true);
    tool_sign(tool);
    MrpSink *sink = mrp_stream_write_start(&tool->stream, tool->output, &tool->diag);
    if (!sink)
        return false;
    int64_t written = mrp_candidates_pour_cycles(sink, network, bounds);
    if (!mrp_stream_write_end(sink, &tool->diag))
        return false;
    mrp_note(&tool->diag, "all %lld cycles", (long long)written);
    return true;
}

static bool list(Tool *tool, MrpNetwork *network, MrpCycleBounds bounds, int limit)
{
    MrpRoutes cycles = {0};
    bool all = mrp_cycles_list(&cycles, &network->arena, network, bounds, limit);
    if (all) {
        mrp_note(&tool->diag, "all %d cycles", cycles.count);
    } else {
        mrp_cycles_select(&cycles, &network->arena, network, bounds, limit, &tool->diag);
        mrp_note(&tool->diag, "selected %d cycles, as there are more than %d (see --limit)%s",
                 cycles.count, limit,
                 cycles.count > limit ? "\nit took more than --limit to protect every link" : "");
    }
    mrp_candidates_check_cover(&cycles, network, &tool->diag);
    start_stage(&tool->stream, bounds, all);
    mrp_candidates_add(&tool->stream, MRP_CYCLE, &cycles, network);
    free(cycles.at);
    return tool_write(tool);
}

int main(int argc, char **argv)
{
    MrpCycleBounds bounds = {0};
    int limit = MRP_CYCLE_LIMIT;
    bool only_count = false;
    const MrpOption options[] = {
        {"--max-hops", NULL, "N", "only cycles of at most N links", .integer = &bounds.max_hops,
         .min = 3},
        {"--max-km", NULL, "KM", "only cycles of at most KM", .real = &bounds.max_km,
         .positive = true},
        {"--limit", NULL, "N", "past N cycles, select a good set (default 10000); 0 lists them all",
         .integer = &limit, .max = MRP_MAX_RECORDS},
        {"--count", NULL, NULL, "print the exact number of cycles, and no stream",
         .flag = &only_count},
    };
    const ToolSpec spec = {
        .name = "mrp-cycles",
        .summary = "Add the directed simple cycles as candidates: all of them, or a good set.",
        .expects = "a network from mrp-topo",
        .example = "mrp-topo nsfnet | mrp-cycles --max-km 8000",
        .options = options,
        .option_count = MRP_COUNT(options),
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);
    tool.writes_text = only_count;

    MrpNetwork network = {0};
    bool ok = tool_read(&tool) && mrp_network_read(&network, &tool.stream, &tool.diag) &&
              (only_count || mrp_model_check_spans(&tool.stream, &network, &tool.diag)) &&
              (only_count   ? count(&tool, &network, bounds, limit)
               : limit == 0 ? list_without_limit(&tool, &network, bounds)
                            : list(&tool, &network, bounds, limit));
    mrp_network_free(&network);
    return tool_finish(&tool, ok);
}
