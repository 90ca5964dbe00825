/* A sheet with a row for each pair of nodes: a list of links, or of demands. Finds the rows under
 * any title and header, and the columns by their headings or else by their order. */
#ifndef MRP_SHEET_PAIRS_H
#define MRP_SHEET_PAIRS_H

#include "sheet/headings.h"
#include "sheet/sheet.h"

typedef struct {
    const char *from, *to; /* the sheet's */
    double value;          /* NAN if the row has none */
    MrpUnit unit;          /* of a length */
    MrpWhere where;
} MrpPairRow;

/* free(pairs.rows.at) releases it. */
typedef struct {
    MRP_ARRAY(MrpPairRow) rows;
    int title_rows;   /* of the sheet, above the header and the pairs */
    bool are_weights; /* the header calls the values so */
} MrpPairs;

/* `wanted` is MRP_HEADS_LENGTH or MRP_HEADS_TRAFFIC. */
bool mrp_pairs_read(MrpPairs *pairs, MrpSheet *sheet, MrpHeads wanted, MrpDiag *diag);

/* The row that has headings for a source and a target, or -1. */
int mrp_pairs_find_header(const MrpSheet *sheet);

#endif
