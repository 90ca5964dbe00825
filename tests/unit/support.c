#include "support.h"

#include <math.h>
#include <string.h>

void fixture_read(Fixture *fixture, const char *text)
{
    *fixture = (Fixture){0};
    MrpDiag *diag = &fixture->diag;
    MrpSource source;
    bool ok = mrp_source_from_bytes(&source, "fixture", text, strlen(text), diag) &&
              mrp_stream_parse(&fixture->stream, &source, diag) &&
              mrp_stream_merge(&fixture->stream, diag) &&
              mrp_problem_read(&fixture->problem, &fixture->stream, MRP_PLACED_CANDIDATES, diag) &&
              mrp_design_read(&fixture->design, &fixture->problem, &fixture->stream, diag);
    mrp_source_close(&source);
    if (!ok)
        fail_msg("%s", diag->message);
}

void fixture_free(Fixture *fixture)
{
    mrp_design_free(&fixture->design);
    mrp_problem_free(&fixture->problem);
    mrp_stream_free(&fixture->stream);
}

const MrpRoute *fixture_route(Fixture *fixture, const char *nodes, bool closed)
{
    const MrpRoute *route = mrp_route_parse(&fixture->problem.arena, &fixture->problem.network,
                                            nodes, closed, &fixture->diag);
    if (!route)
        fail_msg("%s", fixture->diag.message);
    return route;
}

void check_near(double value, double expected, double tolerance, const char *file, int line)
{
    if (value != expected && !(fabs(value - expected) <= tolerance))
        fail_msg("%s:%d: %.12g is not within %g of %.12g", file, line, value, tolerance, expected);
}
