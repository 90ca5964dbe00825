#include "report/table.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

void mrp_table_free(MrpTable *table)
{
    for (int row = 0; row < table->rows.count; row++)
        free(table->rows.at[row].at);
    free(table->rows.at);
    mrp_index_free(&table->columns);
    mrp_arena_free(&table->arena);
    *table = (MrpTable){0};
}

MrpCell mrp_table_cell(const MrpTable *table, int row, int column)
{
    const MrpTableRow *cells = &table->rows.at[row];
    return column >= 0 && column < cells->count ? cells->at[column] : (MrpCell){0};
}

MrpCell mrp_table_find(const MrpTable *table, int row, const char *key)
{
    return mrp_table_cell(table, row, mrp_index_find_name(&table->columns, key));
}

void mrp_table_add_row(MrpTable *table)
{
    MRP_PUSH(&table->rows, (MrpTableRow){0});
}

void mrp_table_set(MrpTable *table, const char *key, MrpCell cell)
{
    MrpTableRow *row = &table->rows.at[table->rows.count - 1];
    int column = mrp_index_add_name(&table->columns, key);
    while (row->count <= column)
        MRP_PUSH(row, (MrpCell){0});
    cell.text = cell.text ? mrp_arena_string(&table->arena, cell.text) : NULL;
    row->at[column] = cell;
}

void mrp_table_set_name(MrpTable *table, const char *key, const char *name)
{
    mrp_table_set(table, key, (MrpCell){.text = name});
}

void mrp_table_set_word(MrpTable *table, const char *key, const char *word)
{
    MrpCell cell = {.text = *word ? word : NULL};
    bool is_code = word[0] == '0' && isdigit((unsigned char)word[1]); /* such as 007 */
    cell.is_number = !is_code && mrp_parse_real(word, &cell.number);
    mrp_table_set(table, key, cell);
}

void mrp_table_set_number(MrpTable *table, const char *key, double number)
{
    char text[32];
    snprintf(text, sizeof text, MRP_REAL, number);
    mrp_table_set_word(table, key, isfinite(number) ? text : "");
}

int mrp_compare_cells(MrpCell a, MrpCell b)
{
    if (!a.text || !b.text)
        return MRP_COMPARE(a.text != NULL, b.text != NULL);
    if (a.is_number != b.is_number)
        return a.is_number ? -1 : 1;
    return a.is_number ? MRP_COMPARE(a.number, b.number) : mrp_compare_names(a.text, b.text);
}
