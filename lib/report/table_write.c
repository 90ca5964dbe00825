/* The forms of a table. No cell holds a tab or a line end, as no word of a stream does. */
#include "report/table.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>

static bool is_whole(MrpCell cell)
{
    return cell.is_number && cell.number == floor(cell.number) && fabs(cell.number) < 0x1p53;
}

void mrp_cell_describe(MrpCell cell, MrpText *text)
{
    if (!cell.is_number || is_whole(cell))
        mrp_text_add(text, cell.text ? cell.text : "-");
    else if (cell.number >= 0.99 && cell.number < 1) /* an availability, whose nines matter */
        mrp_text_printf(text, "%.*f", (int)fmin(2 - floor(log10(1 - cell.number)), 12),
                        cell.number);
    else
        mrp_text_printf(text, fabs(cell.number) < 1000 ? "%.4g" : "%.0f", cell.number);
}

/* Sets `word` to a cell, or to the heading for row -1, and returns its count of characters. */
static int describe_at(const MrpTable *table, int row, const char *key, MrpText *word)
{
    mrp_text_clear(word);
    mrp_cell_describe(row < 0 ? (MrpCell){.text = key} : mrp_table_find(table, row, key), word);
    int width = 0;
    for (int i = 0; i < word->count; i++)
        width += ((unsigned char)word->at[i] & 0xc0) != 0x80;
    return width;
}

void mrp_table_write_aligned(const MrpTable *table, const MrpWords *keys, MrpText *text)
{
    MrpText word = {0};
    int *width = MRP_NEW(int, keys->count);
    for (int row = -1; row < table->rows.count; row++) {
        for (int k = 0; k < keys->count; k++) {
            int needed = describe_at(table, row, keys->at[k], &word);
            width[k] = MRP_MAX(width[k], needed);
        }
    }
    for (int row = -1; row < table->rows.count; row++) {
        for (int k = 0; k < keys->count; k++) {
            int padding = width[k] - describe_at(table, row, keys->at[k], &word) + (k ? 2 : 0);
            mrp_text_printf(text, "%*s%s", padding, "", word.at);
        }
        mrp_text_add(text, "\n");
    }
    free(width);
    free(word.at);
}

/* A spreadsheet would run text that starts like a formula, so that gets the mark of plain text. */
static void add_tsv_cell(MrpCell cell, MrpText *text)
{
    if (!cell.text)
        return;
    char first = cell.text[strspn(cell.text, "\"")];
    if (!cell.is_number && first && strchr("=+-@", first))
        mrp_text_add(text, "'");
    mrp_text_add(text, cell.text);
}

void mrp_table_write_tsv(const MrpTable *table, const MrpWords *keys, MrpText *text)
{
    for (int row = -1; row < table->rows.count; row++) {
        for (int k = 0; k < keys->count; k++) {
            mrp_text_add(text, k ? "\t" : "");
            add_tsv_cell(row < 0 ? (MrpCell){.text = keys->at[k]}
                                 : mrp_table_find(table, row, keys->at[k]),
                         text);
        }
        mrp_text_add(text, "\n");
    }
}

static json_t *json_cell(MrpCell cell)
{
    if (!cell.text)
        return json_null();
    if (!cell.is_number)
        return json_string(cell.text);
    return is_whole(cell) ? json_integer((json_int_t)cell.number) : json_real(cell.number);
}

static int add_json(const char *bytes, size_t count, void *text)
{
    mrp_text_add_bytes(text, bytes, count);
    return 0;
}

void mrp_table_write_json(const MrpTable *table, const MrpWords *keys, bool lone_object,
                          MrpText *text)
{
    json_t *rows = json_array();
    for (int row = 0; row < table->rows.count; row++) {
        json_t *object = json_object();
        for (int k = 0; k < keys->count; k++)
            json_object_set_new(object, keys->at[k],
                                json_cell(mrp_table_find(table, row, keys->at[k])));
        json_array_append_new(rows, object);
    }
    json_dump_callback(lone_object && table->rows.count == 1 ? json_array_get(rows, 0) : rows,
                       add_json, text, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    mrp_text_add(text, "\n");
    json_decref(rows);
}
