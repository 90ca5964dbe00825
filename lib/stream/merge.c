/* Records that are about the same thing: merging repeats, and handing keys down to a successor. */
#include "stream/stream.h"

#include <stdlib.h>
#include <string.h>

#include "base/caps.h"
#include "base/index.h"

/* Finds records by their type and their leading fields. */
typedef struct {
    MrpIndex index;
    MrpInts record; /* by the index's number */
    MrpText key;
} Directory;

static void make_key(Directory *directory, const MrpRecord *record, int field_count)
{
    directory->key.count = 0;
    for (int i = 0; i <= field_count; i++)
        mrp_text_add_bytes(&directory->key, record->word[i], strlen(record->word[i]) + 1);
}

/* The first record that was entered under this record's key, which may be the record itself. */
static MrpRecord *enter(Directory *directory, const MrpStream *stream, int at, int field_count)
{
    make_key(directory, &stream->records.at[at], field_count);
    int number = mrp_index_add(&directory->index, directory->key.at, (size_t)directory->key.count);
    if (number == directory->record.count)
        MRP_PUSH(&directory->record, at);
    return &stream->records.at[directory->record.at[number]];
}

static void free_directory(Directory *directory)
{
    mrp_index_free(&directory->index);
    free(directory->record.at);
    free(directory->key.at);
}

static bool same_value(const char *a, const char *b)
{
    double x = 0;
    double y = 0;
    return strcmp(a, b) == 0 || (mrp_parse_real(a, &x) && mrp_parse_real(b, &y) && x == y);
}

/* A link's spans depend on its direction, so they are for the network's reader to compare. */
static bool is_merged_key(const MrpRecord *record, const char *word)
{
    return record->kind != MRP_LINK || strncmp(word, "spans=", strlen("spans=")) != 0;
}

bool mrp_record_keys_agree(const MrpRecord *first, const MrpRecord *again)
{
    for (int i = mrp_record_first_key(again); i < again->word_count; i++) {
        const char *word = again->word[i];
        const char *value = mrp_record_value(first, word);
        if (value && is_merged_key(again, word) && !same_value(value, strchr(word, '=') + 1))
            return false;
    }
    return true;
}

static bool agree(const MrpRecord *first, const MrpRecord *again)
{
    for (int i = 1; i < mrp_record_first_key(again); i++)
        if (strcmp(first->word[i], again->word[i]) != 0)
            return false;
    return mrp_record_keys_agree(first, again);
}

bool mrp_stream_fold(MrpStream *stream, MrpRecord *first, MrpRecord *again, MrpDiag *diag)
{
    for (int i = mrp_record_first_key(again); i < again->word_count; i++)
        if (is_merged_key(again, again->word[i]))
            mrp_stream_set_key(stream, first, again->word[i]);
    again->dropped = true;
    return first->word_count <= MRP_MAX_RECORD_WORDS ||
           mrp_bad_input(diag, again->where,
                         "merged with the one at %s:%d, the record passes the limit of %d fields\n"
                         "move some of your own keys to x- records",
                         first->where.file, first->where.line, MRP_MAX_RECORD_WORDS);
}

static bool merge_record(MrpStream *stream, Directory *directory, int at, MrpDiag *diag)
{
    MrpRecord *record = &stream->records.at[at];
    const MrpKindInfo *info = mrp_kind_info(record->kind);
    /* Two different covers of one link are a fault of the design, which the verifier reports. */
    bool is_cover =
        record->kind == MRP_PROTECT || record->kind == MRP_BACKUP || record->kind == MRP_EXPOSED;
    MrpRecord *first =
        enter(directory, stream, at, is_cover ? info->field_count : info->identity_count);
    if (first == record)
        return true;
    if (!agree(first, record))
        return is_cover ||
               mrp_bad_input(diag, record->where,
                             "%s%s%s was given differently at %s:%d\nkeep one of the two%s",
                             info->name, info->identity_count ? " " : "",
                             info->identity_count ? record->word[1] : "", first->where.file,
                             first->where.line, info->identity_count ? ", or rename one" : "");
    return mrp_stream_fold(stream, first, record, diag);
}

/* Links and models are merged by their own readers, which know their directions and defaults. */
static bool is_merged_here(MrpKind kind)
{
    return kind == MRP_NODE || kind == MRP_SRLG || (kind >= MRP_PATH && kind <= MRP_EXPOSED);
}

bool mrp_stream_merge(MrpStream *stream, MrpDiag *diag)
{
    Directory directory = {0};
    bool ok = true;
    for (int at = 0; ok && at < stream->records.count; at++)
        if (!stream->records.at[at].dropped && is_merged_here(stream->records.at[at].kind))
            ok = merge_record(stream, &directory, at, diag);
    free_directory(&directory);
    if (ok && !mrp_stream_next(stream, MRP_RUN, NULL))
        mrp_warn_of_misplaced_keys(stream, diag);
    return ok;
}

/* A key is the user's own if the tools do not know it, or can make nothing of its value. */
static bool is_own_key(const MrpRecord *record, const char *word)
{
    bool answer = false;
    bool takes_answer = strncmp(word, "fixed=", strlen("fixed=")) == 0 ||
                        strncmp(word, "protect=", strlen("protect=")) == 0;
    return !mrp_kind_has_key(record->kind, word) ||
           (takes_answer && !mrp_parse_yes_no(strchr(word, '=') + 1, &answer));
}

static bool has_own_keys(const MrpRecord *record)
{
    for (int i = mrp_record_first_key(record); i < record->word_count; i++)
        if (is_own_key(record, record->word[i]))
            return true;
    return false;
}

void mrp_stream_inherit_keys(MrpStream *stream, int first_new)
{
    Directory old = {0};
    for (int at = 0; at < first_new; at++) {
        const MrpRecord *record = &stream->records.at[at];
        int identity_count = mrp_kind_info(record->kind)->identity_count;
        if (record->dropped && identity_count > 0 && has_own_keys(record))
            enter(&old, stream, at, identity_count);
    }
    for (int at = first_new; at < stream->records.count && old.record.count > 0; at++) {
        MrpRecord *heir = &stream->records.at[at];
        const MrpRecord *record =
            enter(&old, stream, at, mrp_kind_info(heir->kind)->identity_count);
        for (int i = mrp_record_first_key(record); record->dropped && i < record->word_count; i++)
            if (is_own_key(record, record->word[i]))
                mrp_stream_set_key(stream, heir, record->word[i]);
    }
    free_directory(&old);
}
