#include "sheet/workbook.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/caps.h"
#include "stream/encoding.h"

enum { MOST_SHEETS = 1000, EXCEL_ROWS = 1 << 20, EXCEL_COLUMNS = 1 << 14 };

#define SAVE_ALONE "save the sheets of the network and its traffic alone"

void mrp_workbook_free(MrpWorkbook *book)
{
    free(book->cells.at);
    free(book->shared.at);
}

bool mrp_fail_damaged_workbook(MrpWhere file, const char *fault, MrpDiag *diag)
{
    return mrp_bad_input(diag, file,
                         "the workbook is cut short or damaged: %s\n"
                         "copy it again, or open it and " MRP_SAVE_AGAIN,
                         fault);
}

bool mrp_fail_encrypted_workbook(MrpWhere file, MrpDiag *diag)
{
    return mrp_bad_input(diag, file, "the workbook is encrypted\nsave a copy with no password");
}

bool mrp_workbook_count_bytes(MrpWorkbook *book, int64_t bytes, MrpDiag *diag)
{
    book->bytes += bytes;
    return book->bytes <= MRP_MAX_FOREIGN_BYTES ||
           mrp_bad_input(diag, book->file,
                         "the workbook unpacks to more than the limit of %d MB\n" SAVE_ALONE,
                         MRP_MAX_FOREIGN_BYTES >> 20);
}

static bool count_items(MrpWorkbook *book, int items, MrpDiag *diag)
{
    book->items += items;
    return book->items <= MRP_MAX_FOREIGN_ITEMS ||
           mrp_bad_input(diag, book->file,
                         "the workbook has more than the limit of %d cells\n" SAVE_ALONE,
                         MRP_MAX_FOREIGN_ITEMS);
}

static const char *clean_copy(MrpArena *arena, const char *text)
{
    MrpText clean = {0};
    mrp_text_add_clean(&clean, text);
    while (clean.count > 0 && clean.at[clean.count - 1] == ' ')
        clean.at[--clean.count] = '\0';
    const char *copy = mrp_arena_string(arena, clean.at + strspn(clean.at, " "));
    free(clean.at);
    return copy;
}

bool mrp_workbook_start_sheet(MrpWorkbook *book, const char *name, bool hidden, MrpDiag *diag)
{
    if (book->sheets->count == MOST_SHEETS)
        return mrp_bad_input(diag, book->file,
                             "the workbook has more than the limit of %d sheets\n" SAVE_ALONE,
                             MOST_SHEETS);
    MrpSheet sheet = {
        .name = clean_copy(book->arena, name), .hidden = hidden, .arena = book->arena};
    sheet.file.file = mrp_arena_printf(book->lasting, "%s[%.200s]", book->file.file, sheet.name);
    MRP_PUSH(book->sheets, sheet);
    book->cells.count = 0;
    return true;
}

bool mrp_workbook_share(MrpWorkbook *book, const char *text, MrpDiag *diag)
{
    MRP_PUSH(&book->shared, clean_copy(book->arena, text));
    return count_items(book, 1, diag);
}

static bool put(MrpWorkbook *book, int row, int column, const char *text, MrpDiag *diag)
{
    if (row < 0 || row >= EXCEL_ROWS || column < 0 || column >= EXCEL_COLUMNS)
        return mrp_fail_damaged_workbook(book->file, "a cell lies outside its sheet", diag);
    MrpPlacedCell cell = {row, column, book->cells.count, text};
    if (*text)
        MRP_PUSH(&book->cells, cell);
    return count_items(book, *text != '\0', diag);
}

bool mrp_workbook_put_text(MrpWorkbook *book, int row, int column, const char *text, MrpDiag *diag)
{
    return put(book, row, column, clean_copy(book->arena, text), diag);
}

bool mrp_workbook_put_shared(MrpWorkbook *book, int row, int column, int64_t number, MrpDiag *diag)
{
    if (number < 0 || number >= book->shared.count)
        return mrp_fail_damaged_workbook(book->file, "a cell's text is missing", diag);
    const char *text = book->shared.at[number];
    return mrp_workbook_count_bytes(book, (int64_t)strlen(text), diag) &&
           put(book, row, column, text, diag);
}

bool mrp_workbook_put_number(MrpWorkbook *book, int row, int column, double value, MrpDiag *diag)
{
    char text[32];
    snprintf(text, sizeof text, "%.15g", value);
    /* With a fourth decimal, 1.234 cannot be taken for thousands. */
    const char *point = strchr(text, '.');
    bool is_ambiguous = point && strlen(point) == 4;
    return put(book, row, column,
               isfinite(value)
                   ? mrp_arena_printf(book->arena, "%s%s", text, is_ambiguous ? "0" : "")
                   : "#NUM!",
               diag);
}

static int by_place(const void *a, const void *b)
{
    const MrpPlacedCell *p = a;
    const MrpPlacedCell *q = b;
    int order = MRP_COMPARE(p->row, q->row);
    order = order ? order : MRP_COMPARE(p->column, q->column);
    return order ? order : MRP_COMPARE(p->order, q->order);
}

bool mrp_workbook_end_sheet(MrpWorkbook *book, MrpDiag *diag)
{
    MrpSheet *sheet = &book->sheets->at[book->sheets->count - 1];
    const MrpPlacedCell *cells = book->cells.at;
    MRP_SORT(&book->cells, by_place);
    MrpWords row = {MRP_NEW(const char *, EXCEL_COLUMNS), 0, EXCEL_COLUMNS};
    bool ok = true;
    for (int i = 0; ok && i < book->cells.count; i++) {
        ok = count_items(book, MRP_MAX(cells[i].column - row.count, 0), diag);
        while (row.count <= cells[i].column)
            row.at[row.count++] = "";
        row.at[cells[i].column] = cells[i].text;
        if (i + 1 == book->cells.count || cells[i + 1].row != cells[i].row) {
            mrp_sheet_add_row(sheet, &row, (MrpWhere){sheet->file.file, cells[i].row + 1});
            row.count = 0;
        }
    }
    free(row.at);
    return ok;
}
