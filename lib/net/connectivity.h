/* Components and bridges.
 *
 * Every tool needs these, and loading igraph for them alone would triple the time that most tools
 * take on a small network. */
#ifndef MRP_NET_CONNECTIVITY_H
#define MRP_NET_CONNECTIVITY_H

#include "net/network.h"

/* Sets each node's `component` and each link's `bridge`, in time linear in the links. */
void mrp_mark_connectivity(MrpNetwork *network);

#endif
