#include "sheet/sheet.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/caps.h"
#include "sheet/guard.h"
#include "sheet/numbers.h"
#include "sheet/words.h"
#include "stream/cells.h"

enum { SAMPLE_ROWS = 200, SAMPLE_BYTES = 1 << 18, WIDEST_TALLIED = 64 };

/* Of two that fit equally well, the earlier is taken. */
static const char SEPARATORS[] = "\t;,| ";

/* A cell may start with # too: the heading of row numbers, or a formula's error. */
static bool is_comment(const char *line)
{
    static const char *const CELLS[] = {"#,",     "#;",      "#N/A",   "#REF!",
                                        "#NAME?", "#VALUE!", "#DIV/0!"};
    for (int i = 0; i < MRP_COUNT(CELLS); i++)
        if (strncmp(line, CELLS[i], strlen(CELLS[i])) == 0)
            return false;
    return *line == '#' || *line == '%' || strncmp(line, "//", 2) == 0;
}

/* The start of the next line that is neither blank nor a comment, or the end of the text. */
static const char *skip_to_row(const char *at)
{
    for (;;) {
        const char *first = at;
        for (; *first == ' ' || *first == '\t' || *first == '\n'; first++)
            at = *first == '\n' ? first + 1 : at;
        if (!is_comment(first))
            return *first ? at : first;
        at = mrp_find_or_end(first, '\n');
    }
}

static int trimmed_width(const MrpWords *cells)
{
    int width = cells->count;
    while (width > 0 && !*cells->at[width - 1])
        width--;
    return width;
}

/* How well a separator fits: by the most rows of one width that have three cells and a number among
 * them, and failing those by the rows that it splits at all. */
static int judge_separator(const char *text, char separator, MrpCells *cells)
{
    int rows_of_width[WIDEST_TALLIED + 1] = {0};
    int most = 0;
    int split = 0;
    const char *at = skip_to_row(text);
    for (int r = 0; r < SAMPLE_ROWS && *at && at - text < SAMPLE_BYTES; r++) {
        const char *end = mrp_cells_split(cells, at, separator);
        at = skip_to_row(end ? end : mrp_find_or_end(at, '\n'));
        int width = trimmed_width(&cells->words);
        bool has_number = false;
        bool is_torn = false; /* a cell of another separator's has been cut at a space */
        for (int c = 0; c < width; c++) {
            bool is_number = mrp_is_number(cells->words.at[c]);
            has_number |= is_number;
            is_torn |= separator == ' ' && !is_number && strpbrk(cells->words.at[c], ",;|");
        }
        split += width >= 2 && !is_torn;
        if (width >= 3 && has_number && !is_torn) {
            int alike = ++rows_of_width[MRP_MIN(width, WIDEST_TALLIED)];
            most = MRP_MAX(most, alike);
        }
    }
    return most > 0 ? SAMPLE_ROWS + most : split;
}

static char find_separator(const char *text, MrpCells *cells)
{
    if (strncasecmp(text, "sep=", 4) == 0 && text[4] && strchr(SEPARATORS, text[4]))
        return text[4]; /* a line for Excel, which then passes as a title */
    char best = ' ';
    int best_fit = 0;
    for (const char *separator = SEPARATORS; *separator; separator++) {
        int fit = judge_separator(text, *separator, cells);
        if (fit > best_fit) {
            best = *separator;
            best_fit = fit;
        }
    }
    return best;
}

MrpSheetRow mrp_sheet_make_row(const MrpSheet *sheet, const MrpWords *cells, MrpWhere where)
{
    MrpSheetRow row = {.count = cells->count, .width = trimmed_width(cells), .where = where};
    row.cell = MRP_ARENA_NEW(sheet->arena, const char *, row.count);
    for (int c = 0; c < row.count; c++)
        row.cell[c] = *cells->at[c] ? mrp_arena_string(sheet->arena, cells->at[c]) : "";
    return row;
}

MrpSheetRow mrp_sheet_make_comment(const MrpSheet *sheet, const char *text, MrpWhere where)
{
    return (MrpSheetRow){mrp_arena_copy(sheet->arena, &text, 1, sizeof text), 1, 1, true, where};
}

/* Only a comment with a word in it can say anything about the rows. */
static void add_comment(MrpSheet *sheet, const char *start, const char *end, MrpWhere where)
{
    start += strspn(start, "#%/ ");
    const char *letter = start;
    while (letter < end && !isalpha((unsigned char)*letter))
        letter++;
    if (letter >= end)
        return;
    const char *text = mrp_arena_printf(sheet->arena, "%.*s",
                                        (int)MRP_MIN(end - start, MRP_LONGEST_CAPTION), start);
    MRP_PUSH(&sheet->rows, mrp_sheet_make_comment(sheet, text, where));
}

void mrp_sheet_add_row(MrpSheet *sheet, const MrpWords *cells, MrpWhere where)
{
    if (trimmed_width(cells) == 0)
        return;
    MrpSheetRow row = mrp_sheet_make_row(sheet, cells, where);
    if (strncmp(row.cell[0], "# ", 2) == 0) {
        const char *text = mrp_row_text(sheet, &row);
        add_comment(sheet, text, strchr(text, '\0'), where);
    } else {
        MRP_PUSH(&sheet->rows, row);
    }
}

/* Reads the row or comment that starts at `at`. Returns its end, or NULL after an error. */
static const char *read_row(MrpSheet *sheet, const char *at, MrpWhere where, MrpCells *cells,
                            MrpDiag *diag)
{
    const char *first = at + strspn(at, " \t");
    const char *end = mrp_find_or_end(first, '\n');
    cells->words.count = 0;
    if (first == end || is_comment(first)) {
        add_comment(sheet, first, end, where);
        return end;
    }
    end = mrp_cells_split(cells, at, sheet->separator);
    if (!end) {
        mrp_set_error(diag, MRP_BAD, where,
                      "a cell opens a quote that is not closed\n"
                      "close it, or copy the file again if it is cut short");
        return NULL;
    }
    if (end - at > MRP_MAX_LINE_BYTES && !mrp_fail_long_line(where, diag))
        return NULL;
    mrp_sheet_add_row(sheet, &cells->words, where);
    if (cells->comment)
        add_comment(sheet, cells->comment, end, where);
    return end;
}

bool mrp_sheet_read_text(MrpSheet *sheet, const MrpSource *source, MrpDiag *diag)
{
    if (!mrp_guard_size(source, diag))
        return false;
    MrpCells cells = {0};
    MrpWhere where = {source->name, 1};
    sheet->separator = find_separator(source->text.at, &cells);
    int items = 0;
    bool ok = true;
    for (const char *at = source->text.at; ok && *at;) {
        int before = sheet->rows.count;
        const char *end = read_row(sheet, at, where, &cells, diag);
        items += MRP_MAX(cells.words.count, sheet->rows.count - before);
        ok = end && mrp_guard_tree(source, at, items, 0, diag);
        for (; ok && *at && at <= end; at++)
            where.line += *at == '\n';
    }
    mrp_cells_free(&cells);
    return ok;
}

void mrp_sheets_free(MrpSheets *sheets)
{
    for (int s = 0; s < sheets->count; s++) {
        free(sheets->at[s].rows.at);
        free(sheets->at[s].comments.at);
    }
    free(sheets->at);
    *sheets = (MrpSheets){0};
}

int mrp_row_count_numbers(const MrpSheetRow *row)
{
    int count = 0;
    for (int c = 0; c < row->width; c++)
        count += mrp_is_number(row->cell[c]);
    return count;
}

const char *mrp_row_text(const MrpSheet *sheet, const MrpSheetRow *row)
{
    MrpText text = {0};
    mrp_text_clear(&text);
    for (int c = 0; c < row->width && text.count < MRP_LONGEST_CAPTION; c++)
        if (*row->cell[c])
            mrp_text_printf(&text, "%s%.*s", text.count > 0 ? " " : "", MRP_LONGEST_CAPTION,
                            row->cell[c]);
    const char *copy = mrp_arena_string(sheet->arena, text.at);
    free(text.at);
    return copy;
}

bool mrp_cell_is_blank(const char *cell)
{
    return !*cell || strcmp(cell, "-") == 0 || strcmp(cell, "–") == 0 || strcmp(cell, "—") == 0;
}

const char *mrp_cell_as_name(const MrpSheet *sheet, const char *cell)
{
    size_t whole = strspn(cell, "0123456789");
    bool has_zeros = whole > 0 && cell[whole] && strchr(".,", cell[whole]) && cell[whole + 1] &&
                     !cell[whole + 1 + strspn(cell + whole + 1, "0")];
    /* 1,000 is a thousand, but for where semicolons part the cells, and then 1.000 is. */
    bool is_thousands =
        whole <= 3 && strcmp(cell + whole, sheet->separator == ';' ? ".000" : ",000") == 0;
    int64_t number = 0;
    if (has_zeros && !is_thousands)
        return mrp_arena_printf(sheet->arena, "%.*s", (int)whole, cell);
    if (strcasestr(cell, "e+") && mrp_parse_whole(cell, &number))
        return mrp_arena_printf(sheet->arena, "%lld", (long long)number);
    return cell;
}
