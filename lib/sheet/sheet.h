/* A sheet of a workbook, a spreadsheet saved as text, or a list typed in columns, as rows of cells.
 * The same type holds each table that tables.h finds in a sheet. */
#ifndef MRP_SHEET_SHEET_H
#define MRP_SHEET_SHEET_H

#include "stream/source.h"

typedef struct {
    const char **cell;
    int count;       /* of cells */
    int width;       /* the same, less the empty ones at the end */
    bool is_comment; /* in a sheet, a comment of one cell; in a table, a header that was one */
    MrpWhere where;
} MrpSheetRow;

/* What a table is of, as its title, its header or its sheet's name says. */
typedef enum { MRP_OF_ANYTHING, MRP_OF_LINKS, MRP_OF_NODES, MRP_OF_TRAFFIC } MrpSubject;

/* Owns its two arrays, and keeps the cells in `arena`, which it borrows. It has no empty row. */
typedef struct {
    MRP_ARRAY(MrpSheetRow) rows;
    MRP_ARRAY(MrpSheetRow) comments; /* of a table */
    char separator;                  /* ' ' for any blanks, or 0 in a workbook */
    const char *name;                /* in a workbook, or else NULL */
    bool hidden;                     /* in a workbook */
    bool used;                       /* a table that some reader has taken */
    MrpSubject subject;
    MrpWhere file;
    MrpArena *arena;
} MrpSheet;

typedef MRP_ARRAY(MrpSheet) MrpSheets;

void mrp_sheets_free(MrpSheets *sheets);

/* Adds a text's rows to an empty sheet. Finds the separator from the content: tabs, semicolons,
 * commas, bars or blanks. */
bool mrp_sheet_read_text(MrpSheet *sheet, const MrpSource *source, MrpDiag *diag);

/* A row with copies of the cells. */
MrpSheetRow mrp_sheet_make_row(const MrpSheet *sheet, const MrpWords *cells, MrpWhere where);

/* A comment that borrows its text. */
MrpSheetRow mrp_sheet_make_comment(const MrpSheet *sheet, const char *text, MrpWhere where);

/* Adds a row, unless it is empty. One whose first cell starts with "# " is a comment. */
void mrp_sheet_add_row(MrpSheet *sheet, const MrpWords *cells, MrpWhere where);

/* "" beyond the row's end, and for a column of -1. */
static inline const char *mrp_sheet_cell(const MrpSheetRow *row, int column)
{
    return column >= 0 && column < row->count ? row->cell[column] : "";
}

int mrp_row_count_numbers(const MrpSheetRow *row);

/* The row's cells with blanks between them, in the sheet's arena. */
const char *mrp_row_text(const MrpSheet *sheet, const MrpSheetRow *row);

/* Whether the cell is empty or a dash. */
bool mrp_cell_is_blank(const char *cell);

/* A node's name from a cell that a spreadsheet may have taken for a number: 7 for 7.0 or 7E+00. */
const char *mrp_cell_as_name(const MrpSheet *sheet, const char *cell);

#endif
