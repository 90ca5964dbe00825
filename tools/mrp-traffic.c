/* mrp-traffic: make the demands. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "import/builtin.h"
#include "import/matrix.h"
#include "stream/stage.h"
#include "tool.h"

typedef struct {
    int each, uniform;
    const char *matrix;
    MrpSheetChoice choice;
    int64_t seed;
    MrpScaling scaling;
    bool per_lightpath_given;
    bool add, unprotected;
} Request;

static bool check_flags(const Request *request, MrpDiag *diag)
{
    if ((request->each > 0) + (request->uniform > 0) + (request->matrix != NULL) > 1)
        return mrp_fail(diag, MRP_BAD,
                        "--each, --uniform and --matrix each give all the traffic\nuse only one");
    if (!request->matrix && (request->choice.sheet || request->choice.column))
        return mrp_fail(
            diag, MRP_BAD,
            "--sheet and --column choose a part of a file\nname the file with --matrix");
    return request->scaling.total == 0 || !request->per_lightpath_given ||
           mrp_fail(diag, MRP_BAD, "--total and --per-lightpath both set the scale\nuse only one");
}

/* As tool_read, but a file that is no stream may be a matrix that lacks its flag. */
static bool read_input(Tool *tool, const Request *request)
{
    const MrpWords *files = &tool->arguments.operands;
    MrpDiag *diag = &tool->diag;
    bool lacks_traffic = !request->each && !request->uniform && !request->matrix;
    bool ok = tool_expect_input(tool);
    for (int i = 0; ok && i < files->count; i++) {
        MrpSource source;
        ok = mrp_source_open(&source, files->at[i], diag);
        bool may_be_matrix = ok && lacks_traffic && !mrp_stream_recognise(&source);
        ok = ok && mrp_stream_parse(&tool->stream, &source, diag);
        if (!ok && *diag->message && may_be_matrix && strcmp(files->at[i], "-") != 0)
            mrp_set_error(diag, MRP_BAD, MRP_NOWHERE,
                          "%s\nif the file is a sheet of traffic, name it with --matrix %s",
                          diag->message, files->at[i]);
        mrp_source_close(&source);
    }
    return ok && mrp_stream_merge(&tool->stream, diag);
}

static bool read_matrix(const Request *request, const MrpNetwork *network, MrpStream *stream,
                        MrpTraffic *traffic, MrpDiag *diag)
{
    MrpSource source;
    bool ok = mrp_builtin_open(&source, "traffic", request->matrix, diag) &&
              mrp_matrix_read(traffic, network, stream, &source, request->choice, diag);
    mrp_source_close(&source);
    return ok;
}

static bool offer(const Request *request, const MrpNetwork *network, MrpStream *stream,
                  MrpTraffic *traffic, MrpDiag *diag)
{
    if (request->each > 0) {
        mrp_stream_add_line(stream, MRP_RESULT, "traffic=each");
        return mrp_traffic_each(traffic, network, request->each, diag);
    }
    if (request->uniform > 0) {
        mrp_stream_add(stream, MRP_RESULT, "traffic=uniform traffic_seed=%" PRId64, request->seed);
        return mrp_traffic_uniform(traffic, network, request->uniform, request->scaling.both_ways,
                                   request->seed, diag);
    }
    if (request->matrix) {
        mrp_stream_add_line(stream, MRP_RESULT, "traffic=matrix");
        return read_matrix(request, network, stream, traffic, diag);
    }
    if (!mrp_stream_next(stream, MRP_TRAFFIC, NULL))
        return mrp_fail(diag, MRP_BAD,
                        "the network comes with no traffic records\n"
                        "say what to carry with --each N, --uniform N or --matrix FILE");
    mrp_stream_add_line(stream, MRP_RESULT, "traffic=records");
    return mrp_traffic_read(traffic, network, stream, diag);
}

/* Makes way for the new demands, and leaves in `kept` those that they come on top of. */
static bool clear_or_keep(bool add, const MrpNetwork *network, MrpStream *stream, MrpDemands *kept,
                          MrpDiag *diag)
{
    if (add)
        return mrp_keep_in_service(kept, network, stream, diag);
    mrp_stream_reset_stage(stream, MRP_STAGE_DEMANDS);
    const MrpRecord *fixed = mrp_stream_next(stream, MRP_LIGHTPATH, NULL);
    if (fixed)
        mrp_warn(diag, fixed->where,
                 "the lightpaths with fixed=yes stay, and count towards the new demands\n"
                 "to have the new demands come on top of them, use --add");
    return true;
}

static bool make_demands(const Request *request, MrpStream *stream, MrpDiag *diag)
{
    MrpNetwork network;
    MrpTraffic traffic = {0};
    MrpDemands kept = {0};
    MrpDemands demands = {0};
    bool ok = mrp_network_read(&network, stream, diag) &&
              clear_or_keep(request->add, &network, stream, &kept, diag) &&
              offer(request, &network, stream, &traffic, diag) &&
              mrp_traffic_scale(&traffic, request->scaling, &demands, diag) &&
              mrp_demands_check_reachable(&demands, &network, diag) &&
              mrp_check_lightpath_count(mrp_demands_total(&kept) + mrp_demands_total(&demands),
                                        "add fewer", diag);
    if (ok) {
        int first_new = stream->records.count;
        int total = mrp_demands_total(&demands);
        for (int d = 0; request->unprotected && d < demands.count; d++)
            demands.at[d].unprotected = demands.at[d].count;
        mrp_demands_write(&demands, &network, stream);
        mrp_stream_inherit_keys(stream, first_new);
        mrp_note(diag, "%d %slightpath%s on %d ordered pair%s", total,
                 request->unprotected ? "unprotected " : "", mrp_plural(total), demands.count,
                 mrp_plural(demands.count));
    }
    free(traffic.at);
    free(kept.at);
    free(demands.at);
    mrp_network_free(&network);
    return ok;
}

int main(int argc, char **argv)
{
    Request request = {.seed = 1, .scaling.per_lightpath = 1};
    const MrpOption options[] = {
        {"--each", NULL, "N", "N lightpaths for each ordered pair of nodes",
         .integer = &request.each, .min = 1, .max = MRP_MAX_LIGHTPATHS},
        {"--uniform", NULL, "N", "N lightpaths in all, each between a random pair",
         .integer = &request.uniform, .min = 1, .max = MRP_MAX_LIGHTPATHS},
        {"--matrix", NULL, "FILE|NAME",
         "a matrix, a list of pairs or services, or the built-in nsfnet", .text = &request.matrix},
        {"--sheet", NULL, "NAME", "the workbook's sheet of traffic, if its headings do not show it",
         .text = &request.choice.sheet},
        {"--column", NULL, "NAME", "the list's column of traffic, by its heading or number",
         .text = &request.choice.column},
        {"--total", NULL, "N", "scale to N lightpaths in all, by largest remainders",
         .integer = &request.scaling.total, .min = 1, .max = MRP_MAX_LIGHTPATHS},
        {"--per-lightpath", NULL, "X", "one lightpath for each X of traffic, rounded up (1)",
         .real = &request.scaling.per_lightpath, .positive = true,
         .given = &request.per_lightpath_given},
        {"--both-ways", NULL, NULL, "give both directions of a pair the larger one's traffic",
         .flag = &request.scaling.both_ways},
        {"--add", NULL, NULL, "add to the stream's demands, and keep its design as fixed=yes",
         .flag = &request.add},
        {"--unprotected", NULL, NULL, "the new demands need no protection: protect=no",
         .flag = &request.unprotected},
        {"--seed", NULL, "N", "the seed of --uniform (1)", .whole = &request.seed},
    };
    const ToolSpec spec = {
        .name = "mrp-traffic",
        .summary = "Make the demands: how many one-way lightpaths each pair of nodes asks for.\n"
                   "Without --each, --uniform or --matrix they come from the traffic records.",
        .expects = "a network from mrp-topo",
        .example = "mrp-topo nsfnet | mrp-traffic --matrix nsfnet --total 400",
        .options = options,
        .option_count = MRP_COUNT(options),
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);
    bool ok = check_flags(&request, &tool.diag) &&
              (!request.matrix || tool_spare_file(&tool, tool.output, request.matrix)) &&
              read_input(&tool, &request) && make_demands(&request, &tool.stream, &tool.diag) &&
              tool_write(&tool);
    return tool_finish(&tool, ok);
}
