/* Where the pairs of a list start, and which column holds what: by the header, or else by their
 * order. */
#ifndef MRP_SHEET_COLUMNS_H
#define MRP_SHEET_COLUMNS_H

#include "sheet/header.h"

typedef struct {
    MrpHeads heads;     /* MRP_HEADS_LENGTH or MRP_HEADS_TRAFFIC */
    const char *column; /* the user's choice, by its heading or its number from 1; or NULL */
} MrpWanted;

/* A column of -1 is one that the list lacks. */
typedef struct {
    const MrpSheetRow *header; /* or NULL */
    int first_row;
    int left, right; /* the list's columns, which are not all if another list stands beside it */
    int from, to, value;
    int back;           /* the length from `to` to `from`, in GNPy's sheets */
    int quantity;       /* by which the traffic is multiplied */
    int passed_over;    /* numbers that are headed as something else, where there is no `value` */
    MrpHeading heading; /* of `value` */
} MrpColumns;

bool mrp_columns_find(MrpColumns *columns, const MrpSheet *table, MrpWanted wanted, MrpDiag *diag);

/* A step of that, in column_order.c: sets `first_row` and any `header`. */
bool mrp_columns_by_order(MrpColumns *columns, const MrpSheet *table, MrpHeads wanted,
                          MrpDiag *diag);

/* The first of the list's columns after `after` whose heading passes the test, or -1. */
int mrp_columns_next(const MrpColumns *columns, int after, bool (*test)(const char *heading));

#endif
