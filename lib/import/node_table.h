/* A table of nodes beside a list of links: their positions, risks and, in GNPy's workbooks, which
 * of them are only amplifier sites or splices. */
#ifndef MRP_IMPORT_NODE_TABLE_H
#define MRP_IMPORT_NODE_TABLE_H

#include "import/raw_network.h"
#include "sheet/tables.h"

typedef enum {
    MRP_SWITCHING_SITE,
    MRP_AMPLIFIER_SITE,
    MRP_SPLICE_SITE,
    MRP_UNTYPED_SITE, /* an empty cell in the column of types */
} MrpSiteType;

/* Adds to the raw network's nodes what the file's table of nodes says, if it has one, and marks
 * that as used. Returns the type of each node, in the network's arena, or NULL if none is given. */
MrpSiteType *mrp_node_table_read(MrpRawNetwork *raw, MrpTables *all, const MrpDiag *diag);

/* Fails for a table of nodes and positions that is given as the list of links. */
bool mrp_check_not_nodes(const MrpSheet *table, MrpDiag *diag);

#endif
