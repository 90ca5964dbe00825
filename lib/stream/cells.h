/* Splits a row as spreadsheets write it: cells between separators, some of them in quotes. */
#ifndef MRP_STREAM_CELLS_H
#define MRP_STREAM_CELLS_H

#include "base/text.h"

/* All zeros is empty. Each split reuses the memory. */
typedef struct {
    MrpWords words; /* with no quotes or blanks around them; they point into `text` */
    MrpText text;
    const char *comment; /* where one starts at the end of the row, or NULL */
} MrpCells;

/* Splits the row that starts at `row`. A separator of ' ' means any run of blanks, and then a cell
 * that starts with # is a comment. Returns the line end or NUL that ends the row, or NULL if a
 * quote is not closed. It stops early in a row that passes the limit on a line's length. */
const char *mrp_cells_split(MrpCells *cells, const char *row, char separator);

void mrp_cells_free(MrpCells *cells);

#endif
