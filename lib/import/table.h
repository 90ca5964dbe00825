/* A spreadsheet saved as text, or a list typed in columns, as rows of cells. */
#ifndef MRP_IMPORT_TABLE_H
#define MRP_IMPORT_TABLE_H

#include "stream/source.h"

typedef struct {
    const char **cell;
    int count; /* of cells */
    int width; /* the same, less the empty ones at the end */
    MrpWhere where;
} MrpRow;

/* Owns its rows. It has none for comments and empty rows. All zeros may be freed. */
typedef struct {
    MRP_ARRAY(MrpRow) rows;
    char separator; /* ' ' for any blanks */
    MrpWhere file;
    MrpArena arena;
} MrpTable;

/* Finds the separator from the content: tabs, semicolons, commas, bars or blanks. */
bool mrp_table_read(MrpTable *table, MrpSource *source, MrpDiag *diag);
void mrp_table_free(MrpTable *table);

/* "" beyond the row's end, and for a column of -1. */
static inline const char *mrp_cell(const MrpRow *row, int column)
{
    return column >= 0 && column < row->count ? row->cell[column] : "";
}

#endif
