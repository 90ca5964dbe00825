/* In a workbook such as GNPy's, a row is one fibre each way, and many of its ends are only
 * amplifier sites or splices. This joins such rows into links between switching nodes. */
#ifndef MRP_IMPORT_LINE_SITES_H
#define MRP_IMPORT_LINE_SITES_H

#include "import/node_table.h"

/* The raw network's links 2i and 2i + 1 must be the two directions of a row, of one span each.
 * `is_gnpy` brings in GNPy's defaults, by which an untyped site on two fibres is an amplifier's,
 * and its sheet of equipment. */
bool mrp_join_line_sites(MrpRawNetwork *raw, MrpSiteType *types, bool is_gnpy, MrpTables *all,
                         MrpDiag *diag);

#endif
