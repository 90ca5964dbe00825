/* Rows that stand among a list's pairs, and are none: totals, footnotes, positions of nodes. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sheet/pairs.h"

#include "base/index.h"
#include "sheet/numbers.h"
#include "sheet/words.h"

/* No place has the first kind of name, while the second may be a town or a river. */
static const char SURE_TOTALS[] = "total totals subtotal subtotals totale gesamt zwischensumme";
static const char OTHER_TOTALS[] =
    "sum summe somme suma all overall average avg mean median min max "
    "minimum maximum count";

/* The rounding of figures as they are shown keeps a sum within this share of its terms'. */
static const double SUM_TOLERANCE = 1e-3;

static bool names_total(const char *cell)
{
    return mrp_mentions(cell, SURE_TOTALS) || mrp_mentions(cell, OTHER_TOTALS);
}

bool mrp_is_bare_total(const MrpSheetRow *row, const MrpColumns *columns)
{
    const char *from = mrp_sheet_cell(row, columns->from);
    const char *to = mrp_sheet_cell(row, columns->to);
    bool lacks_end = mrp_cell_is_blank(from) || mrp_cell_is_blank(to);
    if (!lacks_end && !mrp_is_number(to) && !mrp_is_number(from))
        return false;
    for (int c = columns->left; c < MRP_MIN(row->width, columns->right); c++) {
        const char *cell = row->cell[c];
        if (!*cell || mrp_is_number(cell))
            continue;
        if (lacks_end || row->width < 3)
            return names_total(cell);
        return (c == columns->from || c == columns->to) && mrp_says_only(cell, SURE_TOTALS);
    }
    return false;
}

/* A word or two alone may be a pair that is cut short, unless an empty row comes first. */
static bool is_footnote(const MrpSheetRow *row)
{
    const char *space = strchr(row->cell[0], ' ');
    return row->width == 1 && space && !mrp_is_number(row->cell[0]) &&
           (strchr(space + 1, ' ') || row->where.line > row[-1].where.line + 1);
}

/* A sum under its column, with no word to say so. */
static bool is_lone_figure(const MrpSheetRow *row, const MrpColumns *columns)
{
    return row->width > 2 && !*mrp_sheet_cell(row, columns->from) &&
           !*mrp_sheet_cell(row, columns->to) &&
           mrp_is_number(mrp_sheet_cell(row, columns->value)) && !mrp_is_bare_total(row, columns) &&
           columns->right == INT_MAX;
}

int mrp_find_footnotes(const MrpSheet *table, const MrpColumns *columns, const MrpDiag *diag)
{
    const MrpSheetRow *rows = table->rows.at;
    int end = table->rows.count;
    while (end > columns->first_row + 1 && is_footnote(&rows[end - 1]))
        end--;
    end -= end > columns->first_row + 1 && is_lone_figure(&rows[end - 1], columns);
    if (end < table->rows.count)
        mrp_warn(diag, rows[end].where,
                 "left out '%.80s' as a note or a total\nto say that it is one, start it with #",
                 mrp_row_text(table, &rows[end]));
    return end;
}

static bool is_close(double value, double sum)
{
    return sum > 0 && fabs(value - sum) <= SUM_TOLERANCE * sum;
}

static void close_gaps(MrpPairs *pairs)
{
    int kept = 0;
    for (int p = 0; p < pairs->rows.count; p++)
        if (pairs->rows.at[p].row)
            pairs->rows.at[kept++] = pairs->rows.at[p];
    pairs->rows.count = kept;
}

typedef struct {
    MrpIndex names;
    MrpInts uses; /* by the name's number */
    double sum, since_last_total;
    int terms;
} Ledger;

static void count_use(Ledger *ledger, const char *name)
{
    int number = mrp_index_add_name(&ledger->names, name);
    if (number == ledger->uses.count)
        MRP_PUSH(&ledger->uses, 0);
    ledger->uses.at[number]++;
}

static bool is_used_once(const Ledger *ledger, const char *name)
{
    return ledger->uses.at[mrp_index_find_name(&ledger->names, name)] == 1;
}

static bool is_total(const Ledger *ledger, const MrpPairRow *pair, bool is_last)
{
    enum { FEWEST_TERMS = 3 }; /* for a sum to be no accident */
    bool is_sum =
        is_close(pair->value, ledger->sum) || is_close(pair->value, ledger->since_last_total);
    bool stands_alone = is_used_once(ledger, pair->from) && is_used_once(ledger, pair->to);
    if (mrp_mentions(pair->from, SURE_TOTALS) || mrp_mentions(pair->to, SURE_TOTALS))
        return stands_alone || (is_sum && ledger->terms > 0) ||
               mrp_mentions(pair->from, "subtotal");
    if (names_total(pair->from) && stands_alone)
        return is_sum || (is_last && mrp_mentions(pair->from, "average avg mean median"));
    return is_last && is_sum && stands_alone && ledger->terms >= FEWEST_TERMS &&
           !mrp_is_number(pair->from);
}

void mrp_drop_totals(MrpPairs *pairs, const MrpDiag *diag)
{
    Ledger ledger = {0};
    for (int p = 0; p < pairs->rows.count; p++) {
        count_use(&ledger, pairs->rows.at[p].from);
        count_use(&ledger, pairs->rows.at[p].to);
    }
    bool warned = false;
    for (int p = 0; p < pairs->rows.count; p++) {
        MrpPairRow *pair = &pairs->rows.at[p];
        if (!is_total(&ledger, pair, p + 1 == pairs->rows.count)) {
            ledger.terms++;
            ledger.sum += isnan(pair->value) ? 0 : pair->value;
            ledger.since_last_total += isnan(pair->value) ? 0 : pair->value;
            continue;
        }
        if (!warned)
            mrp_warn(diag, pair->row->where,
                     "left out '%.80s' to '%.80s' as a total, and any others like it\n"
                     "remove the row; if these are nodes, move it to the top or rename them",
                     pair->from, pair->to);
        warned = true;
        ledger.since_last_total = 0;
        pair->row = NULL;
    }
    close_gaps(pairs);
    mrp_index_free(&ledger.names);
    free(ledger.uses.at);
}

static bool has_form_of_position(const MrpSheetRow *row)
{
    return row->width == 3 && mrp_is_number(row->cell[1]) && mrp_is_number(row->cell[2]);
}

/* Whether the row above these gives their number, and that of the rows below them. */
static bool is_counted(const MrpSheet *table, int first, int end)
{
    const MrpSheetRow *counts = first > 0 ? &table->rows.at[first - 1] : NULL;
    int64_t nodes = 0;
    int64_t links = 0;
    return counts && counts->width == 2 && mrp_parse_whole(counts->cell[0], &nodes) &&
           mrp_parse_whole(counts->cell[1], &links) && nodes == end - first &&
           links == table->rows.count - end;
}

/* Whether rows `first` to `end` name each node once, and the other rows link those nodes. A list of
 * links that starts with its spurs has that form too, but its second column goes on numbering the
 * nodes. */
static bool are_positions(const MrpSheet *table, int first, int end, bool stand_apart)
{
    enum { SPARE_NUMBERS = 20 }; /* by which a numbering of nodes may run ahead of their count */
    const MrpSheetRow *rows = table->rows.at;
    MrpIndex nodes = {0};
    bool fits = end - first >= 2;
    for (int r = first; fits && r < end; r++)
        fits = has_form_of_position(&rows[r]) &&
               mrp_index_add_name(&nodes, rows[r].cell[0]) == r - first;
    int links = 0;
    int strangers = 0;
    bool surely_no_node = is_counted(table, first, end);
    for (int r = 0; fits && r < table->rows.count; r++) {
        int64_t number = 0;
        if (r >= first && r < end) {
            bool is_whole = mrp_parse_whole(rows[r].cell[1], &number) && number >= 0;
            strangers += mrp_index_find_name(&nodes, rows[r].cell[1]) < 0;
            surely_no_node |=
                !is_whole || (stand_apart && number > SPARE_NUMBERS + 2 * (int64_t)(end - first));
        } else {
            bool is_link = mrp_index_find_name(&nodes, rows[r].cell[0]) >= 0 &&
                           mrp_index_find_name(&nodes, mrp_sheet_cell(&rows[r], 1)) >= 0;
            links += is_link;
            fits = is_link || (links == 0 && mrp_row_count_numbers(&rows[r]) < 3);
        }
    }
    mrp_index_free(&nodes);
    return fits && links > 0 && surely_no_node && 2 * strangers > end - first;
}

/* The rows from `start` on, by steps of 1 or -1, up to a gap or the first that repeats a node. */
static int count_block(const MrpSheet *table, int start, int step, bool *stands_apart)
{
    const MrpSheetRow *rows = table->rows.at;
    MrpIndex nodes = {0};
    int count = 0;
    *stands_apart = false;
    for (int r = start; r >= 0 && r < table->rows.count; r += step, count++) {
        *stands_apart =
            count > 1 && abs(rows[r].where.line - rows[r - step].where.line) >
                             abs(rows[start].where.line - rows[start + step].where.line);
        if (*stands_apart || !has_form_of_position(&rows[r]) ||
            mrp_index_add_name(&nodes, rows[r].cell[0]) < count)
            break;
    }
    mrp_index_free(&nodes);
    return count;
}

void mrp_drop_positions(MrpSheet *table, const MrpDiag *diag)
{
    int first = 0;
    while (first < table->rows.count && !has_form_of_position(&table->rows.at[first]))
        first++;
    bool stand_apart = false;
    int end = first + count_block(table, first, 1, &stand_apart);
    if (!are_positions(table, first, end, stand_apart)) {
        end = table->rows.count;
        first = end - count_block(table, end - 1, -1, &stand_apart);
        if (!are_positions(table, first, end, stand_apart))
            return;
    }
    MrpSheetRow *rows = table->rows.at;
    mrp_warn(diag, rows[first].where,
             "left out %d rows that look like nodes and their positions\n"
             "to have them read, put the header 'node lon lat' above them, and 'from to km' above "
             "the links",
             end - first);
    memmove(rows + first, rows + end, (size_t)(table->rows.count - end) * sizeof *rows);
    table->rows.count -= end - first;
}
