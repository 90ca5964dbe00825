/* A table with a row for each pair of nodes: a list of links, or of demands. */
#ifndef MRP_SHEET_PAIRS_H
#define MRP_SHEET_PAIRS_H

#include "sheet/caption.h"
#include "sheet/columns.h"

typedef struct {
    const char *from, *to; /* the table's */
    double value, back;    /* NAN if the row has none */
    MrpUnit unit;          /* of a length */
    const MrpSheetRow *row;
} MrpPairRow;

/* free(pairs.rows.at) releases it. */
typedef struct {
    MRP_ARRAY(MrpPairRow) rows;
    MrpColumns columns;
    int title_rows; /* of the table, above the header and the pairs */
} MrpPairs;

/* Traffic comes times any quantity. It stays in its unit if it has only one, and is else in Gb/s.
 */
bool mrp_pairs_read(MrpPairs *pairs, const MrpSheet *table, MrpWanted wanted, MrpDiag *diag);

/* Parses another column of the pairs into `values`, which gets NAN for an empty cell. */
bool mrp_pairs_read_column(const MrpPairs *pairs, const MrpSheet *table, int column, double *values,
                           MrpDiag *diag);

/* In strays.c: the rows among the pairs that are none. */

/* Whether the row is a total or the like that names no two nodes. */
bool mrp_is_bare_total(const MrpSheetRow *row, const MrpColumns *columns);

/* The row at which any notes under the pairs begin. Warns of them. */
int mrp_find_footnotes(const MrpSheet *table, const MrpColumns *columns, const MrpDiag *diag);

/* Drops, with a warning, the totals that have the form of a pair. */
void mrp_drop_totals(MrpPairs *pairs, const MrpDiag *diag);

/* Takes out of a table with no header any first or last rows that are nodes with their positions,
 * and warns of them. */
void mrp_drop_positions(MrpSheet *table, const MrpDiag *diag);

#endif
