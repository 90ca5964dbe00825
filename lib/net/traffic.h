/* Offered traffic in any unit, and how it becomes whole lightpaths. */
#ifndef MRP_NET_TRAFFIC_H
#define MRP_NET_TRAFFIC_H

#include "net/demands.h"

static const double MRP_MAX_TRAFFIC = 1e18;

typedef struct {
    int source, destination;
    double value;
    MrpWhere where;
} MrpOffer;

/* In any order; repeated pairs add up. free(traffic.at) releases it. */
typedef MRP_ARRAY(MrpOffer) MrpTraffic;

typedef struct {
    int total;            /* share out this many lightpaths by largest remainders; or, if 0, */
    double per_lightpath; /* give each pair its traffic over this, rounded up */
    bool both_ways;       /* give both directions of a pair the larger one's traffic */
} MrpScaling;

/* Reads the `traffic` records. There may be none. */
bool mrp_traffic_read(MrpTraffic *traffic, const MrpNetwork *network, const MrpStream *stream,
                      MrpDiag *diag);

/* Adds the `traffic` record of an offer between nodes of these names. */
void mrp_offer_write(const MrpOffer *offer, const char *source, const char *destination,
                     MrpStream *stream);

/* The nodes that may start and end generated traffic. The caller frees the array. */
MrpInts mrp_traffic_terminals(const MrpNetwork *network);

/* Offers `count` on each ordered pair of terminals. */
bool mrp_traffic_each(MrpTraffic *traffic, const MrpNetwork *network, int count, MrpDiag *diag);

/* Offers 1 on each of `count` ordered pairs of terminals, drawn with equal chances. With
 * `both_ways`, each pair is drawn with its reverse. */
bool mrp_traffic_uniform(MrpTraffic *traffic, const MrpNetwork *network, int count, bool both_ways,
                         int64_t seed, MrpDiag *diag);

/* Turns traffic into demands, and reorders it on the way. Fails if none comes of it. */
bool mrp_traffic_scale(MrpTraffic *traffic, MrpScaling scaling, MrpDemands *demands, MrpDiag *diag);

/* Fails, with this cure, if the number is over the limit. */
bool mrp_check_lightpath_count(double lightpaths, const char *cure, MrpDiag *diag);

/* Readies a stream for more demands: reads those that it has, which stay, and marks its design with
 * fixed=yes. A design that comes with no demands gets those that it meets. */
bool mrp_keep_in_service(MrpDemands *demands, const MrpNetwork *network, MrpStream *stream,
                         MrpDiag *diag);

#endif
