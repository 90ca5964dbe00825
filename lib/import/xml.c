#include "import/xml.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sheet/xml_parser.h"

static bool is_named(const xmlNode *element, const char *name)
{
    return element && element->type == XML_ELEMENT_NODE &&
           strcasecmp((const char *)element->name, name) == 0;
}

bool mrp_xml_read(MrpRawNetwork *raw, MrpSource *source, const char *root_name, MrpXmlReader *read,
                  MrpDiag *diag)
{
    xmlDoc *document = NULL;
    bool ok = mrp_xml_parse_tree(source, &document, diag);
    const xmlNode *root = ok ? xmlDocGetRootElement(document) : NULL;
    ok = ok &&
         (is_named(root, root_name) ||
          mrp_bad_input(diag, mrp_raw_where(raw, 0),
                        "the XML starts with <%.80s>, not <%s>\n"
                        "give GraphML, SNDlib or Net2Plan; save a sheet as .xlsx or CSV",
                        root ? (const char *)root->name : "", root_name)) &&
         read(raw, root, diag);
    xmlFreeDoc(document);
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
