/* Prints the CPU seconds of a part of a tool that cannot be timed from outside:
 *   probe stream FILE   reading a stream, with its routes and design, and writing it again
 *   probe solve FILE    building and solving the joint ILP to the optimum, without the fit */
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "ilp/ilp.h"

static bool solve(const MrpProblem *problem, MrpDesign *design, MrpDiag *diag)
{
    MrpIlpResult result;
    return mrp_ilp_solve(problem, &(MrpIlpOptions){0}, &(MrpBudget){0}, design, &result, diag) &&
           (result.outcome == MRP_OPTIMAL || mrp_fail(diag, MRP_NO, "found no optimum"));
}

int main(int argc, char **argv)
{
    bool solving = argc == 3 && strcmp(argv[1], "solve") == 0;
    if (!solving && (argc != 3 || strcmp(argv[1], "stream") != 0)) {
        fputs("usage: probe stream|solve FILE\n", stderr);
        return 2;
    }
    MrpDiag diag = {0};
    MrpStream stream = {0};
    MrpProblem problem = {0};
    MrpDesign design = {0};
    const char *path = argv[2];
    clock_t start = clock();
    bool ok = mrp_stream_read(&stream, &path, 1, &diag) &&
              mrp_problem_read(&problem, &stream, MRP_PLACED_CANDIDATES, &diag) &&
              mrp_design_read(&design, &problem, &stream, &diag);
    if (solving)
        start = clock();
    ok = ok && (solving ? solve(&problem, &design, &diag)
                        : mrp_stream_write(&stream, "/dev/null", &diag));
    if (ok)
        printf("%.6f\n", (double)(clock() - start) / CLOCKS_PER_SEC);
    else
        fprintf(stderr, "probe: %s\n", diag.message);
    mrp_design_free(&design);
    mrp_problem_free(&problem);
    mrp_stream_free(&stream);
    return ok ? 0 : 1;
}
