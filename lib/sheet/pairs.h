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

/* In pair_units.c. */

/* Whether the row under a header gives the units of the columns. */
bool mrp_is_units_row(const MrpSheetRow *row, const MrpColumns *columns);

/* The unit after the number in a cell such as "80 km" or "100G", or else the cell's end. */
const char *mrp_find_unit_suffix(const char *cell, MrpHeads wanted);

/* Gives each length its unit, or brings traffic to one. `units_row` is that row's cell, or "". */
bool mrp_pairs_read_units(MrpPairs *pairs, const MrpSheet *table, MrpHeads wanted,
                          const char *units_row, const MrpCaption *caption, MrpDiag *diag);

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
