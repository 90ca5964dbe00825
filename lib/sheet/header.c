#include "sheet/header.h"

#include <stdlib.h>
#include <string.h>

#include "sheet/numbers.h"
#include "sheet/words.h"
#include "stream/cells.h"

enum { MOST_ROWS_SEARCHED = 20000 };

int mrp_header_find_between(const MrpSheetRow *header, MrpHeads heads, int left, int right)
{
    int guess = -1;
    for (int c = left; c < MRP_MIN(MRP_MIN(right, header->width), MRP_MOST_COLUMNS); c++) {
        MrpHeading heading = mrp_guess_heading(header->cell[c]);
        if (heading.heads == heads && !heading.is_guess)
            return c;
        guess = guess < 0 && heading.heads == heads ? c : guess;
    }
    return guess;
}

bool mrp_header_has_ends(const MrpSheetRow *row)
{
    return mrp_row_count_numbers(row) == 0 && mrp_header_find(row, MRP_HEADS_SOURCE) >= 0 &&
           mrp_header_find(row, MRP_HEADS_TARGET) >= 0;
}

bool mrp_header_is_sure(const MrpSheetRow *row)
{
    if (row->width < 3 || !mrp_header_has_ends(row))
        return false;
    bool has_letter_for_end = !row->cell[mrp_header_find(row, MRP_HEADS_SOURCE)][1];
    for (int c = 0; c < MRP_MIN(row->width, MRP_MOST_COLUMNS); c++) {
        MrpHeading heading = mrp_guess_heading(row->cell[c]);
        if (heading.heads >= MRP_HEADS_QUANTITY && heading.heads != MRP_HEADS_WEIGHT &&
            !(heading.is_guess && has_letter_for_end)) /* which may be a link with a note */
            return true;
    }
    return false;
}

bool mrp_is_named_below(const MrpSheet *table, int row, const char *cell)
{
    for (int r = row + 1; r < MRP_MIN(table->rows.count, row + MOST_ROWS_SEARCHED) && *cell; r++)
        if (strcmp(mrp_sheet_cell(&table->rows.at[r], 0), cell) == 0 ||
            strcmp(mrp_sheet_cell(&table->rows.at[r], 1), cell) == 0)
            return true;
    return false;
}

static bool heads_pairs(const MrpSheet *table, int r)
{
    const MrpSheetRow *row = &table->rows.at[r];
    if (!mrp_header_has_ends(row))
        return false;
    if (row->is_comment || mrp_header_is_sure(row))
        return true;
    /* "A B" and "node1 node2" may as well be links, but "ID u v" may not. */
    int from = mrp_header_find(row, MRP_HEADS_SOURCE);
    int to = mrp_header_find(row, MRP_HEADS_TARGET);
    bool is_shifted = MRP_MIN(from, to) > 0 && r + 1 < table->rows.count &&
                      mrp_is_number(mrp_sheet_cell(row + 1, from));
    return (row->cell[from][1] || is_shifted) && !mrp_is_named_below(table, r, row->cell[from]) &&
           !mrp_is_named_below(table, r, row->cell[to]);
}

int mrp_header_of_pairs(const MrpSheet *table)
{
    for (int r = 0; r < MRP_MIN(table->rows.count, MRP_MOST_TITLE_ROWS); r++) {
        const MrpSheetRow *row = &table->rows.at[r];
        if (heads_pairs(table, r))
            return r;
        if (row->width >= 3 && mrp_row_count_numbers(row) > 0 &&
            mrp_is_named_below(table, r, row->cell[0]))
            break; /* the pairs have begun */
    }
    return -1;
}

/* A first column of x may as well be a link's end. */
static int find_axis(const MrpSheetRow *row, const char *words)
{
    for (int c = strlen(row->cell[0]) == 1; c < MRP_MIN(row->width, MRP_MOST_COLUMNS); c++)
        if (mrp_mentions(row->cell[c], words))
            return c;
    return -1;
}

bool mrp_header_of_positions(const MrpSheetRow *row, const MrpSheetRow *next,
                             MrpPositionColumns *columns)
{
    if (row->width < 3 || mrp_row_count_numbers(row) > 0)
        return false;
    *columns = (MrpPositionColumns){find_axis(row, "longitude lon lng long"),
                                    find_axis(row, "latitude lat"), true};
    if (columns->x < 0 || columns->y < 0)
        *columns = (MrpPositionColumns){find_axis(row, "x"), find_axis(row, "y"), false};
    bool has_numbers = mrp_is_number(mrp_sheet_cell(next, columns->x)) &&
                       mrp_is_number(mrp_sheet_cell(next, columns->y));
    return columns->x >= 0 && columns->y >= 0 && columns->x != columns->y &&
           (has_numbers || (columns->in_degrees && row->cell[columns->x][1])) &&
           !mrp_header_has_ends(row);
}

/* Between blanks, "node A" and "length (km)" are one heading each. */
static void join_phrases(const MrpSheet *table, MrpWords *cells)
{
    int kept = 0;
    for (int c = 0; c < cells->count; c++) {
        const char *cell = cells->at[c];
        const char *last = kept > 0 ? cells->at[kept - 1] : "";
        bool is_unit = strchr("([", *cell) || (mrp_says_only(last, MRP_LENGTH_WORDS) &&
                                               mrp_read_heading(cell).km_per_unit > 0);
        bool is_end = strlen(cell) == 1 && mrp_says_only(last, "node site city");
        if (kept > 0 && (is_unit || is_end))
            cells->at[kept - 1] = mrp_arena_printf(table->arena, "%s %s", last, cell);
        else
            cells->at[kept++] = cell;
    }
    cells->count = kept;
}

bool mrp_comment_as_header(const MrpSheet *table, const MrpSheetRow *comment, int width,
                           MrpSheetRow *header)
{
    const char *text = comment->cell[0];
    const char *colon = strchr(text, ':');
    const char separators[] = {table->separator ? table->separator : ' ', ',', '\t', ';', ' '};
    MrpCells cells = {0};
    bool fits = false;
    for (int s = 0; s < MRP_COUNT(separators) && !fits; s++) {
        if (!mrp_cells_split(&cells, colon ? colon + 1 : text, separators[s]))
            continue;
        if (separators[s] == ' ' && cells.words.count > width)
            join_phrases(table, &cells.words);
        fits = cells.words.count == width && *cells.words.at[width - 1];
        for (int c = 0; fits && separators[s] == ' ' && c < width; c++)
            fits = !strpbrk(cells.words.at[c], ",;");
    }
    if (fits) {
        *header = mrp_sheet_make_row(table, &cells.words, comment->where);
        header->is_comment = true;
    }
    mrp_cells_free(&cells);
    return fits;
}
