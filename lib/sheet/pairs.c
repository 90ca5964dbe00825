#include "sheet/pairs.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "sheet/numbers.h"

enum { MOST_TITLE_ROWS = 100, MOST_COLUMNS = 256, MOST_ROWS_SEARCHED = 20000 };

typedef struct {
    int from, to, value; /* columns; -1 for none */
    int width;           /* no row may be wider */
    int first_row;
    const MrpSheetRow *header; /* or NULL */
} Layout;

static int find_column(const MrpSheetRow *header, MrpHeads heads)
{
    for (int c = 0; c < MRP_MIN(header->width, MOST_COLUMNS); c++)
        if (mrp_read_heading(header->cell[c]).heads == heads)
            return c;
    return -1;
}

static int count_numbers(const MrpSheetRow *row)
{
    int count = 0;
    for (int c = 0; c < row->width; c++)
        count += mrp_is_number(row->cell[c]);
    return count;
}

/* Whether a later row starts with this cell, or has it second. */
static bool names_a_node(const MrpSheet *sheet, int row, const char *cell)
{
    for (int r = row + 1; r < MRP_MIN(sheet->rows.count, row + MOST_ROWS_SEARCHED) && *cell; r++)
        if (strcmp(mrp_sheet_cell(&sheet->rows.at[r], 0), cell) == 0 ||
            strcmp(mrp_sheet_cell(&sheet->rows.at[r], 1), cell) == 0)
            return true;
    return false;
}

static bool is_header(const MrpSheet *sheet, int r)
{
    const MrpSheetRow *row = &sheet->rows.at[r];
    const char *from = mrp_sheet_cell(row, find_column(row, MRP_HEADS_SOURCE));
    const char *to = mrp_sheet_cell(row, find_column(row, MRP_HEADS_TARGET));
    if (!*from || !*to || count_numbers(row) > 0)
        return false;
    if (find_column(row, MRP_HEADS_LENGTH) >= 0 || find_column(row, MRP_HEADS_TRAFFIC) >= 0)
        return true;
    /* "A B" and "node1 node2" may as well be links. */
    return from[1] && !names_a_node(sheet, r, from) && !names_a_node(sheet, r, to);
}

int mrp_pairs_find_header(const MrpSheet *sheet)
{
    for (int r = 0; r < MRP_MIN(sheet->rows.count, MOST_TITLE_ROWS); r++) {
        const MrpSheetRow *row = &sheet->rows.at[r];
        if (is_header(sheet, r))
            return r;
        if (row->width >= 3 && count_numbers(row) > 0 && names_a_node(sheet, r, row->cell[0]))
            break; /* the pairs have begun */
    }
    return -1;
}

static int suitability(MrpHeading heading, MrpHeads wanted)
{
    if (heading.heads == wanted)
        return 3 + (heading.km_per_unit == 1);
    return heading.heads == MRP_HEADS_WEIGHT ? 2 : heading.heads == MRP_HEADS_UNKNOWN;
}

static bool holds_numbers(const MrpSheet *sheet, const Layout *layout, int column)
{
    int end = MRP_MIN(sheet->rows.count, layout->first_row + MOST_TITLE_ROWS);
    for (int r = layout->first_row; r < end; r++)
        if (mrp_is_number(mrp_sheet_cell(&sheet->rows.at[r], column)))
            return true;
    return false;
}

static bool fail_no_traffic(const MrpSheetRow *header, MrpDiag *diag)
{
    int length = find_column(header, MRP_HEADS_LENGTH);
    if (length >= 0)
        return mrp_bad_input(diag, header->where,
                             "no column is headed as traffic, and '%.80s' is a length\n"
                             "add a column headed 'traffic'; a list of links is for mrp-topo",
                             header->cell[length]);
    return mrp_bad_input(diag, header->where,
                         "no column is headed as traffic\n"
                         "give each pair a number, in a column headed 'traffic'");
}

/* Takes the column whose heading says so, or else the only column of numbers that could. */
static bool choose_values(const MrpSheet *sheet, Layout *layout, MrpHeads wanted, MrpDiag *diag)
{
    const MrpSheetRow *header = layout->header;
    int best = 0;
    int rival = -1;
    for (int c = 0; c < MRP_MIN(header->width, MOST_COLUMNS); c++) {
        int fit = suitability(mrp_read_heading(header->cell[c]), wanted);
        /* The first of four or more columns, with a heading that says nothing, numbers the rows. */
        if (c == layout->from || c == layout->to ||
            (fit == 1 && ((c == 0 && header->width > 3) || !holds_numbers(sheet, layout, c))))
            continue;
        rival = fit == best && fit > 0 ? c : fit > best ? -1 : rival;
        layout->value = fit > best ? c : layout->value;
        best = MRP_MAX(best, fit);
    }
    const char *word = wanted == MRP_HEADS_LENGTH ? "km" : "traffic";
    if (rival >= 0)
        return mrp_bad_input(diag, header->where,
                             "the %s could be in the column '%.80s' or in '%.80s'\n"
                             "head the right one alone '%s'",
                             word, header->cell[layout->value], header->cell[rival], word);
    if (best == 0 && wanted == MRP_HEADS_TRAFFIC)
        return fail_no_traffic(header, diag);
    if (best == 1 && wanted == MRP_HEADS_LENGTH)
        mrp_warn(diag, header->where,
                 "took the column '%.80s' as the lengths\n"
                 "if they are km, head it 'km'; for another unit give --km-per-unit KM",
                 header->cell[layout->value]);
    return true;
}

static bool is_units_row(const MrpSheetRow *row, const Layout *layout)
{
    const char *unit = mrp_sheet_cell(row, layout->value);
    MrpHeading heading = mrp_read_heading(unit);
    const char *from = mrp_sheet_cell(row, layout->from);
    bool has_ends = from[strspn(from, "-()[]")] != 0;
    return count_numbers(row) == 0 && *unit &&
           (heading.km_per_unit > 0 || heading.heads == MRP_HEADS_TRAFFIC || !has_ends);
}

/* The first row with a number third; or else the first of two cells, or else of more. */
static int find_first_pair(const MrpSheet *sheet)
{
    const MrpSheetRow *rows = sheet->rows.at;
    for (int r = 0; r < sheet->rows.count; r++)
        if (mrp_is_number(mrp_sheet_cell(&rows[r], 2)))
            return r;
    double links = 0;
    bool opens_with_counts = rows[0].width == 2 && count_numbers(&rows[0]) == 2 &&
                             mrp_parse_real(rows[0].cell[1], &links) &&
                             links == sheet->rows.count - 1 &&
                             !names_a_node(sheet, 0, rows[0].cell[1]);
    for (int r = opens_with_counts; r < sheet->rows.count; r++)
        if (rows[r].width == 2)
            return r;
    int r = 0;
    while (r < sheet->rows.count && rows[r].width < 3)
        r++;
    return r;
}

static bool is_followed_at_once(const MrpSheetRow *row)
{
    return row[0].where.line + 1 == row[1].where.line;
}

/* Whether a row above the pairs is no title but a pair with a fault, which must be reported. */
static bool is_faulty_pair(const MrpSheet *sheet, int r)
{
    const MrpSheetRow *row = &sheet->rows.at[r];
    if (row->width < 2 || (row->width == 2 && count_numbers(row) == 2))
        return false;
    bool ends_in_number = row->width > 3 && mrp_is_number(row->cell[row->width - 1]);
    bool may_be_caption = row->width == 2 && mrp_is_number(row->cell[1]); /* "Table 1" */
    return names_a_node(sheet, r, row->cell[0]) ||
           (!may_be_caption && names_a_node(sheet, r, row->cell[1])) ||
           (ends_in_number && (is_followed_at_once(row) || names_a_node(sheet, r, row->cell[2])));
}

/* A title such as "Backbone links 2024" has the form of a pair, but its words come nowhere else. */
static bool skips_title(const MrpSheet *sheet, int r, const MrpDiag *diag)
{
    const MrpSheetRow *row = &sheet->rows.at[r];
    if (r + 3 > sheet->rows.count || row->width < 3 || count_numbers(row) != 1 ||
        names_a_node(sheet, r, row->cell[0]) || names_a_node(sheet, r, row->cell[1]))
        return false;
    bool is_title = !is_followed_at_once(row);
    mrp_warn(diag, row->where, "took this row as a %s: no other names '%.80s' or '%.80s'\n%s",
             is_title ? "title" : "pair, but it may be a title", row->cell[0], row->cell[1],
             "to be sure, start a title with #, or put a header above the pairs");
    return is_title;
}

static Layout lay_out_by_order(const MrpSheet *sheet, const MrpDiag *diag)
{
    int first = find_first_pair(sheet);
    Layout layout = {.from = 0, .to = 1, .value = 2, .first_row = first};
    if (first == sheet->rows.count)
        return layout;
    for (int r = first - 1; r >= MRP_MAX(first - MOST_TITLE_ROWS, 0); r--)
        layout.first_row = is_faulty_pair(sheet, r) ? r : layout.first_row;
    const MrpSheetRow *above = first > 0 ? &sheet->rows.at[first - 1] : NULL;
    if (above && layout.first_row == first && above->width == 3 && above[1].width == 3 &&
        count_numbers(above) == 0 && is_followed_at_once(above))
        layout.header = above;
    else if (sheet->separator == ' ')
        layout.first_row += skips_title(sheet, layout.first_row, diag);
    return layout;
}

/* Such a header has two cells, and would pass for a pair with no number. */
static bool heads_one_end(const MrpSheet *sheet, int r, MrpHeads wanted)
{
    const MrpSheetRow *row = &sheet->rows.at[r];
    return row->width == 2 && find_column(row, wanted) >= 0 &&
           !names_a_node(sheet, r, row->cell[0]) && !names_a_node(sheet, r, row->cell[1]) &&
           r + 1 < sheet->rows.count && count_numbers(row) == 0 && count_numbers(row + 1) > 0;
}

static bool lay_out(const MrpSheet *sheet, MrpHeads wanted, Layout *layout, MrpDiag *diag)
{
    int header = mrp_pairs_find_header(sheet);
    if (header >= 0) {
        const MrpSheetRow *row = &sheet->rows.at[header];
        *layout = (Layout){.from = find_column(row, MRP_HEADS_SOURCE),
                           .to = find_column(row, MRP_HEADS_TARGET),
                           .first_row = header + 1,
                           .header = row};
    } else {
        *layout = lay_out_by_order(sheet, diag);
        if (layout->first_row < sheet->rows.count &&
            heads_one_end(sheet, layout->first_row, wanted))
            return mrp_bad_input(diag, sheet->rows.at[layout->first_row].where,
                                 "the header has a column for only one node\n"
                                 "give each row two nodes and a number");
    }
    if (!layout->header)
        return true;
    layout->value = -1;
    layout->width = layout->header->count;
    return choose_values(sheet, layout, wanted, diag);
}

static bool is_total(const MrpSheetRow *row, const Layout *layout)
{
    const char *from = mrp_sheet_cell(row, layout->from);
    const char *to = mrp_sheet_cell(row, layout->to);
    bool lacks_end = !*from || !*to || row->width < 3 || mrp_is_number(from) || mrp_is_number(to);
    return lacks_end && find_column(row, MRP_HEADS_TOTAL) >= 0;
}

/* A number too many may be the length, the row's number, or half of a number that was split. */
static bool check_row(const MrpSheet *sheet, const MrpSheetRow *row, const Layout *layout,
                      MrpDiag *diag)
{
    if (!*mrp_sheet_cell(row, layout->from) || !*mrp_sheet_cell(row, layout->to))
        return mrp_bad_input(diag, row->where,
                             "the row that starts '%.80s' does not name two nodes\n"
                             "give two nodes and a number, or start the line with #",
                             row->cell[0]);
    const char *hint = sheet->separator == ' '   ? "put quotes round a name that has spaces"
                       : sheet->separator == ',' ? "write numbers with no comma"
                                                 : "remove the cell";
    for (int c = layout->header ? layout->width : 3; c < row->width; c++)
        if (layout->header || mrp_is_number(row->cell[c]))
            return mrp_bad_input(diag, row->where,
                                 "'%.80s' is a cell too many: a row has two nodes and a number\n"
                                 "%s, or head each column, as in: from to km note",
                                 row->cell[c], hint);
    return true;
}

/* The column that gives each row's unit, as in "80 km", or -1. With no header it may hold notes
 * instead, and is taken for units if one is known, or if every row has the same word. */
static int find_unit_column(const MrpSheet *sheet, const Layout *layout, int end)
{
    int column = layout->value + 1;
    if (layout->header)
        return strncasecmp(mrp_sheet_cell(layout->header, column), "unit", 4) == 0 ? column : -1;
    bool all_alike = true;
    for (int r = layout->first_row; r < end; r++) {
        const char *cell = mrp_sheet_cell(&sheet->rows.at[r], column);
        if (mrp_read_heading(cell).km_per_unit > 0)
            return column;
        all_alike &= strcmp(cell, mrp_sheet_cell(&sheet->rows.at[layout->first_row], column)) == 0;
    }
    return all_alike ? column : -1;
}

/* Passes any row of units below the header, and returns its cell for the values, or "". */
static const char *take_units_row(const MrpSheet *sheet, Layout *layout)
{
    if (!layout->header || layout->first_row == sheet->rows.count ||
        !is_units_row(&sheet->rows.at[layout->first_row], layout))
        return "";
    return mrp_sheet_cell(&sheet->rows.at[layout->first_row++], layout->value);
}

bool mrp_pairs_read(MrpPairs *pairs, MrpSheet *sheet, MrpHeads wanted, MrpDiag *diag)
{
    *pairs = (MrpPairs){0};
    Layout layout;
    if (!lay_out(sheet, wanted, &layout, diag))
        return false;
    MrpHeading heading =
        mrp_read_heading(layout.header ? mrp_sheet_cell(layout.header, layout.value) : "");
    MrpUnit unit = mrp_read_unit(take_units_row(sheet, &layout), (MrpUnit){heading.km_per_unit});
    pairs->are_weights = heading.heads == MRP_HEADS_WEIGHT;
    pairs->title_rows = layout.header ? (int)(layout.header - sheet->rows.at) : layout.first_row;
    const MrpSheetRow *rows = sheet->rows.at;
    int end = sheet->rows.count - is_total(&rows[sheet->rows.count - 1], &layout);
    MrpNotation notation = {0};
    for (int r = layout.first_row; r < end; r++) {
        if (!check_row(sheet, &rows[r], &layout, diag))
            return false;
        mrp_notation_learn(&notation, mrp_sheet_cell(&rows[r], layout.value), rows[r].where);
    }
    if (!mrp_notation_settle(&notation, sheet->separator, diag))
        return false;
    const char *what = wanted == MRP_HEADS_LENGTH ? "a link's length" : "traffic";
    int unit_column = find_unit_column(sheet, &layout, end);
    for (int r = layout.first_row; r < end; r++) {
        MrpPairRow pair = {mrp_cell_as_name(sheet, rows[r].cell[layout.from]),
                           mrp_cell_as_name(sheet, rows[r].cell[layout.to]), NAN,
                           mrp_read_unit(mrp_sheet_cell(&rows[r], unit_column), unit),
                           rows[r].where};
        const char *value = mrp_sheet_cell(&rows[r], layout.value);
        if (*value && !mrp_notation_parse(&notation, value, what, pair.where, &pair.value, diag))
            return false;
        MRP_PUSH(&pairs->rows, pair);
    }
    return true;
}
