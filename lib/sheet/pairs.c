#include "sheet/pairs.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "sheet/numbers.h"

typedef struct {
    const MrpSheet *table;
    const MrpColumns *columns;
    MrpWanted wanted;
    int first, end; /* the rows of the pairs */
    MrpCaption caption;
} List;

/* A number too many may be the length, the row's number, or half of a number that was split. */
static bool check_row(const List *list, const MrpSheetRow *row, MrpDiag *diag)
{
    const MrpColumns *columns = list->columns;
    if (!*mrp_sheet_cell(row, columns->from) || !*mrp_sheet_cell(row, columns->to))
        return mrp_bad_input(diag, row->where,
                             "the row that starts '%.80s' does not name two nodes\n"
                             "give two nodes and a number, or start the line with #",
                             mrp_sheet_cell(row, columns->left));
    char separator = list->table->separator;
    if (columns->right != INT_MAX || (columns->header ? !separator : list->wanted.column != NULL))
        return true;
    const char *hint = separator == ' '   ? "put quotes round a name that has spaces"
                       : separator == ',' ? "write numbers with no comma"
                                          : "remove the cell";
    bool may_have_notes = !columns->header || columns->header->is_comment;
    for (int c = columns->header ? columns->header->count : 3; c < row->width; c++)
        if (!may_have_notes || mrp_is_number(row->cell[c]))
            return mrp_bad_input(diag, row->where,
                                 "'%.80s' is a cell too many: a row has two nodes and a number\n"
                                 "%s, or head each column, as in: from to km note",
                                 row->cell[c], hint);
    return true;
}

static bool is_beside_list(const MrpSheetRow *row, const MrpColumns *columns)
{
    for (int c = columns->left; c < MRP_MIN(columns->right, row->width); c++)
        if (*row->cell[c])
            return false;
    return true;
}

static bool collect_rows(const List *list, MrpPairs *pairs, MrpDiag *diag)
{
    const MrpColumns *columns = list->columns;
    bool warned = false;
    for (int r = list->first; r < list->end; r++) {
        const MrpSheetRow *row = &list->table->rows.at[r];
        bool is_total = mrp_is_bare_total(row, columns);
        if (is_total && !warned)
            mrp_warn(diag, row->where,
                     "left out this row as a total, and any others like it\n"
                     "to say that it is no pair, start it with #");
        warned |= is_total;
        if (is_total || is_beside_list(row, columns))
            continue;
        if (!check_row(list, row, diag))
            return false;
        MRP_PUSH(&pairs->rows, (MrpPairRow){mrp_cell_as_name(list->table, row->cell[columns->from]),
                                            mrp_cell_as_name(list->table, row->cell[columns->to]),
                                            NAN, NAN, .row = row});
    }
    return true;
}

/* `wanted` says which units may follow a number. */
static bool read_numbers(const MrpPairs *pairs, const MrpSheet *table, int column, MrpHeads wanted,
                         double *values, MrpDiag *diag)
{
    const char **numbers = MRP_ARENA_NEW(table->arena, const char *, pairs->rows.count);
    MrpNotation notation = {0};
    for (int p = 0; p < pairs->rows.count; p++) {
        const MrpSheetRow *row = pairs->rows.at[p].row;
        const char *cell = mrp_sheet_cell(row, column);
        const char *end = mrp_find_unit_suffix(cell, wanted);
        while (*end && end > cell && end[-1] == ' ')
            end--;
        numbers[p] = *end ? mrp_arena_printf(table->arena, "%.*s", (int)(end - cell), cell) : cell;
        mrp_notation_learn(&notation, numbers[p], row->where);
    }
    const char *what = wanted == MRP_HEADS_LENGTH    ? "a link's length"
                       : wanted == MRP_HEADS_TRAFFIC ? "traffic"
                                                     : "a quantity";
    bool ok = mrp_notation_settle(&notation, table->separator, diag);
    for (int p = 0; ok && p < pairs->rows.count; p++) {
        values[p] = NAN;
        ok = !*numbers[p] || mrp_notation_parse(&notation, numbers[p], what,
                                                pairs->rows.at[p].row->where, &values[p], diag);
    }
    return ok;
}

static bool read_values(const List *list, MrpPairs *pairs, MrpDiag *diag)
{
    const MrpColumns *columns = list->columns;
    MrpPairRow *rows = pairs->rows.at;
    double *values = MRP_NEW(double, pairs->rows.count);
    bool ok = read_numbers(pairs, list->table, columns->value, list->wanted.heads, values, diag);
    for (int p = 0; p < pairs->rows.count; p++)
        rows[p].value = values[p];
    ok = ok && read_numbers(pairs, list->table, columns->back, list->wanted.heads, values, diag);
    for (int p = 0; p < pairs->rows.count; p++)
        rows[p].back = values[p];
    ok = ok && (columns->quantity < 0 || read_numbers(pairs, list->table, columns->quantity,
                                                      MRP_HEADS_UNKNOWN, values, diag));
    for (int p = 0; columns->quantity >= 0 && p < pairs->rows.count; p++)
        rows[p].value *= isnan(values[p]) ? 1 : values[p];
    free(values);
    return ok;
}

/* With no heading to say what the numbers are, the caption may say that they are something else. */
static bool check_caption(const List *list, MrpDiag *diag)
{
    const MrpCaption *caption = &list->caption;
    if (list->wanted.column || list->columns->value < 0 ||
        list->columns->heading.heads != MRP_HEADS_UNKNOWN)
        return true;
    MrpQuote contrary = caption->other_unit;
    if (list->wanted.heads == MRP_HEADS_TRAFFIC)
        contrary = caption->traffic.text ? (MrpQuote){0}
                   : contrary.text       ? contrary
                                         : caption->length_unit;
    else if (caption->length.text)
        return true;
    else if (!contrary.text)
        contrary =
            list->table->subject == MRP_OF_TRAFFIC ? caption->traffic : caption->traffic_unit;
    const char *cure = mrp_arena_printf(
        list->table->arena,
        "check that this is the right file; to take them as they are, give --column %d",
        list->columns->value + 1);
    return list->first == list->end ||
           !mrp_caption_objects(contrary, list->table->rows.at[list->first].where.line,
                                list->wanted.heads == MRP_HEADS_LENGTH ? "lengths" : "traffic",
                                cure, diag);
}

static void warn_of_pair_above_header(const MrpSheet *table, int title_rows, const MrpDiag *diag)
{
    for (int r = 0; r < MRP_MIN(title_rows, MRP_MOST_TITLE_ROWS); r++) {
        const MrpSheetRow *row = &table->rows.at[r];
        if (row->width >= 3 && mrp_is_number(row->cell[2]) &&
            mrp_is_named_below(table, r, row->cell[1])) {
            mrp_warn(diag, row->where,
                     "took this row as a title, though it names a node\nif it is a pair, move it "
                     "below the header");
            return;
        }
    }
}

bool mrp_pairs_read(MrpPairs *pairs, const MrpSheet *table, MrpWanted wanted, MrpDiag *diag)
{
    *pairs = (MrpPairs){0};
    const MrpColumns *columns = &pairs->columns;
    if (!mrp_columns_find(&pairs->columns, table, wanted, diag))
        return false;
    const MrpSheetRow *rows = table->rows.at;
    List list = {table, columns, wanted, columns->first_row,
                 mrp_find_footnotes(table, columns, diag)};
    pairs->title_rows = columns->header ? (int)(columns->header - rows) : columns->first_row;
    const char *units_row = "";
    if (columns->header && list.first < list.end && mrp_is_units_row(&rows[list.first], columns))
        units_row = mrp_sheet_cell(&rows[list.first++], columns->value);
    if (columns->header)
        warn_of_pair_above_header(table, pairs->title_rows, diag);
    list.caption = mrp_caption_read(table, pairs->title_rows, list.end);
    while (list.end > list.first && mrp_is_bare_total(&rows[list.end - 1], columns))
        list.end--;

    if (!check_caption(&list, diag) || !collect_rows(&list, pairs, diag) ||
        !read_values(&list, pairs, diag))
        return false;
    mrp_drop_totals(pairs, diag);
    return mrp_pairs_read_units(pairs, table, wanted.heads, units_row, &list.caption, diag);
}
