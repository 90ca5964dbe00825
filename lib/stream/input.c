#include "stream/input.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum { PIECE_BYTES = 1 << 16, GZIP_WINDOW = 16 + MAX_WBITS, GZIP_MAGIC_BYTES = 2, CLOSED = -1 };

typedef enum { AT_START, IN_PLAIN_TEXT, IN_GZIP_MEMBER, AFTER_GZIP_MEMBER, AT_END } Place;

struct MrpInput {
    MrpWhere file;
    int descriptor; /* CLOSED once it has no more */
    Place place;
    MrpText raw; /* read from it, and not yet used from `used` on */
    int used;
    z_stream zlib;
};

MrpInput *mrp_input_from_bytes(const char *name, const void *bytes, size_t size)
{
    MrpInput *input = MRP_NEW(MrpInput, 1);
    *input = (MrpInput){.file = {name, 0}, .descriptor = CLOSED};
    mrp_text_add_bytes(&input->raw, bytes, size);
    return input;
}

MrpInput *mrp_input_open(const char *path, const char *name, MrpDiag *diag)
{
    int descriptor = strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        mrp_set_error(diag, MRP_BAD, (MrpWhere){name, 0},
                      "cannot open: %s\ncheck the name and its permissions", strerror(errno));
        return NULL;
    }
    MrpInput *input = mrp_input_from_bytes(name, "", 0);
    input->descriptor = descriptor;
    return input;
}

static void close_descriptor(MrpInput *input)
{
    if (input->descriptor != CLOSED && input->descriptor != STDIN_FILENO)
        close(input->descriptor);
    input->descriptor = CLOSED;
}

void mrp_input_close(MrpInput *input)
{
    if (!input)
        return;
    close_descriptor(input);
    inflateEnd(&input->zlib);
    free(input->raw.at);
    free(input);
}

bool mrp_input_at_end(const MrpInput *input)
{
    return input->place == AT_END;
}

static int unused_bytes(const MrpInput *input)
{
    return input->raw.count - input->used;
}

/* Reads on until there is enough to tell gzip by, or there is no more. */
static bool fill(MrpInput *input, MrpDiag *diag)
{
    MrpText *raw = &input->raw;
    while (unused_bytes(input) < GZIP_MAGIC_BYTES && input->descriptor != CLOSED) {
        raw->count = unused_bytes(input);
        memmove(raw->at, raw->at + input->used, (size_t)raw->count);
        input->used = 0;
        MRP_RESERVE(raw, raw->count + PIECE_BYTES);
        ssize_t got = read(input->descriptor, raw->at + raw->count, PIECE_BYTES);
        if (got > 0)
            raw->count += (int)got;
        else if (got == 0)
            close_descriptor(input);
        else if (errno != EINTR)
            return mrp_bad_input(diag, input->file, "cannot read: %s\nname a readable file",
                                 strerror(errno));
    }
    return true;
}

static bool gzip_follows(const MrpInput *input)
{
    return unused_bytes(input) >= GZIP_MAGIC_BYTES &&
           memcmp(input->raw.at + input->used, "\x1f\x8b", GZIP_MAGIC_BYTES) == 0;
}

/* Unlike gzread, this notices a member that is cut short, and plain text after the last one. */
static bool unpack(MrpInput *input, MrpText *text, MrpDiag *diag)
{
    z_stream *zlib = &input->zlib;
    if (input->place != IN_GZIP_MEMBER && !gzip_follows(input))
        return mrp_bad_input(diag, input->file,
                             "other data follows the gzip data\n"
                             "name the files apart, or unpack them before joining them");
    if (input->place == AT_START && inflateInit2(zlib, GZIP_WINDOW) != Z_OK)
        return mrp_bad_input(diag, input->file, "zlib cannot start\nallow more memory");
    if (input->place == AFTER_GZIP_MEMBER)
        inflateReset(zlib);
    MRP_RESERVE(text, text->count + PIECE_BYTES);
    zlib->next_in = (Bytef *)input->raw.at + input->used;
    zlib->avail_in = (uInt)unused_bytes(input);
    zlib->next_out = (Bytef *)text->at + text->count;
    zlib->avail_out = PIECE_BYTES;
    int outcome = inflate(zlib, Z_NO_FLUSH);
    input->used = input->raw.count - (int)zlib->avail_in;
    text->count += PIECE_BYTES - (int)zlib->avail_out;
    input->place = outcome == Z_STREAM_END ? AFTER_GZIP_MEMBER : IN_GZIP_MEMBER;
    return outcome == Z_OK || outcome == Z_STREAM_END ||
           mrp_bad_input(diag, input->file, "the gzip data is %s\ncopy or make the file again",
                         outcome == Z_BUF_ERROR ? "cut short" : "corrupt");
}

bool mrp_input_read(MrpInput *input, MrpText *text, MrpDiag *diag)
{
    if (!fill(input, diag))
        return false;
    if (unused_bytes(input) == 0 && input->place != IN_GZIP_MEMBER) {
        input->place = AT_END;
        return true;
    }
    if (input->place == AT_START && !gzip_follows(input))
        input->place = IN_PLAIN_TEXT;
    if (input->place != IN_PLAIN_TEXT)
        return unpack(input, text, diag);
    mrp_text_add_bytes(text, input->raw.at + input->used, (size_t)unused_bytes(input));
    input->used = input->raw.count;
    return true;
}
