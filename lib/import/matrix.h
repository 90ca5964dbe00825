/* Traffic from a spreadsheet: a square matrix, or a list of pairs. */
#ifndef MRP_IMPORT_MATRIX_H
#define MRP_IMPORT_MATRIX_H

#include "net/traffic.h"

/* Adds the source's traffic between the nodes of the network, which was read from `stream`. A row
 * of a matrix is a source, and a column a destination. Traffic of nodes that mrp_keep_core dropped
 * is left out, with a warning. */
bool mrp_matrix_read(MrpTraffic *traffic, const MrpNetwork *network, const MrpStream *stream,
                     MrpSource *source, MrpDiag *diag);

#endif
