/* The tree of an XML file, for the formats that are written in it. */
#ifndef MRP_IMPORT_XML_H
#define MRP_IMPORT_XML_H

#include <libxml/tree.h>

#include "import/raw_network.h"

typedef bool MrpXmlReader(MrpRawNetwork *raw, const xmlNode *root, MrpDiag *diag);

/* Parses the source, checks that its root element has this name, and hands that to `read`. */
bool mrp_xml_read(MrpRawNetwork *raw, MrpSource *source, const char *root_name, MrpXmlReader *read,
                  MrpDiag *diag);

/* Names are compared in any letter case and namespace. Each of these takes NULL for an element. */
const xmlNode *mrp_xml_child(const xmlNode *parent, const char *name);
const xmlNode *mrp_xml_next(const xmlNode *element); /* the next of the same name */
#define MRP_EACH_CHILD(child, parent, name)                                                        \
    for (const xmlNode *child = mrp_xml_child(parent, name); child; child = mrp_xml_next(child))

/* The text with no blanks around it, which `raw` owns, or NULL for what is missing. */
const char *mrp_xml_attribute(MrpRawNetwork *raw, const xmlNode *element, const char *name);
const char *mrp_xml_text(MrpRawNetwork *raw, const xmlNode *element);

MrpWhere mrp_xml_where(const MrpRawNetwork *raw, const xmlNode *element);

#endif
