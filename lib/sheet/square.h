/* A square matrix in a table, with or without the names of its nodes, and the links that it gives
 * if it is one of distances. */
#ifndef MRP_SHEET_SQUARE_H
#define MRP_SHEET_SQUARE_H

#include "sheet/pairs.h"

/* Borrows from the table. */
typedef struct {
    const MrpSheetRow *header; /* the names across, or NULL */
    const MrpSheetRow *body;   /* its `size` rows */
    int size;
    bool has_labels; /* each row starts with its name */
    MrpCaption caption;
} MrpSquare;

/* Finds a square whose rows and columns have the same names, or else whose diagonal is empty. */
bool mrp_square_find(MrpSquare *square, const MrpSheet *table);

/* For a table that could not be read as a list: if a row names the rows below it, replaces the
 * error with what keeps that from being a square. */
void mrp_square_explain(const MrpSheet *table, MrpDiag *diag);

/* Gives a pair for each cell that is a length. Fails for a square that seems to hold traffic or
 * something else. */
bool mrp_square_read_lengths(MrpPairs *pairs, const MrpSquare *square, const MrpSheet *table,
                             MrpDiag *diag);

#endif
