#include "import/matrix.h"

#include <stdlib.h>
#include <string.h>

bool mrp_matrix_read(MrpTraffic *traffic, const MrpNetwork *network, MrpSource *source,
                     MrpDiag *diag)
{
    MrpText line = {0};
    MrpInts columns = {0};
    bool ok = true;
    while (ok && !mrp_source_at_end(source) && (ok = mrp_source_read_line(source, &line, diag))) {
        MrpOffer offer = {.where = mrp_source_where(source)};
        char *rest = line.at;
        const char *name = strsep(&rest, "\t");
        ok = source->line == 1 ||
             mrp_network_need_node(network, name, offer.where, &offer.source, diag);
        for (int c = 0; ok && rest; c++) {
            const char *cell = strsep(&rest, "\t");
            if (source->line == 1) {
                ok = mrp_network_need_node(network, cell, offer.where, &offer.destination, diag);
                MRP_PUSH(&columns, offer.destination);
            } else if (c < columns.count && mrp_parse_real(cell, &offer.value)) {
                offer.destination = columns.at[c];
                MRP_PUSH(traffic, offer);
            } else {
                ok = mrp_bad_input(diag, offer.where, "'%s' is no traffic\ngive a number", cell);
            }
        }
    }
    free(line.at);
    free(columns.at);
    return ok;
}
