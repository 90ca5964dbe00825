/* The columns of a list that has no headings for its ends. */
#include <string.h>

#include "sheet/columns.h"

#include "sheet/numbers.h"

/* The first row with a number third; or else the first of two cells, or else of more. */
static int find_first_pair(const MrpSheet *table)
{
    const MrpSheetRow *rows = table->rows.at;
    for (int r = 0; r < table->rows.count; r++)
        if (mrp_is_number(mrp_sheet_cell(&rows[r], 2)))
            return r;
    double links = 0;
    bool opens_with_counts = rows[0].width == 2 && mrp_row_count_numbers(&rows[0]) == 2 &&
                             mrp_parse_real(rows[0].cell[1], &links) &&
                             links == table->rows.count - 1 &&
                             !mrp_is_named_below(table, 0, rows[0].cell[1]);
    for (int r = opens_with_counts; r < table->rows.count; r++)
        if (rows[r].width == 2)
            return r;
    int r = 0;
    while (r < table->rows.count && rows[r].width < 3)
        r++;
    return r;
}

static bool is_followed_at_once(const MrpSheetRow *row)
{
    return row[0].where.line + 1 == row[1].where.line;
}

/* Whether a row above the pairs is no title but a pair with a fault, which must be reported. */
static bool is_faulty_pair(const MrpSheet *table, int r)
{
    const MrpSheetRow *row = &table->rows.at[r];
    if (row->width < 2 || (row->width == 2 && mrp_row_count_numbers(row) == 2))
        return false;
    bool ends_in_number = row->width > 3 && mrp_is_number(row->cell[row->width - 1]);
    bool may_be_caption = row->width == 2 && mrp_is_number(row->cell[1]); /* "Table 1" */
    return mrp_is_named_below(table, r, row->cell[0]) ||
           (!may_be_caption && mrp_is_named_below(table, r, row->cell[1])) ||
           (ends_in_number &&
            (is_followed_at_once(row) || mrp_is_named_below(table, r, row->cell[2])));
}

/* A title such as "Backbone links 2024" has the form of a pair, but its words come nowhere else. */
static bool skips_title(const MrpSheet *table, int r, const MrpDiag *diag)
{
    const MrpSheetRow *row = &table->rows.at[r];
    if (r + 3 > table->rows.count || row->width < 3 || mrp_row_count_numbers(row) != 1 ||
        mrp_is_named_below(table, r, row->cell[0]) || mrp_is_named_below(table, r, row->cell[1]))
        return false;
    bool is_title = !is_followed_at_once(row);
    mrp_warn(diag, row->where, "took this row as a %s: no other names '%.80s' or '%.80s'\n%s",
             is_title ? "title" : "pair, but it may be a title", row->cell[0], row->cell[1],
             "to be sure, start a title with #, or put a header above the pairs");
    return is_title;
}

/* Whether a row such as "Site,Peer,Loss,Note" heads the pairs that follow it at once. With more
 * numbers in a row, it must leave no doubt that the first two columns are the ends. */
static bool heads_by_order(const MrpSheet *table, const MrpSheetRow *row)
{
    const MrpSheetRow *next = row + 1;
    if (row->width < 3 || mrp_row_count_numbers(row) > 0 || !is_followed_at_once(row))
        return false;
    if (row->width == 3 || table->separator == ' ')
        return row->width == 3 && next->width == 3;
    bool has_more_numbers = false;
    for (int c = 3; c < next->width; c++)
        has_more_numbers |= mrp_is_number(next->cell[c]);
    return next->width <= row->count && mrp_guess_heading(row->cell[0]).heads != MRP_HEADS_OTHER &&
           mrp_guess_heading(row->cell[1]).heads != MRP_HEADS_OTHER &&
           (!has_more_numbers || mrp_guess_heading(row->cell[2]).heads > MRP_HEADS_TOTAL);
}

/* Such a header has two cells, and would pass for a pair with no number. */
static bool heads_one_end(const MrpSheet *table, int r, MrpHeads wanted)
{
    const MrpSheetRow *row = &table->rows.at[r];
    return row->width == 2 && mrp_header_find(row, wanted) >= 0 &&
           !mrp_is_named_below(table, r, row->cell[0]) &&
           !mrp_is_named_below(table, r, row->cell[1]) && r + 1 < table->rows.count &&
           mrp_row_count_numbers(row) == 0 && mrp_row_count_numbers(row + 1) > 0;
}

bool mrp_columns_by_order(MrpColumns *columns, const MrpSheet *table, MrpHeads wanted,
                          MrpDiag *diag)
{
    int first = columns->first_row = find_first_pair(table);
    if (first == table->rows.count)
        return true;
    for (int r = first - 1; r >= MRP_MAX(first - MRP_MOST_TITLE_ROWS, 0); r--)
        columns->first_row = is_faulty_pair(table, r) ? r : columns->first_row;
    if (first > 0 && columns->first_row == first &&
        heads_by_order(table, &table->rows.at[first - 1]))
        columns->header = &table->rows.at[first - 1];
    else if (table->separator == ' ')
        columns->first_row += skips_title(table, columns->first_row, diag);
    return !heads_one_end(table, columns->first_row, wanted) ||
           mrp_bad_input(diag, table->rows.at[columns->first_row].where,
                         "the header has a column for only one node\n"
                         "give each row two nodes and a number");
}
