#include "import/lookalikes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "import/graph_attributes.h"
#include "sheet/numbers.h"
#include "sheet/pairs.h"

enum { MOST_TITLE_ROWS = 20 };

static bool has_word_after_first(const MrpSheetRow *row)
{
    for (int c = 1; c < row->width; c++)
        if (isalpha((unsigned char)*row->cell[c]))
            return true;
    return false;
}

/* Whether the row's cells, past any corner and before any total, head the rows of numbers below. */
static bool heads_matrix(const MrpSheet *sheet, int r)
{
    const MrpSheetRow *row = &sheet->rows.at[r];
    int corner = row[1].width <= row->width;
    bool has_total = mrp_read_heading(row->cell[row->width - 1]).heads == MRP_HEADS_TOTAL;
    int size = row->width - corner - has_total;
    bool may_be_link = size == 2 && *row->cell[0] && (!corner || mrp_is_number(row->cell[2]));
    if (size < 2 || may_be_link || r + size >= sheet->rows.count)
        return false;
    for (int i = 0; i < size; i++)
        if (strcmp(row->cell[corner + i], row[1 + i].cell[0]) != 0 ||
            has_word_after_first(&row[1 + i]))
            return false;
    return true;
}

/* Whether two of the row's cells, such as "Lat (deg)", head a position in the row below. A first
 * column of x may as well be a link's end. */
static bool heads_positions(const MrpSheetRow *row)
{
    MrpArena keys = {0};
    MrpAttributes columns = {0};
    for (int c = strlen(row->cell[0]) == 1; c < row->width; c++) {
        const char *value = mrp_sheet_cell(row + 1, c);
        const char *key =
            mrp_arena_printf(&keys, "%.*s", (int)strcspn(row->cell[c], " _(["), row->cell[c]);
        if (mrp_is_number(value))
            MRP_PUSH(&columns, (MrpAttribute){key, value});
    }
    bool found = mrp_attributes_have_position(&columns);
    free(columns.at);
    mrp_arena_free(&keys);
    return found;
}

bool mrp_refuse_lookalikes(const MrpSheet *sheet, MrpDiag *diag)
{
    if (mrp_pairs_find_header(sheet) >= 0)
        return true;
    for (int r = 0; r < MRP_MIN(sheet->rows.count - 1, MOST_TITLE_ROWS); r++) {
        const MrpSheetRow *row = &sheet->rows.at[r];
        if (heads_matrix(sheet, r))
            return mrp_bad_input(diag, row->where,
                                 "this looks like a square matrix, and not a list of links\n"
                                 "give traffic to mrp-traffic --matrix, and list links a row each, "
                                 "under the header: from to km");
        if (heads_positions(row))
            return mrp_bad_input(diag, row->where,
                                 "this looks like a list of nodes and positions, and not of links\n"
                                 "list links under the header: from to km; add positions in a "
                                 "second file, as records: node NAME lon=X lat=Y");
    }
    return true;
}
