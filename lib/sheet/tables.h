/* The tables of a text or a workbook. A sheet holds several if a second header, or a title such as
 * "Demands", comes after its first rows of data. */
#ifndef MRP_SHEET_TABLES_H
#define MRP_SHEET_TABLES_H

#include "sheet/sheet.h"

/* The user's choice of where the data is. NULL leaves it to the headings. */
typedef struct {
    const char *sheet;  /* of a workbook, by its name or its number from 1 */
    const char *column; /* of a list, by its heading or its number from 1 */
} MrpSheetChoice;

/* It must stay in place, as the tables point to its arena. */
typedef struct {
    MrpSheets sheets; /* as the file has them */
    MrpSheets tables; /* none is empty */
    MrpWhere file;
    MrpArena arena;
} MrpTables;

/* Whether the source holds the bytes of a workbook, and not text. */
bool mrp_is_workbook(const MrpSource *source);

/* Messages name a sheet as FILE[SHEET], and such names go in `lasting`. Call mrp_tables_free
 * whatever this returns. */
bool mrp_tables_read(MrpTables *all, const MrpSource *source, MrpArena *lasting, MrpDiag *diag);
void mrp_tables_free(MrpTables *all);

/* Finds the table of links or of traffic, in the named sheet or for NULL in any that is not hidden,
 * and marks it as used. Fails if several fit equally well. */
bool mrp_tables_choose(MrpTables *all, MrpSubject subject, const char *sheet_name,
                       MrpSheet **chosen, MrpDiag *diag);

/* Warns of a table that is left out of a sheet that was used, and lists the other sheets. */
void mrp_tables_report_unused(const MrpTables *all, const MrpDiag *diag);

#endif
