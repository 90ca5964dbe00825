/* XML through libxml2, within the limits on size, and with no outside entity, DTD or network
 * access. Workbooks are scanned, and the formats of networks are read as trees. */
#ifndef MRP_SHEET_XML_PARSER_H
#define MRP_SHEET_XML_PARSER_H

#include <libxml/tree.h>

#include "stream/source.h"

/* The caller passes `*document` to xmlFreeDoc, whatever this returns. */
bool mrp_xml_parse_tree(MrpSource *source, xmlDoc **document, MrpDiag *diag);

/* A start tag, valid during one call of `start`. Names have no prefix of a namespace. */
typedef struct {
    const char *name;
    const xmlChar **attributes;
    int attribute_count;
} MrpXmlTag;

/* Sets `value` to the attribute's, or to "" if the tag lacks it, and returns its text. */
const char *mrp_xml_tag_attribute(const MrpXmlTag *tag, const char *name, MrpText *value);

/* A function that returns false has set the error, and none is called again. */
typedef struct {
    void *state;
    bool (*start)(void *state, const MrpXmlTag *tag);
    bool (*end)(void *state, const char *name);                 /* or NULL */
    void (*text)(void *state, const char *text, size_t length); /* or NULL */
} MrpXmlScanner;

bool mrp_xml_scan(MrpSource *source, const MrpXmlScanner *scanner, MrpDiag *diag);

#endif
