/* Networks from files of any format that the tools know, as records of a stream. */
#ifndef MRP_IMPORT_IMPORT_H
#define MRP_IMPORT_IMPORT_H

#include "import/raw_network.h"

/* Adds the names that `format` takes, as a|b|c. */
void mrp_import_formats(MrpText *text);

/* Adds the source's network and traffic to the stream. Of a source that is itself a stream, it adds
 * all records. The caller then merges them, as after mrp_stream_parse. */
bool mrp_import(MrpStream *stream, MrpSource *source, const MrpImportOptions *options,
                MrpDiag *diag);

/* Reads a file of one of those formats for its traffic, and fails if it has none. A spreadsheet is
 * left to the caller, and sets `is_table`. */
bool mrp_import_traffic(MrpRawNetwork *raw, MrpSource *source, bool *is_table, MrpDiag *diag);

#endif
