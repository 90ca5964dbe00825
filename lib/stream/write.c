/* Records to text. */
#include "stream/stream.h"

#include <stdlib.h>
#include <string.h>

#include "base/caps.h"
#include "base/version.h"

/* What one tool writes, the next must be able to read. */
static bool check_size(const MrpStream *stream, MrpDiag *diag)
{
    size_t bytes = 0;
    int count = 0;
    for (int at = 0; at < stream->records.count; at++) {
        const MrpRecord *record = &stream->records.at[at];
        count += !record->dropped;
        for (int i = 0; i < record->word_count && !record->dropped; i++)
            bytes += strlen(record->word[i]) + 1;
    }
    return (count < MRP_MAX_RECORDS && bytes < MRP_MAX_FILE_BYTES - MRP_MAX_LINE_BYTES) ||
           mrp_fail(diag, MRP_BAD,
                    "the output would pass the limit of %d records or %d MB, so no tool could "
                    "read it\nuse fewer candidates or lightpaths",
                    MRP_MAX_RECORDS, MRP_MAX_FILE_BYTES >> 20);
}

static bool write_requests(const MrpSpool *requests, MrpSink *sink, MrpText *line, MrpDiag *diag)
{
    MrpSpoolReader reader = {requests};
    const char *fields = "";
    for (bool open = true; open && !mrp_spool_at_end(&reader);) {
        fields = mrp_spool_read(&reader, &(MrpWhere){0}, diag);
        if (!fields)
            break;
        line->count = 0;
        mrp_text_add(line, "request ");
        mrp_text_add(line, fields);
        mrp_text_add(line, "\n");
        open = mrp_sink_write(sink, line->at, (size_t)line->count);
    }
    mrp_spool_reader_free(&reader);
    return fields != NULL;
}

MrpSink *mrp_stream_write_start(const MrpStream *stream, const char *path, MrpDiag *diag)
{
    MrpSink *sink = check_size(stream, diag) ? mrp_sink_open(path, diag) : NULL;
    if (!sink)
        return NULL;
    MrpText line = {0};
    mrp_text_printf(&line, "mrp %d\n", MRP_FORMAT_VERSION);
    mrp_sink_write(sink, line.at, (size_t)line.count);
    for (int kind = 0; kind < MRP_KIND_COUNT; kind++) {
        MRP_EACH_RECORD (record, stream, (MrpKind)kind) {
            line.count = 0;
            mrp_record_format(record, &line);
            mrp_sink_write(sink, line.at, (size_t)line.count);
        }
    }
    if (!write_requests(&stream->requests, sink, &line, diag)) {
        mrp_sink_abandon(sink);
        sink = NULL;
    }
    free(line.at);
    return sink;
}

bool mrp_stream_write_end(MrpSink *sink, MrpDiag *diag)
{
    static const char END[] = "end\n";
    mrp_sink_write(sink, END, strlen(END));
    return mrp_sink_commit(sink, diag);
}

bool mrp_stream_write(const MrpStream *stream, const char *path, MrpDiag *diag)
{
    MrpSink *sink = mrp_stream_write_start(stream, path, diag);
    return sink && mrp_stream_write_end(sink, diag);
}
