/* The traffic of a foreign file, for a network that came from another. */
#ifndef MRP_IMPORT_RAW_TRAFFIC_H
#define MRP_IMPORT_RAW_TRAFFIC_H

#include "import/finder.h"
#include "import/raw_network.h"

/* Adds the raw network's traffic, between the finder's nodes of the same names. Net2Plan's go by
 * their order if the names differ: that of the `node` records of `stream`. */
bool mrp_raw_match_traffic(const MrpRawNetwork *raw, MrpFinder *finder, const MrpStream *stream,
                           MrpTraffic *traffic, MrpDiag *diag);

#endif
