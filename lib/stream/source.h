/* Input: a whole file in memory, unpacked, as UTF-8 with LF line ends. Every reader starts here.
 *
 * Only a stream with many `request` records is held a window at a time. Each window but the last
 * ends with such a record, and reading its last line moves on to the next. */
#ifndef MRP_STREAM_SOURCE_H
#define MRP_STREAM_SOURCE_H

#include "stream/input.h"
#include "stream/notice.h"

typedef struct {
    const char *name; /* for messages; borrowed, and must outlive whatever is read from it */
    MrpText text;     /* owned; holds no NUL but the last */
    int at, line;     /* the next byte to read, and the number of the line last read */
    bool is_stream;   /* it may be held in windows */
    MrpInput *rest;   /* what follows the window, or NULL */
    MrpText overhang; /* the start of a line that was read past the window */
    int record_bytes; /* of the records so far that count toward the limit on size */
    MrpNotice notice; /* that an earlier stage has failed */
} MrpSource;

/* Reads a file, or standard input for "-". Call mrp_source_close whatever these return. The first
 * takes it for a stream only if it opens with `mrp 1`. */
bool mrp_source_open(MrpSource *source, const char *path, MrpDiag *diag);
bool mrp_source_open_stream(MrpSource *source, const char *path, MrpDiag *diag);
/* Leaves `text` unpacked but not decoded, for a caller that also takes files that are not text. */
bool mrp_source_open_bytes(MrpSource *source, const char *path, MrpDiag *diag);
bool mrp_source_from_bytes(MrpSource *source, const char *name, const void *bytes, size_t size,
                           MrpDiag *diag);
void mrp_source_close(MrpSource *source);

/* Copies the next line into `line`, less its end. Fails on one that is too long. */
bool mrp_source_read_line(MrpSource *source, MrpText *line, MrpDiag *diag);

/* Whether the next line that is not blank or a comment is a `request` record. */
bool mrp_source_at_request(const MrpSource *source);

/* Says that a line is too long, and is false. */
bool mrp_fail_long_line(MrpWhere where, MrpDiag *diag);

/* The place of a character of the source's text. */
MrpWhere mrp_source_where_at(const MrpSource *source, const char *at);

/* Puts spaces from `start` up to `end`, but keeps the line ends, and so the line numbers. */
void mrp_blank_out(char *start, const char *end);

static inline bool mrp_source_at_end(const MrpSource *source)
{
    return source->at >= source->text.count;
}

static inline MrpWhere mrp_source_where(const MrpSource *source)
{
    return (MrpWhere){source->name, source->line};
}

#endif
