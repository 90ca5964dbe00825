/* The library's lists and tables as JSON values, and JSON that is safe within a page. */
#ifndef MRP_PAGE_JSON_H
#define MRP_PAGE_JSON_H

#include <jansson.h>

#include "report/table.h"

/* Each of these gives a new reference. */

json_t *mrp_json_ints(const int *values, int count);

/* A number that is not finite is null. */
json_t *mrp_json_number(double value);

/* {columns, rows}, without the column `run`. */
json_t *mrp_json_table(const MrpTable *table);

/* Adds a script element that holds the value, whose reference it takes. */
void mrp_json_embed(MrpText *html, json_t *value);

#endif
