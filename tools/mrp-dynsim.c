/* mrp-dynsim: simulate requests that come and go, under a protection scheme. */
#include <stdlib.h>

#include "sim/scheme.h"
#include "sim/simulate.h"
#include "tool.h"

/* The requests of the input are served, and only --trace writes them again. */
static bool spare_requests(Tool *tool, const MrpSimOptions *run)
{
    return tool->stream.requests.count == 0 || run->trace || tool_spare_inputs(tool, tool->output);
}

int main(int argc, char **argv)
{
    MrpSimOptions run = mrp_sim_options();
    MrpText schemes = {0};
    mrp_scheme_names(&schemes);
    const MrpOption options[] = {
        {"--scheme", NULL, schemes.at, "how to protect requests (nro)", .choice = &run.scheme},
        {"--load", NULL, "ERLANGS", "the whole network's traffic; required without request records",
         .real = &run.load, .positive = true, .max = MRP_MAX_ERLANGS},
        {"--routes", "-k", "N", "try the first N of a pair's candidate paths in turn (1)",
         .integer = &run.routes, .min = 1},
        {"--bidirectional", NULL, NULL, "a request holds its wavelengths in both directions",
         .flag = &run.bidirectional},
        {"--wavelengths", "-W", "N", "wavelengths on a fibre (the input's limit, or 40)",
         .integer = &run.wavelengths, .min = 1, .max = MRP_MAX_SIMULATED_WAVELENGTHS},
        {"--budget", NULL, "ENERGY", "spread regenerators of this much energy over the sites",
         .real = &run.budget},
        {"--pool", NULL, "N2R,N3R", "regenerators at each site (the input's limit, or unlimited)",
         .text = &run.pool},
        {"--requests", NULL, "N", "requests to count (100000)", .whole = &run.requests, .min = 1,
         .max = 1e15},
        {"--warmup", NULL, "N", "requests to serve before those (10 times the load)",
         .whole = &run.warmup, .max = 1e15},
        {"--interval", NULL, "TIME", "mean holding times between reoptimisations of osro (1)",
         .real = &run.interval, .positive = true},
        {"--objective", NULL, "energy|blocking", "what odro and osro reoptimise for (energy)",
         .choice = &run.objective},
        {"--weighted", NULL, NULL, "draw pairs by the input's demands, not with equal chances",
         .flag = &run.weighted},
        {"--seed", NULL, "N", "which requests arrive; the same for every scheme (1)",
         .whole = &run.seed},
        {"--snapshot", NULL, NULL, "add the final state as a design", .flag = &run.snapshot},
        {"--trace", NULL, NULL, "add a request record for each request, with its outcome",
         .flag = &run.trace},
    };
    const ToolSpec spec = {
        .name = "mrp-dynsim",
        .summary = "Simulate lightpath requests that come and go, and measure their blocking.",
        .expects = "a network with candidates from mrp-paths, mrp-cycles and mrp-qot",
        .example = "mrp-topo nsfnet | mrp-paths | mrp-cycles | mrp-qot |\n"
                   "      mrp-dynsim --scheme nro --load 100 --budget 15000 | mrp-stats",
        .takes_survive = true,
        .options = options,
        .option_count = MRP_COUNT(options),
    };
    Tool tool;
    tool_start(&tool, &spec, argc, argv);

    MrpProblem problem = {0};
    bool ok = mrp_sim_check_options(&run, &tool.diag) && tool_read(&tool) &&
              spare_requests(&tool, &run) &&
              mrp_problem_read(&problem, &tool.stream, MRP_PLACED_CANDIDATES, &tool.diag) &&
              mrp_simulate(&problem, run, &tool.stream, &tool.diag) && tool_write(&tool);
    mrp_problem_free(&problem);
    free(schemes.at);
    return tool_finish(&tool, ok);
}
