#include "sheet/columns.h"

#include <limits.h>
#include <string.h>
#include <strings.h>

#include "sheet/numbers.h"
#include "sheet/words.h"

/* How well a column's heading fits what is wanted. */
typedef enum { UNFIT, UNHEADED, AS_QUANTITY, AS_WEIGHT, SEEMS_SO, SURELY, SURELY_KM } Fit;

static const char *noun(MrpHeads wanted)
{
    return wanted == MRP_HEADS_LENGTH ? "km" : "traffic";
}

static bool holds_numbers(const MrpSheet *table, const MrpColumns *columns, int column)
{
    int end = MRP_MIN(table->rows.count, columns->first_row + MRP_MOST_TITLE_ROWS);
    for (int r = columns->first_row; r < end; r++)
        if (mrp_is_number(mrp_sheet_cell(&table->rows.at[r], column)))
            return true;
    return false;
}

/* Whether the column goes 1, 2, 3 or 101, 102, 103. */
static bool counts_rows(const MrpSheet *table, const MrpColumns *columns, int column)
{
    int end = MRP_MIN(table->rows.count, columns->first_row + MRP_MOST_TITLE_ROWS);
    double last = 0;
    for (int r = columns->first_row; r < end; r++) {
        double number = 0;
        if (!mrp_parse_real(mrp_sheet_cell(&table->rows.at[r], column), &number) ||
            (r > columns->first_row && number != last + 1))
            return false;
        last = number;
    }
    return end - columns->first_row > 1;
}

/* A column before the ends numbers the rows, unless its heading says otherwise. */
static bool is_row_number(const MrpSheet *table, const MrpColumns *columns, int column)
{
    const char *heading = columns->header->cell[column];
    MrpHeads heads = mrp_guess_heading(heading).heads;
    if (column > MRP_MIN(columns->from, columns->to))
        return false;
    if (heads == MRP_HEADS_UNKNOWN)
        return (column == columns->left && columns->header->width > 3) ||
               counts_rows(table, columns, column);
    return mrp_says_only(heading, "no nr num number") ||
           (counts_rows(table, columns, column) &&
            mrp_says_only(heading, "demand service request circuit connection lightpath"));
}

static Fit judge(const MrpSheet *table, const MrpColumns *columns, int column, MrpHeads wanted)
{
    MrpHeading heading = mrp_guess_heading(columns->header->cell[column]);
    if (column == columns->from || column == columns->to || is_row_number(table, columns, column))
        return UNFIT;
    if (heading.heads == wanted && !heading.is_guess)
        return heading.km_per_unit == 1 ? SURELY_KM : SURELY;
    if (heading.heads == MRP_HEADS_WEIGHT)
        return AS_WEIGHT;
    if (columns->header->is_comment &&
        mrp_says_only(columns->header->cell[column], "value cost metric"))
        return UNHEADED; /* what a graph's programs call any number on a link */
    Fit fit = heading.heads == wanted                                              ? SEEMS_SO
              : heading.heads == MRP_HEADS_QUANTITY && wanted == MRP_HEADS_TRAFFIC ? AS_QUANTITY
              : heading.heads == MRP_HEADS_UNKNOWN                                 ? UNHEADED
                                                                                   : UNFIT;
    return fit == SEEMS_SO || holds_numbers(table, columns, column) ? fit : UNFIT;
}

static int end_of_header(const MrpColumns *columns)
{
    return MRP_MIN(MRP_MIN(columns->right, columns->header->width), MRP_MOST_COLUMNS);
}

int mrp_columns_next(const MrpColumns *columns, int after, bool (*test)(const char *heading))
{
    for (int c = MRP_MAX(after + 1, columns->left); columns->header && c < end_of_header(columns);
         c++)
        if (c != columns->from && c != columns->to && c != columns->value &&
            test(columns->header->cell[c]))
            return c;
    return -1;
}

/* GNPy's sheets give each column twice: from A to Z, and back. */
static int find_way_back(const MrpColumns *columns)
{
    const char *const *headings = columns->header->cell;
    for (int c = columns->value + 1; c < end_of_header(columns); c++)
        if (mrp_mentions(headings[columns->to], "z") &&
            strcmp(headings[c], headings[columns->value]) == 0)
            return c;
    return -1;
}

static bool fail_no_traffic(const MrpColumns *columns, MrpDiag *diag)
{
    const MrpSheetRow *header = columns->header;
    int length = mrp_header_find(header, MRP_HEADS_LENGTH);
    if (length >= 0)
        return mrp_bad_input(diag, header->where,
                             "no column is headed as traffic, and '%.80s' is a length\n"
                             "add a column headed 'traffic'; a list of links is for mrp-topo",
                             header->cell[length]);
    if (columns->passed_over >= 0)
        return mrp_bad_input(diag, header->where,
                             "no column is headed as traffic, and '%.80s' names something else\n"
                             "add a column headed 'traffic', or name the one with --column NAME",
                             header->cell[columns->passed_over]);
    return mrp_bad_input(diag, header->where,
                         "no column is headed as traffic\n"
                         "give each pair a number, in a column headed 'traffic'");
}

/* Takes the column whose heading says so, or else the only column of numbers that could. */
static bool choose_values(const MrpSheet *table, MrpColumns *columns, MrpHeads wanted,
                          MrpDiag *diag)
{
    const MrpSheetRow *header = columns->header;
    Fit best = UNFIT;
    int rival = -1;
    for (int c = columns->left; c < end_of_header(columns); c++) {
        Fit fit = judge(table, columns, c, wanted);
        if (fit > best) {
            best = fit;
            rival = -1;
            columns->value = c;
            columns->back = wanted == MRP_HEADS_LENGTH ? find_way_back(columns) : -1;
        } else if (fit == best && fit != UNFIT && c != columns->back) {
            rival = c;
        }
        if (c != columns->from && c != columns->to && holds_numbers(table, columns, c))
            columns->passed_over = c;
    }
    if (rival >= 0)
        return mrp_bad_input(diag, header->where,
                             "the %s could be in the column '%.80s' or in '%.80s'\n"
                             "name the right one with --column NAME, or head it alone '%s'",
                             noun(wanted), header->cell[columns->value], header->cell[rival],
                             noun(wanted));
    if (best == UNFIT)
        return wanted == MRP_HEADS_LENGTH || fail_no_traffic(columns, diag);
    columns->passed_over = -1;
    const char *heading = header->cell[columns->value];
    if (wanted == MRP_HEADS_TRAFFIC && best == UNHEADED)
        mrp_warn(diag, header->where,
                 "took the column '%.80s' as the traffic\n"
                 "if it is, head it 'traffic' or name it with --column NAME",
                 heading);
    else if (wanted == MRP_HEADS_LENGTH && best != AS_WEIGHT && best < SURELY &&
             mrp_guess_heading(heading).km_per_unit == 0)
        mrp_warn(diag, header->where,
                 "took the column '%.80s' as the lengths\n"
                 "if they are km, head it 'km'; for another unit give --km-per-unit KM",
                 heading);
    return true;
}

static bool take_named_column(const MrpSheet *table, MrpColumns *columns, const char *name,
                              MrpDiag *diag)
{
    const MrpSheetRow *header = columns->header;
    const MrpSheetRow *row =
        header ? header : &table->rows.at[MRP_MIN(columns->first_row, table->rows.count - 1)];
    int64_t number = 0;
    columns->value = mrp_parse_whole(name, &number) && number >= 1 && number <= row->count
                         ? (int)number - 1
                         : -1;
    for (int c = row->width - 1; header && c >= 0; c--)
        columns->value = strcasecmp(header->cell[c], name) == 0 ? c : columns->value;
    if (columns->value < 0 && header)
        return mrp_fail_unknown(diag, header->where, "column", name, header->cell, header->width);
    if (columns->value < 0)
        return mrp_bad_input(diag, row->where,
                             "the list has no header, and no column '%.80s'\n"
                             "give --column a number from 1 to %d",
                             name, row->count);
    bool starts_with_ends =
        columns->value > 0 &&
        !(columns->value > 2 && counts_rows(table, columns, 0) && mrp_is_number(row->cell[1]));
    if (!header && !starts_with_ends) {
        columns->from++;
        columns->to++;
    }
    return (columns->value != columns->from && columns->value != columns->to) ||
           mrp_bad_input(diag, row->where,
                         "the column '%.80s' holds nodes\ngive --column the one with the numbers",
                         name);
}

/* "4 services of 100 Gb/s". Any other count beside the traffic may or may not be meant so. */
static bool find_quantity(const MrpSheet *table, MrpColumns *columns, bool is_chosen, MrpDiag *diag)
{
    const MrpSheetRow *header = columns->header;
    const char *value = mrp_sheet_cell(header, columns->value);
    if (columns->heading.heads == MRP_HEADS_QUANTITY || mrp_mentions(value, "total sum"))
        return true;
    for (int c = columns->left; c < end_of_header(columns); c++) {
        const char *heading = header->cell[c];
        Fit fit = c == columns->value ? UNFIT : judge(table, columns, c, MRP_HEADS_TRAFFIC);
        bool is_bare_number = mrp_says_only(heading, "no nr num number");
        bool is_count = fit == AS_QUANTITY ? !(is_bare_number && counts_rows(table, columns, c))
                                           : fit == SEEMS_SO && holds_numbers(table, columns, c) &&
                                                 mrp_mentions(heading, MRP_LIGHTPATH_WORDS);
        is_count |= fit == UNHEADED && mrp_says_only(heading, "x n units amount multiplier times");
        bool is_sure = fit == AS_QUANTITY && columns->quantity < 0 &&
                       (mrp_mentions(heading, "qty quantity count") ||
                        (!is_bare_number && mrp_mentions(value, "rate speed each per")));
        if (is_sure)
            columns->quantity = c;
        else if (is_count && !is_chosen)
            return mrp_bad_input(diag, header->where,
                                 "the traffic could be '%.80s', or that times '%.80s'\n"
                                 "to multiply, head one column alone 'quantity'; or name the "
                                 "traffic's with --column NAME",
                                 value, heading);
    }
    if (columns->quantity >= 0)
        mrp_note(diag, "took the traffic as '%.80s' times '%.80s'", value,
                 header->cell[columns->quantity]);
    return true;
}

/* Lists may stand side by side, with an empty column between. This takes the first that has what is
 * wanted, and warns of the others. */
static void choose_side(MrpColumns *columns, MrpHeads wanted, const MrpDiag *diag)
{
    const MrpSheetRow *header = columns->header;
    MrpColumns best = *columns;
    int lists = 0;
    bool has_values = false;
    for (int left = 0, right = 0; left < end_of_header(columns); left = right + 1) {
        for (right = left; right < header->width && *header->cell[right];)
            right++;
        if (mrp_header_find_between(header, MRP_HEADS_SOURCE, left, right) < 0 ||
            mrp_header_find_between(header, MRP_HEADS_TARGET, left, right) < 0)
            continue;
        bool fits = mrp_header_find_between(header, wanted, left, right) >= 0;
        if (lists++ == 0 || (fits && !has_values)) {
            best.left = left;
            best.right = right;
        }
        has_values |= fits;
    }
    if (lists < 2)
        return;
    *columns = best;
    mrp_warn(diag, header->where,
             "of %d lists side by side, took the one in columns %d to %d\n"
             "to choose another, give it a sheet or a file of its own",
             lists, best.left + 1, best.right);
}

bool mrp_columns_find(MrpColumns *columns, const MrpSheet *table, MrpWanted wanted, MrpDiag *diag)
{
    *columns = (MrpColumns){
        .right = INT_MAX, .to = 1, .value = 2, .back = -1, .quantity = -1, .passed_over = -1};
    int header_row = mrp_header_of_pairs(table);
    if (header_row >= 0) {
        const MrpSheetRow *header = columns->header = &table->rows.at[header_row];
        columns->first_row = header_row + 1;
        choose_side(columns, wanted.heads, diag);
        columns->from =
            mrp_header_find_between(header, MRP_HEADS_SOURCE, columns->left, columns->right);
        columns->to =
            mrp_header_find_between(header, MRP_HEADS_TARGET, columns->left, columns->right);
    } else if (!mrp_columns_by_order(columns, table, wanted.heads, diag)) {
        return false;
    }
    columns->value = columns->header ? -1 : columns->value;
    if (wanted.column ? !take_named_column(table, columns, wanted.column, diag)
                      : columns->header && !choose_values(table, columns, wanted.heads, diag))
        return false;
    if (!columns->header || columns->value < 0)
        return true;
    columns->heading = mrp_guess_heading(mrp_sheet_cell(columns->header, columns->value));
    if (wanted.column && columns->heading.heads == MRP_HEADS_WEIGHT)
        columns->heading.heads = wanted.heads;
    return wanted.heads != MRP_HEADS_TRAFFIC ||
           find_quantity(table, columns, wanted.column != NULL, diag);
}
