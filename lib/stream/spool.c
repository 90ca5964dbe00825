/* The file is a row of blocks, each its size and then whole entries. An entry is an MrpWhere and
 * then its line, with a NUL. */
#include "stream/spool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BLOCK_BYTES = 1 << 20 };

void mrp_spool_free(MrpSpool *spool)
{
    if (spool->file)
        fclose(spool->file);
    free(spool->tail.at);
    *spool = (MrpSpool){0};
}

static const char *temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

static bool fail_file(MrpDiag *diag)
{
    return mrp_fail(diag, MRP_BAD,
                    "cannot keep the request records in %s: %s\n"
                    "set TMPDIR to a folder that has room for them",
                    temporary_folder(), strerror(errno));
}

static FILE *open_nameless(void)
{
    MrpText path = {0};
    mrp_text_printf(&path, "%s/mrp-XXXXXX", temporary_folder());
    int descriptor = mkstemp(path.at);
    if (descriptor >= 0)
        unlink(path.at);
    free(path.at);
    return descriptor >= 0 ? fdopen(descriptor, "w+") : NULL;
}

static bool write_block(MrpSpool *spool)
{
    int size = spool->tail.count;
    spool->tail.count = 0;
    spool->file = spool->file ? spool->file : open_nameless();
    return spool->file && fwrite(&size, sizeof size, 1, spool->file) == 1 &&
           fwrite(spool->tail.at, (size_t)size, 1, spool->file) == 1 && fflush(spool->file) == 0;
}

bool mrp_spool_add(MrpSpool *spool, const char *line, MrpWhere where, MrpDiag *diag)
{
    spool->count++;
    if (spool->discards)
        return true;
    mrp_text_add_bytes(&spool->tail, (const char *)&where, sizeof where);
    mrp_text_add_bytes(&spool->tail, line, strlen(line) + 1);
    return spool->tail.count < BLOCK_BYTES || write_block(spool) || fail_file(diag);
}

void mrp_spool_reader_free(MrpSpoolReader *reader)
{
    free(reader->block.at);
}

static bool read_block(MrpSpoolReader *reader)
{
    const MrpSpool *spool = reader->spool;
    int size = 0;
    ssize_t got = spool->file ? pread(fileno(spool->file), &size, sizeof size, reader->offset) : 0;
    reader->at = reader->block.count = 0;
    if (got == 0)
        mrp_text_add_bytes(&reader->block, spool->tail.at, (size_t)spool->tail.count);
    if (got != sizeof size)
        return got == 0;
    MRP_RESERVE(&reader->block, size);
    reader->block.count = size;
    reader->offset += got + size;
    return pread(fileno(spool->file), reader->block.at, (size_t)size, reader->offset - size) ==
           size;
}

const char *mrp_spool_read(MrpSpoolReader *reader, MrpWhere *where, MrpDiag *diag)
{
    if (reader->at == reader->block.count && !read_block(reader)) {
        fail_file(diag);
        return NULL;
    }
    memcpy(where, reader->block.at + reader->at, sizeof *where);
    const char *line = reader->block.at + reader->at + sizeof *where;
    reader->at += (int)(sizeof *where + strlen(line) + 1);
    reader->count++;
    return line;
}
