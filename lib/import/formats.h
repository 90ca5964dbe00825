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
    MRP_NODE_LINK, MRP_EDGE_LIST;

#endif
