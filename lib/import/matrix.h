/* Traffic from a file: a square matrix, a list of pairs, or the demands of a foreign format. */
#ifndef MRP_IMPORT_MATRIX_H
#define MRP_IMPORT_MATRIX_H

#include "net/traffic.h"
#include "sheet/tables.h"

/* Adds the source's traffic between the nodes of the network, which was read from `stream`. A row
 * of a matrix is a source, and a column a destination. Traffic of nodes that mrp_keep_core dropped
 * is left out, with a warning. */
bool mrp_matrix_read(MrpTraffic *traffic, const MrpNetwork *network, MrpStream *stream,
                     MrpSource *source, MrpSheetChoice choice, MrpDiag *diag);

#endif
