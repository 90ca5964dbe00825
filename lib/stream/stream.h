/* A stream in memory: the records that a tool reads, edits and passes on. See mrp(5).
 *
 * The stream owns its records and their words. Words stay put until mrp_stream_free, even those of
 * dropped records; a pointer to a record lasts only until the next one is added. */
#ifndef MRP_STREAM_STREAM_H
#define MRP_STREAM_STREAM_H

#include "base/text.h"
#include "stream/record.h"
#include "stream/sink.h"
#include "stream/source.h"
#include "stream/spool.h"

/* All zeros is an empty stream. */
typedef struct {
    MRP_ARRAY(MrpRecord) records;
    int keys_checked;  /* the records that mrp_warn_of_misplaced_keys has seen */
    MrpSpool requests; /* what follows the type of each `request` record; `records` has none */
    MrpArena arena;
} MrpStream;

void mrp_stream_free(MrpStream *stream);

/* For a stream whose records are each wanted only until the next: empties it now and then. */
void mrp_stream_trim_scratch(MrpStream *scratch);

/* Reading, in parse.c and merge.c. */

/* Adds the source's records up to its next `end` line and any requests after that, or else to its
 * end. */
bool mrp_stream_parse_run(MrpStream *stream, MrpSource *source, MrpDiag *diag);
/* Adds all of the source's records. A source with none is an error. */
bool mrp_stream_parse(MrpStream *stream, MrpSource *source, MrpDiag *diag);
/* Whether the source, by its first lines, is a stream and not some list. An empty one is. */
bool mrp_stream_recognise(const MrpSource *source);
/* Folds records that say the same thing twice into one, and fails on those that disagree. Links
 * and models are left to their own readers. */
bool mrp_stream_merge(MrpStream *stream, MrpDiag *diag);
/* The steps of that for two records. The first is false if a key has two values, and the second
 * gives `first` the keys of `again`, which it drops. Both leave a link's spans= alone. */
bool mrp_record_keys_agree(const MrpRecord *first, const MrpRecord *again);
bool mrp_stream_fold(MrpStream *stream, MrpRecord *first, MrpRecord *again, MrpDiag *diag);

/* Warns, once a key, of a rule's key on a record that does not take it. The first stage does so,
 * and again each that works under the rules, as a script may have edited the stream in between. */
void mrp_warn_of_misplaced_keys(MrpStream *stream, const MrpDiag *diag);

/* Parses the files, where "-" is standard input, and merges. The paths are borrowed. */
bool mrp_stream_read(MrpStream *stream, const char *const *paths, int path_count, MrpDiag *diag);

/* Looking. */

/* The first record of a kind after `after`, or from the start for NULL. Skips dropped ones. */
MrpRecord *mrp_stream_next(const MrpStream *stream, MrpKind kind, const MrpRecord *after);
#define MRP_EACH_RECORD(record, stream, kind)                                                      \
    for (MrpRecord *record = mrp_stream_next(stream, kind, NULL); record;                          \
         record = mrp_stream_next(stream, kind, record))

/* The last value that a `result` record gives the key, or NULL. */
const char *mrp_stream_result(const MrpStream *stream, const char *key);

/* Editing. */

/* Adds a record from what follows its type on the line, which must be well formed. */
MrpRecord *mrp_stream_add(MrpStream *stream, MrpKind kind, const char *format, ...)
    MRP_PRINTF(3, 4);
MrpRecord *mrp_stream_add_line(MrpStream *stream, MrpKind kind, const char *fields);
/* Sets a key of a record from a "key=value" word, which is copied. */
void mrp_stream_set_key(MrpStream *stream, MrpRecord *record, const char *word);
void mrp_stream_drop(MrpStream *stream, MrpKind kind);
/* Gives the records from `first_new` on the users' own keys of the dropped ones they replace. */
void mrp_stream_inherit_keys(MrpStream *stream, int first_new);

/* Writing, in write.c. */

/* Writes `mrp 1`, the records by kind and `end`, to a path as mrp_sink_open takes it. */
bool mrp_stream_write(const MrpStream *stream, const char *path, MrpDiag *diag);

/* The same in two steps, for a tool that writes more records in between than it could hold. The
 * first returns NULL on failure, and the second frees the sink. */
MrpSink *mrp_stream_write_start(const MrpStream *stream, const char *path, MrpDiag *diag);
bool mrp_stream_write_end(MrpSink *sink, MrpDiag *diag);

#endif
