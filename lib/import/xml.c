#include "import/xml.h"

#include <libxml/parser.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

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
static bool check_markup(const MrpSource *source, MrpIndex *names, MrpDiag *diag)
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
        items += 1 + attributes;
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

static bool is_named(const xmlNode *element, const char *name)
{
    return element && element->type == XML_ELEMENT_NODE &&
           strcasecmp((const char *)element->name, name) == 0;
}

bool mrp_xml_read(MrpRawNetwork *raw, MrpSource *source, const char *root_name, MrpXmlReader *read,
                  MrpDiag *diag)
{
    MrpIndex names = {0};
    bool within_limits = check_markup(source, &names, diag);
    mrp_index_free(&names);
    if (!within_limits)
        return false;
    blank_declaration(source->text.at);
    xmlParserCtxt *parser = xmlNewParserCtxt();
    if (!parser)
        return mrp_fail(diag, MRP_BAD, "libxml2 cannot start\nallow more memory");
    Listener listener = {source->name, diag};
    parser->_private = &listener;
    parser->sax->serror = on_error;
    xmlDoc *document = xmlCtxtReadMemory(parser, source->text.at, source->text.count, NULL, NULL,
                                         XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_NODICT |
                                             XML_PARSE_NOBLANKS | XML_PARSE_BIG_LINES);
    const xmlNode *root = document ? xmlDocGetRootElement(document) : NULL;
    bool ok = !listener.failed &&
              (is_named(root, root_name) ||
               mrp_bad_input(diag, mrp_raw_where(raw, 0),
                             "the XML starts with <%.80s>, not <%s>\n"
                             "give GraphML, SNDlib or Net2Plan; save a sheet as CSV",
                             root ? (const char *)root->name : "", root_name)) &&
              read(raw, root, diag);
    xmlFreeDoc(document);
    xmlFreeParserCtxt(parser);
    return ok;
}

static const xmlNode *find_from(const xmlNode *node, const char *name)
{
    while (node && !is_named(node, name))
        node = node->next;
    return node;
}

const xmlNode *mrp_xml_child(const xmlNode *parent, const char *name)
{
    return parent ? find_from(parent->children, name) : NULL;
}

const xmlNode *mrp_xml_next(const xmlNode *element)
{
    return element ? find_from(element->next, (const char *)element->name) : NULL;
}

static const char *join_text(MrpRawNetwork *raw, const xmlNode *first)
{
    MrpText text = {0};
    mrp_text_clear(&text);
    for (const xmlNode *node = first; node; node = node->next)
        if ((node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE) && node->content)
            mrp_text_add(&text, (const char *)node->content);
    const char *joined = mrp_raw_trim(raw, text.at);
    free(text.at);
    return joined;
}

const char *mrp_xml_attribute(MrpRawNetwork *raw, const xmlNode *element, const char *name)
{
    for (const xmlAttr *at = element ? element->properties : NULL; at; at = at->next)
        if (strcasecmp((const char *)at->name, name) == 0)
            return join_text(raw, at->children);
    return NULL;
}

const char *mrp_xml_text(MrpRawNetwork *raw, const xmlNode *element)
{
    return element ? join_text(raw, element->children) : NULL;
}

MrpWhere mrp_xml_where(const MrpRawNetwork *raw, const xmlNode *element)
{
    return mrp_raw_where(raw, (int)xmlGetLineNo(element));
}
