#include "page/json.h"

#include <math.h>
#include <string.h>

enum { DIGITS = 12 }; /* as a stream has them */

json_t *mrp_json_ints(const int *values, int count)
{
    json_t *array = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(array, json_integer(values[i]));
    return array;
}

json_t *mrp_json_number(double value)
{
    if (!isfinite(value))
        return json_null();
    bool is_whole = value == floor(value) && fabs(value) < pow(10, DIGITS);
    return is_whole ? json_integer((json_int_t)value) : json_real(value);
}

static json_t *cell_value(MrpCell cell)
{
    return cell.is_number ? mrp_json_number(cell.number)
           : cell.text    ? json_string(cell.text)
                          : json_null();
}

json_t *mrp_json_table(const MrpTable *table)
{
    int left_out = mrp_index_find_name(&table->columns, "run");
    json_t *columns = json_array();
    json_t *rows = json_array();
    for (int column = 0; column < mrp_table_column_count(table); column++)
        if (column != left_out)
            json_array_append_new(columns, json_string(mrp_table_key(table, column)));
    for (int row = 0; row < table->rows.count; row++) {
        json_t *cells = json_array();
        for (int column = 0; column < mrp_table_column_count(table); column++)
            if (column != left_out)
                json_array_append_new(cells, cell_value(mrp_table_cell(table, row, column)));
        json_array_append_new(rows, cells);
    }
    return json_pack("{so so}", "columns", columns, "rows", rows);
}

/* A `<` can stand only within a string, where its escape cannot end the element. */
static int add_chunk(const char *chunk, size_t size, void *html)
{
    for (const char *end = chunk + size; chunk < end;) {
        const char *sign = memchr(chunk, '<', (size_t)(end - chunk));
        mrp_text_add_bytes(html, chunk, (size_t)((sign ? sign : end) - chunk));
        if (sign)
            mrp_text_add(html, "\\u003c");
        chunk = sign ? sign + 1 : end;
    }
    return 0;
}

void mrp_json_embed(MrpText *html, json_t *value)
{
    mrp_text_add(html, "<script type=\"application/json\">");
    json_dump_callback(value, add_chunk, html, JSON_COMPACT | JSON_REAL_PRECISION(DIGITS));
    mrp_text_add(html, "</script>\n");
    json_decref(value);
}
