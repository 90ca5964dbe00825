/* Any bytes as a traffic matrix. The length of the input picks the network and the scaling. */
#include "import/matrix.h"
#include "fuzz.h"

enum { TOTAL = 1000 };

static const char *const NETWORKS[] = {
    "link 0 1 9\n",
    "link 0 1 9\nlink 1 2 9\n",
    "link 1 2 9\nlink 2 3 9\nlink 3 4 9\n",
    "node Ash\nnode Bay_End label=Bay%20End\nnode Colbe label=Cölbe\nnode Dale\nlink Ash Dale 9\n",
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *text = NETWORKS[size % MRP_COUNT(NETWORKS)];
    const MrpScaling scaling = {size & 4 ? TOTAL : 0, 0.7, (size & 8) != 0};
    const MrpSheetChoice choice = {.column = size % 37 == 0 ? "4" : NULL};
    MrpSource source;
    MrpStream stream = {0};
    MrpNetwork network = {0};
    MrpTraffic traffic = {0};
    MrpDemands demands = {0};
    MrpDiag diag = {0};
    require(mrp_source_from_bytes(&source, "network", text, strlen(text), &diag) &&
                mrp_stream_parse(&stream, &source, &diag) &&
                mrp_network_read(&network, &stream, &diag),
            "the network is valid", &diag);
    mrp_source_close(&source);
    if (open_bytes(&source, data, size, &diag) &&
        mrp_matrix_read(&traffic, &network, &stream, &source, choice, &diag) &&
        mrp_traffic_scale(&traffic, scaling, &demands, &diag))
        require(scaling.total == 0 || mrp_demands_total(&demands) == TOTAL, "--total is met",
                &diag);
    else
        require_message(&diag);
    free(traffic.at);
    free(demands.at);
    mrp_network_free(&network);
    mrp_stream_free(&stream);
    mrp_source_close(&source);
    return 0;
}
