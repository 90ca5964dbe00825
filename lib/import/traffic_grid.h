/* A table of traffic as a grid of cells: whether it is a list or a square, and a square's values.
 */
#ifndef MRP_IMPORT_TRAFFIC_GRID_H
#define MRP_IMPORT_TRAFFIC_GRID_H

#include "import/finder.h"
#include "net/traffic.h"
#include "sheet/sheet.h"

typedef struct {
    MrpSheet *sheet;
    MrpFinder finder; /* of the roster, whose numbers all nodes here have */
    MrpInts terminals;
    bool order_is_plain; /* a matrix with no names can only mean the nodes in the order of theirs */
    MrpTraffic offers;
} MrpTrafficTable;

/* The rows under any title, less a last row and column of totals. */
typedef struct {
    const MrpSheetRow *rows;
    int height, width;
    bool has_header, has_labels;
    int size;
} MrpGrid;

/* The node that a cell names, or -1. */
int mrp_table_node(MrpTrafficTable *reader, const char *cell);

bool mrp_table_add_offer(MrpTrafficTable *reader, MrpOffer offer, MrpDiag *diag);

/* In traffic_grid.c. */
MrpGrid mrp_grid_find(MrpTrafficTable *reader);
bool mrp_grid_is_list(MrpTrafficTable *reader, const MrpGrid *grid);

/* Whether the first row and the first column, past their corner, name the same nodes once each. */
bool mrp_grid_is_framed(MrpTrafficTable *reader, const MrpGrid *grid);

/* In traffic_square.c: adds the offers of a grid that is no list. */
bool mrp_grid_read(MrpTrafficTable *reader, MrpGrid *grid, MrpDiag *diag);

#endif
