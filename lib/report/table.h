/* A table of named columns, and its three forms: for people, TSV and JSON. */
#ifndef MRP_REPORT_TABLE_H
#define MRP_REPORT_TABLE_H

#include "base/index.h"
#include "base/text.h"

/* An empty cell has no text. */
typedef struct {
    const char *text;
    bool is_number;
    double number;
} MrpCell;

typedef MRP_ARRAY(MrpCell) MrpTableRow; /* by column; it may stop short */

/* Owns its rows and all their text. All zeros is an empty table. */
typedef struct {
    MrpIndex columns; /* in the order that they were first named */
    MRP_ARRAY(MrpTableRow) rows;
    MrpArena arena;
} MrpTable;

void mrp_table_free(MrpTable *table);

static inline int mrp_table_column_count(const MrpTable *table)
{
    return table->columns.keys.count;
}

static inline const char *mrp_table_key(const MrpTable *table, int column)
{
    return table->columns.keys.at[column].bytes;
}

/* Both give an empty cell for a column that the table lacks, such as -1. */
MrpCell mrp_table_cell(const MrpTable *table, int row, int column);
MrpCell mrp_table_find(const MrpTable *table, int row, const char *key);

void mrp_table_add_row(MrpTable *table);

/* These set a cell of the last row to a copy, and add the column if it is new. A name is never a
 * number, a word is one if it reads as one, and a number that is not finite is an empty cell. */
void mrp_table_set(MrpTable *table, const char *key, MrpCell cell);
void mrp_table_set_name(MrpTable *table, const char *key, const char *name);
void mrp_table_set_word(MrpTable *table, const char *key, const char *word);
void mrp_table_set_number(MrpTable *table, const char *key, double number);

/* Empty cells first, then numbers by value, then names. */
int mrp_compare_cells(MrpCell a, MrpCell b);

/* Adds the cell as people would read it: a fraction has about four digits, and nothing is "-". */
void mrp_cell_describe(MrpCell cell, MrpText *text);

/* Each adds the columns that `keys` names. With `lone_object` a single row has no array. */
void mrp_table_write_aligned(const MrpTable *table, const MrpWords *keys, MrpText *text);
void mrp_table_write_tsv(const MrpTable *table, const MrpWords *keys, MrpText *text);
void mrp_table_write_json(const MrpTable *table, const MrpWords *keys, bool lone_object,
                          MrpText *text);

#endif
