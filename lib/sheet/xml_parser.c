#include "sheet/xml_parser.h"

#include <libxml/parser.h>
#include <string.h>

#include "base/caps.h"
#include "base/index.h"
#include "sheet/guard.h"

static const char BLANKS[] = " \t\n";

static bool starts(const char *at, const char *prefix)
{
    return strncmp(at, prefix, strlen(prefix)) == 0;
}

/* Returns the end of the tag that opens at `at`. Counts its attributes, and notes its names. */
static const char *skip_tag(const char *at, int *attributes, MrpIndex *names)
{
    for (at++; !strchr("<>", *at) && names->keys.count <= MRP_MAX_XML_NAMES;) {
        size_t length = strcspn(at, " \t\n/=\"'<>");
        if (length > 0) {
            mrp_index_add(names, at, length);
            at += length;
        } else if (*at == '"' || *at == '\'') {
            (*attributes)++;
            at = mrp_find_or_end(at + 1, *at);
            at += *at != '\0';
        } else {
            at++;
        }
    }
    return at;
}

/* libxml2's time grows with the square of the names, and of one element's attributes. */
static bool check_markup(const MrpSource *source, MrpIndex *names, bool builds_tree, MrpDiag *diag)
{
    int items = 0;
    int depth = 0;
    for (const char *at = strchr(source->text.at, '<'); at; at = at ? strchr(at, '<') : NULL) {
        const char *tag = at;
        if (starts(tag, "<!ENTITY") || starts(tag, "<!ATTLIST"))
            return mrp_bad_input(diag, mrp_source_where_at(source, tag),
                                 "the XML declares an entity or default of its own, and those are "
                                 "never loaded\nremove the DOCTYPE, and write the text out");
        int attributes = 0;
        if (starts(tag, "<!--") || starts(tag, "<![CDATA[") || tag[1] == '?') {
            at = strstr(tag + 2, tag[1] == '?' ? "?>" : tag[2] == '-' ? "-->" : "]]>");
        } else {
            at = skip_tag(tag, &attributes, names);
            depth += tag[1] == '/' ? -(depth > 0) : tag[1] != '!' && at[-1] != '/';
        }
        items += builds_tree ? 1 + attributes : 0;
        if (attributes > MRP_MAX_RECORD_WORDS || names->keys.count > MRP_MAX_XML_NAMES)
            return mrp_bad_input(
                diag, mrp_source_where_at(source, tag),
                "more than the limit of %d attributes an element, or of %d different names\n"
                "check that this is the right file",
                MRP_MAX_RECORD_WORDS, MRP_MAX_XML_NAMES);
        if (!mrp_guard_tree(source, tag, items, depth, diag))
            return false;
    }
    return true;
}

/* The text is UTF-8 by now, whatever it declares. */
static void blank_declaration(char *text)
{
    text += strspn(text, BLANKS);
    const char *end = starts(text, "<?xml ") ? strstr(text, "?>") : NULL;
    if (end)
        mrp_blank_out(text, end + 2);
}

typedef struct {
    const char *file;
    const MrpXmlScanner *scanner;
    MrpDiag *diag;
    bool failed;
} Listener;

#if LIBXML_VERSION >= 21200
typedef const xmlError ParserError;
#else
typedef xmlError ParserError;
#endif

/* The first fatal error is the cause. */
static void on_error(void *context, ParserError *error)
{
    xmlParserCtxt *parser = context;
    Listener *listener = parser->_private;
    bool is_fatal = error->level == XML_ERR_FATAL || error->code == XML_WAR_UNDECLARED_ENTITY ||
                    error->code == XML_ERR_NO_MEMORY;
    if (!is_fatal || listener->failed)
        return;
    const char *message = error->message ? error->message : "";
    mrp_set_error(listener->diag, MRP_BAD, (MrpWhere){listener->file, error->line},
                  "bad XML: %.*s\nmend it, or copy the file again if it is cut short",
                  (int)strcspn(message, "\n"), message);
    listener->failed = true;
}

/* NOLINTNEXTLINE(readability-function-size): libxml2 sets the parameters */
static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int default_count, const xmlChar **attributes)
{
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)default_count;
    Listener *listener = ((xmlParserCtxt *)context)->_private;
    MrpXmlTag tag = {(const char *)name, attributes, attribute_count};
    listener->failed =
        listener->failed || !listener->scanner->start(listener->scanner->state, &tag);
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)prefix, (void)uri;
    Listener *listener = ((xmlParserCtxt *)context)->_private;
    const MrpXmlScanner *scanner = listener->scanner;
    if (scanner->end && !listener->failed)
        listener->failed = !scanner->end(scanner->state, (const char *)name);
}

static void on_text(void *context, const xmlChar *text, int length)
{
    Listener *listener = ((xmlParserCtxt *)context)->_private;
    const MrpXmlScanner *scanner = listener->scanner;
    if (scanner->text && !listener->failed)
        scanner->text(scanner->state, (const char *)text, (size_t)length);
}

/* With a scanner, no tree is built. */
static bool parse(MrpSource *source, const MrpXmlScanner *scanner, xmlDoc **document, MrpDiag *diag)
{
    MrpIndex names = {0};
    bool within_limits = check_markup(source, &names, scanner == NULL, diag);
    mrp_index_free(&names);
    if (!within_limits)
        return false;
    blank_declaration(source->text.at);
    xmlParserCtxt *parser = xmlNewParserCtxt();
    if (!parser)
        return mrp_fail(diag, MRP_BAD, "libxml2 cannot start\nallow more memory");
    Listener listener = {source->name, scanner, diag};
    parser->_private = &listener;
    if (scanner)
        *parser->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC,
                                       .startElementNs = on_start,
                                       .endElementNs = on_end,
                                       .characters = on_text,
                                       .ignorableWhitespace = on_text,
                                       .cdataBlock = on_text};
    parser->sax->serror = on_error;
    int tree_options = XML_PARSE_NODICT | XML_PARSE_NOBLANKS | XML_PARSE_BIG_LINES;
    *document =
        xmlCtxtReadMemory(parser, source->text.at, source->text.count, NULL, NULL,
                          XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | (scanner ? 0 : tree_options));
    xmlFreeParserCtxt(parser);
    return !listener.failed;
}

bool mrp_xml_parse_tree(MrpSource *source, xmlDoc **document, MrpDiag *diag)
{
    *document = NULL;
    return parse(source, NULL, document, diag);
}

bool mrp_xml_scan(MrpSource *source, const MrpXmlScanner *scanner, MrpDiag *diag)
{
    xmlDoc *none = NULL;
    bool ok = parse(source, scanner, &none, diag);
    xmlFreeDoc(none);
    return ok;
}

const char *mrp_xml_tag_attribute(const MrpXmlTag *tag, const char *name, MrpText *value)
{
    enum { NAME, PREFIX, URI, START, END, FIELDS };
    static const char AMPERSAND[] = "&#38;"; /* which libxml2 leaves for the builder of a tree */
    mrp_text_clear(value);
    for (int i = 0; i < tag->attribute_count; i++) {
        const char *const *field = (const char *const *)tag->attributes + (ptrdiff_t)FIELDS * i;
        if (strcmp(field[NAME], name) != 0)
            continue;
        for (const char *at = field[START]; at < field[END];) {
            mrp_text_add_bytes(value, at, 1);
            at += starts(at, AMPERSAND) ? strlen(AMPERSAND) : 1;
        }
    }
    return value->at;
}
