/* Finds the node that a cell of a spreadsheet means: by its name, by its label, or by either of
 * them without regard to letter case, accents and punctuation. */
#ifndef MRP_IMPORT_FINDER_H
#define MRP_IMPORT_FINDER_H

#include "net/network.h"

/* Borrows the network. */
typedef struct {
    const MrpNetwork *network;
    MrpIndex keys;
    MrpInts node; /* by the key's number; -1 if it fits several */
    MrpText key, scratch;
} MrpFinder;

MrpFinder mrp_finder_make(const MrpNetwork *network);
void mrp_finder_free(MrpFinder *finder);

/* The node, or -1 if there is none or several fit equally well. */
int mrp_finder_find(MrpFinder *finder, const char *cell);

/* The same, but fails with the nearest name. */
bool mrp_finder_need(MrpFinder *finder, const char *cell, MrpWhere where, int *node, MrpDiag *diag);

#endif
