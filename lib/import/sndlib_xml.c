/* SNDlib's XML format, with its demands. */
#include <math.h>
#include <string.h>
#include <strings.h>

#include "import/formats.h"
#include "import/xml.h"

static const char *field(MrpRawNetwork *raw, const xmlNode *parent, const char *name)
{
    return mrp_xml_text(raw, mrp_xml_child(parent, name));
}

static bool read_nodes(MrpRawNetwork *raw, const xmlNode *nodes, MrpDiag *diag)
{
    const char *type = mrp_xml_attribute(raw, nodes, "coordinatesType");
    if (type)
        raw->axes = strcasecmp(type, "geographical") == 0 ? MRP_AXES_DEGREES : MRP_AXES_PLANAR;
    MRP_EACH_CHILD (node, nodes, "node") {
        const xmlNode *place = mrp_xml_child(node, "coordinates");
        if (!mrp_raw_add_node(raw, mrp_xml_attribute(raw, node, "id"), NULL, field(raw, place, "x"),
                              field(raw, place, "y"), mrp_xml_where(raw, node), diag))
            return false;
    }
    return true;
}

static bool read_network(MrpRawNetwork *raw, const xmlNode *root, MrpDiag *diag)
{
    const xmlNode *structure = mrp_xml_child(root, "networkStructure");
    if (!read_nodes(raw, mrp_xml_child(structure, "nodes"), diag))
        return false;
    MRP_EACH_CHILD (link, mrp_xml_child(structure, "links"), "link")
        if (!mrp_raw_add_link(raw, field(raw, link, "source"), field(raw, link, "target"),
                              (MrpRawLink){.length = NAN, .where = mrp_xml_where(raw, link)}, diag))
            return false;
    MRP_EACH_CHILD (demand, mrp_xml_child(root, "demands"), "demand")
        if (!mrp_raw_add_traffic(raw, field(raw, demand, "source"), field(raw, demand, "target"),
                                 field(raw, demand, "demandValue"), mrp_xml_where(raw, demand),
                                 diag))
            return false;
    return true;
}

static bool recognise(const char *text)
{
    return *text == '<' && strcasestr(text, "networkStructure>");
}

static bool read_file(MrpRawNetwork *raw, MrpSource *source, MrpDiag *diag)
{
    return mrp_xml_read(raw, source, "network", read_network, diag);
}

const MrpFormat MRP_SNDLIB_XML = {"sndlib-xml", recognise, read_file};
