/* Text to records: the syntax of each line, and the `mrp` and `end` lines around them. */
#include "stream/stream.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/caps.h"
#include "base/version.h"
#include "stream/encoding.h"
#include "stream/typed.h"

enum { SAMPLE_LINES = 50 };
static const char BLANKS[] = " \t";

static bool find_kind(const char *type, MrpKind *kind)
{
    for (int k = 0; k < MRP_KIND_COUNT; k++) {
        *kind = (MrpKind)k;
        const char *name = mrp_kind_info(*kind)->name;
        if (k == MRP_EXTENSION ? strncasecmp(type, name, 2) == 0 && !strpbrk(type, ",;")
                               : strcasecmp(type, name) == 0)
            return true;
    }
    return false;
}

static bool fail_unknown_type(const char *type, MrpWhere where, MrpDiag *diag)
{
    const char *known[MRP_KIND_COUNT + 2] = {"mrp", "end"};
    for (int k = 0; k < MRP_KIND_COUNT; k++)
        known[k + 2] = mrp_kind_info((MrpKind)k)->name;
    const char *nearest = mrp_nearest_word(type, known, MRP_COUNT(known));
    if (nearest)
        return mrp_bad_input(diag, where,
                             "unknown record type '%.80s'\n"
                             "did you mean '%s'? Records of your own start with x-",
                             type, nearest);
    return mrp_bad_input(diag, where,
                         "unknown record type '%.80s'\n"
                         "read a network file with mrp-topo first; a title or comment starts with "
                         "#, and records of your own with x-",
                         type);
}

static bool check_fields(const MrpRecord *record, MrpDiag *diag)
{
    const MrpKindInfo *info = mrp_kind_info(record->kind);
    if (info->field_count != MRP_FREE_FORM && record->word_count > MRP_MAX_RECORD_WORDS)
        return mrp_bad_input(diag, record->where,
                             "the record has more than the limit of %d fields\n"
                             "write one record a line",
                             MRP_MAX_RECORD_WORDS);
    int first_key = mrp_record_first_key(record);
    for (int i = 1; i < first_key && info->field_count != MRP_FREE_FORM; i++)
        if (i >= record->word_count || strchr(record->word[i], '='))
            return mrp_bad_input(diag, record->where, "the %s record lacks a field\nwrite: %s",
                                 info->name, info->usage);
    for (int i = first_key; i < record->word_count; i++) {
        const char *word = record->word[i];
        const char *equals = strchr(word, '=');
        if (!equals || equals == word)
            return mrp_bad_input(diag, record->where,
                                 "'%s' is one field too many, or not KEY=VALUE\n"
                                 "write: %s, with no space in a name or a list",
                                 word, info->usage);
        if (record->kind != MRP_RESULT && strcmp(mrp_record_value(record, word), equals + 1) != 0)
            return mrp_bad_input(diag, record->where, "%.*s= has two values\nkeep one of them",
                                 (int)(equals - word), word);
    }
    return true;
}

/* What reading a run needs besides its stream. */
typedef struct {
    MrpSource *source;
    MrpText line;
    MrpStream scratch; /* where a request is checked, on its way to the spool */
    bool warned;
} Parser;

static bool check_room(const MrpStream *stream, const Parser *parser, MrpDiag *diag)
{
    MrpWhere where = mrp_source_where(parser->source);
    if (stream->records.count >= MRP_MAX_RECORDS)
        return mrp_bad_input(
            diag, where, "more than the limit of %d records\nuse fewer candidates or lightpaths",
            MRP_MAX_RECORDS);
    parser->source->record_bytes += parser->line.count;
    return mrp_check_file_size(&(MrpText){.count = parser->source->record_bytes}, where, diag);
}

static bool spool_request(MrpStream *stream, Parser *parser, const MrpRecord *record, MrpDiag *diag)
{
    MrpText *line = &parser->line;
    mrp_text_clear(line);
    for (int i = 1; i < record->word_count && !stream->requests.discards; i++) {
        mrp_text_add(line, i > 1 ? " " : "");
        mrp_text_add(line, record->word[i]);
    }
    return mrp_spool_add(&stream->requests, line->at, record->where, diag);
}

/* A typed record has passed no earlier stage, which would have warned of a slip in it. */
static bool add_record(MrpStream *stream, Parser *parser, const char *type, const char *fields,
                       bool is_typed, MrpDiag *diag)
{
    MrpWhere where = mrp_source_where(parser->source);
    MrpKind kind = MRP_RUN;
    if (!find_kind(type, &kind))
        return fail_unknown_type(type, where, diag);
    if (kind != MRP_REQUEST && !check_room(stream, parser, diag))
        return false;
    mrp_stream_trim_scratch(&parser->scratch);
    MrpStream *keeper = kind == MRP_REQUEST ? &parser->scratch : stream;
    MrpRecord *record = mrp_stream_add_line(keeper, kind, fields);
    record->where = where;
    if (kind == MRP_EXTENSION)
        record->word[0] = mrp_arena_string(&keeper->arena, type);
    mrp_lower_keys(&keeper->arena, record);
    if (!check_fields(record, diag))
        return false;
    if (is_typed && !parser->warned)
        parser->warned = mrp_warn_of_slip(record, diag);
    return kind != MRP_REQUEST || spool_request(stream, parser, record, diag);
}

static bool check_version(const char *fields, MrpWhere where, MrpDiag *diag)
{
    int64_t version = 0;
    if (!mrp_parse_whole(fields, &version) || version < 1)
        return mrp_bad_input(diag, where, "'%s' is no format version\nwrite: mrp %d", fields,
                             MRP_FORMAT_VERSION);
    if (version > MRP_FORMAT_VERSION)
        return mrp_bad_input(diag, where,
                             "the stream has format version %s, and mrp %s reads up to version %d\n"
                             "upgrade mrp",
                             fields, MRP_VERSION, MRP_FORMAT_VERSION);
    return true;
}

static bool fail_cut_short(const MrpSource *source, int opened_at, MrpDiag *diag)
{
    if (source->notice.where.line > opened_at)
        return mrp_notice_fail(&source->notice, diag);
    return mrp_bad_input(diag, mrp_source_where(source),
                         "the stream that opens on line %d is cut short: it has no 'end' line\n"
                         "run the stage that wrote it again, and see whether it fails",
                         opened_at);
}

/* Cuts the comment and the blanks off a line, and splits it into its type and the rest. */
static char *split_type(char *line, char **fields)
{
    size_t length = strcspn(line, "#");
    while (length > 0 && strchr(BLANKS, line[length - 1]))
        length--;
    line[length] = '\0';
    char *rest = line + strspn(line, BLANKS);
    char *type = strsep(&rest, BLANKS);
    *fields = rest ? rest + strspn(rest, BLANKS) : line + length;
    return type;
}

static bool read_line(MrpSource *source, MrpText *line, MrpDiag *diag)
{
    if (!mrp_source_read_line(source, line, diag))
        return false;
    mrp_notice_read(&source->notice, line->at, mrp_source_where(source));
    return mrp_unpack_cells(line, mrp_source_where(source), diag);
}

static bool parse_lines(MrpStream *stream, Parser *parser, MrpDiag *diag)
{
    MrpSource *source = parser->source;
    int opened_at = 0;
    while (!mrp_source_at_end(source)) {
        if (!read_line(source, &parser->line, diag))
            return false;
        MrpWhere where = mrp_source_where(source);
        char *fields = NULL;
        const char *type = split_type(parser->line.at, &fields);
        if (!*type)
            continue;
        if (strcasecmp(type, "end") == 0)
            return !*fields ||
                   mrp_bad_input(diag, where, "'%s' follows 'end'\nput it on a line of its own",
                                 fields);
        bool opens = strcasecmp(type, "mrp") == 0;
        if (opened_at > 0 && (opens || mrp_source_at_end(source)))
            break;
        if (opens)
            opened_at = where.line;
        if (!(opens ? check_version(fields, where, diag)
                    : add_record(stream, parser, type, fields, opened_at == 0, diag)))
            return false;
    }
    return opened_at == 0 || fail_cut_short(source, opened_at, diag);
}

static bool parse_next_record(MrpStream *stream, Parser *parser, MrpDiag *diag)
{
    char *fields = NULL;
    const char *type = "";
    while (!*type && !mrp_source_at_end(parser->source)) {
        if (!read_line(parser->source, &parser->line, diag))
            return false;
        type = split_type(parser->line.at, &fields);
    }
    return !*type || add_record(stream, parser, type, fields, true, diag);
}

bool mrp_stream_parse_run(MrpStream *stream, MrpSource *source, MrpDiag *diag)
{
    Parser parser = {source};
    bool ok = parse_lines(stream, &parser, diag);
    while (ok && mrp_source_at_request(source))
        ok = parse_next_record(stream, &parser, diag);
    free(parser.line.at);
    mrp_stream_free(&parser.scratch);
    return ok;
}

bool mrp_stream_parse(MrpStream *stream, MrpSource *source, MrpDiag *diag)
{
    int64_t before = stream->records.count + stream->requests.count;
    while (!mrp_source_at_end(source))
        if (!mrp_stream_parse_run(stream, source, diag))
            return false;
    if (stream->records.count + stream->requests.count > before)
        return true;
    if (source->notice.where.line > 0)
        return mrp_notice_fail(&source->notice, diag);
    return mrp_bad_input(diag, ((MrpWhere){source->name, 0}),
                         "the input is empty\n"
                         "if an earlier stage failed, see its message; a pipeline starts with "
                         "mrp-topo");
}

static bool read_file(MrpStream *stream, const char *path, MrpDiag *diag)
{
    MrpSource source;
    bool ok =
        mrp_source_open_stream(&source, path, diag) && mrp_stream_parse(stream, &source, diag);
    mrp_source_close(&source);
    return ok;
}

bool mrp_stream_read(MrpStream *stream, const char *const *paths, int path_count, MrpDiag *diag)
{
    for (int i = 0; i < path_count; i++)
        if (!read_file(stream, paths[i], diag))
            return false;
    return mrp_stream_merge(stream, diag);
}

/* How much a line speaks for a stream. */
enum { NO_RECORD = -1, MAYBE_RECORD = 1, LINK_RECORD = 3, OPENING_LINE = SAMPLE_LINES };

/* An edge list may have rows such as "Node 1,Node 2,80" or "Link 1 A B 80", and they are none. */
static int judge_line(const char *type, char *fields)
{
    MrpKind kind = MRP_RUN;
    double number = 0;
    if (strcasecmp(type, "mrp") == 0 && mrp_parse_real(fields, &number))
        return OPENING_LINE;
    if (!find_kind(type, &kind))
        return strcasecmp(type, "end") == 0 ? MAYBE_RECORD : NO_RECORD;
    if (mrp_kind_info(kind)->field_count == MRP_FREE_FORM)
        return MAYBE_RECORD;
    int count = 0;
    const char *last = "";
    char *rest = NULL;
    for (const char *word = strtok_r(fields, BLANKS, &rest); word && !strchr(word, '=');
         word = strtok_r(NULL, BLANKS, &rest)) {
        if (count++ == 0 && strpbrk(word, ",;"))
            return NO_RECORD;
        last = word;
    }
    if (kind == MRP_LINK && count == 3 && mrp_parse_real(last, &number))
        return LINK_RECORD;
    return count <= mrp_kind_info(kind)->field_count ? MAYBE_RECORD : NO_RECORD;
}

bool mrp_stream_recognise(const MrpSource *source)
{
    MrpSource sample = *source;
    sample.rest = NULL; /* it looks no further than the window */
    MrpText line = {0};
    MrpDiag ignored = {0};
    int seen = 0;
    int evidence = 0;
    while (seen < SAMPLE_LINES && !mrp_source_at_end(&sample)) {
        char *fields = NULL;
        const char *type = read_line(&sample, &line, &ignored) ? split_type(line.at, &fields) : "?";
        if (*type) {
            evidence += fields ? judge_line(type, fields) : NO_RECORD;
            seen++;
        }
    }
    free(line.at);
    return seen == 0 || evidence > 0;
}
