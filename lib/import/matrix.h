/* Traffic from a spreadsheet: a square matrix, or a list of pairs. */
#ifndef MRP_IMPORT_MATRIX_H
#define MRP_IMPORT_MATRIX_H

#include "net/traffic.h"

/* Adds the source's traffic between the network's nodes. */
bool mrp_matrix_read(MrpTraffic *traffic, const MrpNetwork *network, MrpSource *source,
                     MrpDiag *diag);

#endif
