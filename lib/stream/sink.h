/* Output: standard output, or a file that appears whole or not at all, packed if it ends in .gz. */
#ifndef MRP_STREAM_SINK_H
#define MRP_STREAM_SINK_H

#include "base/diag.h"
#include "base/text.h"

typedef struct MrpSink MrpSink;

/* A NULL path or "-" is standard output. Returns NULL on failure. The path is borrowed. */
MrpSink *mrp_sink_open(const char *path, MrpDiag *diag);

/* Fails as mrp_sink_open would, and writes nothing: for a look ahead before a long run. */
bool mrp_sink_check(const char *path, MrpDiag *diag);

/* Whether writing there would change the file that `input` reads, under any name. Its "-" is
 * standard input. */
bool mrp_sink_is_input(const char *path, const char *input);

/* Whether two outputs would end up in one place. */
bool mrp_sinks_are_one(const char *a, const char *b);

/* Returns false once a write has failed; mrp_sink_commit then says why. */
bool mrp_sink_write(MrpSink *sink, const char *bytes, size_t size);

/* Frees the sink. Only a commit that succeeds touches the named file. */
bool mrp_sink_commit(MrpSink *sink, MrpDiag *diag);

/* Frees the sink, and leaves the named file as it was. */
void mrp_sink_abandon(MrpSink *sink);

/* Opens, writes and commits. */
bool mrp_write_text(const char *path, const MrpText *text, MrpDiag *diag);

#endif
