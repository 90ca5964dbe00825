#include "import/import.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "import/formats.h"
#include "import/raw_traffic.h"
#include "import/risks.h"
#include "import/unread.h"
#include "sheet/guard.h"
#include "stream/stage.h"

#define STREAM_FORMAT "mrp"

enum { MOST_TITLE_LINES = 6 };

/* The first that recognises a text reads it. */
static const MrpFormat *const FORMATS[] = {
    &MRP_SNDLIB_XML, &MRP_NET2PLAN, &MRP_GRAPHML, &MRP_GNPY_SERVICES, &MRP_GNPY,
    &MRP_NODE_LINK,  &MRP_SNDLIB,   &MRP_GML,     &MRP_NETWORKX,      &MRP_EDGE_LIST,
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

static const char *skip_blanks(const MrpSource *source)
{
    return source->text.at + strspn(source->text.at, " \t\n");
}

static bool recognise_format(MrpSource *source, const MrpFormat **format, MrpDiag *diag)
{
    *format = &MRP_EDGE_LIST;
    if (!mrp_guard_size(source, diag))
        return false;
    if (mrp_is_workbook(source))
        return true;
    if (!mrp_check_format_is_read(skip_blanks(source), (MrpWhere){source->name, 0}, diag))
        return false;
    blank_title(source->text.at);
    int f = 0;
    while (!FORMATS[f]->recognise(skip_blanks(source)))
        f++;
    *format = FORMATS[f];
    return true;
}

/* The stream has no row, and gives NULL. */
static bool choose_format(MrpSource *source, const char *name, const MrpFormat **format,
                          MrpDiag *diag)
{
    *format = NULL;
    if (mrp_is_workbook(source) && name && strcasecmp(name, MRP_EDGE_LIST.name) != 0)
        return mrp_bad_input(diag, ((MrpWhere){source->name, 0}),
                             "this is a workbook, and not %.80s\nleave out --format", name);
    if (!name)
        return (!mrp_is_workbook(source) && mrp_stream_recognise(source)) ||
               recognise_format(source, format, diag);
    const char *known[MRP_COUNT(FORMATS) + 1] = {STREAM_FORMAT};
    for (int f = 0; f < MRP_COUNT(FORMATS); f++) {
        known[f + 1] = FORMATS[f]->name;
        *format = strcasecmp(name, FORMATS[f]->name) == 0 ? FORMATS[f] : *format;
    }
    if (*format)
        return mrp_guard_size(source, diag);
    return strcasecmp(name, STREAM_FORMAT) == 0 ||
           mrp_fail_unknown(diag, MRP_NOWHERE, "format", name, known, MRP_COUNT(known));
}

static void warn_of_idle_choice(MrpSheetChoice choice, const MrpSource *source, const MrpDiag *diag)
{
    if (choice.sheet || choice.column)
        mrp_warn(diag, (MrpWhere){source->name, 0},
                 "--sheet and --column have no effect: this is not a spreadsheet");
}

bool mrp_import_traffic(MrpRawNetwork *raw, MrpSource *source, bool *is_table, MrpDiag *diag)
{
    const MrpFormat *format = NULL;
    if (!recognise_format(source, &format, diag))
        return false;
    *is_table = format == &MRP_EDGE_LIST;
    if (*is_table)
        return true;
    warn_of_idle_choice(raw->choice, source, diag);
    format = mrp_gnpy_has_services(skip_blanks(source)) ? &MRP_GNPY_SERVICES : format;
    raw->for_traffic = true;
    return format->read(raw, source, diag) &&
           (raw->traffic.count > 0 ||
            mrp_bad_input(diag, mrp_raw_where(raw, 0),
                          "read as %s, it has no traffic\n"
                          "check that this is the right file; a network is for mrp-topo",
                          format->name));
}

static bool has_link(const MrpRawNetwork *raw, const MrpFormat *format, MrpDiag *diag)
{
    return raw->links.count > 0 ||
           mrp_bad_input(diag, mrp_raw_where(raw, 0),
                         "read as %s, it has no link between two nodes\n"
                         "check that this is the right file, or name its format with --format",
                         format->name);
}

/* A file of traffic alone is for the network that came before it. */
static bool add_traffic(const MrpRawNetwork *raw, MrpStream *stream, MrpDiag *diag)
{
    if (!mrp_stream_next(stream, MRP_LINK, NULL))
        return mrp_bad_input(diag, mrp_raw_where(raw, 0),
                             "it has traffic, and no link\n"
                             "name its network before it, or give it to mrp-traffic --matrix");
    MrpNetwork network = {0};
    MrpTraffic traffic = {0};
    bool ok = mrp_stream_merge(stream, diag) && mrp_network_read(&network, stream, diag);
    MrpFinder finder = mrp_finder_make(&network);
    ok = ok && mrp_raw_match_traffic(raw, &finder, stream, &traffic, diag);
    for (int t = 0; ok && t < traffic.count; t++)
        mrp_offer_write(&traffic.at[t], network.nodes[traffic.at[t].source].name,
                        network.nodes[traffic.at[t].destination].name, stream);
    mrp_finder_free(&finder);
    mrp_network_free(&network);
    free(traffic.at);
    return ok;
}

static bool add_network(MrpRawNetwork *raw, MrpStream *stream, const MrpFormat *format,
                        const MrpImportOptions *options, MrpDiag *diag)
{
    if (!has_link(raw, format, diag) || !mrp_raw_measure(raw, options, diag))
        return false;
    mrp_raw_simplify(raw, options->parallel, diag);
    if (!has_link(raw, format, diag) || !mrp_raw_settle_groups(raw, diag))
        return false;
    mrp_raw_name_all(raw);
    mrp_raw_write(raw, stream);
    return true;
}

static bool import_foreign(MrpStream *stream, MrpSource *source, const MrpFormat *format,
                           const MrpImportOptions *options, MrpDiag *diag)
{
    MrpRawNetwork raw = {source->name, options->choice, &stream->arena};
    bool ok = format->read(&raw, source, diag) &&
              (raw.links.count == 0 && raw.traffic.count > 0
                   ? add_traffic(&raw, stream, diag)
                   : add_network(&raw, stream, format, options, diag));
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
    if (format != &MRP_EDGE_LIST)
        warn_of_idle_choice(options->choice, source, diag);
    return format ? import_foreign(stream, source, format, options, diag)
                  : import_stream(stream, source, options, diag);
}
