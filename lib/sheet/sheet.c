#include "sheet/sheet.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/caps.h"
#include "sheet/guard.h"
#include "sheet/numbers.h"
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

static void add_row(MrpSheet *sheet, const MrpWords *cells, MrpWhere where)
{
    MrpSheetRow row = {.count = cells->count, .width = trimmed_width(cells), .where = where};
    if (row.width == 0 || strncmp(cells->at[0], "# ", 2) == 0) /* a comment in quotes */
        return;
    row.cell = MRP_ARENA_NEW(&sheet->arena, const char *, row.count);
    for (int c = 0; c < row.count; c++)
        row.cell[c] = mrp_arena_string(&sheet->arena, cells->at[c]);
    MRP_PUSH(&sheet->rows, row);
}

static bool read_rows(MrpSheet *sheet, const MrpSource *source, MrpCells *cells, MrpDiag *diag)
{
    MrpWhere where = {source->name, 1};
    const char *counted = source->text.at;
    int items = 0;
    for (const char *at = skip_to_row(counted); *at;) {
        for (; counted < at; counted++)
            where.line += *counted == '\n';
        const char *end = mrp_cells_split(cells, at, sheet->separator);
        if (!end)
            return mrp_bad_input(diag, where,
                                 "a cell opens a quote that is not closed\n"
                                 "close it, or copy the file again if it is cut short");
        if (end - at > MRP_MAX_LINE_BYTES)
            return mrp_fail_long_line(where, diag);
        items += cells->words.count;
        if (!mrp_guard_tree(source, at, items, 0, diag))
            return false;
        add_row(sheet, &cells->words, where);
        at = skip_to_row(end);
    }
    return sheet->rows.count > 0 ||
           mrp_bad_input(diag, sheet->file, "the input is empty\nsave it again, with its rows");
}

/* A sheet need not start in column A. */
static void drop_margin(MrpSheet *sheet)
{
    int margin = INT_MAX;
    for (int r = 0; r < sheet->rows.count; r++) {
        int empty = 0;
        while (!*sheet->rows.at[r].cell[empty])
            empty++;
        margin = MRP_MIN(margin, empty);
    }
    for (int r = 0; r < sheet->rows.count; r++) {
        sheet->rows.at[r].cell += margin;
        sheet->rows.at[r].count -= margin;
        sheet->rows.at[r].width -= margin;
    }
}

bool mrp_sheet_read(MrpSheet *sheet, MrpSource *source, MrpDiag *diag)
{
    *sheet = (MrpSheet){.file = {source->name, 0}};
    if (!mrp_guard_size(source, diag))
        return false;
    MrpCells cells = {0};
    sheet->separator = find_separator(source->text.at, &cells);
    bool ok = read_rows(sheet, source, &cells, diag);
    drop_margin(sheet);
    mrp_cells_free(&cells);
    return ok;
}

void mrp_sheet_free(MrpSheet *sheet)
{
    free(sheet->rows.at);
    mrp_arena_free(&sheet->arena);
    *sheet = (MrpSheet){0};
}

const char *mrp_cell_as_name(MrpSheet *sheet, const char *cell)
{
    size_t whole = strspn(cell, "0123456789");
    bool has_zeros = whole > 0 && cell[whole] && strchr(".,", cell[whole]) && cell[whole + 1] &&
                     !cell[whole + 1 + strspn(cell + whole + 1, "0")];
    /* 1,000 is a thousand, but for where semicolons part the cells, and then 1.000 is. */
    bool is_thousands =
        whole <= 3 && strcmp(cell + whole, sheet->separator == ';' ? ".000" : ",000") == 0;
    int64_t number = 0;
    if (has_zeros && !is_thousands)
        return mrp_arena_printf(&sheet->arena, "%.*s", (int)whole, cell);
    if (strcasestr(cell, "e+") && mrp_parse_whole(cell, &number))
        return mrp_arena_printf(&sheet->arena, "%lld", (long long)number);
    return cell;
}
