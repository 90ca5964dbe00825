#include "sheet/pairs.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sheet/numbers.h"
#include "sheet/words.h"

typedef struct {
    const MrpSheet *table;
    const MrpColumns *columns;
    MrpWanted wanted;
    int first, end;        /* the rows of the pairs */
    int unit_column;       /* or -1 */
    const char *units_row; /* its cell for the values, or "" */
    MrpCaption caption;
} List;

static const char *cell_at(const List *list, int row, int column)
{
    return mrp_sheet_cell(&list->table->rows.at[row], column);
}

static bool is_units_row(const MrpSheetRow *row, const MrpColumns *columns)
{
    const char *unit = mrp_sheet_cell(row, columns->value);
    MrpHeading heading = mrp_read_heading(unit);
    const char *from = mrp_sheet_cell(row, columns->from);
    bool has_ends = from[strspn(from, "-()[]")] != 0;
    return mrp_row_count_numbers(row) == 0 && *unit &&
           (heading.km_per_unit > 0 || heading.heads == MRP_HEADS_TRAFFIC || !has_ends);
}

static bool is_unit(const char *text, MrpHeads wanted)
{
    if (wanted == MRP_HEADS_LENGTH)
        return mrp_read_heading(text).km_per_unit > 0;
    return !isdigit((unsigned char)*text) && mrp_gbps_per_unit(text) > 0 && !strchr(text, ' ');
}

static bool heads_units(const char *heading)
{
    return mrp_mentions(heading, "unit units uom einheit unite") &&
           !mrp_mentions(heading, MRP_OTHER_WORDS);
}

/* The column that gives each row's unit, as in "80 km", or -1. The one after the values may hold
 * notes instead. With no header it is taken for units if one is known, or if all rows agree. */
static int find_unit_column(const List *list)
{
    const MrpColumns *columns = list->columns;
    int next = columns->value + 1;
    if (next == 0 || list->first == list->end)
        return -1;
    int headed = mrp_columns_next(columns, columns->value, heads_units);
    headed = headed < 0 ? mrp_columns_next(columns, -1, heads_units) : headed;
    if (headed >= 0 && !mrp_is_number(cell_at(list, list->first, headed)))
        return headed;
    int known = 0;
    bool all_alike = true;
    for (int r = list->first; r < list->end; r++) {
        const char *cell = cell_at(list, r, next);
        known += is_unit(cell, list->wanted.heads) && (!columns->header || cell[1]);
        all_alike &= strcmp(cell, cell_at(list, list->first, next)) == 0;
    }
    if (next == columns->from || next == columns->to ||
        mrp_is_number(cell_at(list, list->first, next)))
        return -1;
    if (columns->header && !columns->header->is_comment)
        return known == list->end - list->first ? next : -1;
    return known > 0 || all_alike ? next : -1;
}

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

/* The unit after the number in a cell such as "80 km" or "100G", or else its end. */
static const char *find_suffix(const char *cell, MrpHeads wanted)
{
    const char *suffix = cell + strspn(cell, "0123456789.,' ");
    bool is_rate = wanted == MRP_HEADS_TRAFFIC && mrp_is_one_of(suffix, "G T");
    return suffix > cell && *suffix && wanted != MRP_HEADS_UNKNOWN &&
                   (is_rate || is_unit(suffix, wanted))
               ? suffix
               : strchr(cell, '\0');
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
        const char *end = find_suffix(cell, wanted);
        while (*end && end > cell && end[-1] == ' ')
            end--;
        numbers[p] = *end ? mrp_arena_printf(table->arena, "%.*s", (int)(end - cell), cell) : cell;
        mrp_notation_learn(&notation, numbers[p], row->where);
    }
    const char *what = wanted == MRP_HEADS_LENGTH ? "a link's length"
                       : wanted == MRP_HEADS_TRAFFIC
                           ? "traffic"
                           : mrp_arena_printf(table->arena, "'%.80s'",
                                              mrp_sheet_cell(pairs->columns.header, column));
    bool ok = mrp_notation_settle(&notation, table->separator, diag);
    for (int p = 0; ok && p < pairs->rows.count; p++) {
        values[p] = NAN;
        ok = !*numbers[p] || mrp_notation_parse(&notation, numbers[p], what,
                                                pairs->rows.at[p].row->where, &values[p], diag);
    }
    return ok;
}

bool mrp_pairs_read_column(const MrpPairs *pairs, const MrpSheet *table, int column, double *values,
                           MrpDiag *diag)
{
    return read_numbers(pairs, table, column, MRP_HEADS_UNKNOWN, values, diag);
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
    ok = ok && (columns->quantity < 0 ||
                mrp_pairs_read_column(pairs, list->table, columns->quantity, values, diag));
    for (int p = 0; columns->quantity >= 0 && p < pairs->rows.count; p++)
        rows[p].value *= isnan(values[p]) ? 1 : values[p];
    free(values);
    return ok;
}

/* The unit that the row itself gives: after its number, or in the column of units. */
static const char *own_unit(const List *list, const MrpPairRow *pair)
{
    const char *suffix =
        find_suffix(mrp_sheet_cell(pair->row, list->columns->value), list->wanted.heads);
    return *suffix ? suffix : mrp_sheet_cell(pair->row, list->unit_column);
}

static bool heads_notes(const char *heading)
{
    return !*heading ||
           mrp_mentions(heading, "note notes comment comments remark remarks description");
}

static void read_length_units(const List *list, MrpPairs *pairs, const MrpDiag *diag)
{
    const MrpColumns *columns = list->columns;
    MrpUnit usual = mrp_read_unit(list->units_row, (MrpUnit){columns->heading.km_per_unit});
    if (usual.km_per_unit == 0 && !usual.unknown && columns->value >= 0)
        usual = mrp_caption_unit(&list->caption, diag);
    int notes = columns->header ? mrp_columns_next(columns, -1, heads_notes) : columns->value + 1;
    for (int p = 0; p < pairs->rows.count; p++) {
        MrpPairRow *pair = &pairs->rows.at[p];
        MrpUnit noted = mrp_unit_in_text(mrp_sheet_cell(pair->row, notes));
        pair->unit = mrp_read_unit(own_unit(list, pair), noted.km_per_unit > 0 ? noted : usual);
    }
}

static double gbps_of(const char *unit)
{
    return strcmp(unit, "G") == 0 ? 1 : strcmp(unit, "T") == 0 ? 1e3 : mrp_gbps_per_unit(unit);
}

/* Traffic in one unit stays in it, and traffic in several bit rates becomes Gb/s. */
static bool read_traffic_units(const List *list, MrpPairs *pairs, MrpDiag *diag)
{
    const MrpSheetRow *header = list->columns->header;
    const char *usual = header ? mrp_sheet_cell(header, list->columns->value) : "";
    usual = *list->units_row ? list->units_row : usual;
    bool is_headed = gbps_of(usual) > 0;
    usual = is_headed || !list->caption.traffic_unit.text ? usual : list->caption.traffic_unit.text;
    const char *first = NULL;
    const MrpPairRow *differs = NULL;
    bool all_rates = true;
    for (int p = 0; p < pairs->rows.count; p++) {
        const char *own = own_unit(list, &pairs->rows.at[p]);
        const char *unit = *own ? own : usual;
        first = first ? first : unit;
        all_rates &= gbps_of(unit) > 0;
        bool agrees =
            gbps_of(unit) > 0 ? gbps_of(unit) == gbps_of(first) : strcasecmp(unit, first) == 0;
        differs = differs || agrees ? differs : &pairs->rows.at[p];
    }
    if (!differs) {
        if (first && !(is_headed && first == usual))
            mrp_warn_of_traffic_unit(gbps_of(first), pairs->rows.at[0].row->where, diag);
        return true;
    }
    if (!all_rates)
        return mrp_bad_input(diag, differs->row->where,
                             "the traffic is in '%.80s' here, and in '%.80s' above\n"
                             "give it all in one unit, or in bit rates such as Gb/s and Tb/s",
                             own_unit(list, differs), own_unit(list, pairs->rows.at));
    for (int p = 0; p < pairs->rows.count; p++) {
        const char *own = own_unit(list, &pairs->rows.at[p]);
        pairs->rows.at[p].value *= gbps_of(*own ? own : usual);
    }
    mrp_note(diag, "the traffic has several units: took it all in Gb/s");
    return true;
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
    return !contrary.text ||
           mrp_bad_input(diag, contrary.where,
                         "'%.80s' says that the numbers are not %s\n"
                         "check that this is the right file; to take them anyway, give --column %d",
                         contrary.text,
                         list->wanted.heads == MRP_HEADS_LENGTH ? "lengths" : "traffic",
                         list->columns->value + 1);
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
    List list = {table,
                 columns,
                 wanted,
                 columns->first_row,
                 mrp_find_footnotes(table, columns, diag),
                 .units_row = ""};
    pairs->title_rows = columns->header ? (int)(columns->header - rows) : columns->first_row;
    if (columns->header && list.first < list.end && is_units_row(&rows[list.first], columns))
        list.units_row = cell_at(&list, list.first++, columns->value);
    if (columns->header)
        warn_of_pair_above_header(table, pairs->title_rows, diag);
    list.caption = mrp_caption_read(table, pairs->title_rows, list.end);
    while (list.end > list.first && mrp_is_bare_total(&rows[list.end - 1], columns))
        list.end--;
    list.unit_column = find_unit_column(&list);
    if (!check_caption(&list, diag) || !collect_rows(&list, pairs, diag) ||
        !read_values(&list, pairs, diag))
        return false;
    mrp_drop_totals(pairs, diag);
    if (wanted.heads == MRP_HEADS_TRAFFIC)
        return read_traffic_units(&list, pairs, diag);
    read_length_units(&list, pairs, diag);
    return true;
}
