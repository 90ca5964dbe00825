/* mrp-verify: replay every failure, and pass the stream on only if the design holds. */
#include "design/figures.h"
#include "design/rules.h"
#include "tool.h"
#include "verify/verify.h"

static void show_summary(const MrpProblem *problem, const MrpDesign *design, const MrpDiag *diag)
{
    MrpFigures figures;
    mrp_figures_init(&figures, problem, design);
    mrp_figures_add_signals(&figures, problem, design);
    int count = problem->network.failure_count;
    int64_t restored = (int64_t)figures.restored;
    mrp_note(diag, "the design holds: %d %s%s replayed, %lld signal%s restored, worst BER %.4g",
             count, count > problem->network.link_count ? "failure" : "cut", mrp_plural(count),
             (long long)restored, mrp_plural(restored), figures.worst_ber);
    mrp_figures_free(&figures);
}

int main(int argc, char **argv)
{
    const ToolSpec spec = {
        .name = "mrp-verify",
        .summary = "Replay every failure, and pass the stream on only if the design holds.",
        .expects = "a design from mrp-ilp, mrp-heur or mrp-refine",
        .example = "mrp-verify design.mrp | mrp-stats",
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);

    MrpProblem problem = {0};
    MrpDesign design = {0};
    bool ok = tool_read(&tool) &&
              mrp_problem_read(&problem, &tool.stream, MRP_NO_CANDIDATES, &tool.diag) &&
              mrp_design_read(&design, &problem, &tool.stream, &tool.diag) &&
              mrp_design_check_complete(&design, &tool.diag);
    if (ok)
        mrp_warn_of_idle_groups(&problem.network, &tool.diag);
    ok = ok && mrp_verify(&problem, &design, &tool.diag) && tool_write(&tool);
    if (ok && !tool.quiet) /* the figures take a second replay */
        show_summary(&problem, &design, &tool.diag);
    mrp_design_free(&design);
    mrp_problem_free(&problem);
    return tool_finish(&tool, ok);
}
