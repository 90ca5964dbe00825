/* What the readers of .xlsx and .xls share: they put the values of cells here, in any order, and
 * this makes sheets of them, within the limits on size. */
#ifndef MRP_SHEET_WORKBOOK_H
#define MRP_SHEET_WORKBOOK_H

#include "sheet/sheet.h"

typedef struct {
    int row, column; /* from 0 */
    int order;       /* of two values for one cell, the later counts */
    const char *text;
} MrpPlacedCell;

/* Set the first four, and pass it to mrp_workbook_free. */
typedef struct {
    MrpWhere file;
    MrpSheets *sheets;
    MrpArena *arena;                /* for the cells */
    MrpArena *lasting;              /* for the names that messages give the sheets */
    MRP_ARRAY(MrpPlacedCell) cells; /* of the last sheet */
    MrpWords shared;                /* the strings that cells refer to by number */
    int64_t items, bytes;           /* so far, against the limits */
} MrpWorkbook;

/* Stands for a formula that no program has worked out, and so is no number and no name. */
#define MRP_NO_STORED_VALUE "#formula with no stored value"

#define MRP_SAVE_AGAIN "save it again as .xlsx, or its sheet as CSV"

void mrp_workbook_free(MrpWorkbook *book);

/* Counts bytes that the workbook unpacks to, and fails beyond the limit. */
bool mrp_workbook_count_bytes(MrpWorkbook *book, int64_t bytes, MrpDiag *diag);

bool mrp_workbook_start_sheet(MrpWorkbook *book, const char *name, bool hidden, MrpDiag *diag);
bool mrp_workbook_end_sheet(MrpWorkbook *book, MrpDiag *diag);

/* Text is UTF-8, and is copied. */
bool mrp_workbook_share(MrpWorkbook *book, const char *text, MrpDiag *diag);
bool mrp_workbook_put_text(MrpWorkbook *book, int row, int column, const char *text, MrpDiag *diag);
bool mrp_workbook_put_shared(MrpWorkbook *book, int row, int column, int64_t number, MrpDiag *diag);
bool mrp_workbook_put_number(MrpWorkbook *book, int row, int column, double value, MrpDiag *diag);

/* These say why the workbook cannot be read, and are false. */
bool mrp_fail_damaged_workbook(MrpWhere file, const char *fault, MrpDiag *diag);
bool mrp_fail_encrypted_workbook(MrpWhere file, MrpDiag *diag);

#endif
