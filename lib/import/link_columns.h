/* Makes links of a list's rows, with what its other columns say: the type and loss of the fibre,
 * risk groups and repair figures. */
#ifndef MRP_IMPORT_LINK_COLUMNS_H
#define MRP_IMPORT_LINK_COLUMNS_H

#include "import/raw_network.h"
#include "sheet/pairs.h"

/* The nodes must be there. With `both_directions` a row gives two links, of one span each, and the
 * way back takes from the way out whatever the row does not give twice. */
bool mrp_add_listed_links(MrpRawNetwork *raw, const MrpSheet *table, const MrpPairs *pairs,
                          bool both_directions, MrpDiag *diag);

#endif
