/* Any bytes as a network file. The length of the input picks the flags. */
#include "fuzz.h"
#include "import/import.h"
#include "net/core.h"
#include "net/traffic.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const MrpImportOptions options = {
        .link_km = size & 1 ? 100 : 0,
        .km_per_unit = size & 2 ? 0.5 : 0,
        .parallel = size & 4 ? MRP_PARALLEL_SPLIT : MRP_PARALLEL_MERGE,
        .choice = {size % 31 == 0 ? "2" : NULL, size % 37 == 0 ? "4" : NULL},
    };
    MrpSource source;
    MrpStream stream = {0};
    MrpNetwork network = {0};
    MrpTraffic traffic = {0};
    MrpDiag diag = {0};
    bool ok = open_bytes(&source, data, size, &diag);
    bool is_foreign = ok && (mrp_is_workbook(&source) || !mrp_stream_recognise(&source));
    ok = ok && mrp_import(&stream, &source, &options, &diag);
    if (ok) {
        ok = mrp_stream_merge(&stream, &diag) && mrp_network_read(&network, &stream, &diag) &&
             mrp_traffic_read(&traffic, &network, &stream, &diag);
        require(ok || !is_foreign, "an import gives a valid network", &diag);
    }
    if (ok && (!(size & 8) || mrp_keep_core(&network, &stream, &diag)))
        require_round_trip(&stream);
    else
        require_message(&diag);
    free(traffic.at);
    mrp_network_free(&network);
    mrp_stream_free(&stream);
    mrp_source_close(&source);
    return 0;
}
