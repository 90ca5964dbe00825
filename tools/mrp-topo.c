/* mrp-topo: read a network in any format, or take a built-in one. */
#include <stdlib.h>

#include "import/builtin.h"
#include "import/import.h"
#include "net/core.h"
#include "net/traffic.h"
#include "tool.h"

static bool list_networks(Tool *tool)
{
    MrpText text = {0};
    mrp_builtin_list("networks", &text);
    bool ok = tool_write_text(tool, &text);
    free(text.at);
    return ok;
}

/* The output may take the place of a stream, and of no other file. */
static bool is_stream(const MrpSource *source)
{
    return !mrp_is_workbook(source) && mrp_stream_recognise(source);
}

static bool import_files(Tool *tool, const MrpImportOptions *options)
{
    const MrpWords *names = &tool->arguments.operands;
    bool ok = tool_expect_input(tool);
    for (int i = 0; ok && i < names->count; i++) {
        MrpSource source;
        ok = mrp_builtin_open(&source, "networks", names->at[i], &tool->diag) &&
             (is_stream(&source) || tool_spare_file(tool, tool->output, names->at[i])) &&
             mrp_import(&tool->stream, &source, options, &tool->diag);
        mrp_source_close(&source);
    }
    return ok && tool_apply_survive(tool) && mrp_stream_merge(&tool->stream, &tool->diag);
}

static void show_summary(const MrpNetwork *network, const MrpTraffic *traffic, const MrpDiag *diag)
{
    double km = mrp_network_km(network);
    double offered = 0;
    int bridges = 0;
    int components = 0;
    for (int l = 0; l < network->link_count; l++)
        bridges += network->links[l].bridge;
    for (int n = 0; n < network->node_count; n++)
        components += network->nodes[n].component == n;
    for (int t = 0; t < traffic->count; t++)
        offered += traffic->at[t].value;
    mrp_note(diag, "%d nodes, %d link%s, %.*f km, %d bridge%s, %d component%s", network->node_count,
             network->link_count, mrp_plural(network->link_count), km < 100 ? 1 : 0, km, bridges,
             mrp_plural(bridges), components, mrp_plural(components));
    int groups = mrp_count_failures(network, MRP_GROUP_FAILURE);
    if (groups > 0)
        mrp_note(diag, "%d shared-risk group%s%s", groups, mrp_plural(groups),
                 network->survives_groups
                     ? ""
                     : ", which a design need not survive without --survive srlgs");
    if (traffic->count > 0)
        mrp_note(diag, "traffic of %.9g in %d record%s", offered, traffic->count,
                 mrp_plural(traffic->count));
}

static bool check_network(MrpStream *stream, bool core, MrpDiag *diag)
{
    MrpNetwork network;
    MrpTraffic traffic = {0};
    MrpDemands demands = {0};
    bool ok = mrp_network_read(&network, stream, diag) &&
              (!core || mrp_keep_core(&network, stream, diag)) &&
              mrp_traffic_read(&traffic, &network, stream, diag) &&
              mrp_demands_read(&demands, &network, stream, diag);
    if (ok)
        show_summary(&network, &traffic, diag);
    free(traffic.at);
    free(demands.at);
    mrp_network_free(&network);
    return ok;
}

int main(int argc, char **argv)
{
    MrpImportOptions import = {0};
    int parallel = MRP_PARALLEL_MERGE;
    bool list = false;
    bool core = false;
    MrpText formats = {0};
    mrp_import_formats(&formats);
    const MrpOption options[] = {
        {"--list", NULL, NULL, "list the built-in networks", .flag = &list},
        {"--format", NULL, formats.at, "the format, if not the one that the content shows",
         .text = &import.format},
        {"--sheet", NULL, "NAME", "the workbook's sheet of links, if its headings do not show it",
         .text = &import.choice.sheet},
        {"--column", NULL, "NAME", "the list's column of lengths, by its heading or number",
         .text = &import.choice.column},
        {"--link-km", NULL, "KM", "the length of links with neither length nor coordinates",
         .real = &import.link_km, .positive = true, .max = MRP_MAX_LINK_KM},
        {"--km-per-unit", NULL, "KM", "the unit of the lengths or pixels: 0.001 for metres",
         .real = &import.km_per_unit, .positive = true, .max = MRP_MAX_LINK_KM},
        {"--stretch", NULL, "X", "fibre length over the distance between coordinates (1)",
         .real = &import.stretch, .positive = true, .max = 1000},
        {"--parallel", NULL, "merge|split", "merge parallel links, or part them by transit nodes",
         .choice = &parallel},
        {"--core", NULL, NULL, "keep only the largest part that has no bridge", .flag = &core},
    };
    const ToolSpec spec = {
        .name = "mrp-topo",
        .operands = "[FILE|NAME...]",
        .summary = "Read a network, finding its format from the content, or take a built-in one.",
        .expects = "a network",
        .example = "mrp-topo nsfnet | mrp-traffic --each 1",
        .options = options,
        .option_count = MRP_COUNT(options),
        .takes_survive = true,
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);
    tool.writes_text = list;
    import.parallel = (MrpParallel)parallel;
    bool ok = list ? list_networks(&tool)
                   : import_files(&tool, &import) &&
                         check_network(&tool.stream, core, &tool.diag) && tool_write(&tool);
    free(formats.at);
    return tool_finish(&tool, ok);
}
