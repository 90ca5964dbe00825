/* Networks from files of any format that the tools know, as records of a stream. */
#ifndef MRP_IMPORT_IMPORT_H
#define MRP_IMPORT_IMPORT_H

#include "stream/stream.h"

typedef enum { MRP_PARALLEL_MERGE, MRP_PARALLEL_SPLIT } MrpParallel;

/* All zeros are the defaults. */
typedef struct {
    const char *format; /* NULL to find it from the content */
    double link_km;     /* for links that have no length and no coordinates */
    double km_per_unit; /* of the file's lengths, or of its planar coordinates */
    double stretch;     /* fibre length over the distance between coordinates */
    MrpParallel parallel;
} MrpImportOptions;

/* Adds the names that `format` takes, as a|b|c. */
void mrp_import_formats(MrpText *text);

/* Adds the source's network and traffic to the stream. Of a source that is itself a stream, it adds
 * all records. The caller then merges them, as after mrp_stream_parse. */
bool mrp_import(MrpStream *stream, MrpSource *source, const MrpImportOptions *options,
                MrpDiag *diag);

#endif
