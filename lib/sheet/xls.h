/* The .xls of Excel 5 to 2003 (MS-XLS): BIFF records in a compound file.
 *
 * FreeXL is not used for it: it leaves a formula's cell empty, and cannot read from a pipe. */
#ifndef MRP_SHEET_XLS_H
#define MRP_SHEET_XLS_H

#include "sheet/workbook.h"

/* Adds each worksheet of a compound file. A formula gives the value that was stored with it. */
bool mrp_xls_read(MrpWorkbook *book, const MrpText *file, MrpDiag *diag);

#endif
