/* Nodes and links from the free attributes of GML, GraphML and node-link JSON. The programs that
 * write those formats each have their own keys for a name, a position and a length. */
#ifndef MRP_IMPORT_GRAPH_ATTRIBUTES_H
#define MRP_IMPORT_GRAPH_ATTRIBUTES_H

#include "import/raw_network.h"

/* The strings are borrowed. A value of NULL or "" is missing. */
typedef struct {
    const char *key, *value;
} MrpAttribute;

typedef MRP_ARRAY(MrpAttribute) MrpAttributes;

/* The first value of any of the keys, in their order and in any letter case, or NULL. `keys` is a
 * list split by spaces. */
const char *mrp_attribute(const MrpAttributes *attributes, const char *keys);

bool mrp_attributes_add_node(MrpRawNetwork *raw, const char *id, const MrpAttributes *attributes,
                             MrpWhere where, MrpDiag *diag);
bool mrp_attributes_add_link(MrpRawNetwork *raw, const char *from, const char *to,
                             const MrpAttributes *attributes, MrpWhere where, MrpDiag *diag);

#endif
