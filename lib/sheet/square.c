#include "sheet/square.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/index.h"
#include "sheet/numbers.h"
#include "sheet/words.h"

enum { MOST_TITLE_ROWS = 20 };

static bool says_no_link(const char *cell)
{
    double value = 1;
    if (mrp_parse_real(cell, &value) || isdigit((unsigned char)*cell))
        return value == -1 || !cell[strspn(cell, "0.,")] || value == 0;
    return mrp_cell_is_blank(cell) || strcmp(cell, "∞") == 0 || strcasecmp(cell, "n/a") == 0 ||
           mrp_says_only(cell, "inf infinity nan na x none null");
}

static const char *cell_at(const MrpSquare *square, int row, int column)
{
    return mrp_sheet_cell(&square->body[row], square->has_labels + column);
}

static bool has_only_figures(const MrpSquare *square, int extra_columns)
{
    for (int r = 0; r < square->size; r++) {
        if (square->body[r].width > square->has_labels + square->size + extra_columns)
            return false;
        for (int c = square->has_labels; c < square->body[r].width; c++)
            if (!mrp_is_number(square->body[r].cell[c]) && !says_no_link(square->body[r].cell[c]))
                return false;
    }
    return true;
}

static bool has_empty_diagonal(const MrpSquare *square)
{
    for (int i = 0; i < square->size; i++)
        if (!says_no_link(cell_at(square, i, i)))
            return false;
    return true;
}

/* A symmetric matrix with no names also has the same figures across as down. Numbers are names if
 * they count up, or if the corner differs from the diagonal. */
static bool has_figures_for_names(const MrpSquare *square)
{
    const MrpSheetRow *header = square->header;
    bool counts_up = square->size > 2;
    double last = 0;
    for (int c = 1; c <= square->size; c++) {
        const char *name = mrp_sheet_cell(header, c);
        double number = 0;
        if (says_no_link(name) && !mrp_is_number(name))
            return !isalpha((unsigned char)*name) || strlen(name) > 2; /* a node may be X or NA */
        if (!mrp_is_number(name))
            return false;
        counts_up &= mrp_parse_real(name, &number) && (c == 1 || number == last + 1);
        last = number;
    }
    return !counts_up && strcmp(header->cell[0], cell_at(square, 0, 0)) == 0;
}

/* Whether the row's cells, past any corner and before any total, head the rows below. */
static bool find_framed(MrpSquare *square, const MrpSheet *table, int r)
{
    const MrpSheetRow *row = &table->rows.at[r];
    int corner = strcasecmp(row->cell[0], row[1].cell[0]) != 0;
    bool has_total = mrp_read_heading(row->cell[row->width - 1]).heads == MRP_HEADS_TOTAL;
    *square = (MrpSquare){row, row + 1, row->width - corner - has_total, true};
    bool may_be_link =
        square->size == 2 && *row->cell[0] && (!corner || mrp_is_number(row->cell[2]));
    may_be_link |= !corner && mrp_is_number(row->cell[0]) && row[1].count <= square->size;
    if (square->size < 2 || may_be_link || r + square->size >= table->rows.count)
        return false;
    for (int i = 0; i < square->size; i++)
        if (strcasecmp(row->cell[corner + i], square->body[i].cell[0]) != 0)
            return false;
    return has_only_figures(square, has_total) && !(corner && has_figures_for_names(square));
}

/* Whether the table's rows from this one on, and no fewer, make a square with an empty diagonal. */
static bool find_unframed(MrpSquare *square, const MrpSheet *table, int r)
{
    const MrpSheetRow *row = &table->rows.at[r];
    int size = table->rows.count - r;
    bool has_labels = !mrp_is_number(row->cell[0]) && !mrp_cell_is_blank(row->cell[0]) &&
                      row->count > 1 && (row->count == size + 1 || !says_no_link(row->cell[0]));
    bool is_triangle = row->count == 1 + has_labels; /* whose rows end at the diagonal */
    *square = (MrpSquare){NULL, row, size, has_labels};
    for (int i = 0; i < size; i++)
        if (row[i].count < (is_triangle ? i + 1 : size) + has_labels ||
            (has_labels && !*row[i].cell[0]))
            return false;
    bool is_pair = size == 2 && r == 0 && !has_labels && strcmp(cell_at(square, 0, 1), "1") != 0 &&
                   strcmp(cell_at(square, 0, 1), cell_at(square, 1, 0)) == 0;
    if (r > 0 && !has_labels && row[-1].width == size && mrp_row_count_numbers(row - 1) == 0)
        square->header = row - 1;
    return (size > 2 || is_pair) && has_only_figures(square, 0) && has_empty_diagonal(square) &&
           (r == 0 || row[-1].width < size || mrp_row_count_numbers(row - 1) < size);
}

/* Names in a comment, as numpy.savetxt writes them. A sentence of as many words is none. */
static void find_commented_names(MrpSquare *square, const MrpSheet *table)
{
    const MrpSheetRow *comment =
        table->comments.count > 0 ? &table->comments.at[table->comments.count - 1] : NULL;
    MrpSheetRow names;
    if (square->header || square->has_labels || !comment ||
        comment->where.line >= square->body->where.line ||
        !mrp_comment_as_header(table, comment, square->size, &names) ||
        mrp_mentions(comment->cell[0], MRP_LENGTH_WORDS) ||
        mrp_mentions(comment->cell[0], "matrix km"))
        return;
    for (int c = 0; c < square->size; c++)
        if (!isalnum((unsigned char)*names.cell[c]) ||
            !islower((unsigned char)*names.cell[c]) != !islower((unsigned char)*names.cell[0]))
            return;
    square->header = mrp_arena_copy(table->arena, &names, 1, sizeof names);
}

bool mrp_square_find(MrpSquare *square, const MrpSheet *table)
{
    int header = mrp_header_of_pairs(table); /* which the names A, B and C may be too */
    int end = header >= 0 ? header + 1 : MOST_TITLE_ROWS;
    for (int r = 0; r < MRP_MIN(table->rows.count - 1, end); r++) {
        if (!find_framed(square, table, r) && !find_unframed(square, table, r))
            continue;
        int first = (int)(square->body - table->rows.at);
        square->caption =
            mrp_caption_read(table, first - (square->header != NULL), first + square->size);
        if (square->header && square->header->width > square->size)
            mrp_caption_add_heading(&square->caption, square->header->cell[0],
                                    square->header->where);
        find_commented_names(square, table);
        return true;
    }
    return false;
}

/* How many of the row's cells are names that start the rows just below it. */
static int count_names_below(const MrpSheet *table, int r)
{
    const MrpSheetRow *row = &table->rows.at[r];
    MrpIndex below = {0};
    for (int i = r + 1; i < MRP_MIN(table->rows.count, r + 1 + row->width); i++)
        if (*table->rows.at[i].cell[0] && !mrp_is_number(table->rows.at[i].cell[0]))
            mrp_index_add_name(&below, table->rows.at[i].cell[0]);
    int count = 0;
    for (int c = 0; c < row->width; c++)
        count += mrp_index_find_name(&below, row->cell[c]) >= 0;
    mrp_index_free(&below);
    return count;
}

void mrp_square_explain(const MrpSheet *table, MrpDiag *diag)
{
    enum { MORE_THAN_A_LINK = 3 };
    for (int r = 0; r < MRP_MIN(table->rows.count, MOST_TITLE_ROWS); r++) {
        if (count_names_below(table, r) >= MORE_THAN_A_LINK) {
            mrp_set_error(diag, MRP_BAD, table->rows.at[r].where,
                          "this row heads a matrix whose columns do not match its rows, or that "
                          "holds text\nname the same nodes across as down, in the same order, with "
                          "only lengths between them");
            return;
        }
    }
}

/* A triangle is a symmetric matrix with one half left out. */
static bool is_symmetric(const MrpSquare *square)
{
    bool mirrors = true;
    bool has_half[2] = {false, false};
    for (int r = 0; r < square->size; r++) {
        for (int c = 0; c < square->size; c++) {
            const char *cell = cell_at(square, r, c);
            const char *image = cell_at(square, c, r);
            mirrors &= strcmp(cell, image) == 0 || (says_no_link(cell) && says_no_link(image));
            has_half[c > r] |= !says_no_link(cell);
        }
    }
    return mirrors || !has_half[0] || !has_half[1];
}

static bool check_is_of_lengths(const MrpSquare *square, const MrpSheet *table, MrpDiag *diag)
{
    const MrpCaption *caption = &square->caption;
    MrpWhere where = (square->header ? square->header : square->body)->where;
    if ((caption->length.text || table->subject == MRP_OF_LINKS) && !caption->other_unit.text)
        return true;
    if (caption->other.text && !caption->traffic.text)
        return mrp_bad_input(diag, caption->other.where,
                             "'%.80s' says that this square matrix is not one of lengths\n"
                             "if it is, put 'km' in its title",
                             caption->other.text);
    if (caption->traffic.text || !has_empty_diagonal(square) || !is_symmetric(square))
        return mrp_bad_input(diag, where,
                             "this looks like a square matrix of traffic, and not of lengths\n"
                             "give traffic to mrp-traffic --matrix; if these are lengths, put a "
                             "line above them: # km");
    mrp_warn(diag, where,
             "took this square matrix as the lengths of links\n"
             "to say that it is, put a line above it: # km; traffic is for mrp-traffic --matrix");
    return true;
}

/* Such as 9999 or 1e6, which programs put for "no link". */
static bool stands_for_infinity(double value)
{
    enum { LEAST_NINES = 9999, LEAST_POWER = 100000 };
    return (value >= LEAST_NINES && value + 1 == pow(10, round(log10(value + 1)))) ||
           (value >= LEAST_POWER && value == pow(10, round(log10(value)))) || value >= INT32_MAX;
}

static const char *name_of(const MrpSquare *square, const MrpSheet *table, int node)
{
    if (square->has_labels || square->header)
        return mrp_cell_as_name(table, square->has_labels ? square->body[node].cell[0]
                                                          : square->header->cell[node]);
    return mrp_arena_printf(table->arena, "%d", node + 1);
}

/* A matrix of ones says only which nodes are linked. */
static void settle_values(MrpPairs *pairs, const MrpDiag *diag)
{
    bool all_ones = true;
    int kept = 0;
    for (int p = 0; p < pairs->rows.count; p++) {
        MrpPairRow pair = pairs->rows.at[p];
        all_ones &= pair.value == 1;
        if (!stands_for_infinity(pair.value))
            pairs->rows.at[kept++] = pair;
        else if (kept == p)
            mrp_warn(diag, pair.row->where,
                     "took %g, and any figure like it, to mean no link\nwrite Inf or 0 for that",
                     pair.value);
    }
    pairs->rows.count = kept;
    for (int p = 0; all_ones && p < kept; p++)
        pairs->rows.at[p].value = NAN;
}

bool mrp_square_read_lengths(MrpPairs *pairs, const MrpSquare *square, const MrpSheet *table,
                             MrpDiag *diag)
{
    *pairs = (MrpPairs){.columns = {.value = -1, .back = -1, .passed_over = -1}};
    if (!check_is_of_lengths(square, table, diag) ||
        !mrp_caption_check_unit(&square->caption.km, diag))
        return false;
    MrpNotation notation = {0};
    const char **names = MRP_ARENA_NEW(table->arena, const char *, square->size);
    for (int r = 0; r < square->size; r++) {
        names[r] = name_of(square, table, r);
        for (int c = 0; c < square->size; c++)
            mrp_notation_learn(&notation, cell_at(square, r, c), square->body[r].where);
    }
    MrpUnit unit = mrp_caption_unit(&square->caption, diag);
    bool ok = mrp_notation_settle(&notation, table->separator, diag);
    for (int r = 0; ok && r < square->size; r++) {
        for (int c = 0; ok && c < square->size; c++) {
            const char *cell = cell_at(square, r, c);
            if (says_no_link(cell) || (c < r && strcmp(cell, cell_at(square, c, r)) == 0))
                continue;
            MrpPairRow pair = {names[r], names[c], NAN, NAN, unit, &square->body[r]};
            ok = mrp_notation_parse(&notation, cell, "a link's length", pair.row->where,
                                    &pair.value, diag);
            MRP_PUSH(&pairs->rows, pair);
        }
    }
    const MrpSheetRow *below = square->body + square->size;
    if (ok && below < table->rows.at + table->rows.count &&
        mrp_read_heading(below->cell[0]).heads != MRP_HEADS_TOTAL)
        mrp_warn(
            diag, below->where,
            "left out the rows under the matrix\nto say that they are notes, start them with #");
    settle_values(pairs, diag);
    return ok;
}
