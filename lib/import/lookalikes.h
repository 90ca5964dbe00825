/* Sheets that are given as a list of links and are something else: a square matrix, or a list of
 * nodes with their positions. Some of them would otherwise read as a network. */
#ifndef MRP_IMPORT_LOOKALIKES_H
#define MRP_IMPORT_LOOKALIKES_H

#include "sheet/sheet.h"

/* Fails for such a sheet, and says where it belongs. */
bool mrp_refuse_lookalikes(const MrpSheet *sheet, MrpDiag *diag);

#endif
