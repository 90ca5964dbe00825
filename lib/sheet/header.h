/* Tells a table's header from its titles and its data. */
#ifndef MRP_SHEET_HEADER_H
#define MRP_SHEET_HEADER_H

#include "sheet/headings.h"
#include "sheet/sheet.h"

enum { MRP_MOST_TITLE_ROWS = 100, MRP_MOST_COLUMNS = 256 };

/* The first column from `left` to before `right` that is surely headed so, or else the first that
 * seems to be, or -1. */
int mrp_header_find_between(const MrpSheetRow *header, MrpHeads heads, int left, int right);

static inline int mrp_header_find(const MrpSheetRow *header, MrpHeads heads)
{
    return mrp_header_find_between(header, heads, 0, header->width);
}

/* Whether the row has no number, and headings for a source and a target. "A B" has. */
bool mrp_header_has_ends(const MrpSheetRow *row);

/* Whether it also heads a length or traffic, which leaves no doubt that it is a header. */
bool mrp_header_is_sure(const MrpSheetRow *row);

/* The number of the row that heads a list of pairs, or -1. */
int mrp_header_of_pairs(const MrpSheet *table);

typedef struct {
    int x, y; /* columns */
    bool in_degrees;
} MrpPositionColumns;

/* Whether the row heads a list of nodes with their positions, which starts with `next`. */
bool mrp_header_of_positions(const MrpSheetRow *row, const MrpSheetRow *next,
                             MrpPositionColumns *columns);

/* Whether a row after this one starts with the cell, or has it second. */
bool mrp_is_named_below(const MrpSheet *table, int row, const char *cell);

/* Splits a comment such as "columns: from to km" into a row of this width, if it can. */
bool mrp_comment_as_header(const MrpSheet *table, const MrpSheetRow *comment, int width,
                           MrpSheetRow *header);

#endif
