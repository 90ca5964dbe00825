#include "stream/source.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/caps.h"
#include "stream/encoding.h"

enum { WINDOW_BYTES = 1 << 20 };

static bool is_request(const char *line)
{
    static const char TYPE[] = "request";
    line += strspn(line, " \t\"");
    return strncasecmp(line, TYPE, strlen(TYPE)) == 0 && strspn(line + strlen(TYPE), " \t,;\"") > 0;
}

/* The start of the line that holds byte `at`, or -1 if that is not after byte `floor`. */
static int line_start(const MrpText *text, int at, int floor)
{
    while (at > floor && text->at[at - 1] != '\n')
        at--;
    return at > floor ? at : -1;
}

/* Ends the window after the last whole line from byte `fresh` on, if that is a request. */
static bool close_window(MrpSource *source, int fresh)
{
    MrpText *text = &source->text;
    if (text->count < WINDOW_BYTES)
        return false;
    source->is_stream |= strncmp(text->at, "mrp 1\n", strlen("mrp 1\n")) == 0;
    int end = source->is_stream ? line_start(text, text->count, fresh) : -1;
    int start = end < 0 ? -1 : line_start(text, end - 1, 0);
    if (start < 0 || !is_request(text->at + start))
        return false;
    mrp_text_add_bytes(&source->overhang, text->at + end, (size_t)(text->count - end));
    text->count = end;
    return true;
}

/* A message about the first window is about the whole file. */
static MrpWhere window_start(const MrpSource *source)
{
    return (MrpWhere){source->name, source->line > 0 ? source->line + 1 : 0};
}

static bool read_window(MrpSource *source, MrpDiag *diag)
{
    MrpText *text = &source->text;
    text->count = source->at = 0;
    if (source->overhang.count > 0)
        mrp_text_add_bytes(text, source->overhang.at, (size_t)source->overhang.count);
    source->overhang.count = 0;
    int fresh = 0;
    do {
        fresh = text->count;
        if (!mrp_input_read(source->rest, text, diag) ||
            !mrp_check_file_size(text, window_start(source), diag))
            return false;
    } while (!mrp_input_at_end(source->rest) && !close_window(source, fresh));
    if (mrp_input_at_end(source->rest)) {
        mrp_input_close(source->rest);
        source->rest = NULL;
    }
    mrp_text_add(text, "");
    return true;
}

static bool decode(MrpSource *source, MrpDiag *diag)
{
    return mrp_decode_text(&source->text, window_start(source), diag);
}

static bool open_file(MrpSource *source, const char *path, bool is_stream, MrpDiag *diag)
{
    *source = (MrpSource){.name = strcmp(path, "-") == 0 ? "stdin" : path, .is_stream = is_stream};
    source->rest = mrp_input_open(path, source->name, diag);
    return source->rest && read_window(source, diag);
}

bool mrp_source_open(MrpSource *source, const char *path, MrpDiag *diag)
{
    return open_file(source, path, false, diag) && decode(source, diag);
}

bool mrp_source_open_bytes(MrpSource *source, const char *path, MrpDiag *diag)
{
    return open_file(source, path, false, diag);
}

bool mrp_source_open_stream(MrpSource *source, const char *path, MrpDiag *diag)
{
    return open_file(source, path, true, diag) && decode(source, diag);
}

bool mrp_source_from_bytes(MrpSource *source, const char *name, const void *bytes, size_t size,
                           MrpDiag *diag)
{
    *source = (MrpSource){.name = name, .rest = mrp_input_from_bytes(name, bytes, size)};
    return read_window(source, diag) && decode(source, diag);
}

void mrp_source_close(MrpSource *source)
{
    mrp_input_close(source->rest);
    free(source->text.at);
    free(source->overhang.at);
    *source = (MrpSource){0};
}

bool mrp_source_at_request(const MrpSource *source)
{
    const char *line = source->text.at + source->at;
    while (*(line += strspn(line, " \t\n")) == '#')
        line = mrp_find_or_end(line, '\n');
    return is_request(line);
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
    /* Far into a very long trace, the count stops short of overflowing within a window. */
    source->line += source->line < INT_MAX - MRP_MAX_FILE_BYTES;
    source->at += (int)length + (start[length] == '\n');
    if (length > MRP_MAX_LINE_BYTES)
        return mrp_fail_long_line(mrp_source_where(source), diag);
    line->count = 0;
    mrp_text_add_bytes(line, start, length);
    return !source->rest || !mrp_source_at_end(source) ||
           (read_window(source, diag) && decode(source, diag));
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
