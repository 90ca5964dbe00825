/* The reader for tables of cases that are networks. */
#ifndef MRP_TESTS_IMPORTING_H
#define MRP_TESTS_IMPORTING_H

#include "expect.h"
#include "import/import.h"

/* A node record that gives only a name is left out of the result. */
static inline bool import(MrpSource *source, const void *options, MrpText *result, MrpDiag *diag)
{
    MrpStream stream = {0};
    bool ok = mrp_import(&stream, source, options ? options : &(MrpImportOptions){0}, diag);
    MRP_EACH_RECORD (record, &stream, MRP_NODE)
        record->dropped = record->word_count == 2;
    *result = stream_text(&stream);
    mrp_stream_free(&stream);
    return ok;
}

#endif
