#include "stream/source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "base/caps.h"
#include "stream/encoding.h"

enum { CHUNK_BYTES = 1 << 16, GZIP_WINDOW = 16 + MAX_WBITS };

static bool read_all(int descriptor, MrpText *text, MrpWhere file, MrpDiag *diag)
{
    while (mrp_check_file_size(text, file, diag)) {
        MRP_RESERVE(text, text->count + CHUNK_BYTES);
        ssize_t got = read(descriptor, text->at + text->count, CHUNK_BYTES);
        if (got == 0)
            return true;
        if (got > 0)
            text->count += (int)got;
        else if (errno != EINTR)
            return mrp_bad_input(diag, file, "cannot read: %s\nname a readable file",
                                 strerror(errno));
    }
    return false;
}

static bool is_gzip(const unsigned char *bytes, size_t size)
{
    return size >= 2 && bytes[0] == 0x1f && bytes[1] == 0x8b;
}

/* Unlike gzread, this notices a member that is cut short, and plain text after the last one. */
static bool inflate_members(z_stream *zlib, MrpText *plain, MrpWhere file, MrpDiag *diag)
{
    while (mrp_check_file_size(plain, file, diag)) {
        MRP_RESERVE(plain, plain->count + CHUNK_BYTES);
        zlib->next_out = (Bytef *)plain->at + plain->count;
        zlib->avail_out = CHUNK_BYTES;
        int outcome = inflate(zlib, Z_NO_FLUSH);
        plain->count += CHUNK_BYTES - (int)zlib->avail_out;
        if (outcome == Z_STREAM_END && zlib->avail_in == 0)
            return mrp_check_file_size(plain, file, diag);
        if (outcome == Z_STREAM_END && !is_gzip(zlib->next_in, zlib->avail_in))
            return mrp_bad_input(diag, file,
                                 "other data follows the gzip data\n"
                                 "name the files apart, or unpack them before joining them");
        if (outcome == Z_STREAM_END)
            inflateReset(zlib);
        else if (outcome != Z_OK)
            return mrp_bad_input(diag, file, "the gzip data is %s\ncopy or make the file again",
                                 outcome == Z_BUF_ERROR ? "cut short" : "corrupt");
    }
    return false;
}

static bool unpack(MrpText *text, MrpWhere file, MrpDiag *diag)
{
    z_stream zlib = {.next_in = (Bytef *)text->at, .avail_in = (uInt)text->count};
    if (!is_gzip(zlib.next_in, zlib.avail_in))
        return true;
    if (inflateInit2(&zlib, GZIP_WINDOW) != Z_OK)
        return mrp_bad_input(diag, file, "zlib cannot start\nallow more memory");
    MrpText plain = {0};
    bool ok = inflate_members(&zlib, &plain, file, diag);
    inflateEnd(&zlib);
    free(text->at);
    *text = plain;
    return ok;
}

static bool prepare(MrpSource *source, MrpDiag *diag)
{
    MrpWhere file = {source->name, 0};
    return unpack(&source->text, file, diag) && mrp_decode_text(&source->text, file, diag);
}

bool mrp_source_open(MrpSource *source, const char *path, MrpDiag *diag)
{
    bool is_stdin = strcmp(path, "-") == 0;
    *source = (MrpSource){.name = is_stdin ? "stdin" : path};
    MrpWhere file = {source->name, 0};
    int descriptor = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return mrp_bad_input(diag, file, "cannot open: %s\ncheck the name and its permissions",
                             strerror(errno));
    bool ok = read_all(descriptor, &source->text, file, diag);
    if (!is_stdin)
        close(descriptor);
    return ok && prepare(source, diag);
}

bool mrp_source_from_bytes(MrpSource *source, const char *name, const void *bytes, size_t size,
                           MrpDiag *diag)
{
    *source = (MrpSource){.name = name};
    mrp_text_add_bytes(&source->text, bytes, size);
    return prepare(source, diag);
}

void mrp_source_close(MrpSource *source)
{
    free(source->text.at);
    *source = (MrpSource){0};
}

bool mrp_fail_long_line(MrpWhere where, MrpDiag *diag)
{
    return mrp_bad_input(diag, where,
                         "the line is longer than the limit of %d bytes\n"
                         "check that this is the right file, with one record a line",
                         MRP_MAX_LINE_BYTES);
}

bool mrp_source_read_line(MrpSource *source, MrpText *line, MrpDiag *diag)
{
    const char *start = source->text.at + source->at;
    size_t length = (size_t)(mrp_find_or_end(start, '\n') - start);
    source->line++;
    source->at += (int)length + (start[length] == '\n');
    if (length > MRP_MAX_LINE_BYTES)
        return mrp_fail_long_line(mrp_source_where(source), diag);
    line->count = 0;
    mrp_text_add_bytes(line, start, length);
    return true;
}

MrpWhere mrp_source_where_at(const MrpSource *source, const char *at)
{
    MrpWhere where = {source->name, 1};
    for (const char *c = source->text.at; c < at; c++)
        where.line += *c == '\n';
    return where;
}

void mrp_blank_out(char *start, const char *end)
{
    for (; start < end; start++)
        *start = *start == '\n' ? '\n' : ' ';
}
