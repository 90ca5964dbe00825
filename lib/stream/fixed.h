/* The records of a design that are in service, which every stage passes on unchanged.
 *
 * They are the circuits with fixed=yes, the lightpath of a fixed backup, the `protect` and
 * `exposed` records of a lightpath in service, and the carriers that those name. */
#ifndef MRP_STREAM_FIXED_H
#define MRP_STREAM_FIXED_H

#include "base/index.h"
#include "stream/stream.h"

typedef struct {
    MrpIndex lightpaths, carriers; /* their IDs */
} MrpInService;

MrpInService mrp_find_in_service(const MrpStream *stream);
void mrp_in_service_free(MrpInService *in_service);
bool mrp_is_in_service(const MrpInService *in_service, const MrpRecord *record);

/* Marks every circuit of the stream's design with fixed=yes. Returns how many lightpaths it has. */
int mrp_stream_fix_design(MrpStream *stream);

#endif
