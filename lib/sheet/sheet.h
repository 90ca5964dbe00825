/* A spreadsheet saved as text, or a list typed in columns, as rows of cells. */
#ifndef MRP_SHEET_SHEET_H
#define MRP_SHEET_SHEET_H

#include "stream/source.h"

typedef struct {
    const char **cell;
    int count; /* of cells */
    int width; /* the same, less the empty ones at the end */
    MrpWhere where;
} MrpSheetRow;

/* Owns its rows. It has none for comments and empty rows. All zeros may be freed. */
typedef struct {
    MRP_ARRAY(MrpSheetRow) rows;
    char separator; /* ' ' for any blanks */
    MrpWhere file;
    MrpArena arena;
} MrpSheet;

/* Finds the separator from the content: tabs, semicolons, commas, bars or blanks. */
bool mrp_sheet_read(MrpSheet *sheet, MrpSource *source, MrpDiag *diag);
void mrp_sheet_free(MrpSheet *sheet);

/* "" beyond the row's end, and for a column of -1. */
static inline const char *mrp_sheet_cell(const MrpSheetRow *row, int column)
{
    return column >= 0 && column < row->count ? row->cell[column] : "";
}

/* A node's name from a cell that a spreadsheet may have taken for a number: 7 for 7.0 or 7E+00. */
const char *mrp_cell_as_name(MrpSheet *sheet, const char *cell);

#endif
