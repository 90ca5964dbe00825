/* The core of a network: its largest part with no bridge, where every link can be protected. */
#ifndef MRP_NET_CORE_H
#define MRP_NET_CORE_H

#include "net/network.h"

/* Drops the records of all else from the stream, with a note, and reads `network` again. Largest
 * means the most nodes, then the most links. Fails if every link is a bridge. */
bool mrp_keep_core(MrpNetwork *network, MrpStream *stream, MrpDiag *diag);

#endif
