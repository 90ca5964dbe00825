/* Any bytes as a stream, through the readers of its problem and its design. */
#include "design/design.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    MrpSource source;
    MrpStream stream = {0};
    MrpProblem problem = {0};
    MrpDesign design = {0};
    MrpDiag diag = {0};
    bool ok = mrp_source_from_bytes(&source, "fuzz", data, size, &diag) &&
              mrp_stream_parse(&stream, &source, &diag) && mrp_stream_merge(&stream, &diag);
    if (ok)
        require_round_trip(&stream);
    if (!ok || !mrp_problem_read(&problem, &stream, MRP_PLACED_CANDIDATES, &diag) ||
        !mrp_design_read(&design, &problem, &stream, &diag))
        require_message(&diag);
    mrp_design_free(&design);
    mrp_problem_free(&problem);
    mrp_stream_free(&stream);
    mrp_source_close(&source);
    return 0;
}
