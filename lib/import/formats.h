/* The foreign formats. Each is a file of this folder, and a row of the table in import.c.
 *
 * `recognise` sees the text from its first character that is not blank. `read` copies what the file
 * says into the raw network. */
#ifndef MRP_IMPORT_FORMATS_H
#define MRP_IMPORT_FORMATS_H

#include "import/raw_network.h"

typedef struct {
    const char *name; /* for --format */
    bool (*recognise)(const char *text);
    bool (*read)(MrpRawNetwork *raw, MrpSource *source, MrpDiag *diag);
} MrpFormat;

extern const MrpFormat MRP_SNDLIB, MRP_SNDLIB_XML, MRP_NET2PLAN, MRP_GRAPHML, MRP_GML, MRP_GNPY,
    MRP_GNPY_SERVICES, MRP_NODE_LINK, MRP_NETWORKX, MRP_EDGE_LIST;

/* Whether the text has GNPy's service requests, with or without their network. */
bool mrp_gnpy_has_services(const char *text);

#define MRP_ROUTING_LEFT_OUT                                                                       \
    "left out the requests' explicit routes, and which must be disjoint\nmrp routes and protects " \
    "each lightpath itself; to pin one, give it as a lightpath with fixed=yes"

#endif
