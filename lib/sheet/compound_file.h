/* Microsoft's compound file (MS-CFB), the container of an .xls: named streams in chains of
 * sectors. */
#ifndef MRP_SHEET_COMPOUND_FILE_H
#define MRP_SHEET_COMPOUND_FILE_H

#include "base/text.h"

bool mrp_compound_recognise(const MrpText *file);

typedef enum { MRP_STREAM_FOUND, MRP_STREAM_ABSENT, MRP_STREAM_BROKEN } MrpStreamSearch;

/* Adds to `stream` the bytes of the top-level stream of that name, in any letter case. They are
 * never more than the file's. */
MrpStreamSearch mrp_compound_extract(const MrpText *file, const char *name, MrpText *stream);

/* The little-endian number of up to 8 bytes at `at`. */
static inline uint64_t mrp_little_endian(const char *at, int bytes)
{
    uint64_t value = 0;
    while (bytes-- > 0)
        value = value << 8 | (unsigned char)at[bytes];
    return value;
}

#endif
