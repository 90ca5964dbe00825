/* What the tests and fuzzers of the readers share: a stream as text, and all that a reader said. */
#ifndef MRP_TESTS_READING_H
#define MRP_TESTS_READING_H

#include "stream/stream.h"

/* The records in their order in memory, a line each. The caller frees the text. */
static inline MrpText stream_text(const MrpStream *stream)
{
    MrpText text = {0};
    mrp_text_clear(&text);
    for (int at = 0; at < stream->records.count; at++)
        if (!stream->records.at[at].dropped)
            mrp_record_format(&stream->records.at[at], &text);
    return text;
}

static inline void keep_warning(void *warnings, MrpSeverity severity, const char *message)
{
    if (severity == MRP_WARNING)
        mrp_text_printf(warnings, "%s\n", message);
}

/* A diag that adds its warnings to a text. */
static inline MrpDiag listen_to(MrpText *warnings)
{
    mrp_text_clear(warnings);
    return (MrpDiag){.on_message = keep_warning, .listener = warnings};
}

#endif
