#include "stream/stream.h"

#include <stdlib.h>
#include <string.h>

void mrp_stream_free(MrpStream *stream)
{
    free(stream->records.at);
    mrp_spool_free(&stream->requests);
    mrp_arena_free(&stream->arena);
    *stream = (MrpStream){0};
}

void mrp_stream_trim_scratch(MrpStream *scratch)
{
    enum { RECORDS_PER_ALLOCATION = 64 };
    if (scratch->records.count >= RECORDS_PER_ALLOCATION)
        mrp_stream_free(scratch);
}

MrpRecord *mrp_stream_next(const MrpStream *stream, MrpKind kind, const MrpRecord *after)
{
    MrpRecord *records = stream->records.at;
    for (int i = after ? (int)(after - records) + 1 : 0; i < stream->records.count; i++)
        if (records[i].kind == kind && !records[i].dropped)
            return &records[i];
    return NULL;
}

const char *mrp_stream_result(const MrpStream *stream, const char *key)
{
    const char *last = NULL;
    MRP_EACH_RECORD (record, stream, MRP_RESULT) {
        const char *value = mrp_record_value(record, key);
        last = value ? value : last;
    }
    return last;
}

MrpRecord *mrp_stream_add_line(MrpStream *stream, MrpKind kind, const char *fields)
{
    static const char BLANKS[] = " \t";
    int count = 1;
    for (const char *c = fields + strspn(fields, BLANKS); *c; c += strspn(c, BLANKS), count++)
        c += strcspn(c, BLANKS);
    const char **word = MRP_ARENA_NEW(&stream->arena, const char *, count);
    word[0] = mrp_kind_info(kind)->name;
    char *copy = mrp_arena_string(&stream->arena, fields);
    char *rest = NULL;
    for (int i = 1; i < count; i++)
        word[i] = strtok_r(i == 1 ? copy : NULL, BLANKS, &rest);
    MRP_PUSH(&stream->records,
             (MrpRecord){.word = word, .word_count = count, .kind = (uint8_t)kind});
    return &stream->records.at[stream->records.count - 1];
}

MrpRecord *mrp_stream_add(MrpStream *stream, MrpKind kind, const char *format, ...)
{
    MrpText fields = {0};
    va_list arguments;
    va_start(arguments, format);
    mrp_text_vprintf(&fields, format, arguments);
    va_end(arguments);
    MrpRecord *record = mrp_stream_add_line(stream, kind, fields.at);
    free(fields.at);
    return record;
}

void mrp_stream_set_key(MrpStream *stream, MrpRecord *record, const char *word)
{
    size_t key_length = strcspn(word, "=") + 1;
    int at = mrp_record_first_key(record);
    while (at < record->word_count && strncmp(record->word[at], word, key_length) != 0)
        at++;
    if (at == record->word_count) {
        const char **longer = MRP_ARENA_NEW(&stream->arena, const char *, at + 1);
        record->word = memcpy(longer, record->word, (size_t)at * sizeof *longer);
        record->word_count++;
    }
    record->word[at] = mrp_arena_string(&stream->arena, word);
}

void mrp_stream_drop(MrpStream *stream, MrpKind kind)
{
    MRP_EACH_RECORD (record, stream, kind)
        record->dropped = true;
}
