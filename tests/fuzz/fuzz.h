/* What the libFuzzer targets share. scripts/fuzz builds and runs them. */
#ifndef MRP_TESTS_FUZZ_H
#define MRP_TESTS_FUZZ_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../unit/reading.h"
#include "sheet/tables.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds, const char *what, const MrpDiag *diag)
{
    if (!holds) {
        fprintf(stderr, "broken: %s\n%s\n", what, diag->message);
        abort();
    }
}

/* A refusal has a status, and a cause with its cure on a line of its own. */
static inline void require_message(const MrpDiag *diag)
{
    require(diag->status != MRP_OK && strchr(diag->message, '\n'), "a refusal has a cure", diag);
}

/* As the tools open a file, which may be a workbook. */
static inline bool open_bytes(MrpSource *source, const void *data, size_t size, MrpDiag *diag)
{
    *source = (MrpSource){.name = "fuzz"};
    mrp_text_add_bytes(&source->text, data, size);
    if (mrp_is_workbook(source))
        return true;
    mrp_source_close(source);
    return mrp_source_from_bytes(source, "fuzz", data, size, diag);
}

/* What one tool writes, the next reads as the same records. */
static inline void require_round_trip(const MrpStream *stream)
{
    MrpText first = stream_text(stream);
    MrpSource source;
    MrpStream again = {0};
    MrpDiag diag = {0};
    require(mrp_source_from_bytes(&source, "again", first.at, (size_t)first.count, &diag) &&
                mrp_stream_parse(&again, &source, &diag),
            "the output can be read", &diag);
    MrpText second = stream_text(&again);
    require(strcmp(first.at, second.at) == 0, "the output reads back unchanged", &diag);
    free(first.at);
    free(second.at);
    mrp_stream_free(&again);
    mrp_source_close(&source);
}

#endif
