/* The core of a network: its largest part with no bridge, where every link can be protected. */
#ifndef MRP_NET_CORE_H
#define MRP_NET_CORE_H

#include "net/network.h"

/* Starts the `result` key of a dropped node, which goes on with NAME=LABEL. */
#define MRP_DROPPED_KEY "core_dropped."

/* Drops the records of all else from the stream, with a note, and reads `network` again. Largest
 * means the most nodes, then the most links. Each dropped node but a transit node leaves a `result`
 * key. Fails if every link is a bridge, or if a circuit in service leaves the core. */
bool mrp_keep_core(MrpNetwork *network, MrpStream *stream, MrpDiag *diag);

/* Makes `roster` a network with no links, of the nodes of `network` and those that were dropped
 * from it. It borrows from both arguments, and the caller passes it to mrp_network_free. */
void mrp_roster_init(MrpNetwork *roster, const MrpNetwork *network, const MrpStream *stream);

#endif
