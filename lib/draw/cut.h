/* Finds the failure that a user names: a link as A,B, a node or a shared-risk group. */
#ifndef MRP_DRAW_CUT_H
#define MRP_DRAW_CUT_H

#include "net/network.h"

/* A node may go by its name or its label, and in any letter case. `title` becomes "link A,B", with
 * the nodes in the order that they were given, or "node A" or "group G". */
bool mrp_find_cut(const MrpNetwork *network, const char *name, int *failure, MrpName *title,
                  MrpDiag *diag);

#endif
