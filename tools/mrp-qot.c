/* mrp-qot: choose the signal model, and place regenerators on the candidates. */
#include <stdlib.h>

#include "design/candidates.h"
#include "stream/stage.h"
#include "tool.h"
#include "verify/verify.h"

/* Circuits in service cannot be placed again, so a new model must let them stand as they are. */
static bool check_in_service(Tool *tool, MrpProblem *problem, const MrpModel *before)
{
    if (mrp_model_equal(before, &problem->model))
        return true;
    MrpDesign fixed = {0};
    bool ok = mrp_design_read_fixed(&fixed, problem, &tool->stream, &tool->diag) &&
              mrp_verify_fixed(problem, &fixed, &tool->diag);
    mrp_design_free(&fixed);
    return ok || mrp_fail(&tool->diag, tool->diag.status,
                          "the circuits with fixed=yes do not hold under the new model: %.3000s\n"
                          "keep the input's model, or remove fixed=yes to plan them again",
                          tool->diag.message);
}

/* Lets a planner that lacks cycles say why. Those that an earlier run dropped count too. */
static void record_dropped_cycles(MrpStream *stream, int64_t count)
{
    const char *word = mrp_stream_result(stream, "dropped_cycles");
    int64_t earlier = 0;
    if (count == 0)
        return;
    if (word && mrp_parse_whole(word, &earlier) && earlier > 0 && earlier <= MRP_MAX_RECORDS)
        count += earlier;
    mrp_stream_drop_results(stream, "dropped_cycles");
    mrp_stream_add(stream, MRP_RESULT, "dropped_cycles=%d", (int)count);
}

static void summarise(Tool *tool, const MrpProblem *problem, double margin_km)
{
    int paths = problem->paths.count;
    int cycles = problem->cycles.count;
    if (paths + cycles == 0)
        mrp_note(&tool->diag,
                 "set the %s model, but there are no candidates to place\n"
                 "for those, run mrp-paths and mrp-cycles first",
                 problem->model.type->name);
    else
        mrp_note(&tool->diag, "placed %d path%s and %d cycle%s: %s model, margin " MRP_REAL " km",
                 paths, mrp_plural(paths), cycles, mrp_plural(cycles), problem->model.type->name,
                 margin_km);
}

static bool place(Tool *tool, MrpProblem *problem, double margin_km, int threads)
{
    int cycle_count = problem->cycles.count;
    if (!mrp_candidates_place(problem, margin_km, threads, &tool->diag))
        return false;
    mrp_stream_reset_stage(&tool->stream, MRP_STAGE_PLACEMENT);
    mrp_candidates_rewrite(problem, &tool->stream);
    mrp_stream_add(&tool->stream, MRP_RESULT, "margin=" MRP_REAL, margin_km);
    record_dropped_cycles(&tool->stream, cycle_count - problem->cycles.count);
    summarise(tool, problem, margin_km);
    return true;
}

int main(int argc, char **argv)
{
    MrpText names = {0};
    mrp_model_names(&names);
    const char *model = NULL;
    MrpWords settings = {0};
    double margin_km = MRP_DEFAULT_MARGIN_KM;
    int threads = 0;
    const MrpOption options[] = {
        {"--model", NULL, names.at, "the signal model (default: the input's, or else mixed)",
         .text = &model},
        {"--set", NULL, "KEY=VALUE", "set a key of the model; may be repeated", .list = &settings},
        {"--margin", NULL, "KM", "fibre allowed for before and after a cycle (default 600)",
         .real = &margin_km, .max = MRP_MAX_LINK_KM},
        {"--threads", NULL, "N", "threads to use (default: one a core)", .integer = &threads,
         .max = 1024, .unrecorded = true},
    };
    const ToolSpec spec = {
        .name = "mrp-qot",
        .summary = "Place regenerators on each candidate path and cycle, at the least energy that\n"
                   "keeps its signal within the BER threshold.",
        .expects = "candidates from mrp-paths and mrp-cycles",
        .example = "mrp-topo nsfnet | mrp-paths | mrp-cycles | mrp-qot --set use2r=no",
        .options = options,
        .option_count = MRP_COUNT(options),
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);

    MrpModel before = {0};
    MrpProblem problem = {0};
    bool ok = tool_read(&tool);
    if (ok) /* one that cannot be read differs from any that can */
        mrp_model_read(&before, &tool.stream, &(MrpDiag){0});
    ok = ok && mrp_model_choose(&tool.stream, model, &settings, &tool.diag) &&
         mrp_problem_read(&problem, &tool.stream, MRP_CANDIDATE_ROUTES, &tool.diag) &&
         check_in_service(&tool, &problem, &before) && place(&tool, &problem, margin_km, threads) &&
         tool_write(&tool);
    mrp_problem_free(&problem);
    free(settings.at);
    free(names.at);
    return tool_finish(&tool, ok);
}
