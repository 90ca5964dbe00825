/* mrp-refine: complete any design and lower its energy. */
#include <inttypes.h>

#include "bound/bound.h"
#include "design/usage.h"
#include "plan/refine.h"
#include "stream/stage.h"
#include "tool.h"

static void write_design(MrpStream *stream, const MrpProblem *problem, MrpDesign *design,
                         const MrpRefineOptions *options)
{
    mrp_stream_reset_stage(stream, MRP_STAGE_REFINEMENT);
    mrp_limits_write(&problem->limits, stream);
    int first_new = stream->records.count;
    mrp_design_write(design, problem, stream);
    mrp_stream_inherit_keys(stream, first_new);
    mrp_stream_add(stream, MRP_RESULT, "refined=yes effort=" MRP_REAL " refine_seed=%" PRId64,
                   options->effort, options->seed);
}

/* The bound holds for link p-cycles alone. */
static bool write_bound(Tool *tool, const MrpHeuristic *scheme, const MrpProblem *problem,
                        const MrpDesign *design)
{
    double bound = 0;
    if (scheme->protection != &MRP_PROTECTION_PCYCLES || !mrp_lower_bound_applies(design))
        return true;
    if (!mrp_lower_bound(problem, design, &bound, &tool->diag))
        return false;
    mrp_lower_bound_write(bound, problem, &tool->stream);
    return true;
}

int main(int argc, char **argv)
{
    MrpRefineOptions refine = {.effort = 1, .seed = 1};
    int wavelengths = 0;
    const MrpOption options[] = {
        {"--effort", NULL, "N",
         "how much work to do (1, a few seconds); a fraction will do, and 0 only completes",
         .real = &refine.effort, .max = 1e6},
        {"--seed", NULL, "N", "seed of the search (1)", .whole = &refine.seed},
        {"--threads", NULL, "N", "threads to use (one a core); the output is the same",
         .integer = &refine.threads, .min = 1, .unrecorded = true},
        {"--wavelengths", "-W", "N", "wavelengths on a fibre (the input's limit, or none)",
         .integer = &wavelengths, .min = 1, .max = MRP_MAX_WAVELENGTH},
        {"--partial", NULL, NULL, "leave lightpaths exposed where there is no way round",
         .flag = &refine.partial},
    };
    const ToolSpec spec = {
        .name = "mrp-refine",
        .summary = "Complete any design, and lower its energy on the real restoration cases.",
        .expects = "a design from mrp-ilp, mrp-heur or a planner of your own",
        .example = "mrp-ilp candidates.mrp | mrp-refine --effort 10 | mrp-verify | mrp-stats",
        .options = options,
        .option_count = MRP_COUNT(options),
        .takes_survive = true,
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);

    MrpProblem problem = {0};
    MrpDesign design = {0};
    bool ok = tool_read(&tool) &&
              mrp_problem_read(&problem, &tool.stream, MRP_PLACED_CANDIDATES, &tool.diag);
    if (wavelengths > 0)
        problem.limits.wavelengths = wavelengths;
    ok = ok && mrp_design_read(&design, &problem, &tool.stream, &tool.diag);
    const MrpHeuristic *scheme =
        ok ? mrp_scheme_of(&problem, &design, mrp_stream_result(&tool.stream, "scheme")) : NULL;
    ok = ok && mrp_refine(scheme, &problem, &design, &refine, &tool.diag);
    if (ok) {
        write_design(&tool.stream, &problem, &design, &refine);
        ok = write_bound(&tool, scheme, &problem, &design) && tool_write(&tool);
    }
    if (ok)
        mrp_note(&tool.diag, "%d lightpath%s, energy " MRP_REAL, design.lightpaths.count,
                 mrp_plural(design.lightpaths.count), mrp_design_energy(&problem, &design));
    mrp_design_free(&design);
    mrp_problem_free(&problem);
    return tool_finish(&tool, ok);
}
