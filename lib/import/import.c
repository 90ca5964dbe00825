#include "import/import.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "import/formats.h"
#include "sheet/guard.h"
#include "stream/stage.h"

#define STREAM_FORMAT "mrp"

enum { MOST_TITLE_LINES = 6 };

/* The first that recognises a text reads it. */
static const MrpFormat *const FORMATS[] = {
    &MRP_SNDLIB_XML, &MRP_NET2PLAN, &MRP_GRAPHML, &MRP_GNPY,
    &MRP_NODE_LINK,  &MRP_SNDLIB,   &MRP_GML,     &MRP_EDGE_LIST,
};

void mrp_import_formats(MrpText *text)
{
    mrp_text_add(text, STREAM_FORMAT);
    for (int f = 0; f < MRP_COUNT(FORMATS); f++)
        mrp_text_printf(text, "|%s", FORMATS[f]->name);
}

/* The parsers of JSON, XML and GML take no title, so one of a few lines gives way to blanks. */
static void blank_title(char *text)
{
    static const char *const OPENINGS[] = {"{", "<?xml", "<graphml", "graph ["};
    char *line = text + strspn(text, " \t\n");
    for (int n = 0; n < MOST_TITLE_LINES && *line && (n > 0 || !strchr("<[", *line)); n++) {
        for (int i = 0; i < MRP_COUNT(OPENINGS); i++) {
            if (strncmp(line, OPENINGS[i], strlen(OPENINGS[i])) == 0) {
                mrp_blank_out(text, line);
                return;
            }
        }
        line = mrp_find_or_end(line, '\n');
        line += strspn(line, "\n");
    }
}

/* The stream has no row, and gives NULL. */
static bool choose_format(MrpSource *source, const char *name, const MrpFormat **format,
                          MrpDiag *diag)
{
    *format = NULL;
    if (name ? strcasecmp(name, STREAM_FORMAT) == 0 : mrp_stream_recognise(source))
        return true;
    if (!name)
        blank_title(source->text.at);
    const char *text = source->text.at + strspn(source->text.at, " \t\n");
    bool may_look = source->text.count <= MRP_MAX_FOREIGN_BYTES;
    const char *known[MRP_COUNT(FORMATS) + 1] = {STREAM_FORMAT};
    for (int f = 0; f < MRP_COUNT(FORMATS); f++) {
        *format = FORMATS[f];
        known[f + 1] = FORMATS[f]->name;
        if (name ? strcasecmp(name, FORMATS[f]->name) == 0
                 : !may_look || FORMATS[f]->recognise(text))
            return true;
    }
    mrp_fail_unknown(diag, MRP_NOWHERE, "format", name, known, MRP_COUNT(known));
    return false;
}

static bool has_link(const MrpRawNetwork *raw, const MrpFormat *format, MrpDiag *diag)
{
    return raw->links.count > 0 ||
           mrp_bad_input(diag, mrp_raw_where(raw, 0),
                         "read as %s, it has no link between two nodes\n"
                         "check that this is the right file, or name its format with --format",
                         format->name);
}

static bool import_foreign(MrpStream *stream, MrpSource *source, const MrpFormat *format,
                           const MrpImportOptions *options, MrpDiag *diag)
{
    MrpRawNetwork raw = {.file = source->name};
    bool ok = mrp_guard_size(source, diag) && format->read(&raw, source, diag) &&
              has_link(&raw, format, diag) && mrp_raw_measure(&raw, options, diag);
    if (ok) {
        mrp_raw_simplify(&raw, options->parallel, diag);
        ok = has_link(&raw, format, diag);
    }
    if (ok) {
        mrp_raw_name_all(&raw);
        mrp_raw_write(&raw, stream);
    }
    mrp_raw_free(&raw);
    return ok;
}

/* What is no number stays as it is, for the network's reader to report. */
static const char *scale_list(MrpStream *stream, const char *key, const char *list, double scale)
{
    MrpText copy = {0};
    MrpText scaled = {0};
    MrpWords items = {0};
    mrp_split_list(list, &copy, &items);
    for (int i = 0; i < items.count; i++) {
        double km = 0;
        mrp_text_add(&scaled, i == 0 ? key : ",");
        if (mrp_parse_real(items.at[i], &km))
            mrp_text_printf(&scaled, MRP_REAL, km * scale);
        else
            mrp_text_add(&scaled, items.at[i]);
    }
    const char *word = mrp_arena_string(&stream->arena, scaled.at);
    free(copy.at);
    free(scaled.at);
    free(items.at);
    return word;
}

static bool import_stream(MrpStream *stream, MrpSource *source, const MrpImportOptions *options,
                          MrpDiag *diag)
{
    int first = stream->records.count;
    if (!mrp_stream_parse(stream, source, diag))
        return false;
    if (options->link_km > 0 || options->stretch > 0 || options->parallel != MRP_PARALLEL_MERGE)
        mrp_warn(diag, (MrpWhere){source->name, 0},
                 "--link-km, --stretch and --parallel have no effect on a stream, which has one "
                 "link a pair and its length\n--km-per-unit scales the lengths");
    double scale = options->km_per_unit;
    if (scale == 0 || scale == 1)
        return true;
    for (int at = first; at < stream->records.count; at++) {
        MrpRecord *record = &stream->records.at[at];
        if (record->kind != MRP_LINK)
            continue;
        const char *spans = mrp_record_value(record, "spans");
        const char *sections = mrp_record_value(record, "sections");
        record->word[3] = scale_list(stream, "", record->word[3], scale);
        if (sections)
            mrp_stream_set_key(stream, record, scale_list(stream, "sections=", sections, scale));
        if (spans)
            mrp_stream_set_key(stream, record, scale_list(stream, "spans=", spans, scale));
    }
    mrp_stream_network_changed(stream, diag);
    return true;
}

bool mrp_import(MrpStream *stream, MrpSource *source, const MrpImportOptions *options,
                MrpDiag *diag)
{
    const MrpFormat *format = NULL;
    if (!choose_format(source, options->format, &format, diag))
        return false;
    return format ? import_foreign(stream, source, format, options, diag)
                  : import_stream(stream, source, options, diag);
}
