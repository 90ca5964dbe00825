/* Excel's .xlsx and .xlsm (ECMA-376): a zip archive of XML parts. */
#ifndef MRP_SHEET_XLSX_H
#define MRP_SHEET_XLSX_H

#include "sheet/workbook.h"

bool mrp_xlsx_recognise(const MrpText *bytes);

/* Adds each worksheet. A formula gives the value that was stored with it. */
bool mrp_xlsx_read(MrpWorkbook *book, const MrpText *bytes, MrpDiag *diag);

#endif
