/* A spool: lines that are written once and then read in order, in steady memory however many they
 * are. All but the last megabyte go to a file in TMPDIR, which has no name. */
#ifndef MRP_STREAM_SPOOL_H
#define MRP_STREAM_SPOOL_H

#include <stdio.h>
#include <sys/types.h>

#include "base/diag.h"
#include "base/text.h"

/* All zeros is empty. */
typedef struct {
    int64_t count;
    bool discards; /* it only counts its lines */
    MrpText tail;  /* those that are not in the file yet */
    FILE *file;
} MrpSpool;

void mrp_spool_free(MrpSpool *spool);

/* Adds a copy of a line, with the place that it came from. Fails if the file cannot be written. */
bool mrp_spool_add(MrpSpool *spool, const char *line, MrpWhere where, MrpDiag *diag);

/* Start it as {spool}, which must not change while it is read. */
typedef struct {
    const MrpSpool *spool;
    int64_t count; /* the lines read so far */
    off_t offset;  /* of the next block in the file */
    MrpText block;
    int at;
} MrpSpoolReader;

void mrp_spool_reader_free(MrpSpoolReader *reader);

static inline bool mrp_spool_at_end(const MrpSpoolReader *reader)
{
    return reader->count == reader->spool->count;
}

/* The next line, which lasts until the next call. NULL if the file cannot be read. */
const char *mrp_spool_read(MrpSpoolReader *reader, MrpWhere *where, MrpDiag *diag);

#endif
